"""What templates know besides results. The field names are documented, and overrides rely on them."""

from dataclasses import dataclass, field

from satpodium.results.digest import Digest
from satpodium.results.records import PublishedRules


@dataclass(slots=True, kw_only=True)
class Link:
    title: str
    url: str  # a path in the site, or a whole address


@dataclass(slots=True, kw_only=True)
class Brand:
    """Pictures are paths in the site."""

    primary: str = "#14345c"
    accent: str = "#e0a126"
    logo: str | None = None
    links: list[Link] = field(default_factory=list)
    signatory: str = ""
    signatory_title: str = ""
    signature: str | None = None
    tiles: str | None = None
    tiles_credit: str = ""


@dataclass(slots=True, kw_only=True)
class Site:
    title: str = ""
    description: str = ""
    url: str | None = None  # ends with a slash
    sample: bool = False  # some edition is made up
    satellites: bool = True  # false if no edition has to do with them
    menu: list[Link] = field(default_factory=list)
    own_styles: str | None = None


@dataclass(slots=True, kw_only=True)
class EditionRef:
    series: str
    series_title: str
    name: str
    terms: PublishedRules

    @property
    def path(self) -> str:
        return f"{self.series}/{self.name}"

    def folder_of(self, callsign: str) -> str:
        return f"{self.path}/{callsign.lower()}"


@dataclass(slots=True, kw_only=True)
class Surroundings:
    """What surrounds every page of one edition, of one series, or of the site itself."""

    site: Site
    brand: Brand
    language: str
    certificates: bool
    edition: EditionRef | None = None
    runtime: bool = False  # whether the site has what scores a log in the browser


@dataclass(slots=True, kw_only=True)
class EditionEntry:
    ref: EditionRef
    digest: Digest
    text: str  # HTML


@dataclass(slots=True, kw_only=True)
class Series:
    name: str
    title: str
    text: str  # HTML
    editions: list[EditionEntry]  # newest first


@dataclass(slots=True, kw_only=True)
class TextPage:
    title: str
    text: str  # HTML
