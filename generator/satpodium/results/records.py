"""The results of an edition. Field names are JSON keys, and frozen editions store them: add, never rename."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from satpodium.radio.orbits import Visibility
from satpodium.results.codes import DOUBTS, Finding, FindingNote, Verdict

OVERALL = "overall"
TABLE_ONLY = "table"  # in place of a kind, where only a table of results survives


@dataclass(slots=True, kw_only=True)
class NearMiss:
    """The line in an event station's log that came closest to confirming a contact."""

    differs_in: Literal["satellite", "time", "call", "station", "region", "used"]
    value: str


@dataclass(slots=True, kw_only=True)
class FurtherFinding:
    check: Finding
    suggestion: str | None = None
    check_note: FindingNote | None = None
    of_own_locator: bool | None = None

    @property
    def is_firm(self) -> bool:
        return self.check_note != FindingNote.UNSETTLED


@dataclass(slots=True, kw_only=True)
class ContactResult:
    call: str
    time: datetime
    satellite: str | None = None
    locators: tuple[str, ...] = ()
    my_locators: tuple[str, ...] = ()
    verdict: Verdict
    points: int = 0
    bonus: int = 0
    km: int | None = None
    limit_km: int | None = None  # what an impossible contact exceeds
    short_locator: bool | None = None
    own_locator_assumed: bool | None = None
    repeat_of: datetime | None = None
    satellite_class: str | None = None
    region: str | None = None
    wildcard: bool | None = None
    mode: str | None = None
    band: str | None = None
    points_row: int | None = None  # the position of the row of contact_points that fits
    repeat_limit: int | None = None  # the position of the limit that makes it a repeat
    # By count: what it is the first to bring, like "JO62" or "JO62 RS-44"; one empty text if contacts are counted.
    brings: dict[str, list[str]] | None = None
    near_miss: NearMiss | None = None
    check: Finding | None = None
    suggestion: str | None = None  # what the other log has
    check_note: FindingNote | None = None
    of_own_locator: bool | None = None  # an unsettled busted_locator concerns the own locator
    further_checks: tuple[FurtherFinding, ...] | None = None
    orbit: Visibility | None = None
    elevations: tuple[float | None, ...] | None = None  # own end first
    rulings: tuple[int, ...] | None = None  # positions in Results.rulings
    unrelated: bool | None = None  # it cannot concern the contest, and is published only as a number

    @property
    def findings(self) -> list[FurtherFinding]:
        """The first and the further ones alike."""
        if not self.check:
            return []
        first = FurtherFinding(
            check=self.check, suggestion=self.suggestion, check_note=self.check_note, of_own_locator=self.of_own_locator
        )
        return [first, *(self.further_checks or ())]

    @property
    def is_doubted(self) -> bool:
        """Only what is proven counts. A firm finding is always the first."""
        return (self.check in DOUBTS and self.check_note != FindingNote.UNSETTLED) or self.orbit in DOUBTS


@dataclass(slots=True, kw_only=True)
class LogProblem:
    kind: str
    file: str
    line: int | None = None
    value: str = ""
    time: datetime | None = None


@dataclass(slots=True, kw_only=True)
class ClassResult:
    score: int
    regions: list[str]
    wildcards: int  # those that raised the score
    reached: datetime | None = None
    diplomas: list[str] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class ScoreSum:
    """The score is (contact_points + count_points + granted) × multiplier × factor, rounded half up."""

    contacts: int  # those that are counted
    contact_points: int
    count_points: dict[str, int]  # by count, for those that give points
    granted: int = 0
    multiplier: int | None = None  # none if the rules have none
    factor: str = "1"  # as a decimal


@dataclass(slots=True, kw_only=True)
class Placing:
    rank: int
    of: int
    score: int
    shared: bool = False


