"""An edition as scoring sees it: every name resolved, every ruling applied."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from satpodium.common.problems import Place, Problem
from satpodium.edition.claim import Claim
from satpodium.edition.rules import Rules
from satpodium.edition.rulings_file import Ruling
from satpodium.radio.locators import Locators
from satpodium.radio.orbits import Orbits
from satpodium.radio.satellites import Catalogue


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
    granted: int = 0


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
    written: Ruling
    claims: list[Claim]  # those that it picks
    call: str | None = None
    time: datetime | None = None
    changes: dict[str, str] | None = None
    minutes: int | None = None
    until: datetime | None = None  # for a stretch, which begins at `time`
    points: int | None = None


@dataclass(slots=True)
class Edition:
    rules: Rules
    catalogue: Catalogue
    entrants: dict[str, Entrant] = field(default_factory=dict)
    check_logs: list[CheckLog] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # stations of which no file could be read
    licences: dict[str, str] = field(default_factory=dict)  # further base callsign -> entrant
    rulings: list[AppliedRuling] = field(default_factory=list)
    as_logged: dict[Claim, Claim] = field(default_factory=dict)  # those that rulings changed, as they were
    orbits: Orbits | None = None
    text: str = ""
    problems: list[Problem] = field(default_factory=list)

    def all_logs(self) -> list[Entrant | CheckLog]:
        return [*self.entrants.values(), *self.check_logs]
