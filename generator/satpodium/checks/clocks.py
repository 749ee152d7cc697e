"""Finds logs whose clock is off by a constant, such as local time."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from statistics import median

from satpodium.checks.pairing import Pair
from satpodium.checks.sky import sight
from satpodium.checks.timeline import A_DAY_AND_A_BIT, Timeline
from satpodium.edition.claim import Claim
from satpodium.edition.model import CheckLog, Edition, Entrant
from satpodium.radio.orbits import Visibility

AnyLog = Entrant | CheckLog
_AGREEING = 150  # seconds by which two honest logs of one contact differ
_SAMPLE = 12  # contacts tried against the orbit, which is slow
_NEAREST = 5  # lines of the partner tried for each; two stations seldom meet more often in a day
_ZONES = range(-12, 15)  # hours from UTC
_FEWEST_PASSES = 4  # with fewer, some wrong hour would fit by chance
_NEARLY_ALL = 0.9  # a log may have a mistake besides its clock


@dataclass(frozen=True, slots=True)
class _Case:
    """The best argument that one log is off."""

    seconds: int
    strength: int


@dataclass
class Clocks:
    """By how many seconds each faulty log, and each of its lines, runs ahead."""

    offsets: dict[AnyLog, int] = field(default_factory=dict)
    ahead: dict[Claim, int] = field(default_factory=dict)

    def seconds(self, claim: Claim) -> float:
        """When the contact really was."""
        return claim.time.timestamp() - self.ahead.get(claim, 0)


def find_clocks(edition: Edition, pairs: list[Pair]) -> Clocks:
    logs = edition.all_logs()
    close = [(a, b) for a, b in pairs if abs((a.time - b.time).total_seconds()) <= _AGREEING]
    agreeing = dict(close) | {b: a for a, b in close}
    agreements = {log: sum(claim in agreeing for claim in log.claims) for log in logs}
    owners = {log.callsign for log in logs}
    unexplained = {log: [c for c in log.claims if c.station in owners and c not in agreeing] for log in logs}
    timeline = Timeline(chain(*unexplained.values()), lambda c: (c.owner, c.station, c.satellite_name))
    return _Search(edition, agreeing, agreements, unexplained, timeline).run()


@dataclass
class _Search:
    _edition: Edition
    _agreeing: dict[Claim, Claim]
    _agreements: dict[AnyLog, int]
    _open: dict[AnyLog, list[Claim]]
    _timeline: Timeline
    _clocks: Clocks = field(default_factory=Clocks)
    _spared: dict[Claim, int] = field(default_factory=dict)

    def run(self) -> Clocks:
        cases = {log: case for log in self._open if (case := self._case_from_other_logs(log))}
        # The clearest case first: once that log is put right, its partners' cases fall away.
        for log in sorted(cases, key=lambda log: -cases[log].strength):
            if case := self._case_from_other_logs(log):
                self._put_right(log, case.seconds)
        for log, agreements in self._agreements.items():
            if log not in self._clocks.offsets and not agreements and (seconds := self._hours_by_orbit(log)):
                self._put_right(log, seconds)
        return self._clocks

    @cached_property
    def _agreeing_stations(self) -> set[str]:
        return {log.callsign for log, agreements in self._agreements.items() if agreements}

    def _put_right(self, log: AnyLog, seconds: int) -> None:
        self._clocks.offsets[log] = seconds
        self._clocks.ahead |= {claim: seconds for claim in log.claims if claim not in self._agreeing}
        # A line that agrees with another log is right, unless that log has the same error.
        for claim in log.claims:
            if partner := self._agreeing.get(claim):
                if self._spared.get(partner) == seconds:
                    self._clocks.ahead[claim] = self._clocks.ahead[partner] = seconds
                self._spared[claim] = seconds

    def _case_from_other_logs(self, log: AnyLog) -> _Case | None:
        if len(self._open[log]) < 2 or len(self._open[log]) <= self._agreements[log] // 2:
            return None
        gaps = [
            (claim.time.timestamp() - self._clocks.seconds(line), claim)
            for claim in self._open[log]
            for line in self._timeline.around(
                (claim.station, claim.owner, claim.satellite_name), claim.time.timestamp(), A_DAY_AND_A_BIT
            )[:_NEAREST]
            if claim.station != claim.owner
        ]
        agreeing = self._agreements[log] + len({claim for gap, claim in gaps if abs(gap) <= _AGREEING})
        minutes = Counter(round(gap / 60) for gap, _ in gaps if abs(gap) > _AGREEING)
        if not minutes:
            return None
        peak = 60 * max(minutes, key=lambda m: (sum(minutes[m + step] for step in (-1, 0, 1)), minutes[m], -abs(m)))
        near = [(gap, claim) for gap, claim in gaps if abs(gap - peak) <= _AGREEING]
        claims = list(dict.fromkeys(claim for _, claim in near))
        seconds = _rounded(median(gap for gap, _ in near))
        partners = {claim.station for claim in claims}
        # One partner proves nothing, unless others show that partner's clock to be right.
        convincing = len(partners) > 1 or (not agreeing and partners <= self._agreeing_stations)
        # A whole number of hours is likely in itself, so it needs one line less.
        enough = len(claims) >= (2 if seconds % 3600 == 0 else 3) and len(claims) > agreeing
        if not (convincing and enough) or self._in_view(claims, seconds) < self._in_view(claims, 0):
            return None
        return _Case(seconds, len(claims) - agreeing)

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