@dataclass(slots=True, kw_only=True)
class EntrantResult:
    callsign: str
    name: str = ""
    category: str | None = None
    status: Literal["ranked", "late", "disqualified"] = "ranked"
    score: int
    language: str | None = None
    country: str | None = None  # its main prefix
    country_name: str | None = None
    home: tuple[str, ...] = ()  # the squares to which a one_square category is held
    other_calls: tuple[str, ...] = ()
    places: dict[str, Placing] = field(default_factory=dict)
    trophies: list[str] = field(default_factory=list)
    diplomas: list[str] = field(default_factory=list)
    classes: dict[str, ClassResult] = field(default_factory=dict)
    counts: dict[str, int] | None = None
    sum: ScoreSum | None = None
    clock_offset_minutes: int | None = None
    rulings: tuple[int, ...] = ()
    contacts: list[ContactResult] = field(default_factory=list)
    unpublished_contacts: int = 0
    unrelated_contacts: int | None = None  # those of the unpublished that are not far outside the period
    problems: list[LogProblem] = field(default_factory=list)
    unpublished_problems: int = 0


@dataclass(slots=True, kw_only=True)
class Standing:
    rank: int
    callsign: str
    score: int
    reached: datetime | None = None
    seconds_taken: int | None = None


@dataclass(slots=True, kw_only=True)
class Group:
    """Who stands in one standing."""

    title: str
    kind: Literal["category", "class"]
    one_square: bool = False
    factor: str | None = None  # as a decimal; none for 1


@dataclass(slots=True, kw_only=True)
class TrophyRule:
    title: str
    standing: str
    unless_winner_of: str | None = None


@dataclass(slots=True, kw_only=True)
class RulingResult:
    station: str
    action: str
    reason: str
    call: str | None = None
    time: datetime | None = None
    changes: dict[str, str] | None = None
    minutes: int | None = None
    until: datetime | None = None  # for a stretch of a log, which begins at `time`
    contacts: int | None = None  # in that stretch
    points: int | None = None


@dataclass(slots=True, kw_only=True)
class Receipt:
    callsign: str
    kind: Literal["entry", "late", "check_log", "unreadable"]
    category: str | None = None
    received: str | None = None  # a date, or a date and time


@dataclass(slots=True, kw_only=True)
class SatelliteFacts:
    name: str
    orbit: str
    aliases: tuple[str, ...] = ()
    limit_km: int | None = None


@dataclass(slots=True, kw_only=True)
class PublishedRules:
    """The edition and its rules, as far as they are published."""

    title: str
    organiser: str = ""
    status: Literal["announced", "running", "provisional", "final"]
    kind: str  # from the registry, or TABLE_ONLY
    sample: bool = False
    language: str | None = None
    start: datetime | None = None
    end: datetime | None = None
    deadline: datetime | None = None
    contact: str | None = None  # an e-mail or web address
    protests_until: datetime | None = None
    groups: dict[str, Group] = field(default_factory=dict)
    trophies: dict[str, TrophyRule] = field(default_factory=dict)
    # The settings under 'scoring', defaults filled in. Only the kind's own view and templates can read them.
    scoring: dict[str, object] = field(default_factory=dict)
    check_tolerance_minutes: int = 10
    costly_findings: list[str] = field(default_factory=list)
    orbits_checked: bool = False

    @property
    def from_logs(self) -> bool:
        return self.kind != TABLE_ONLY

    @property
    def takes_entries(self) -> bool:
        return self.from_logs and self.status != "final"

    @property
    def scores_hidden(self) -> bool:
        return self.status in ("announced", "running")


@dataclass(slots=True, kw_only=True)
class Frozen:
    version: str  # of satpodium
    inputs: dict[str, str]  # file -> SHA-256


@dataclass(slots=True, kw_only=True)
class Results:
    format: Literal[1] = 1
    edition: PublishedRules
    frozen: Frozen | None = None
    text: str = ""
    satellites: list[SatelliteFacts] = field(default_factory=list)  # those allowed
    rules_files: dict[str, str] | None = None  # for the entrant's page, until the results are final
    standings: dict[str, list[Standing]] = field(default_factory=dict)
    trophies: dict[str, list[str]] = field(default_factory=dict)
    rulings: list[RulingResult] = field(default_factory=list)
    logs: list[Receipt] = field(default_factory=list)
    entrants: dict[str, EntrantResult] = field(default_factory=dict)
