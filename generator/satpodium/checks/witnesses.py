"""What the orbit and third logs say. The two logs that disagree are no witnesses."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

from satpodium.checks.clocks import Clocks
from satpodium.checks.paths import Paths, paths_of
from satpodium.checks.serials import Serials, serials_of
from satpodium.checks.sky import sight
from satpodium.checks.timeline import ONE_PASS, Timeline
from satpodium.edition.claim import Author, Claim
from satpodium.edition.model import Edition
from satpodium.radio.callsigns import district
from satpodium.radio.locators import Locators, agree, squares
from satpodium.radio.orbits import Visibility

# The nearest few lines stand for all, which bounds the work on any log.
_NEAREST = 8
_MOST_SPELLINGS = 30  # of one station's locator in one square


@dataclass
class Witnesses:
    edition: Edition
    claims: list[Claim]
    clocks: Clocks
    _reported: dict[str, dict[str, dict[Locators, set[Author]]]] = field(default_factory=dict)
    _stated: dict[str, dict[str, Counter[Locators]]] = field(default_factory=dict)
    _workers: dict[str, set[str]] = field(default_factory=dict)

    @cached_property
    def paths(self) -> Paths:
        return paths_of(self.edition)

    @cached_property
    def serials(self) -> Serials:
        return serials_of(self.claims)

    @cached_property
    def compares_exchanges(self) -> bool:
        """Whether this is a contest of the usual sort, in which modes and numbers tell contacts apart."""
        return self.paths.by_band or bool(self.serials)

    @cached_property
    def shared_unknown_names(self) -> set[str]:
        """Of satellites that the catalogue lacks, and that more than one log has."""
        uses = {(c.satellite_name, c.author) for c in self.claims if c.satellite_name and not c.satellite}
        return {name for name, logs in Counter(name for name, _ in uses).items() if logs > 1}

    def modes_differ(self, a: Claim, b: Claim) -> bool:
        ours, theirs = a.particulars.mode.group, b.particulars.mode.group
        return ours != theirs and bool(ours and theirs) and self.compares_exchanges

    @cached_property
    def _by_owner(self) -> Timeline:
        return Timeline(self.claims, lambda claim: claim.owner, self.clocks.seconds)

    @cached_property
    def _by_station(self) -> Timeline:
        return Timeline(self.claims, lambda claim: claim.station, self.clocks.seconds)

    def sky(self, claim: Claim, other: Claim) -> Visibility:
        """At this line's time and satellite, with each station where its own log has it."""
        if not self.edition.orbits:
            return Visibility.NO_ELEMENTS
        placed = replace(claim, locators=other.my_locators or claim.locators)
        return sight(self.edition, placed, self.clocks.ahead.get(claim, 0)).visibility

    def heard(self, station: str, moment: float, window: float, *pair: Claim) -> list[Claim]:
        """Third logs' lines with this station, nearest first."""
        authors = {each.author for each in pair}
        lines = [c for c in self._by_station.around(station, moment, window, _NEAREST) if c.author not in authors]
        if any(each.owner == station and each.region for each in pair):  # it is on the air in other regions too
            here = tuple(place for c in pair for place in (c.my_locators if c.owner == station else c.locators))
            return [each for each in lines if not (here and each.locators) or agree(each.locators, here, 4)]
        return lines

    def heard_then(self, station: str, line: Claim, *pair: Claim) -> bool:
        """Whether a third log has the station on this line's path, in this line's pass."""
        lines = self.heard(station, self.clocks.seconds(line), ONE_PASS, *pair)
        return any(not self.paths.differ(each, line) for each in lines)

    def own_lines(self, claim: Claim, window: float) -> list[Claim]:
        lines = self._by_owner.around(claim.owner, self.clocks.seconds(claim), window, _NEAREST)
        return [each for each in lines if each is not claim and each.author == claim.author]

    def was_there(self, other: Claim, line: Claim) -> bool:
        """Whether the owner of `other` was in this line's pass, by a third log or by another line of its own."""
        own = self._by_owner.around(other.owner, self.clocks.seconds(line), ONE_PASS, _NEAREST)
        return self.heard_then(other.owner, line, line, other) or any(
            each is not other and each.author == other.author and not self.paths.differ(each, line) for each in own
        )

    def mean_different_operators(self, a: Claim, b: Claim) -> bool:
        """Whether one line has an event station's district or locator from another region than the other line's."""
        return self._is_another_operators(a, b) or self._is_another_operators(b, a)

    def _is_another_operators(self, copied: Claim, sent: Claim) -> bool:
        if not sent.region or agree(copied.locators, sent.my_locators, 6):
            return False
        if len({district(copied.call), district(sent.my_call)} - {None}) > 1:
            return True
        return any(agree(each, copied.locators, 6) for each in self.stated(sent.owner, copied.locators))

    def others_who_worked(self, station: str, *, besides: str) -> int:
        if station not in self._workers:
            self._workers[station] = {claim.owner for claim in self._by_station.all(station)}
        return len(self._workers[station]) - (besides in self._workers[station])

    def is_known_at(self, station: str, locators: Locators, *, besides: Author) -> bool:
        """Whether the station's own log, or a third one, has it there."""
        stated = any(agree(each, locators, 6) for each in self.stated(station, locators))
        reports = self.reported(station, locators).items()
        return stated or any(agree(each, locators, 6) and owners != {besides} for each, owners in reports)

    def reported(self, station: str, near: Locators) -> dict[Locators, set[Author]]:
        """The locators that others logged for it in these squares, and who did."""
        if station not in self._reported:
            by_square = self._reported[station] = {}
            for claim in self._by_station.all(station):
                for square in squares(claim.locators):
                    spellings = by_square.setdefault(square, {})
                    if claim.locators in spellings or len(spellings) < _MOST_SPELLINGS:
                        spellings.setdefault(claim.locators, set()).add(claim.author)
        return {each: who for square in squares(near) for each, who in self._reported[station].get(square, {}).items()}

    def stated(self, station: str, near: Locators) -> dict[Locators, int]:
        """The own locators of its log in these squares, and how often each is there."""
        if station not in self._stated:
            by_square = self._stated[station] = {}
            for locators, times in Counter(claim.my_locators for claim in self._by_owner.all(station)).most_common():
                for square in squares(locators):
                    if len(spellings := by_square.setdefault(square, Counter())) < _MOST_SPELLINGS:
                        spellings[locators] = times
        return {each: n for square in squares(near) for each, n in self._stated[station].get(square, Counter()).items()}
