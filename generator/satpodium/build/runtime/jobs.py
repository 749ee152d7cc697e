"""The runtime's files in the site, once for all editions."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from satpodium.build.runtime.bundle import bundle
from satpodium.build.runtime.pins import PYODIDE_VERSION
from satpodium.render.jobs import Job, job, ready
from satpodium.render.page import Page
from satpodium.render.theme import THEME

RUNTIME_PATH = "assets/runtime"
_BUNDLE, _USUAL_BUNDLE_BYTES = "satpodium.zip.gz", 1_100_000  # for the progress bar
_NOTICE = f"""\
pyodide.* and python_stdlib.* are Pyodide {PYODIDE_VERSION}, under the Mozilla Public License 2.0, with CPython under
the Python Software Foundation License.
Source and licences: https://github.com/pyodide/pyodide/tree/{PYODIDE_VERSION}
The two other archives hold satpodium (MIT) and Python libraries, each with its licence.
"""


@dataclass(slots=True, kw_only=True)
class _Bundled:
    languages: list[str]


def runtime_jobs(surroundings: bytes, downloaded: dict[str, bytes], languages: list[str]) -> Iterator[Job]:
    sizes = {name: len(data) for name, data in downloaded.items()} | {_BUNDLE: _USUAL_BUNDLE_BYTES}
    worker = f"const SIZES = {json.dumps(sizes)};\n{(THEME / 'worker.js').read_text(encoding='utf-8')}"
    yield job(f"{RUNTIME_PATH}/{_BUNDLE}", _bundle, surroundings, _Bundled(languages=languages))
    for name, content in (*downloaded.items(), ("worker.js", worker.encode()), ("licences.txt", _NOTICE.encode())):
        yield ready(f"{RUNTIME_PATH}/{name}", content)


def _bundle(_page: Page, data: _Bundled) -> bytes:
    return bundle(data.languages)
