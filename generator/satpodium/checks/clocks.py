"""Finds clocks that are off by a constant, such as local time: in a whole log, or in a stretch of it."""

import heapq
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count
from statistics import median

from satpodium.checks.pairing import Pair, logged_seconds
from satpodium.checks.paths import Paths, paths_of
from satpodium.checks.runs import AnyLog, Run
from satpodium.checks.sky import sight
from satpodium.checks.timeline import A_DAY_AND_A_BIT, AGREEING, Timeline
from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition
from satpodium.radio.callsigns import district
from satpodium.radio.orbits import Visibility

_SAMPLE = 12  # contacts tried against the orbit, which is slow
_NEAREST = 3  # lines of the partner tried on either side of each; two stations seldom meet more often in a day
_MOST_TRIED = 4  # offsets in one log: a clock is not reset more often
_ZONES = range(-12, 15)  # hours from UTC
_FEWEST_PASSES = 4  # with fewer, some wrong hour would fit by chance
_NEARLY_ALL = 0.9  # a log may have a mistake besides its clock


@dataclass(frozen=True, slots=True)
class _Case:
    """An argument that a stretch of one log is off."""

    seconds: int
    shown: list[Claim]  # the lines that other logs have at that distance, in order of time
    strength: tuple[int, int]


@dataclass
class Clocks:
    runs: list[Run] = field(default_factory=list)
    ahead: dict[Claim, int] = field(default_factory=dict)  # in seconds

    @property
    def offsets(self) -> dict[AnyLog, int]:
        """Of the logs that are off from end to end."""
        return {run.log: run.seconds_ahead for run in self.runs if run.is_whole_log}

    def seconds(self, claim: Claim) -> float:
        """When the contact really was."""
        return claim.time.timestamp() - self.ahead.get(claim, 0)


def find_clocks(edition: Edition, pairs: list[Pair]) -> Clocks:
    logs = edition.all_logs()
    close = [(a, b) for a, b in pairs if abs((a.time - b.time).total_seconds()) <= AGREEING]
    agreeing = dict(close) | {b: a for a, b in close}
    owners = {log.callsign for log in logs}
    unexplained = {
        log: [c for c in log.claims if c.station in owners and c.station != c.owner and c not in agreeing]
        for log in logs
    }
    timeline = Timeline(chain(*unexplained.values()), lambda c: (c.owner, c.station, c.satellite_name))
    log_of = {claim: log for log in logs for claim in log.claims if claim in agreeing}
    return _Search(
        edition, agreeing, Timeline(log_of, log_of.get), Timeline(agreeing, lambda c: c.owner), unexplained, timeline
    ).run()


