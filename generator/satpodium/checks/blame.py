"""When two logs disagree: which one erred, if the other logs or the orbit show it."""

from collections import Counter
from functools import cached_property

from satpodium.checks.clocks import Clocks
from satpodium.checks.sky import sight
from satpodium.checks.timeline import Timeline
from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition
from satpodium.radio.callsigns import slips_between
from satpodium.radio.locators import Locators, agree
from satpodium.radio.orbits import Visibility

# In seconds: too short to change satellites, a usual pass of a low one, and the longest.
_AT_ONCE, _ONE_PASS, _LONGEST_PASS = 3 * 60, 12 * 60, 25 * 60
# Callers ask only whether one or two stations besides the copier agree, so a few stand for all.
_ENOUGH_OWNERS = 4
_NO_TIME_TO_MOVE = 30 * 60


class Witnesses:
    def __init__(self, edition: Edition, claims: list[Claim], clocks: Clocks, length: int) -> None:
        self._edition, self._claims, self._clocks, self._length = edition, claims, clocks, length
        self._reported: dict[str, dict[Locators, set[str]]] = {}
        self._stated: dict[str, dict[Locators, int]] = {}

    @cached_property
    def _by_owner(self) -> Timeline:
        return Timeline(self._claims, lambda claim: claim.owner, self._clocks.seconds)

    @cached_property
    def _by_station(self) -> Timeline:
        return Timeline(self._claims, lambda claim: claim.station, self._clocks.seconds)

    def wrong_pass(self, a: Claim, b: Claim) -> Claim | None:
        """Of two lines that differ in satellite or time, the one whose pass did not happen."""
        if bool(a.satellite) != bool(b.satellite):
            return b if a.satellite else a
        below = [
            c
            for c in (a, b)
            if sight(self._edition, c, self._clocks.ahead.get(c, 0)).visibility == Visibility.BELOW_HORIZON
        ]
        if len(below) == 1:
            return below[0]
        apart = abs(self._clocks.seconds(a) - self._clocks.seconds(b))
        if (
            a.satellite is b.satellite
            and apart <= _LONGEST_PASS
            and sight(self._edition, a).visibility == Visibility.VISIBLE
        ):
            return None  # other contacts in the same pass speak for neither time
        for lonely, other in ((a, b), (b, a)):
            # Where the orbits allow both passes, a station may just have changed satellites.
            needed, within = (
                (2, _AT_ONCE) if sight(self._edition, lonely).visibility == Visibility.VISIBLE else (1, _ONE_PASS)
            )
            if not self._company(lonely, _ONE_PASS, a, b) and self._company(other, within, a, b) >= needed:
                return lonely
        return None

    def _company(self, claim: Claim, seconds: int, *pair: Claim) -> int:
        """How many other lines the two stations logged on that satellite just then."""
        return sum(
            other.satellite_name == claim.satellite_name and other not in pair
            for side in pair
            for other in self._by_owner.around(side.owner, self._clocks.seconds(claim), seconds)
        )

    def wrong_locator(self, copied: Claim, sent: Claim) -> Claim | None:
        """`copied` has another locator for a station than that station's own line, `sent`."""
        moment, station = self._clocks.seconds(sent), sent.owner
        theirs, ours = sent.my_locators, copied.locators
        heard = [
            c.locators for c in self._by_station.around(station, moment, _NO_TIME_TO_MOVE) if c.owner != copied.owner
        ]
        said = [c.my_locators for c in self._by_owner.around(station, moment, _NO_TIME_TO_MOVE) if c is not sent]
        for_theirs, for_ours = self._votes(heard, theirs, ours), self._votes(heard, ours, theirs)
        if for_theirs != for_ours:
            return copied if for_theirs > for_ours else sent
        if self._votes(said, ours, theirs) and not self._votes(said, theirs, ours):
            return sent
        ever_theirs = self._ever_reported(station, theirs, ours) - {copied.owner}
        ever_ours = self._ever_reported(station, ours, theirs) - {copied.owner}
        if ever_theirs:
            return copied
        if self._times_stated(station, ours, theirs) and self._times_stated(station, theirs, ours) == 1:
            # One line from elsewhere is a slip or an outing, and the other log may have the usual square.
            slip = slips_between(theirs[0][: len(ours[0])], ours[0][: len(theirs[0])]) == 1
            return sent if slip else None
        if ever_ours and not self._times_stated(station, ours, theirs):
            return sent if len(ever_ours) > 1 else None
        return None if sent.own_locator_assumed else copied

    def is_known(self, station: str, besides: str) -> bool:
        """Whether somebody else, too, worked a station of this name."""
        return any(owners - {besides} for owners in self._reports(station).values())

    def _votes(self, locators: list[Locators], version: Locators, rival: Locators) -> int:
        return sum(self._backs(each, version, rival) for each in locators)

    def _backs(self, locators: Locators, version: Locators, rival: Locators) -> bool:
        return agree(locators, version, self._length) and not agree(locators, rival, self._length)

    def _reports(self, station: str) -> dict[Locators, set[str]]:
        if station not in self._reported:
            reports = self._reported[station] = {}
            for claim in self._by_station.all(station):
                reports.setdefault(claim.locators, set()).add(claim.owner)
        return self._reported[station]

    def _ever_reported(self, station: str, version: Locators, rival: Locators) -> set[str]:
        backing = (owners for each, owners in self._reports(station).items() if self._backs(each, version, rival))
        return {owner for owners in backing for owner in sorted(owners)[:_ENOUGH_OWNERS]}

    def _times_stated(self, station: str, version: Locators, rival: Locators) -> int:
        if station not in self._stated:
            self._stated[station] = Counter(claim.my_locators for claim in self._by_owner.all(station))
        return sum(times for each, times in self._stated[station].items() if self._backs(each, version, rival))
