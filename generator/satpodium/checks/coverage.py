"""Whether a log is whole enough to prove that a contact is not in it."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from itertools import chain

from satpodium.checks.clocks import Clocks
from satpodium.checks.paths import Paths, paths_of
from satpodium.checks.timeline import ONE_PASS, Timeline
from satpodium.common.dates import within_a_day
from satpodium.edition.claim import Author, Claim
from satpodium.edition.model import Edition
from satpodium.edition.rules import ALL_LOGS
from satpodium.radio.callsigns import base_call
from satpodium.radio.distance import sphere_km
from satpodium.radio.locators import position, squares

_DAY = 86_400
_MOST_LACKING = 0.2  # of what others claim: whole logs lack a few in a hundred
_MANY = 5  # confirmed contacts
_LONG = 15  # lines
_A_CHOICE = 7  # lines: with fewer, most contacts would be among the shortest
_LOST_RECORDS = ("no_call", "bad_date", "bad_time", "unreadable_line", "unreadable", "cut_short")


class Partial(StrEnum):
    """Why a log is taken to hold only a part of the station's contacts."""

    RULES = "rules"
    BEST_ONLY = "best_only"
    LACKS_MANY = "lacks_many"


@dataclass(slots=True)
class _Extent:
    """What one author's log covers in the period."""

    author: Author
    lengths: tuple[int, int]  # without and with the contacts that earn a bonus
    days: set[float] = field(default_factory=set)
    paths: set[str] = field(default_factory=set)
    own_squares: set[str] = field(default_factory=set)
    stations: set[str] = field(default_factory=set)
    withdrawn: set[str] = field(default_factory=set)  # stations whose record it has, but does not claim
    lost_days: set[date | None] = field(default_factory=set)  # with records that cannot be read
    confirmed: int = 0
    lacking: Counter[str] = field(default_factory=Counter)  # by the station that claims them
    lacking_by_gap: dict[int, set[str]] = field(default_factory=dict)


