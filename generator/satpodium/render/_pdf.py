"""HTML to PDF with WeasyPrint, which gets to see the site's and the theme's files and nothing else."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from urllib.parse import unquote

from satpodium.render._pango import import_weasyprint
from satpodium.render._studio import Studio
from satpodium.render._theme import font_file

# A name under .invalid can never be a real host; it only gives relative links something to start from.
_BASE = "https://site.invalid/"
_FONTS = {("Sans", "Regular"): 400, ("Sans", "Semibold"): 600, ("Serif", "Semibold"): 600}
_TYPES = {"css": "text/css", "svg": "image/svg+xml"}  # other kinds are told by their content
_POINTS_IN_A_PIXEL = 0.75

Art = Mapping[str, Callable[[], bytes]]
"""For the id of an element, PDF operators that draw into the unit square, which is laid over the element."""


@dataclass(slots=True)
class Printed:
    content: bytes
    missing_letters: str
    refused: list[str]


@lru_cache(maxsize=1)
def printer(studio: Studio) -> "Printer":
    return Printer(studio)


class Printer:
    """Fonts, stylesheets and pictures are loaded once for all certificates."""

    def __init__(self, studio: Studio) -> None:
        self._weasyprint = weasyprint = import_weasyprint()
        logging.getLogger("weasyprint").propagate = False
        fonts = {f"fonts/{family}-{weight}": font_file(family, weight) for family, weight in _FONTS}
        self._files = studio.sources.files | fonts
        self._refused: list[str] = []
        self._fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"})
        self._fetch_data, self._fetcher.fetch = self._fetcher.fetch, self._fetch
        self._fonts = weasyprint.text.fonts.FontConfiguration()
        self._stylesheets: dict[str, Any] = {}
        self._pictures: dict[str, Any] = {}
        self._stylesheet(
            "".join(
                f"@font-face{{font-family:Certificate {family};font-weight:{number};src:url(fonts/{family}-{weight})}}"
                for (family, weight), number in _FONTS.items()
            )
        )

    def print(self, html: str, css: str, art: Art) -> Printed:
        self._refused = []
        page = self._weasyprint.HTML(string=html, base_url=_BASE, url_fetcher=self._fetcher)
        document = page.render(font_config=self._fonts, stylesheets=[self._stylesheet(css)], cache=self._pictures)
        content = document.write_pdf(finisher=lambda _, pdf: _add_art(document.pages[0], pdf, art))
        missing = {code for font in document.fonts.values() for code in font.missing}
        for url in self._refused:  # or the next certificate would not report it
            self._pictures.pop(url, None)
        refused = [unquote(url.removeprefix(_BASE)) for url in dict.fromkeys(self._refused)]
        return Printed(content, "".join(map(chr, sorted(missing))), refused)

    def _stylesheet(self, css: str) -> Any:
        if css not in self._stylesheets:
            options = {"base_url": _BASE, "url_fetcher": self._fetcher, "font_config": self._fonts}
            self._stylesheets[css] = self._weasyprint.CSS(string=css, **options)
        return self._stylesheets[css]

    def _fetch(self, url: str, _headers: object = None) -> Any:
        if url.startswith("data:"):
            return self._fetch_data(url)
        found = self._files.get(unquote(url.removeprefix(_BASE))) if url.startswith(_BASE) else None
        if found is None:
            self._refused.append(url)
            raise FileNotFoundError(url)
        kind = _TYPES.get(url.rpartition(".")[2].lower(), "application/octet-stream")
        body = found if isinstance(found, bytes) else found.read_bytes()
        return self._weasyprint.urls.URLFetcherResponse(url, body, {"Content-Type": kind})


def _add_art(page: Any, pdf: Any, art: Art) -> None:
    """Drawn directly: as SVG, one map would take WeasyPrint longer than the rest of the page."""
    first_page = pdf.objects[int(pdf.page_references[0].split()[0])]
    stream = pdf.objects[int(first_page["Contents"].split()[0])].stream
    stream[:] = [b"q", *stream, b"Q"]
    for name, draw in art.items():
        if name in page.anchors:
            left, top, right, bottom = (_POINTS_IN_A_PIXEL * each for each in page.anchors[name])
            size = min(right - left, bottom - top)
            origin = (left + right - size) / 2, _POINTS_IN_A_PIXEL * page.height - (top + bottom + size) / 2
            stream += [b"q %.3f 0 0 %.3f %.3f %.3f cm" % (size, size, *origin), draw(), b"Q"]
