"""Finds logs whose clock is off by a constant, such as local time."""

from collections import Counter
from dataclasses import dataclass
from statistics import median

from satpodium.edition._model import CheckLog, Claim, Edition, Entrant
from satpodium.scoring._pairing import Pair
from satpodium.scoring._sky import sight
from satpodium.scoring._timeline import A_DAY_AND_A_BIT, Timeline

AnyLog = Entrant | CheckLog
_AGREEING = 150  # seconds by which two honest logs of one contact differ
_SAMPLE = 12


@dataclass(frozen=True, slots=True)
class _Case:
    """The best argument that one log is off."""

    seconds: int
    strength: int


class Clocks:
    """`offsets` holds the seconds by which each faulty log runs ahead."""

    def __init__(self, edition: Edition, pairs: list[Pair]) -> None:
        self._edition = edition
        self.offsets: dict[AnyLog, int] = {}
        self.ahead: dict[Claim, int] = {}
        self._spared: dict[Claim, int] = {}
        self._agreeing = {
            ours: theirs
            for a, b in pairs
            if abs((a.time - b.time).total_seconds()) <= _AGREEING
            for ours, theirs in ((a, b), (b, a))
        }
        logs = edition.all_logs()
        self._agreements = {log: sum(claim in self._agreeing for claim in log.claims) for log in logs}
        self._agreeing_stations = {log.callsign for log in logs if self._agreements[log]}
        owners = {log.callsign for log in logs}
        self._open = {log: [c for c in log.claims if c.station in owners and c not in self._agreeing] for log in logs}
        self._timeline = Timeline(
            (claim for claims in self._open.values() for claim in claims),
            lambda c: (c.owner, c.station, c.satellite_name),
        )
        cases = {log: case for log in logs if (case := self._case_from_other_logs(log))}
        # The clearest case first: once that log is put right, its partners' cases fall away.
        for log in sorted(cases, key=lambda log: -cases[log].strength):
            if case := self._case_from_other_logs(log):
                self._put_right(log, case.seconds)
        for log in logs:
            if log not in self.offsets and not self._agreements[log] and (seconds := self._hours_by_orbit(log)):
                self._put_right(log, seconds)

    def seconds(self, claim: Claim) -> float:
        """When the contact really was."""
        return claim.time.timestamp() - self.ahead.get(claim, 0)

    def _put_right(self, log: AnyLog, seconds: int) -> None:
        self.offsets[log] = seconds
        self.ahead |= {claim: seconds for claim in log.claims if claim not in self._agreeing}
        # A line that agrees with another log is right, unless that log has the same error.
        for claim in log.claims:
            if partner := self._agreeing.get(claim):
                if self._spared.get(partner) == seconds:
                    self.ahead[claim] = self.ahead[partner] = seconds
                self._spared[claim] = seconds

    def _case_from_other_logs(self, log: AnyLog) -> _Case | None:
        if len(self._open[log]) < 2 or len(self._open[log]) <= self._agreements[log] // 2:
            return None
        gaps = [
            (claim.time.timestamp() - self.seconds(line), claim)
            for claim in self._open[log]
            for line in self._timeline.around(
                (claim.station, claim.owner, claim.satellite_name), claim.time.timestamp(), A_DAY_AND_A_BIT
            )[:5]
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
        if len(passes) < 4 or 2 * self._in_view(passes, 0) >= len(passes):
            return None
        fitting = [hours for hours in range(-12, 15) if self._in_view(passes, hours * 3600) >= 0.9 * len(passes)]
        return fitting[0] * 3600 if len(fitting) == 1 else None

    def _in_view(self, claims: list[Claim], seconds_ahead: int) -> int:
        return sum(sight(self._edition, claim, seconds_ahead).visibility == "visible" for claim in claims[:_SAMPLE])


def _rounded(seconds: float) -> int:
    """To the minute, or to the quarter of an hour where that is as good: time zones come in those."""
    quarters = round(seconds / 900) * 900
    return quarters if quarters and abs(quarters - seconds) <= 90 else round(seconds / 60) * 60
