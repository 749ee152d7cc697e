"""What templates know besides results. The field names are documented, and overrides rely on them."""

from dataclasses import dataclass, field

from satpodium.results.digest import Digest
from satpodium.results.records import PublishedRules


@dataclass(slots=True, kw_only=True)
class Link:
    title: str
    url: str  # a path in the site, or a whole address


PAPERS = {"a4": (297.0, 210.0), "letter": (279.4, 215.9)}  # in millimetres, lying


@dataclass(slots=True, kw_only=True)
class Background:
    path: str  # in the site
    name: str  # as the organiser wrote it
    shape: float | None = None  # width by height
    tone: str | None = None  # the usual colour of its middle


@dataclass(slots=True, kw_only=True)
class CertificateDesign:
    paper: str = "a4"
    orientation: str = "landscape"
    background: Background | None = None
    diploma_backgrounds: dict[str, Background | None] = field(default_factory=dict)  # by folded level
    frame: bool | None = None  # None: only where there is no background
    map: bool = True
    qr_code: bool = True
    text_colour: str | None = None
    pale_signature: str | None = None  # in the colour of the text, where that is made for dark artwork
    margins: dict[str, float] = field(default_factory=dict)  # millimetres, for the sides that are set

    @property
    def page_size(self) -> tuple[float, float]:
        long, short = PAPERS[self.paper]
        return (long, short) if self.orientation == "landscape" else (short, long)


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
    certificate: CertificateDesign = field(default_factory=CertificateDesign)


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
