"""An edition as scoring sees it: every name resolved, every ruling applied."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from satpodium._common.problems import Place, Problem
from satpodium.edition._rules import Rules
from satpodium.radio._locators import Locators
from satpodium.radio._orbits import Orbits
from satpodium.radio._satellites import Catalogue, Satellite


@dataclass(slots=True, eq=False)
class Claim:
    """A contact, as one station's log states it."""

    owner: str  # the station whose log this is
    my_call: str
    call: str
    station: str  # the other station: its base callsign, or the entrant who also holds that licence
    time: datetime
    satellite_name: str
    satellite: Satellite | None
    locators: Locators
    my_locators: Locators
    own_locator_assumed: bool  # taken from the list of entrants
    region: str | None  # in an event station's log
    source: Place
    line: int
    decision: Literal["strike", "accept"] | None = None
    rulings: tuple[int, ...] = ()

    @property
    def place(self) -> Place:
        return self.source.at(self.line)


@dataclass(slots=True, eq=False)
class Entrant:
    callsign: str
    name: str = ""
    category: str | None = None
    home: Locators = ()
    received: datetime | None = None
    received_date_only: bool = False
    language: str | None = None
    other_calls: tuple[str, ...] = ()
    status: Literal["ranked", "late", "disqualified"] = "ranked"
    claims: list[Claim] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    rulings: tuple[int, ...] = ()


@dataclass(slots=True, eq=False)
class CheckLog:
    """Confirms contacts but does not compete. An event station has one for each folder."""

    callsign: str
    claims: list[Claim]
    problems: list[Problem] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class AppliedRuling:
    place: Place
    station: str
    action: str
    reason: str
    call: str | None = None
    time: datetime | None = None
    changes: dict[str, str] | None = None
    minutes: int | None = None


@dataclass(slots=True)
class Edition:
    rules: Rules
    catalogue: Catalogue
    entrants: dict[str, Entrant] = field(default_factory=dict)
    check_logs: list[CheckLog] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # stations of which no file could be read
    licences: dict[str, str] = field(default_factory=dict)  # further base callsign -> entrant
    rulings: list[AppliedRuling] = field(default_factory=list)
    orbits: Orbits | None = None
    text: str = ""
    problems: list[Problem] = field(default_factory=list)

    def all_logs(self) -> list[Entrant | CheckLog]:
        return [*self.entrants.values(), *self.check_logs]
