"""Sets the certificate's design in the site's site.yaml, and leaves the rest of that file as it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from pathlib import Path, PurePath

from satpodium.build.sources import pictures
from satpodium.build.sources.settings import SiteSettings
from satpodium.common.files import checksum, find, read_bytes, unused_path, write_together
from satpodium.common.problems import Place, argument, refusal
from satpodium.common.settings import parse_settings
from satpodium.common.text import decode, fold, tidy, unix_lines
from satpodium.common.yaml_edit import SharedValueError, with_value, without
from satpodium.operations.rules import changed_meanwhile

SIDES = ("top", "right", "bottom", "left")
_PLAIN = ("background", "paper", "orientation", "frame", "map", "qr_code", "text_colour")
_KEYS: dict[str, tuple[str, ...]] = {
    **{name: ("certificate", name) for name in _PLAIN},
    **{side: ("certificate", "margins", side) for side in SIDES},
    **{name: ("signatory", name) for name in ("name", "title", "signature")},
    "logo": ("logo",),
}
_OTHER_SPELLINGS = {"qr_code": "qr", "text_colour": "text_color"}
_ENDINGS = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".tif", ".tiff", ".bmp", ".svg")
DIPLOMA = "diploma-"  # with a level, names the background of that level
_PICTURES = {"background": pictures.background, "signature": pictures.signature, "logo": pictures.logo}


@dataclass(frozen=True)
class Design:
    values: dict[str, str]  # by the last name of each setting; empty if it is not set
    seen: str  # the checksum of the file that they were read from


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes


def is_picture(name: str) -> bool:
    return name in _PICTURES or (name.startswith(DIPLOMA) and bool(fold(name.removeprefix(DIPLOMA))))


def stored_design(site: Path) -> Design:
    """Raises InputError if the file cannot be read."""
    file, data = _stored(site)
    return Design(_values(file, decode(data)), checksum(data))


def save_design(site: Path, wanted: Design, uploads: Mapping[str, Upload]) -> None:
    """Writes all or nothing. A new picture never replaces a file."""
    file, data = _stored(site)
    if checksum(data) != wanted.seen:
        raise changed_meanwhile(file)
    text = unix_lines(decode(data))
    old = _values(file, text)
    new = {name: tidy(wanted.values.get(name, value)) for name, value in old.items()}
    files: dict[Path, bytes | str] = {}
    for name, upload in uploads.items():
        path = _place_for(name, upload, file.parent)
        files[path], new[name] = upload.data, path.name
    if not new["name"] and (new["title"] or new["signature"]):
        raise refusal(argument("name"), "A signature or a title needs the name of who signs.", "Fill in the name.")
    try:
        edited = _edited(text, old, new)
    except SharedValueError as shared:
        place = Place(file.as_posix(), shared.args[0])
        raise refusal(place, "This setting is shared by & and *.", "Change it in an editor.") from None
    _values(file, edited)  # refuses what the build would refuse
    if edited != text:
        files[file] = edited.replace("\n", "\r\n" if b"\r\n" in data else "\n").encode()
    if _stored(site)[1] != data:  # checking large pictures takes seconds
        raise changed_meanwhile(file)
    write_together(files)


def _stored(site: Path) -> tuple[Path, bytes]:
    folder = find(site, "site_src") or site / "site_src"
    file = find(folder, "site.yaml", "site.yml")
    return (file, read_bytes(file)) if file else (folder / "site.yaml", b"")


def _values(file: Path, text: str) -> dict[str, str]:
    parsed = parse_settings(text, file.as_posix())
    settings = parsed.as_model(SiteSettings) if parsed.data else None
    found: dict[str, str] = {}
    for name, keys in _KEYS.items():
        value = reduce(lambda parent, key: getattr(parent, key, None), keys, settings)
        found[name] = _written(value)
    levels = settings.certificate.diploma_backgrounds if settings and settings.certificate else None
    return found | {DIPLOMA + level: picture for level, picture in (levels or {}).items()}


def _written(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value or "")


def _edited(text: str, old: dict[str, str], new: dict[str, str]) -> str:
    changed = [name for name in new if new[name] != old.get(name)]
    # One value may stand for all the margins or for the signatory, and gives way to the separate ones.
    for group in (SIDES, ("name", "title", "signature")):
        if set(group) & set(changed):
            if any(new[name] for name in group):
                changed += (name for name in group if name not in changed)
            else:
                text = without(text, _KEYS[group[0]][:-1])
    for name in changed:
        if name in _OTHER_SPELLINGS:
            text = without(text, ("certificate", _OTHER_SPELLINGS[name]))
        keys = _KEYS.get(name) or ("certificate", "diploma_backgrounds", name.removeprefix(DIPLOMA))
        text = with_value(text, keys, new[name]) if new[name] else without(text, keys)
    return text


def _place_for(name: str, upload: Upload, folder: Path) -> Path:
    ending = PurePath(upload.name).suffix.lower()
    if ending not in _ENDINGS:
        raise refusal(upload.name, "This is no picture that a certificate can show.", "Save it as PNG, JPEG or SVG.")
    try:
        (pictures.svg if ending == ".svg" else _PICTURES.get(name, pictures.background))(upload.data)
    except pictures.UnusablePictureError as failure:
        raise refusal(upload.name, *failure.args) from None
    stem = name if name in _PICTURES else DIPLOMA + fold(name.removeprefix(DIPLOMA))
    path = find(folder, stem + ending) or folder / (stem + ending)
    return path if path.is_file() and read_bytes(path) == upload.data else unused_path(path)
