"""Checksums of what goes into a build. Content alone counts: a git checkout resets every file's time."""

import hashlib
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import satpodium
from satpodium._common.files import PRIVATE, checksum, children, walk
from satpodium._common.problems import Problem
from satpodium.render._theme import FONTS, font_file

_LIBRARIES = (
    *("babel", "branca", "brotli", "folium", "fonttools", "geographiclib", "jinja2", "markdown", "numpy", "pillow"),
    *("pydantic", "pydyf", "python-calamine", "pyyaml", "segno", "sgp4", "weasyprint", "xlsxwriter", "xstatic-leaflet"),
)
_SCORED = ("rules.", "entrants.", "rulings.", "orbits.", "results.", "index.md", "logs/", "checklogs/")


def key_of(*parts: str | bytes) -> str:
    key = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode("utf-8", "surrogatepass")
        key.update(b"%d:" % len(data))
        key.update(data)
    return key.hexdigest()


def file_checksum(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:  # whoever needs the file will report it
        return "unreadable"


def files_key(paths: Iterable[Path], base: Path) -> str:
    return key_of(*(f"{path.relative_to(base).as_posix()} {file_checksum(path)}" for path in sorted(paths)))


@cache
def program_key() -> str:
    """Our code, theme and catalogue, the fonts, and the versions of the libraries."""
    package = Path(satpodium.__file__).parent
    own = (path for path in package.rglob("*.*") if path.suffix != ".pyc" and path.is_file())
    fonts = (file_checksum(font_file(*font)) for font in FONTS)
    return key_of(files_key(own, package), *fonts, *map(_version, _LIBRARIES), str(sys.version_info[:2]), sys.platform)


def edition_key(folder: Path) -> str:
    """Of every file that evaluating an edition may read or remark on."""
    links: list[Problem] = []
    names = [path.name for path in children(folder) if path.name != PRIVATE]
    return key_of(files_key(_files(folder, links), folder), *names, *map(str, links))


def input_checksums(folder: Path) -> dict[str, str]:
    """For a frozen edition. Line ends do not count, as git changes them between systems."""
    named = {path.relative_to(folder).as_posix(): path for path in _files(folder, [])}
    return {
        name: checksum(path.read_bytes().replace(b"\r\n", b"\n"))
        for name, path in sorted(named.items())
        if name.lower().startswith(_SCORED)
    }


def _files(folder: Path, links: list[Problem]) -> list[Path]:
    entries = children(folder)
    logs = (path for path in entries if path.name.lower() in ("logs", "checklogs"))
    return [*filter(Path.is_file, entries), *(file for each in logs for file in walk(each, links, base=folder))]


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return ""
