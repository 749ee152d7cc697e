"""What is to be said of two lines that are one contact."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple

from satpodium.checks.blame import Blame
from satpodium.checks.clocks import Clocks
from satpodium.checks.evidence import CLEAR, PROVEN
from satpodium.checks.matching import Matching, locator_differs
from satpodium.checks.runs import AnyLog, Run
from satpodium.common.dates import iso
from satpodium.edition.claim import Claim
from satpodium.radio.locators import meet
from satpodium.results.codes import Finding, FindingNote


class Outcome(NamedTuple):
    finding: Finding
    suggestion: str | None = None
    note: FindingNote | None = None

    @property
    def is_firm(self) -> bool:
        return self.note != FindingNote.UNSETTLED


@dataclass
class Judge:
    matching: Matching
    clocks: Clocks
    blame: Blame
    tolerance: int
    faults: dict[Claim, list[Outcome]] = field(default_factory=dict)
    _wrong_satellite: dict[Claim, Claim | None] = field(default_factory=dict)  # by either line: the one that erred

    def satellite_runs(self, logs: list[AnyLog]) -> list[Run]:
        """Settles who has the wrong satellite: line by line, and then where several partners contradict one log."""
        partners, wrong = self.matching.partners, self._wrong_satellite
        for claim in self.matching.weights:
            if claim not in wrong and claim.satellite_name != (partner := partners[claim]).satellite_name:
                wrong[claim] = wrong[partner] = self.blame.for_satellite(claim, partner)
        runs = []
        for log in (log for log in logs if sum(claim in wrong for claim in log.claims) > 1):
            in_order = sorted(log.claims, key=lambda claim: claim.time)
            paired = (claim for claim in in_order if claim in partners)
            for (ours, theirs), group in groupby(paired, lambda c: (c.satellite_name, partners[c].satellite_name)):
                lines = list(group)
                several = ours != theirs and len({partners[claim].owner for claim in lines}) > 1
                if several and theirs and self._is_shown(lines):
                    wrong |= {each: claim for claim in lines for each in (claim, partners[claim])}
                    between = (c for c in in_order if lines[0].time <= c.time <= lines[-1].time and c not in partners)
                    claims = [*lines, *(claim for claim in between if claim.satellite_name == ours)]
                    runs.append(Run(log, sorted(claims, key=lambda claim: claim.time), satellite=theirs))
        return runs

    def _is_shown(self, lines: list[Claim]) -> bool:
        """Two partners may have made the same mistake, so one of the lines must be shown wrong, and none right."""
        verdicts = [self._wrong_satellite.get(claim) for claim in lines]
        against = sum(verdict is claim for verdict, claim in zip(verdicts, lines, strict=True))
        return against == len(lines) - verdicts.count(None) and (against > 0 or len(lines) > 2)

    def judge(self, claim: Claim, partner: Claim) -> None:
        weight = self.matching.weights.get(claim)
        # Whatever follows from a pair that may be none is left open.
        sure = weight is None or weight >= CLEAR * max(self._differences(claim, partner), 1)
        if weight is not None:
            self._compare_callsigns(claim, partner, weight)
            if claim in self._wrong_satellite:
                wrong = self._wrong_satellite[claim]
                self._add(claim, wrong, Finding.WRONG_SATELLITE, partner.satellite_name or None, sure)
        apart = weight is not None and abs(self.clocks.seconds(claim) - self.clocks.seconds(partner)) > self.tolerance
        if apart and (wrong := self.blame.for_time(claim, partner)) is not partner:
            self._add(claim, wrong, Finding.WRONG_TIME, self._true_time(partner), sure)
        elif abs(self.clocks.ahead.get(claim, 0)) > self.tolerance:
            true_time = self._true_time(claim if apart else partner)
            self._note(claim, Outcome(Finding.WRONG_TIME, true_time, FindingNote.CLOCK))
        if claim.locators != partner.my_locators or claim.has_malformed_locator:
            self._compare_locators(claim, partner, sure and (claim.station == partner.owner or self._is_proven(claim)))

    def _is_proven(self, claim: Claim) -> bool:
        needed = PROVEN * max(self._differences(claim, self.matching.partners[claim]), 1)
        return self.matching.weights.get(claim, needed) >= needed and claim not in self.matching.rivalled

    def _differences(self, a: Claim, b: Claim) -> int:
        """Each asks for more proof. A satellite counts only with the time: one minute is evidence enough."""
        calls = (a.station != b.owner) + (b.station != a.owner)
        if abs(self.clocks.seconds(a) - self.clocks.seconds(b)) <= self.tolerance:
            return calls
        return 1 + calls + (a.satellite_name != b.satellite_name)

    def _compare_callsigns(self, claim: Claim, partner: Claim, weight: int) -> None:
        if claim.station != partner.owner:
            note = None if self._is_proven(claim) else FindingNote.UNSETTLED
            self._note(claim, Outcome(Finding.BUSTED_CALL, partner.my_call, note))
        elif partner.station != claim.owner and weight < CLEAR:
            self._note(claim, Outcome(Finding.NOT_IN_LOG, None, FindingNote.UNSETTLED))

    def _compare_locators(self, copied: Claim, sent: Claim, sure: bool) -> None:
        theirs = ",".join(sent.my_locators)
        if copied.has_malformed_locator and not copied.locators:
            self._note(copied, Outcome(Finding.BUSTED_LOCATOR, theirs or None))
        if not locator_differs(copied, sent, self.blame.locator_length):
            return
        if sent in self.matching.twins and meet(copied.locators + sent.my_locators):
            return  # the station logged its own second square on another line
        wrong = self.blame.for_locator(copied, sent) if sure else None
        self._add(copied, wrong, Finding.BUSTED_LOCATOR, theirs, sure)
        if sure and wrong is not copied:
            note = FindingNote.OWN_LOCATOR if wrong else FindingNote.UNSETTLED
            self._note(sent, Outcome(Finding.BUSTED_LOCATOR, ",".join(copied.locators), note))

    def _add(self, claim: Claim, wrong: Claim | None, finding: Finding, suggestion: str | None, sure: bool) -> None:
        if wrong is None or wrong is claim:
            self._note(claim, Outcome(finding, suggestion, None if wrong and sure else FindingNote.UNSETTLED))

    def _note(self, claim: Claim, outcome: Outcome) -> None:
        if outcome not in (noted := self.faults.setdefault(claim, [])):
            noted.append(outcome)

    def _true_time(self, claim: Claim) -> str:
        return iso(datetime.fromtimestamp(self.clocks.seconds(claim), UTC))
