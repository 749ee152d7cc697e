"""Rulings that are advised: each picks exactly what is meant, and fits into the edition's rulings.yaml."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from pydantic import ValidationError

from satpodium.common.problems import Advice, Mend, Place, Problem
from satpodium.edition.claim import Claim
from satpodium.edition.folder import Folder
from satpodium.edition.model import Edition
from satpodium.edition.rulings import selects, topics
from satpodium.edition.rulings_file import Action, Ruling
from satpodium.edition.rulings_text import RulingsText, ruling_lines, rulings_text, written_time

_CORRECTED = {
    Mend.CALL: "callsign",
    Mend.TIME: "time",
    Mend.SATELLITE: "satellite",
    Mend.LOCATOR: "locator",
    Mend.MY_LOCATOR: "own locator",
    Mend.REGION: "region",
    Mend.BAND: "band",
    Mend.SERIAL: "serial number",
}
_MOST_ALIKE = 50  # contacts that a selection is tried on, which bounds the work on any log


@dataclass(frozen=True, slots=True)
class AdvisedRuling:
    ruling: Ruling  # its reason is a proposal
    blanks: tuple[str, ...] = ()  # what only the organiser can fill in, such as 'set.locator'
    replaces: Place | None = None


@dataclass
class Adviser:
    """Gives None for a ruling that would clash with one already made."""

    edition: Edition
    folder: Folder
    partners: dict[Claim, Claim]  # the other log's line for each contact
    given: dict[Advice, list[AdvisedRuling]] = field(default_factory=dict)  # what each text stands for
    _by_minute: dict[str, dict[tuple[str, datetime, int | None], list[Claim]]] = field(default_factory=dict)

    @cached_property
    def file(self) -> RulingsText:
        return rulings_text(self.folder)

    def advice(self, *rulings: AdvisedRuling | None) -> Advice | None:
        """For rulings that are to be made together."""
        if not (advised := [each for each in rulings if each]):
            return None
        lines = (line for each in advised for line in ruling_lines(each.ruling, each.blanks))
        old = advised[0].replaces
        where = f"in place of the ruling on line {old.line}" if old else self.file.where
        blanks = tuple(dict.fromkeys(blank for each in advised for blank in each.blanks))
        advice = Advice(self.file.name, where, self.file.fitted(lines), blanks)
        self.given[advice] = advised
        return advice

    def advising(self, problem: Problem, *rulings: AdvisedRuling | None) -> Problem:
        return replace(problem, advice=self.advice(*rulings))

    def mending(self, problem: Problem) -> Problem:
        """For a problem that was found before the logs were an edition, and says only what sort of ruling helps."""
        if not problem.mend or problem.advice:
            return problem
        if problem.mend == Mend.LATE:
            return self.advising(problem, self.accept_late(problem.value))
        claims = self._by_place.get(problem.place, [])
        # One line of a file can hold many records.
        claims = [each for each in claims if self.logged(each).time == problem.time] or claims
        claims = [each for each in claims if self.logged(each).call in problem.message] or claims
        if not claims:
            return problem
        if problem.mend == Mend.CLOCK:
            return self.advising(problem, self.shift(claims[0], None))
        if problem.mend == Mend.STRIKE:
            return self.advising(problem, self.decide(claims[0], "strike", "It was no satellite contact."))
        return self.advising(
            problem, self.correct(claims[0], problem.mend, self._other_log_has(claims[0], problem.mend))
        )

    def _other_log_has(self, claim: Claim, what: Mend) -> str | None:
        if not (other := self.partners.get(claim)):
            return None
        values = {Mend.LOCATOR: ",".join(other.my_locators), Mend.MY_LOCATOR: ",".join(other.locators)}
        return other.satellite.name if what == Mend.SATELLITE and other.satellite else values.get(what)

    def accept_late(self, callsign: str) -> AdvisedRuling | None:
        entrant = self.edition.entrants.get(callsign)
        if not entrant or entrant.status != "late":
            return None
        ruling = ruling_of(station=callsign, action="accept_late", reason="The log is accepted after the deadline.")
        return AdvisedRuling(ruling) if ruling else None

    def shift(self, claim: Claim, minutes: int | None) -> AdvisedRuling | None:
        """Of the whole file that holds the claim."""
        if claim.source.file in self._shifted_files:
            return None
        station, file = self.stations[claim], claim.source.file
        ruling = ruling_of(
            station=station, action="shift_clock", file=file, minutes=minutes, reason=clock_reason(minutes)
        )
        return AdvisedRuling(ruling, () if minutes else ("minutes",)) if ruling else None

    def correct(self, claim: Claim, what: Mend, value: str | None = None) -> AdvisedRuling | None:
        """The value, if one is known, is the other log's."""
        if value:
            return self.correct_all(claim, {what: value})
        reason = f"The {_CORRECTED[what]} is corrected."
        return self.about(claim, what, (f"set.{what}",), action="correct", reason=reason)

    def correct_all(self, claim: Claim, values: dict[Mend, str]) -> AdvisedRuling | None:
        """One ruling for all that the other log shows, except what a ruling has already corrected."""
        changes = {what.value: value for what, value in values.items() if not self.is_decided(claim, what)}
        if not changes:
            return None
        names = " and the ".join(_CORRECTED[Mend(what)] for what in changes)
        reason = f"The {names} {'are' if len(changes) > 1 else 'is'} corrected from the other log."
        return self.about(claim, min(changes), (), action="correct", set=changes, reason=reason)

    def is_decided(self, claim: Claim, topic: str) -> bool:
        return any(topic in topics(self.edition.rulings[number].written) for number in claim.rulings)

    def decide(
        self, claim: Claim, action: Action, reason: str, region: str | None = None, blanks: tuple[str, ...] = ()
    ) -> AdvisedRuling | None:
        return self.about(claim, "validity", blanks, action=action, region=region, reason=reason)

    def about(self, claim: Claim, topic: str, blanks: tuple[str, ...], **settings: object) -> AdvisedRuling | None:
        if self.is_decided(claim, topic):
            return None
        logged, station = self.logged(claim), self.stations[claim]
        best, fewest = None, 0
        for contact, file in _ever_narrower(logged):
            alike = self._alike(station, logged, "line" in contact)
            if len(alike) > _MOST_ALIKE:
                continue
            if ruling := ruling_of(station=station, contact=contact, file=file, **settings):
                matches = sum(selects(self.edition, ruling, each) for each in alike)
                if matches and (not best or matches < fewest):
                    best, fewest = ruling, matches
            if fewest == 1:
                break
        if best and fewest > 1:  # records that nothing tells apart
            best = best.model_copy(update={"matches": fewest})
        return AdvisedRuling(best, blanks) if best else None

    def logged(self, claim: Claim) -> Claim:
        return self.edition.as_logged.get(claim, claim)

    def _alike(self, station: str, logged: Claim, same_line: bool) -> Sequence[Claim]:
        if station not in self._by_minute:
            index = self._by_minute[station] = {}
            for log in self.edition.all_logs():
                for each in map(self.logged, log.claims if log.callsign == station else ()):
                    for line in (None, each.line):
                        index.setdefault((each.station, each.time.replace(second=0), line), []).append(each)
        return self._by_minute[station][
            logged.station, logged.time.replace(second=0), logged.line if same_line else None
        ]

    @cached_property
    def stations(self) -> dict[Claim, str]:
        return {claim: log.callsign for log in self.edition.all_logs() for claim in log.claims}

    @cached_property
    def _shifted_files(self) -> set[str]:
        shifts = (each for each in self.edition.rulings if each.action == "shift_clock")
        return {claim.source.file for each in shifts for claim in each.claims}

    @cached_property
    def _by_place(self) -> dict[Place, list[Claim]]:
        found: dict[Place, list[Claim]] = {}
        for claim in self.stations:
            found.setdefault(claim.place, []).append(claim)
        return found


def clock_reason(minutes: int | None) -> str:
    if not minutes:
        return "The log's times were not UTC."
    return f"The log's clock was {abs(minutes)} minutes {'behind' if minutes > 0 else 'ahead of'} UTC."


def needs_its_file(claim: Claim) -> bool:
    """An event station has many files, and more may come."""
    return claim.source.file.lower().startswith("checklogs/")


def _ever_narrower(claim: Claim) -> Iterator[tuple[dict[str, object], str | None]]:
    contact: dict[str, object] = {"call": claim.call, "time": written_time(claim.time.replace(second=0))}
    if not needs_its_file(claim):
        yield contact, None
        yield contact | {"line": claim.line}, None
    more = {"time": written_time(claim.time), "satellite": claim.satellite_name, "locator": ",".join(claim.locators)}
    for narrower in ({}, {"line": claim.line}, {"line": claim.line} | more):
        yield contact | {name: each for name, each in narrower.items() if each}, claim.source.file


def ruling_of(**settings: object) -> Ruling | None:
    """None where no ruling can say it, as for a log whose owner has no proper callsign."""
    try:
        return Ruling.model_validate({name: each for name, each in settings.items() if each is not None})
    except ValidationError:
        return None
