"""rules.yaml: its settings, their defaults, and how each is read."""

from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ModelWrapValidatorHandler, model_validator

from satpodium.common.dates import DateOrder
from satpodium.common.languages import Language
from satpodium.common.settings import (
    AsList,
    AsName,
    AsWhole,
    AsWord,
    Format,
    Settings,
    Text,
    refuse_stray_keys,
    setting_name,
)
from satpodium.edition.examples import Example
from satpodium.edition.kind_settings import KindSettings
from satpodium.edition.setting_types import (
    Address,
    Count,
    CountryName,
    End,
    Factor,
    Id,
    Minutes,
    Names,
    SignedCall,
    Start,
    station,
)
from satpodium.results.records import OVERALL

Status = Literal["announced", "running", "provisional", "final"]
CostlyFinding = Literal[
    "not_in_log",
    "busted_call",
    "busted_exchange",
    "busted_locator",
    "wrong_satellite",
    "wrong_time",
    "no_log",
    "below_horizon",
]
Column = Literal[
    "call",
    "date",
    "time",
    "satellite",
    "locator",
    "my_locator",
    "my_call",
    "comment",
    "name",
    "category",
    "mode",
    "submode",
    "band",
    "frequency",
    "serial_sent",
    "serial_received",
]
ALL_LOGS = "all"
LogOwner = Annotated[Text, AfterValidator(lambda text: ALL_LOGS if text.lower() == ALL_LOGS else station(text))]


class Period(Settings):
    start: Start
    """In UTC."""
    end: End
    """In UTC. Written to the minute, it includes that whole minute."""


class Category(Settings):
    title: Text = ""
    aliases: Names = []
    """Other ways in which entrants name it, such as its number."""
    one_square: bool = False
    """Only contacts made from the entrant's home square count."""
    factor: Factor = Decimal(1)
    """Multiplies the score, in a points contest."""

    @model_validator(mode="wrap")
    @classmethod
    def _no_comma_in_the_factor(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(data, dict) and "factor" in map(setting_name, data):
            refuse_stray_keys(data, cls.model_fields)
        return handler(data)


class Trophy(Settings):
    title: Text
    standing: Text = OVERALL
    """A category, a class, or overall."""
    unless_winner_of: Text | None = None
    """Passes this trophy to the best entrant who did not win that one."""


class OwnSatellite(Settings):
    """Adds a satellite, or corrects what is given of one in the catalogue."""

    orbit: Annotated[Literal["LEO", "MEO", "HEO", "GEO"] | None, BeforeValidator(lambda v: str(v).upper())] = None
    aliases: Names = []
    norad: Annotated[int, Field(ge=1), AsWhole] | None = None
    apogee_km: Count | None = None


class LogSettings(Settings):
    date_order: Annotated[DateOrder | None, AsWord] = None
    """Decides dates like 04/03/2026 where neither the file nor the period does."""
    headings: dict[Text, Annotated[Column, AsName]] = {}
    """The headings of your own form, and what each column holds."""


class Checks(Settings):
    tolerance_minutes: Minutes = 10
    """How far two logs may differ in time."""
    cost_the_contact: Annotated[list[Annotated[CostlyFinding, AsName]], AsList] = []
    """Findings that make a contact invalid. All others are advice."""
    whole_logs: Annotated[list[LogOwner], AsList] = []
    """Callsigns, or 'all': logs that hold every contact, whatever they look like."""
    partial_logs: Annotated[list[LogOwner], AsList] = []
    """Callsigns, or 'all': logs that hold only some contacts, and so prove no absence."""


class BasicRules(Settings):
    """All that an edition needs if only its table of results survives."""

    format: Format = 1
    title: Text
    organiser: Text = ""
    period: Period | None = None
    deadline: End | None = None
    """Logs received after it are late."""
    contact: Address | None = None
    """An e-mail or web address, for logs and protests. It is published."""
    protests_until: End | None = None
    """Provisional pages and letters give it as the last time to protest."""
    status: Annotated[Status | None, AsWord] = None
    """Scores are hidden while announced or running. By default provisional, once there are logs."""
    sample: bool = False
    """Marks every page and certificate as made up."""
    language: Language | None = None
    categories: dict[Id, Category] = {}
    scoring: KindSettings | None = None
    trophies: dict[Id, Trophy] = {}
    satellites: dict[Text, OwnSatellite] = {}
    countries: dict[SignedCall, CountryName] = {}
    """Callsigns that are in another country than their prefix says, each with that country's main prefix."""
    logs: LogSettings = LogSettings.model_construct()
    checks: Checks = Checks.model_construct()
    examples: list[Example] = []

    def standing_titles(self) -> dict[str, str]:
        """Without overall, which every edition has."""
        titles = self.scoring.class_titles() if self.scoring else {}
        return titles | {key: category.title or key for key, category in self.categories.items()}


class Rules(BasicRules):
    """The rules of one edition of a contest."""

    period: Period
    scoring: KindSettings
