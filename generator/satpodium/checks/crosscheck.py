"""Every contact against the other station's log."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import NamedTuple

from satpodium.checks.blame import Witnesses
from satpodium.checks.clocks import Clocks, find_clocks
from satpodium.checks.pairing import Pair, Seconds, logged_seconds, pair_up
from satpodium.checks.timeline import A_DAY_AND_A_BIT, Timeline
from satpodium.common.dates import iso, within_a_day
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition
from satpodium.radio.callsigns import base_call, slips_between
from satpodium.radio.locators import agree, meet
from satpodium.results.codes import Finding, FindingNote


class Outcome(NamedTuple):
    finding: Finding
    suggestion: str | None = None
    note: FindingNote | None = None


_LOST_RECORDS = ("no_call", "bad_date", "bad_time", "unreadable_line", "unreadable", "cut_short")
_CONFIRMED, _NOT_IN_LOG, _NO_LOG = Outcome(Finding.CONFIRMED), Outcome(Finding.NOT_IN_LOG), Outcome(Finding.NO_LOG)


@dataclass(frozen=True)
class CrossCheck:
    partners: dict[Claim, Claim]
    clocks: Clocks
    _faults: dict[Claim, Outcome]
    _with_log: set[str]
    _gaps: dict[str, set[date | None]]  # the days on which a log has records that cannot be read

    def outcome(self, claim: Claim) -> Outcome:
        if claim in self.partners:
            return self._faults.get(claim, _CONFIRMED)
        if claim.station not in self._with_log:
            return _NO_LOG
        gaps = self._gaps.get(claim.station, ())
        return (
            Outcome(Finding.NOT_IN_LOG, None, FindingNote.UNSETTLED)
            if None in gaps or claim.time.date() in gaps
            else _NOT_IN_LOG
        )


def cross_check(edition: Edition, locator_length: int) -> CrossCheck:
    claims = [claim for entrant in edition.entrants.values() for claim in entrant.claims]
    claims += [claim for log in edition.check_logs for claim in log.claims if claim.decision != Decision.STRIKE]
    period = edition.rules.period
    # An empty log, or one of another year, is no evidence against anybody.
    with_log = {
        claim.owner
        for log in edition.all_logs()
        for claim in log.claims
        if within_a_day(claim.time, period.start, period.end)
    }
    gaps: dict[str, set[date | None]] = {}
    for log in edition.all_logs():
        days = {problem.time and problem.time.date() for problem in log.problems if problem.code in _LOST_RECORDS}
        gaps.setdefault(log.callsign, set()).update(days)
    rounds = _Rounds(edition, locator_length, claims, with_log)
    rounds.run()
    return CrossCheck(rounds.partners, rounds.clocks, rounds.faults, with_log, gaps)


class _Rounds:
    """Pairs lines in rounds, from those that agree in everything to those that differ in one thing."""

    def __init__(self, edition: Edition, locator_length: int, claims: list[Claim], with_log: set[str]) -> None:
        self._edition, self._length, self._claims, self._with_log = edition, locator_length, claims, with_log
        self._tolerance = edition.rules.checks.tolerance_minutes * 60
        self._costly = edition.rules.checks.cost_the_contact
        self._twins: set[Claim] = set()
        self.faults: dict[Claim, Outcome] = {}
        self.partners: dict[Claim, Claim] = {}

    def run(self) -> None:
        self._open = [claim for claim in self._claims if claim.station in self._with_log]
        pairs = list(self._pairs(self._tolerance, logged_seconds, by_satellite=True))
        self.clocks = find_clocks(self._edition, pairs)
        self._witnesses = Witnesses(self._edition, self._claims, self.clocks, self._length)
        ahead, seconds = self.clocks.ahead, self.clocks.seconds
        self._join([(a, b) for a, b in pairs if a not in ahead and b not in ahead])
        self._join(list(self._pairs(self._tolerance, seconds, by_satellite=True)))
        self._join_lines_logged_once_per_square()
        for a, b in self._join(list(self._pairs(self._tolerance, seconds, by_satellite=False))):
            self._blame(a, b, Finding.WRONG_SATELLITE)
        self._find_busted_calls(most_slips=1)
        for a, b in self._join(list(self._pairs(A_DAY_AND_A_BIT, seconds, by_satellite=True))):
            self._blame(a, b, Finding.WRONG_TIME)
        self._find_busted_calls(most_slips=2)  # only now, as a wrong time is the likelier mistake
        for claim, partner in self.partners.items():
            if abs(ahead.get(claim, 0)) > self._tolerance and claim not in self.faults:
                self.faults[claim] = Outcome(Finding.WRONG_TIME, self._true_time(partner), FindingNote.CLOCK)
        self._compare_locators()

    def _pairs(self, tolerance: int, seconds: Seconds, *, by_satellite: bool) -> Iterator[Pair]:
        groups: dict[tuple[str, str, str], list[Claim]] = {}
        for claim in self._open:
            groups.setdefault((claim.owner, claim.station, claim.satellite_name if by_satellite else ""), []).append(
                claim
            )
        for (owner, station, satellite), ours in groups.items():
            if owner < station and (theirs := groups.get((station, owner, satellite))):
                yield from pair_up(ours, theirs, tolerance, self._misfit, seconds)

    def _misfit(self, a: Claim, b: Claim) -> int:
        return 2 * (self._differs(a, b) + self._differs(b, a)) + (a.call != b.my_call) + (b.call != a.my_call)

    def _differs(self, copied: Claim, sent: Claim) -> bool:
        ours, theirs = copied.locators, sent.my_locators
        return ours != theirs and bool(ours and theirs) and not agree(ours, theirs, self._length)

    def _join(self, pairs: list[Pair]) -> list[Pair]:
        for a, b in pairs:
            self.partners[a], self.partners[b] = b, a
        self._open = [claim for claim in self._open if claim not in self.partners]
        return pairs

    def _join_lines_logged_once_per_square(self) -> None:
        """A contact with a station on a grid line is often logged twice, and is still one contact."""
        wanted = {(claim.owner, claim.station) for claim in self._open}
        paired = (claim for claim in self.partners if (claim.owner, claim.station) in wanted)
        twins = Timeline(paired, lambda claim: (claim.owner, claim.station, claim.satellite_name))
        for claim in self._open:
            for twin in twins.around((claim.owner, claim.station, claim.satellite_name), claim.time.timestamp(), 60):
                if (twin.locators, twin.my_locators) != (claim.locators, claim.my_locators):
                    self.partners[claim] = self.partners[twin]
                    self._twins |= {claim, twin}
        self._join([])

    def _blame(self, a: Claim, b: Claim, finding: Finding) -> None:
        wrong = self._witnesses.wrong_pass(a, b)
        for claim, other in ((a, b), (b, a)):
            if wrong is not other:
                suggestion = self._true_time(other) if finding == Finding.WRONG_TIME else other.satellite_name
                self.faults[claim] = Outcome(finding, suggestion or None, None if wrong else FindingNote.UNSETTLED)

    def _true_time(self, claim: Claim) -> str:
        return iso(datetime.fromtimestamp(self.clocks.seconds(claim), UTC))

    def _find_busted_calls(self, most_slips: int) -> None:
        """A line that nobody confirms, at the moment when a similar callsign's log has us and we lack it."""
        seconds = self.clocks.seconds
        unanswered = Timeline(self._open, lambda claim: (claim.station, claim.satellite_name), seconds)
        options = []
        for claim in (each for each in self._claims if each not in self.partners):
            for line in unanswered.around((claim.owner, claim.satellite_name), seconds(claim), self._tolerance):
                slips = self._slips(claim, line) if line.owner != claim.owner else 0
                if 0 < slips <= most_slips:
                    options.append((slips, abs(seconds(claim) - seconds(line)), claim, line))
        # The fewest slips first, then the nearest time.
        for slips, _, claim, line in sorted(options, key=lambda option: option[:2]):
            if claim not in self.partners and line not in self.partners:
                self.partners[claim], self.partners[line] = line, claim
                # A neighbour with a similar callsign can be told apart only by a long locator.
                precise = min(map(len, claim.locators + line.my_locators), default=0) >= 6
                mistimed = unanswered.around((line.owner, line.satellite_name), seconds(line), A_DAY_AND_A_BIT)
                in_doubt = not precise and (slips > 1 or self._exists(claim))
                in_doubt |= any(each.owner == claim.owner and each not in self.partners for each in mistimed)
                self.faults[claim] = Outcome(
                    Finding.BUSTED_CALL, line.my_call, FindingNote.UNSETTLED if in_doubt else None
                )
        self._join([])

    def _slips(self, claim: Claim, line: Claim) -> int:
        """How far the logged callsign is from the line's owner; 0 if it is rather another station."""
        slips = min(slips_between(claim.station, name) for name in {line.owner, base_call(line.my_call)})
        same_place = agree(claim.locators, line.my_locators, 6)
        elsewhere = bool(claim.locators and line.my_locators) and not same_place
        if slips > 2 or (slips == 2 and elsewhere):
            return 0
        return 0 if (elsewhere or (slips == 2 and not same_place)) and self._exists(claim) else slips

    def _exists(self, claim: Claim) -> bool:
        return claim.station in self._with_log or self._witnesses.is_known(claim.station, claim.owner)

    def _compare_locators(self) -> None:
        for copied, sent in self.partners.items():
            if not self._differs(copied, sent):
                continue
            if sent in self._twins and meet(copied.locators + sent.my_locators):
                continue  # the station logged its own second square on another line
            wrong = self._witnesses.wrong_locator(copied, sent)
            if wrong is sent:
                self._add_fault(
                    sent, Outcome(Finding.BUSTED_LOCATOR, ",".join(copied.locators), FindingNote.OWN_LOCATOR)
                )
            else:
                outcome = Outcome(
                    Finding.BUSTED_LOCATOR, ",".join(sent.my_locators), None if wrong else FindingNote.UNSETTLED
                )
                self._add_fault(copied, outcome)

    def _add_fault(self, claim: Claim, outcome: Outcome) -> None:
        """Of two, the one with more consequence is shown."""
        both = self.faults.get(claim, outcome), outcome
        self.faults[claim] = max(
            both, key=lambda each: (each.note != FindingNote.UNSETTLED, each.finding in self._costly)
        )
