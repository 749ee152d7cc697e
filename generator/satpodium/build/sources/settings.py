"""site.yaml. The site, a series and an edition may each have one; the nearest setting wins."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, AliasChoices, BeforeValidator, Field

from satpodium.build.sources import pictures
from satpodium.build.sources.design import design_problems
from satpodium.build.sources.files import SiteFiles
from satpodium.common.files import find
from satpodium.common.languages import Language
from satpodium.common.problems import InputError, Problem, error, has_errors, warning
from satpodium.common.settings import AsWord, Format, Settings, SettingsFile, Text, invalid, read_settings
from satpodium.common.text import fold
from satpodium.render.colours import contrast
from satpodium.render.model import Background, Brand, CertificateDesign, Link

_HOST = r"[\w-]+(\.[\w-]+)*(:\d{1,5})?"
_WIDEST_MARGIN = 150
_COLOUR_KEYS = (
    *product(("colours", "colors"), ("primary", "accent")),
    *product(("certificate",), ("text_colour", "text_color")),
)


def site_address(text: str) -> str | None:
    """With its scheme and a closing slash."""
    found = re.fullmatch(rf"(https?://)?{_HOST}(/[^\s?#<>\"\\]*)?", text, re.I)
    if not found or not (found[1] or "." in text.partition("/")[0]):
        return None
    return ("" if found[1] else "https://") + text.removesuffix("index.html").rstrip("/") + "/"


def _address(text: str) -> str:
    if address := site_address(text):
        return address
    raise invalid(f"'{text}' is not a web address.", "Write it like https://my-club.github.io/contests/.")


def _link(text: str) -> str:
    if re.fullmatch(rf"(?i)https?://{_HOST}([/?#]\S*)?|mailto:\S+", text):
        scheme, colon, rest = text.partition(":")
        return scheme.lower() + colon + rest
    if text.lower().startswith("www."):
        return _link(f"https://{text}")
    raise invalid(f"'{text}' is not a web address.", "Begin it with https:// or mailto:.")


def _tiles(text: str) -> str:
    if text.startswith(("https://", "http://")) and all(f"{{{part}}}" in text for part in "zxy"):
        return text
    raise invalid(f"'{text}' is no address of map tiles.", "Write it like https://tiles.example.org/{z}/{x}/{y}.png.")


def _colour(text: str) -> str:
    from PIL.ImageColor import getrgb

    try:
        parts = getrgb(f"#{text}" if re.fullmatch(r"[0-9a-fA-F]{6}", text) else text)
    except ValueError:
        raise invalid(f"'{text}' is not a colour.", 'Write it like "#14345c", with the quotes.') from None
    return "#" + "".join(f"{min(part, 255):02x}" for part in parts[:3])


def _text_as(key: str) -> BeforeValidator:
    return BeforeValidator(lambda value: {key: value} if isinstance(value, str) else value)


def _listed(value: Any) -> Any:
    return [{"title": title, "url": url} for title, url in value.items()] if isinstance(value, dict) else value


def _millimetres(value: object) -> float:
    found = re.fullmatch(r"(\d+(?:[.,]\d+)?) ?(mm|cm|in|)", str(value).strip().lower())
    length = float(found[1].replace(",", ".")) * {"cm": 10, "in": 25.4}.get(found[2], 1) if found else None
    if length is None or length > _WIDEST_MARGIN:
        raise invalid(f"'{value}' is not a margin.", f"Write millimetres from 0 to {_WIDEST_MARGIN}, like 25.")
    return length


def _all_sides(value: Any) -> Any:
    return value if isinstance(value, dict | None) else dict.fromkeys(Margins.model_fields, _millimetres(value))


Colour = Annotated[Text, AfterValidator(_colour)]
Millimetres = Annotated[float, BeforeValidator(_millimetres)]


class Colours(Settings):
    primary: Colour | None = None
    accent: Colour | None = None


class OwnLink(Settings):
    title: Text
    url: Annotated[Text, AfterValidator(_link)]


class Signatory(Settings):
    name: Text
    title: Text = ""
    signature: Text | None = None


class Tiles(Settings):
    url: Annotated[Text, AfterValidator(_tiles)]
    credit: Text = ""


class Margins(Settings):
    top: Millimetres | None = None
    right: Millimetres | None = None
    bottom: Millimetres | None = None
    left: Millimetres | None = None


class CertificateSettings(Settings):
    background: Text | None = None
    diploma_backgrounds: dict[Text, Text] | None = None  # by level
    paper: Annotated[Literal["a4", "letter"] | None, AsWord] = None
    orientation: Annotated[Literal["landscape", "portrait"] | None, AsWord] = None
    frame: bool | None = None
    map: bool | None = None
    qr_code: bool | None = Field(None, validation_alias=AliasChoices("qr_code", "qr"))
    text_colour: Colour | None = Field(None, validation_alias=AliasChoices("text_colour", "text_color"))
    margins: Annotated[Margins | None, BeforeValidator(_all_sides)] = None


class SiteSettings(Settings):
    format: Format = 1
    title: Text = ""
    description: Text = ""
    url: Annotated[Text, AfterValidator(_address)] | None = None
    language: Language | None = None
    logo: Text | None = None
    colours: Colours | None = Field(None, validation_alias=AliasChoices("colours", "colors"))
    links: Annotated[list[OwnLink] | None, BeforeValidator(_listed)] = None
    signatory: Annotated[Signatory | None, _text_as("name")] = None
    tiles: Annotated[Tiles | None, _text_as("url")] = None
    certificate: CertificateSettings | None = None


def read_site_settings(
    folder: Path, inherited: Brand, files: SiteFiles, problems: list[Problem], unused: tuple[str, ...] = ()
) -> tuple[SiteSettings, Brand]:
    """The settings in this folder, and the branding that results. `unused` settings have no meaning here."""
    found: list[Problem] = []
    try:
        path = find(folder, "site.yaml", "site.yml")
        if not path:
            return SiteSettings.model_construct(), inherited
        file = read_settings(path, found)
        settings = file.as_model(SiteSettings)
    except InputError as failure:
        problems += failure.under(folder).problems
        return SiteSettings.model_construct(), inherited
    found += [
        warning(file.place(name), f"'{name}' has no effect in this folder.", "Remove it, or move it further up.")
        for name in unused
        if name in settings.model_fields_set
    ]
    for path_in_file in _COLOUR_KEYS:
        group, key = (name.replace("color", "colour") for name in path_in_file)
        if path_in_file in file.lines and not getattr(getattr(settings, group), key, None):
            message = f"{path_in_file[1]}: YAML takes a # as the start of a comment."
            found.append(error(file.place(*path_in_file), message, "Put the colour in quotes."))
    brand = _branded(inherited, settings, _Pictures(folder, file, files, found))
    ink = brand.certificate.text_colour
    is_pale = ink and contrast(ink, "#000000") > contrast(ink, "#ffffff")
    pale = files.add_in_colour(brand.signature, ink) if brand.signature and ink and is_pale else None
    brand.certificate = replace(brand.certificate, pale_signature=pale)
    if not has_errors(found):
        found += design_problems(brand, inherited, file)
    problems += (problem.under(folder) for problem in found)
    return settings, brand


class _Pictures:
    def __init__(self, folder: Path, file: SettingsFile, files: SiteFiles, problems: list[Problem]) -> None:
        self._folder, self._file, self._files, self._problems = folder, file, files, problems

    def add(self, written: str | None, prepare: Callable[[bytes], pictures.Picture], *setting: str) -> str | None:
        added = self._added(written, prepare, setting)
        return added[0] if added else None

    def background(self, written: str, *setting: str) -> Background | None:
        if not (added := self._added(written, pictures.background, ("certificate", *setting))):
            return None
        path, (_, _, size, tone) = added
        return Background(path=path, name=written, shape=size[0] / size[1] if size else None, tone=tone)

    def _added(
        self, written: str | None, prepare: Callable[[bytes], pictures.Picture], setting: tuple[str, ...]
    ) -> tuple[str, pictures.Picture] | None:
        if not written or written.lower() == "none":
            return None
        try:
            return self._files.add_picture(written, self._folder, self._file.place(*setting), prepare)
        except InputError as failure:
            self._problems += failure.problems
            return None


def _branded(inherited: Brand, settings: SiteSettings, own: _Pictures) -> Brand:
    brand = replace(inherited)
    if colours := settings.colours:
        brand.primary, brand.accent = colours.primary or brand.primary, colours.accent or brand.accent
    if settings.logo:
        brand.logo = own.add(settings.logo, pictures.logo, "logo")
    if settings.links is not None:
        brand.links = [Link(title=link.title, url=link.url) for link in settings.links]
    if signatory := settings.signatory:
        brand.signatory, brand.signatory_title = signatory.name, signatory.title
        brand.signature = own.add(signatory.signature, pictures.signature, "signatory", "signature")
    if settings.tiles:
        brand.tiles, brand.tiles_credit = settings.tiles.url, settings.tiles.credit
    if settings.certificate:
        brand.certificate = _designed(brand.certificate, settings.certificate, own)
    return brand


def _designed(inherited: CertificateDesign, settings: CertificateSettings, own: _Pictures) -> CertificateDesign:
    plain = settings.model_dump(exclude_none=True, exclude={"background", "diploma_backgrounds"})
    design = replace(inherited, **plain | {"margins": inherited.margins | plain.get("margins", {})})
    if settings.background:
        design.background = own.background(settings.background, "background")
    design.diploma_backgrounds = inherited.diploma_backgrounds | {
        fold(level): own.background(written, "diploma_backgrounds", level)
        for level, written in (settings.diploma_backgrounds or {}).items()
    }
    return design