@dataclass
class _Search:
    _edition: Edition
    _agreeing: dict[Claim, Claim]
    _agreeing_by_log: Timeline
    _agreeing_by_owner: Timeline
    _open: dict[AnyLog, list[Claim]]
    _timeline: Timeline
    _clocks: Clocks = field(default_factory=Clocks)
    _suspected: dict[str, set[int]] = field(default_factory=dict)  # the offsets found for each station

    @cached_property
    def _paths(self) -> Paths:
        return paths_of(self._edition)

    def run(self) -> Clocks:
        found = list(self._cases_by_strength())
        for log, case in found:
            self._suspected.setdefault(log.callsign, set()).add(case.seconds)
        for log, case in found:
            rivals = [other for each, other in found if each is log and other is not case]
            self._put_right(log, case.seconds, self._stretch(log, case, rivals))
        for log in self._open:
            unvouched = not self._agreeing_by_log.all(log) and not any(run.log is log for run in self._clocks.runs)
            if unvouched and (seconds := self._hours_by_orbit(log)):
                self._put_right(log, seconds, sorted(log.claims, key=logged_seconds))
        return self._clocks

    def _cases_by_strength(self) -> Iterator[tuple[AnyLog, _Case]]:
        """The clearest case first: once that log is put right, its partners' cases fall away."""
        queue: list[tuple[tuple[int, int], int, AnyLog]] = []
        tickets, tried = count(), Counter[AnyLog]()

        def enqueue(log: AnyLog) -> None:
            if tried[log] < _MOST_TRIED and (case := self._best_case(log)):
                heapq.heappush(queue, ((-case.strength[0], -case.strength[1]), next(tickets), log))

        for log in self._open:
            enqueue(log)
        while queue:
            rank, _, log = heapq.heappop(queue)
            case = self._best_case(log)
            if case and (-case.strength[0], -case.strength[1]) <= rank:
                self._clocks.ahead |= dict.fromkeys(case.shown, case.seconds)
                tried[log] += 1
                yield log, case
            enqueue(log)

    def _best_case(self, log: AnyLog) -> _Case | None:
        gaps: list[tuple[float, Claim]] = []
        for claim in self._open[log] if len(self._open[log]) > 1 else ():
            moment, key = claim.time.timestamp(), (claim.station, claim.owner, claim.satellite_name)
            lines = [] if claim in self._clocks.ahead else self._timeline.around(key, moment, A_DAY_AND_A_BIT, _NEAREST)
            apart = [moment - self._clocks.seconds(line) for line in lines if not self._paths.differ(claim, line)]
            if all(abs(gap) > AGREEING for gap in apart):
                gaps += ((gap, claim) for gap in apart)
        minutes = Counter(round(gap / 60) for gap, _ in gaps)
        peaks = sorted(minutes, key=lambda m: (-sum(minutes[m + step] for step in (-1, 0, 1)), -minutes[m], abs(m)))
        cases = []
        for peak in peaks[: 2 * _MOST_TRIED]:
            near = [(gap, claim) for gap, claim in gaps if abs(gap - 60 * peak) <= AGREEING]
            seconds, shown = _rounded(median(gap for gap, _ in near)), {claim: None for _, claim in near}
            stretches = self._unbroken(log, sorted(shown, key=logged_seconds)) if len(shown) > 1 else []
            cases += [case for lines in stretches if (case := self._case(log, seconds, lines))]
        return max(cases, key=lambda case: case.strength, default=None)

    def _unbroken(self, log: AnyLog, shown: list[Claim]) -> list[list[Claim]]:
        """A few agreeing lines in between may be with stations whose clock has the same error; many end the run."""
        place = {claim: self._agreeing_by_log.count_before(log, claim.time.timestamp()) for claim in shown}
        if place[shown[-1]] - place[shown[0]] < len(shown) // 2:
            return [shown]
        stretches: dict[int, list[Claim]] = {}
        for claim in shown:
            stretches.setdefault(place[claim], []).append(claim)
        return list(stretches.values())

    def _case(self, log: AnyLog, seconds: int, shown: list[Claim]) -> _Case | None:
        # A whole number of hours is likely in itself, so it needs one line less.
        if len(shown) < (2 if seconds % 3600 == 0 else 3):
            return None
        partners, vouched = {claim.station for claim in shown}, self._agreeing_by_owner
        never_agrees = not self._agreeing_by_log.all(log)
        # An event station has another operator, with another clock, in each district.
        operators = len({(claim.station, district(claim.call)) for claim in shown})
        if operators == 1:  # which proves nothing, unless its clock is shown to be right before and after
            partner, first, last = min(partners), shown[0].time.timestamp(), shown[-1].time.timestamp()
            convincing = never_agrees and vouched.count_before(partner, first - seconds) > 0
            convincing &= vouched.count_before(partner, last - seconds) < len(vouched.all(partner))
        else:  # two partners can well both keep local time
            convincing = operators > 2 or never_agrees or all(map(vouched.all, partners))
        if not convincing or self._in_view(shown, seconds) < self._in_view(shown, 0):
            return None
        return _Case(seconds, shown, (operators, len(shown)))

    def _stretch(self, log: AnyLog, case: _Case, rivals: list[_Case]) -> list[Claim]:
        """The lines between those that show it, and on to an end of the log if nothing there speaks against it."""
        first, last = case.shown[0].time, case.shown[-1].time
        right = {claim for rival in rivals for claim in rival.shown} | {
            claim
            for claim in self._agreeing_by_log.all(log)
            if case.seconds not in self._suspected.get(self._agreeing[claim].owner, ())
        }
        lasting = len(case.shown) > 2 or not right  # two lines may be a slip of the pen
        to_start = lasting and all(claim.time > first for claim in right)
        to_end = lasting and all(claim.time < last for claim in right)
        shown = set(case.shown)
        return [
            claim
            for claim in sorted(log.claims, key=logged_seconds)
            if (to_start or first <= claim.time) and (to_end or claim.time <= last) and claim not in right
            if claim in shown or not right or self._in_view([claim], case.seconds) >= self._in_view([claim], 0)
        ]

    def _put_right(self, log: AnyLog, seconds: int, claims: list[Claim]) -> None:
        self._clocks.runs.append(Run(log, claims, seconds))
        self._clocks.ahead |= dict.fromkeys(claims, seconds)
        # A line that agrees with this one has the same error.
        self._clocks.ahead |= {self._agreeing[claim]: seconds for claim in claims if claim in self._agreeing}

    def _hours_by_orbit(self, log: AnyLog) -> int | None:
        """With no other log to compare, the one whole hour that puts every satellite in view."""
        orbits, period = self._edition.orbits, self._edition.rules.period
        if not orbits:
            return None
        claims = [
            claim
            for claim in log.claims
            if period.start <= claim.time <= period.end and claim.satellite and claim.my_locators
            if claim.satellite.orbit == "LEO" and orbits.nearest(claim.satellite.norad, claim.time)
        ]
        passes = list({claim.time.timestamp() // 1800: claim for claim in claims}.values())[:_SAMPLE]
        if len(passes) < _FEWEST_PASSES or 2 * self._in_view(passes, 0) >= len(passes):
            return None
        fitting = [hours for hours in _ZONES if self._in_view(passes, hours * 3600) >= _NEARLY_ALL * len(passes)]
        return fitting[0] * 3600 if len(fitting) == 1 else None

    def _in_view(self, claims: list[Claim], seconds_ahead: int) -> int:
        return sum(
            sight(self._edition, claim, seconds_ahead).visibility == Visibility.VISIBLE for claim in claims[:_SAMPLE]
        )


def _rounded(seconds: float) -> int:
    """To the minute, or to the quarter of an hour where that is as good: time zones come in those."""
    quarters = round(seconds / 900) * 900
    return quarters if quarters and abs(quarters - seconds) <= 90 else round(seconds / 60) * 60
