"""What a kind of contest must work out for one entrant, and the verdicts that all kinds share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Protocol

from satpodium.common.problems import Problem
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Entrant
from satpodium.results.codes import Verdict
from satpodium.results.records import ClassResult, ContactResult, SatelliteFacts, ScoreSum

Decisions = Mapping[Claim, Decision]


@dataclass(frozen=True, slots=True)
class Mark:
    """An entrant's claim to a place in one standing."""

    score: int
    reached: datetime | None = None
    seconds_taken: int | None = None

    @property
    def order(self) -> tuple[int, float]:
        """Lower is better; equal ones share a rank."""
        if self.seconds_taken is not None:
            return -self.score, self.seconds_taken
        return -self.score, self.reached.timestamp() if self.reached else 0


@dataclass(slots=True)
class Tally:
    contacts: list[ContactResult]  # one for each claim, in the same order
    overall: Mark
    class_marks: dict[str, Mark] = field(default_factory=dict)
    classes: dict[str, ClassResult] = field(default_factory=dict)
    home: tuple[str, ...] = ()
    diplomas: list[str] = field(default_factory=list)  # besides those of the classes
    counts: dict[str, int] | None = None
    sum: ScoreSum | None = None
    problems: list[Problem] = field(default_factory=list)


class Scorer(Protocol):
    """A kind's scoring of one edition. It is made from the Edition and the kind's own settings."""

    @property
    def locator_length(self) -> int:
        """How much of a locator matters."""

    def tally(self, entrant: Entrant, decisions: Decisions) -> Tally: ...

    def satellites(self) -> list[SatelliteFacts]: ...

    def published_settings(self) -> dict[str, object]: ...


def contact_result(claim: Claim, verdict: Verdict) -> ContactResult:
    return ContactResult(
        call=claim.call,
        time=claim.time,
        satellite=claim.satellite_name or None,
        locators=claim.locators,
        my_locators=claim.my_locators,
        verdict=verdict,
        own_locator_assumed=claim.own_locator_assumed or None,
        rulings=claim.rulings or None,
    )


def satellite_verdict(claim: Claim, allowed: Mapping[str, object]) -> Verdict | None:
    """None if the satellite is one of the allowed."""
    if claim.satellite:
        return None if claim.satellite.name in allowed else Verdict.SATELLITE_NOT_ALLOWED
    return Verdict.UNKNOWN_SATELLITE if claim.satellite_name else Verdict.NO_SATELLITE
