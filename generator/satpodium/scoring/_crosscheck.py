"""Every contact against the other station's log."""

from collections.abc import Iterator
from datetime import UTC, date, datetime
from typing import Literal, NamedTuple

from satpodium._common.dates import iso, within_a_day
from satpodium.edition._model import Claim, Edition
from satpodium.radio._callsigns import base_call, slips_between
from satpodium.radio._locators import agree, meet
from satpodium.scoring._blame import Witnesses
from satpodium.scoring._clocks import Clocks
from satpodium.scoring._pairing import Pair, Seconds, logged_seconds, pair_up
from satpodium.scoring._timeline import A_DAY_AND_A_BIT, Timeline


class Finding(NamedTuple):
    check: str
    suggestion: str | None = None
    note: Literal["own_locator", "clock", "unsettled"] | None = None


_LOST_RECORDS = ("no_call", "bad_date", "bad_time", "unreadable_line", "unreadable", "cut_short")
_CONFIRMED, _NOT_IN_LOG, _NO_LOG = Finding("confirmed"), Finding("not_in_log"), Finding("no_log")


class CrossCheck:
    """Pairs lines in rounds, from those that agree in everything to those that differ in one thing."""

    def __init__(self, edition: Edition, locator_length: int) -> None:
        self._length, self._tolerance = locator_length, edition.rules.checks.tolerance_minutes * 60
        self._claims = [claim for entrant in edition.entrants.values() for claim in entrant.claims]
        self._claims += [claim for log in edition.check_logs for claim in log.claims if claim.decision != "strike"]
        period, self._costly = edition.rules.period, edition.rules.checks.cost_the_contact
        # An empty log, or one of another year, is no evidence against anybody.
        self._with_log = {
            claim.owner
            for log in edition.all_logs()
            for claim in log.claims
            if within_a_day(claim.time, period.start, period.end)
        }
        self._gaps: dict[str, set[date | None]] = {}  # the days on which a log has records that cannot be read
        for log in edition.all_logs():
            days = {problem.time and problem.time.date() for problem in log.problems if problem.kind in _LOST_RECORDS}
            self._gaps.setdefault(log.callsign, set()).update(days)
        self._findings: dict[Claim, Finding] = {}
        self._twins: set[Claim] = set()
        self.partners: dict[Claim, Claim] = {}

        self._open = [claim for claim in self._claims if claim.station in self._with_log]
        pairs = list(self._pairs(self._tolerance, logged_seconds, by_satellite=True))
        self.clocks = Clocks(edition, pairs)
        self._witnesses = Witnesses(edition, self._claims, self.clocks, locator_length)
        ahead, seconds = self.clocks.ahead, self.clocks.seconds
        self._join([(a, b) for a, b in pairs if a not in ahead and b not in ahead])
        self._join(list(self._pairs(self._tolerance, seconds, by_satellite=True)))
        self._join_lines_logged_once_per_square()
        for a, b in self._join(list(self._pairs(self._tolerance, seconds, by_satellite=False))):
            self._blame(a, b, "wrong_satellite")
        self._find_busted_calls(most_slips=1)
        for a, b in self._join(list(self._pairs(A_DAY_AND_A_BIT, seconds, by_satellite=True))):
            self._blame(a, b, "wrong_time")
        self._find_busted_calls(most_slips=2)  # only now, as a wrong time is the likelier mistake
        for claim, partner in self.partners.items():
            if abs(ahead.get(claim, 0)) > self._tolerance and claim not in self._findings:
                self._findings[claim] = Finding("wrong_time", self._true_time(partner), "clock")
        self._compare_locators()

    def finding(self, claim: Claim) -> Finding:
        if claim in self.partners:
            return self._findings.get(claim, _CONFIRMED)
        if claim.station not in self._with_log:
            return _NO_LOG
        gaps = self._gaps.get(claim.station, ())
        return Finding("not_in_log", None, "unsettled") if None in gaps or claim.time.date() in gaps else _NOT_IN_LOG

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

    def _blame(self, a: Claim, b: Claim, check: str) -> None:
        wrong = self._witnesses.wrong_pass(a, b)
        for claim, other in ((a, b), (b, a)):
            if wrong is not other:
                suggestion = self._true_time(other) if check == "wrong_time" else other.satellite_name
                self._findings[claim] = Finding(check, suggestion or None, None if wrong else "unsettled")

    def _true_time(self, claim: Claim) -> str:
        return iso(datetime.fromtimestamp(self.clocks.seconds(claim), UTC))

    def _find_busted_calls(self, most_slips: int) -> None:
        """A line that nobody confirms, at the moment when a similar callsign's log has us and we lack it."""
        seconds = self.clocks.seconds
        unanswered = Timeline(self._open, lambda claim: (claim.station, claim.satellite_name), seconds)
        options = [
            (slips, abs(seconds(claim) - seconds(line)), claim, line)
            for claim in self._claims
            if claim not in self.partners
            for line in unanswered.around((claim.owner, claim.satellite_name), seconds(claim), self._tolerance)
            if line.owner != claim.owner and 0 < (slips := self._slips(claim, line)) <= most_slips
        ]
        for slips, _, claim, line in sorted(options, key=lambda option: option[:2]):
            if claim not in self.partners and line not in self.partners:
                self.partners[claim], self.partners[line] = line, claim
                # A neighbour with a similar callsign can be told apart only by a long locator.
                precise = min(map(len, claim.locators + line.my_locators), default=0) >= 6
                mistimed = unanswered.around((line.owner, line.satellite_name), seconds(line), A_DAY_AND_A_BIT)
                in_doubt = not precise and (slips > 1 or self._exists(claim))
                in_doubt |= any(each.owner == claim.owner and each not in self.partners for each in mistimed)
                self._findings[claim] = Finding("busted_call", line.my_call, "unsettled" if in_doubt else None)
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
                self._add_finding(sent, Finding("busted_locator", ",".join(copied.locators), "own_locator"))
            else:
                finding = Finding("busted_locator", ",".join(sent.my_locators), None if wrong else "unsettled")
                self._add_finding(copied, finding)

    def _add_finding(self, claim: Claim, finding: Finding) -> None:
        """Of two, the one with more consequence is shown."""
        both = self._findings.get(claim, finding), finding
        self._findings[claim] = max(both, key=lambda each: (each.note != "unsettled", each.check in self._costly))
