"""What a worker can do before there is a job for it."""

import gc
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from importlib import import_module

from satpodium.common.problems import InputError
from satpodium.render.certificates.pango import import_weasyprint
from satpodium.render.templates import Templates
from satpodium.render.wording.language import wording

_FOR_EVERY_CERTIFICATE = ("satpodium.render.edition_jobs", "satpodium.render.certificates.art")
_FOR_OTHER_FILES = ("folium", "xlsxwriter", "satpodium.render.share.picture")
_TEMPLATES = (
    *("certificate.html", "certificate.css", "base.html", "parts/macros.html", "edition.html", "parts/standings.html"),
    *("parts/rules.html", "entrant.html", "parts/contacts.html", "contacts.html", "map.html", "station.html"),
)


def load_libraries() -> None:
    with suppress(InputError):  # the first certificate reports it
        import_weasyprint()
    for module in _FOR_EVERY_CERTIFICATE:
        import_module(module)
    wording("en")
    gc.freeze()


def use_spare_time(templates: Templates, is_over: Callable[[], bool]) -> None:
    for step in _steps(templates):
        if is_over():
            break
        with suppress(Exception):  # the job that needs this will meet the same fault, and report it
            step()
    gc.freeze()


def _steps(templates: Templates) -> Iterator[Callable[[], object]]:
    from satpodium.render.certificates.lettering import fits_one_line
    from satpodium.render.certificates.pdf import printer

    yield partial(printer, templates)
    yield partial(fits_one_line, "", 1, 1)
    yield from (partial(templates.load, name) for name in _TEMPLATES)
    yield from (partial(import_module, name) for name in _FOR_OTHER_FILES)