@dataclass
class Coverage:
    _edition: Edition
    _clocks: Clocks
    _lines: Timeline
    _extents: dict[str, list[_Extent]]  # by station
    _paths: Paths
    _bands: set[str]  # of all contacts without a satellite

    def count(self, claims: Collection[Claim], paired: Collection[Claim]) -> None:
        """Notes how many of the others' claims each log confirms, as far as lines are paired by now."""
        period = self._edition.rules.period
        for extent in chain(*self._extents.values()):
            extent.confirmed, extent.lacking, extent.lacking_by_gap = 0, Counter(), {}
        for claim in claims:
            for found in self._meant(claim) if period.start <= claim.time <= period.end else ():
                if claim in paired:
                    found.confirmed += 1
                elif claim.satellite or self._is_on_its_bands(found, claim):  # nobody is asked to send the others
                    found.lacking[claim.owner] += 1
                    found.lacking_by_gap.setdefault(self._gap(found, claim), set()).add(claim.owner)

    def has_log(self, station: str) -> bool:
        """An empty log, or one of another year, is no evidence against anybody."""
        return station in self._extents

    def has_path(self, station: str, claim: Claim) -> bool:
        return any(self._paths.is_among(claim, each.paths, self._bands) for each in self._extents.get(station, ()))

    def _is_on_its_bands(self, extent: _Extent, claim: Claim) -> bool:
        return self._paths.is_direct(claim) and self._paths.is_among(claim, extent.paths, self._bands)

    def _may_be_a_dropped_repeat(self, extent: _Extent, claim: Claim) -> bool:
        """Contest loggers refuse a station that is already in the log for this band and mode."""
        mode = claim.particulars.mode.group
        return self._paths.is_direct(claim) and any(
            line.station == claim.owner
            and not self._paths.differ(line, claim)
            and (not mode or line.particulars.mode.group in ("", mode))
            for line in (self._lines.all(extent.author) if claim.owner in extent.stations else ())
        )

    def partial_logs(self) -> dict[str, Partial]:
        """Those that lack something that another log claims."""
        lacking = (station for station, extents in self._extents.items() if any(each.lacking for each in extents))
        found = {station: self.why_partial(station) for station in lacking}
        return {station: why for station, why in found.items() if why}

    def why_partial(self, station: str, besides: str = "") -> Partial | None:
        """One station's own claims cannot make a log partial, or invented contacts would excuse each other."""
        if (whole := self._by_the_rules(station)) is not None:
            return None if whole else Partial.RULES
        reasons = [self._looks_partial(extent, besides) for extent in self._extents[station]]
        return reasons[0] if all(reasons) else None

    def _looks_partial(self, extent: _Extent, besides: str) -> Partial | None:
        if self._edition.rules.scoring.contacts_that_count() in extent.lengths:
            return Partial.BEST_ONLY
        besides = besides or max(extent.lacking, key=extent.lacking.__getitem__, default="")
        lacking = extent.lacking.total() - extent.lacking[besides]
        return Partial.LACKS_MANY if lacking > _MOST_LACKING * (lacking + extent.confirmed) else None

    def _meant(self, claim: Claim) -> list[_Extent]:
        """The logs that could have this contact: an event station has one for each region."""
        extents = self._extents.get(claim.station, [])
        if len(extents) < 2:
            return extents
        return [each for each in extents if not each.own_squares.isdisjoint(squares(claim.locators))] or extents

    def would_hold(self, claim: Claim) -> bool:
        """Whether the other station's log must have this contact, if it took place."""
        return all(self._would_hold(extent, claim) for extent in self._meant(claim))

    def seldom_lacks(self, claim: Claim) -> bool:
        """Whether the other station's log has shown, by confirming many, that it leaves little out."""
        return all(
            extent.confirmed >= _MANY and not self._looks_partial(extent, claim.owner) for extent in self._meant(claim)
        )

    def _would_hold(self, extent: _Extent, claim: Claim) -> bool:
        if None in extent.lost_days or claim.time.date() in extent.lost_days:
            return False
        if claim.owner in extent.withdrawn:
            return False
        if (whole := self._by_the_rules(claim.station)) is not None:
            return whole
        if self._looks_partial(extent, claim.owner) or self._may_be_a_dropped_repeat(extent, claim):
            return False
        # A log that is shorter than what counts may have been cleared of what does not.
        short = extent.lengths[0] < (self._edition.rules.scoring.contacts_that_count() or 0)
        if short and (extent.confirmed < 2 or claim.owner in extent.stations):
            return False
        if short and self._has_only_longer(extent, claim):
            return False
        # An omission seldom falls after the last line of a long log by chance: it may have been sent too early.
        if self._gap(extent, claim) == extent.lengths[1] >= _LONG:
            last = self._lines.around(extent.author, self._clocks.seconds(claim), ONE_PASS, 1)
            if not last:
                return False
        # Logs are kept by satellite or band, by day or by place, and one such file is soon forgotten; so is a page.
        return (
            self._paths.is_among(claim, extent.paths, self._bands)
            and self._clocks.seconds(claim) // _DAY in extent.days
            and (
                not (claim.locators and extent.own_squares)
                or not extent.own_squares.isdisjoint(squares(claim.locators))
            )
            and extent.lacking_by_gap.get(self._gap(extent, claim), set()) <= {claim.owner}
        )

    def _has_only_longer(self, extent: _Extent, claim: Claim) -> bool:
        """Whether the log can be a choice of the longest contacts. Two may look short for a miscopied locator."""
        lengths = sorted(filter(None, map(_km, self._lines.all(extent.author))))
        return len(lengths) >= _A_CHOICE and _km(claim) <= lengths[2]

    def _gap(self, extent: _Extent, claim: Claim) -> int:
        """Between which two lines of the other log the contact would stand."""
        return self._lines.count_before(extent.author, self._clocks.seconds(claim))

    def _by_the_rules(self, station: str) -> bool | None:
        checks, licences = self._edition.rules.checks, self._edition.licences
        for name in (station, ALL_LOGS):
            for whole, named in ((False, checks.partial_logs), (True, checks.whole_logs)):
                if any(licences.get(each, each) == name for each in named):
                    return whole
        return None


def _km(claim: Claim) -> float:
    if not (claim.locators and claim.my_locators):
        return 0
    return sphere_km(position(claim.locators), position(claim.my_locators))


def coverage_of(edition: Edition, clocks: Clocks) -> Coverage:
    period, special = edition.rules.period, edition.rules.scoring.special_stations()
    lines = [c for log in edition.all_logs() for c in log.claims if within_a_day(c.time, period.start, period.end)]
    timeline = Timeline(lines, lambda claim: claim.author, clocks.seconds)
    extents: dict[str, list[_Extent]] = {}
    paths = paths_of(edition)
    for owner, region in {claim.author: None for claim in lines}:
        own = timeline.all((owner, region))
        extent = _Extent(
            (owner, region),
            (sum(claim.station not in special for claim in own), len(own)),
            {clocks.seconds(claim) // _DAY for claim in own},
            set(map(paths.of, own)),
            {square for locators in {claim.my_locators for claim in own} for square in squares(locators)},
            {claim.station for claim in own},
        )
        extents.setdefault(owner, []).append(extent)
    for log in edition.all_logs():
        for extent in extents.get(log.callsign, ()):
            lost = (problem.time and problem.time.date() for problem in log.problems if problem.code in _LOST_RECORDS)
            extent.lost_days.update(lost)
            extent.withdrawn.update(base_call(each.value) for each in log.problems if each.code == "withdrawn")
    bands = {paths.of(claim) for claim in lines if paths.is_direct(claim)} - {""}
    return Coverage(edition, clocks, timeline, extents, paths, bands)
