"""What is to be said of two lines that are one contact."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from satpodium.checks.blame import Blame
from satpodium.checks.clocks import Clocks
from satpodium.checks.evidence import CLEAR, PROVEN
from satpodium.checks.matching import Matching, locator_differs
from satpodium.checks.paths import Paths
from satpodium.checks.runs import AnyLog, Run
from satpodium.checks.timeline import AGREEING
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
    _wrong_path: dict[Claim, Claim | None] = field(default_factory=dict)  # by either line: the one that erred

    @property
    def _paths(self) -> Paths:
        return self.blame.witnesses.paths

    def path_runs(self, logs: list[AnyLog]) -> list[Run]:
        """Settles who has the wrong path: line by line, and then where several partners contradict one log."""
        partners, wrong = self.matching.partners, self._wrong_path
        for claim in self.matching.weights:
            if claim not in wrong and self._paths.differ(claim, partner := partners[claim]):
                wrong[claim] = wrong[partner] = self.blame.for_path(claim, partner)
        runs: list[Run] = []
        for log in (log for log in logs if sum(claim in wrong for claim in log.claims) > 1):
            # The files of several bands run side by side, and one of them may be misnamed.
            files: dict[str, list[Claim]] = {}
            for claim in sorted(log.claims, key=lambda claim: claim.time):
                files.setdefault(claim.source.file if self._paths.is_direct(claim) else "", []).append(claim)
            runs += (run for in_order in files.values() for run in self._runs_among(log, in_order))
        return runs

    def _runs_among(self, log: AnyLog, in_order: list[Claim]) -> Iterator[Run]:
        partners, paths = self.matching.partners, self._paths
        paired = (claim for claim in in_order if claim in partners)
        for (ours, theirs), group in groupby(paired, lambda claim: (paths.of(claim), paths.of(partners[claim]))):
            lines = list(group)
            partner = partners[lines[0]]
            several = paths.differ(lines[0], partner) and len({partners[claim].owner for claim in lines}) > 1
            is_band = paths.is_direct(partner)
            if is_band and sum(self.matching.weights.get(claim, 0) >= CLEAR for claim in lines) < 2:
                continue
            if lines[0].satellite and partner.satellite_name and not partner.satellite:
                continue  # the unknown name may mean this very satellite
            if several and theirs and self._is_shown(lines):
                self._wrong_path |= {each: claim for claim in lines for each in (claim, partners[claim])}
                between = (c for c in in_order if lines[0].time <= c.time <= lines[-1].time and c not in partners)
                claims = [*lines, *(claim for claim in between if paths.of(claim) == ours)]
                yield Run(log, sorted(claims, key=lambda claim: claim.time), path=theirs, is_band=is_band)

    def _is_shown(self, lines: list[Claim]) -> bool:
        """Two partners may have made the same mistake, so one of the lines must be shown wrong, and none right."""
        verdicts = [self._wrong_path.get(claim) for claim in lines]
        against = sum(verdict is claim for verdict, claim in zip(verdicts, lines, strict=True))
        return against == len(lines) - verdicts.count(None) and (against > 0 or len(lines) > 2)

    def judge(self, claim: Claim, partner: Claim) -> None:
        weight = self.matching.weights.get(claim)
        # Whatever follows from a pair that may be none is left open.
        sure = weight is None or weight >= CLEAR * max(self._differences(claim, partner), 1)
        if weight is not None:
            self._compare_callsigns(claim, partner, weight)
            if claim in self._wrong_path:
                wrong = self._wrong_path[claim]
                # A few minutes are enough to meet again on the next band.
                gap = abs(self.clocks.seconds(claim) - self.clocks.seconds(partner))
                at_once = gap <= AGREEING or not self._paths.is_direct(claim)
                self._add(claim, wrong, Finding.WRONG_SATELLITE, self._paths.of(partner) or None, sure and at_once)
        apart = weight is not None and abs(self.clocks.seconds(claim) - self.clocks.seconds(partner)) > self.tolerance
        if apart and (wrong := self.blame.for_time(claim, partner)) is not partner:
            self._add(claim, wrong, Finding.WRONG_TIME, self._true_time(partner), sure)
        elif abs(self.clocks.ahead.get(claim, 0)) > self.tolerance:
            true_time = self._true_time(claim if apart else partner)
            self._note(claim, Outcome(Finding.WRONG_TIME, true_time, FindingNote.CLOCK))
        if claim.locators != partner.my_locators or claim.has_malformed_locator:
            self._compare_locators(claim, partner, sure and (claim.station == partner.owner or self._is_proven(claim)))
        if (serials := self.blame.witnesses.serials).is_in_doubt(claim, partner):
            firm = sure and (weight is None or self._is_proven(claim)) and serials.is_miscopied(claim, partner)
            sent = partner.particulars.sent_serial
            self._note(claim, Outcome(Finding.BUSTED_EXCHANGE, sent, None if firm else FindingNote.UNSETTLED))

    def _is_proven(self, claim: Claim) -> bool:
        needed = PROVEN * max(self._differences(claim, self.matching.partners[claim]), 1)
        return self.matching.weights.get(claim, needed) >= needed and claim not in self.matching.rivalled

    def _differences(self, a: Claim, b: Claim) -> int:
        """Each asks for more proof. A path counts only with the time: one minute is evidence enough."""
        calls = (a.station != b.owner) + (b.station != a.owner)
        if abs(self.clocks.seconds(a) - self.clocks.seconds(b)) <= self.tolerance:
            return calls
        return 1 + calls + self._paths.differ(a, b)

    def _compare_callsigns(self, claim: Claim, partner: Claim, weight: int) -> None:
        if claim.station != partner.owner:
            proven = self._is_proven(claim) and not self._may_have_signed(partner.owner, claim.station)
            note = None if proven else FindingNote.UNSETTLED
            self._note(claim, Outcome(Finding.BUSTED_CALL, partner.my_call, note))
        elif partner.station != claim.owner and weight < CLEAR:
            self._note(claim, Outcome(Finding.NOT_IN_LOG, None, FindingNote.UNSETTLED))

    def _may_have_signed(self, owner: str, call: str) -> bool:
        """A log can be sent under another callsign than the one that most of its partners heard."""
        if not self.blame.witnesses.compares_exchanges:
            return False
        return self._heard_as[owner, call] > max(self._heard_as[owner, owner], 1)

    @cached_property
    def _heard_as(self) -> Counter[tuple[str, str]]:
        copies = {(sent.owner, copied.station, copied.owner) for copied, sent in self.matching.partners.items()}
        return Counter((owner, call) for owner, call, _ in copies)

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
