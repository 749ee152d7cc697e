"""satpodium and the plain Python that it needs, as installed here: so the page scores as the organiser does."""

from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from satpodium.build.runtime.packing import archive, compressed
from satpodium.render.theme import package_folder

# By distribution: its package. PyYAML and MarkupSafe work without their compiled parts.
_LIBRARIES = {
    **{name: name for name in ("babel", "geographiclib", "jinja2", "markupsafe", "olefile", "striprtf", "xlrd")},
    **{"compressed-rtf": "compressed_rtf", "pyyaml": "yaml"},
}
_OWN_UNUSED = (
    "build/",
    "cli/",
    "deliver/",
    "desk/",
    "simulate/",
    "operations/starting/",
    "theme/outlines/",
    "theme/assets/",
)
_PARENT_LOCALES = ("root", "en", "en_001", "en_150", "en_GB", "es_419")


def bundle(languages: Iterable[str]) -> bytes:
    tags = {tag for each in languages for tag in (each[:2], each.replace("-", "_"))}
    wanted = {f"babel/locale-data/{tag}.dat" for tag in (*_PARENT_LOCALES, *tags)} | {"babel/global.dat"}
    files: dict[str, Path] = {}
    for name, package in _LIBRARIES.items():
        found = _files(package)
        files |= {key: path for key, path in found if key in wanted or (key.endswith(".py") and "/test/" not in key)}
        licences = (each for each in distribution(name).files or () if each.name.upper().startswith("LICEN"))
        files |= {f"licences/{name}/{each.name}": Path(str(each.locate())) for each in licences}
    for key, path in _files("satpodium"):
        unused = key.removeprefix("satpodium/").startswith(_OWN_UNUSED) or (
            path.suffix == ".po" and path.stem not in tags
        )
        if not unused:
            files[key] = path
    return compressed(archive({key: path.read_bytes() for key, path in files.items()}), level=6)


def _files(package: str) -> Iterator[tuple[str, Path]]:
    folder = package_folder(package)
    for path in folder.rglob("*.*"):
        if path.suffix != ".pyc" and path.is_file():
            yield path.relative_to(folder.parent).as_posix(), path
