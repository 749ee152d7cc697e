"""Checksums of what goes into a build. Content alone counts: a git checkout resets every file's time."""

import hashlib
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import satpodium
from satpodium.common.files import PRIVATE, checksum
from satpodium.edition.folder import Folder
from satpodium.registry import KINDS, kind_folder
from satpodium.render.theme import FONTS, font_file

_LIBRARIES = (
    *("babel", "branca", "brotli", "folium", "fonttools", "geographiclib", "jinja2", "markdown", "numpy", "pillow"),
    *("pydantic", "pydyf", "pyyaml", "segno", "sgp4", "weasyprint", "xlrd", "xlsxwriter", "xstatic-leaflet"),
    *("compressed-rtf", "markupsafe", "olefile", "striprtf"),
)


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


def source_checksum(source: Path | bytes) -> str:
    return file_checksum(source) if isinstance(source, Path) else checksum(source)


def files_key(paths: Iterable[Path], base: Path) -> str:
    return key_of(*(f"{path.relative_to(base).as_posix()} {file_checksum(path)}" for path in sorted(paths)))


def program_key() -> str:
    """Our code, theme and catalogue, the kinds from elsewhere, the fonts, and the versions of the libraries."""
    package = Path(satpodium.__file__).parent
    elsewhere = (folder for folder in map(kind_folder, KINDS) if not folder.is_relative_to(package))
    return _code_key(package, *elsewhere)


@cache
def _code_key(*packages: Path) -> str:
    code = (
        files_key((path for path in package.rglob("*.*") if path.suffix != ".pyc" and path.is_file()), package)
        for package in packages
    )
    fonts = (file_checksum(font_file(*font)) for font in FONTS)
    return key_of(*code, *fonts, *map(_version, _LIBRARIES), str(sys.version_info[:2]), sys.platform)


def edition_key(folder: Folder) -> str:
    """Of every file that evaluating an edition may read or remark on."""
    files = (f"{name} {source_checksum(source)}" for name, source in sorted(folder.files.items()))
    return key_of(*files, *(name for name in folder.entries() if name != PRIVATE), *map(str, folder.bad_links))


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return ""
