"""How strongly two lines that do not simply agree are one contact.

Each fact adds or takes points, roughly the logarithm of how much likelier it is for one contact than for two
unrelated lines. Above zero, they are more likely one.
"""

from dataclasses import dataclass
from functools import lru_cache

from satpodium.checks.clocks import Clocks
from satpodium.checks.coverage import Coverage
from satpodium.checks.timeline import AGREEING
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Claim
from satpodium.radio.callsigns import base_call, slips_between
from satpodium.radio.locators import Locators, agree
from satpodium.radio.orbits import Visibility

POSSIBLE = -1  # enough to keep a line from being firmly not in the other log
LIKELY = 1  # enough to pair them
CLEAR = 4  # enough to confirm the line that is right
PROVEN = 6  # enough to say that a callsign was miscopied

_NAME_EACH_OTHER = 6
_FOR_SLIPS = {1: 2, 2: -1, 3: -4}  # in a callsign
_ANOTHER_CALLSIGN = -6
_ANOTHER_PATH = -4
_ANOTHER_MODE = -4
_ANOTHER_PLACE = -6
_ABSENCE_IS_USUAL = -3  # a line that a partial log lacks needs no explaining
_HOUR = 3600
_ONE_SITTING = 6 * _HOUR


@dataclass(frozen=True)
class Evidence:
    clocks: Clocks
    coverage: Coverage
    witnesses: Witnesses
    tolerance: int

    def weight(self, a: Claim, b: Claim) -> int:
        exchange = self.witnesses.serials.weight(a, b)
        if self.witnesses.modes_differ(a, b):
            # Two stations may meet again in another mode, but a mode is also left unchanged in many a log.
            exchange += -1 if self._apart(a, b) <= self.tolerance else _ANOTHER_MODE
        return exchange + self._without_exchange(a, b)

    def _without_exchange(self, a: Claim, b: Claim) -> int:
        if a.station == b.owner and b.station == a.owner:
            if self.witnesses.mean_different_operators(a, b):
                return self._time(a, b) + self._path(a, b) - (self._apart(a, b) > self.tolerance)
            return _NAME_EACH_OTHER + self._time(a, b) + self._path(a, b) + self._passes(a, b) + self._rest(a, b)
        calls = sum(self._miscopy(copy, line) for copy, line in ((a, b), (b, a)) if copy.station != line.owner)
        points = calls + self._time(a, b) + self._path(a, b)
        if self._apart(a, b) <= self.tolerance:
            return points
        # Asking the orbit is slow, so it is left out where it cannot matter.
        return points - 1 + (self._passes(a, b) if points > POSSIBLE - 6 else 0)

    def _apart(self, a: Claim, b: Claim) -> float:
        return abs(self.clocks.seconds(a) - self.clocks.seconds(b))

    def _time(self, a: Claim, b: Claim) -> int:
        apart = self._apart(a, b)
        if apart <= self.tolerance:
            return 5 if apart <= 60 else 4 if apart <= AGREEING else 2 if apart <= 2 * AGREEING else 1
        # A wrong digit moves a time by tens of minutes, by hours or by a day, and a zone by half hours.
        step = 600 if apart < _HOUR else _HOUR // 2
        if apart <= 2 * self.tolerance or abs(apart - round(apart / step) * step) <= 90:
            return -1
        return -3 if apart < _HOUR else -6 if apart < _ONE_SITTING else -7

    def _path(self, a: Claim, b: Claim) -> int:
        paths = self.witnesses.paths
        if not paths.differ(a, b):
            return 0
        if paths.is_direct(a) and paths.is_direct(b):
            # Stations move from band to band together, and each may have sent the log of another one.
            unsent = not (self.coverage.has_path(b.owner, a) or self.coverage.has_path(a.owner, b))
            renumbered = self.witnesses.serials.is_in_doubt(a, b) or self.witnesses.serials.is_in_doubt(b, a)
            return _ANOTHER_PATH * (1 + unsent + 2 * renumbered)
        return _ANOTHER_PATH if all(each.satellite or paths.is_direct(each) for each in (a, b)) else -1

    def _rest(self, a: Claim, b: Claim) -> int:
        """Lines at different times that differ in something else too are rather two contacts."""
        if self._apart(a, b) <= self.tolerance:
            return 0
        moved = min(_place(a.locators, b.my_locators), _place(b.locators, a.my_locators)) == _ANOTHER_PLACE
        return -3 * moved - self.witnesses.paths.differ(a, b)

    def _passes(self, a: Claim, b: Claim) -> int:
        """Whether each of two lines at different times can stand as a contact of its own."""
        if self._apart(a, b) <= self.tolerance:
            return 0
        skies = {self.witnesses.sky(a, b), self.witnesses.sky(b, a)}
        partial = [bool(self.coverage.why_partial(one.owner, other.owner)) for one, other in ((a, b), (b, a))]
        points = _ABSENCE_IS_USUAL if all(partial) else -any(partial)
        points += sum(2 for each in (a, b) if self.coverage.has_log(each.station) and self.coverage.seldom_lacks(each))
        if Visibility.BELOW_HORIZON in skies:
            return max(points, 0) + 4
        if self.witnesses.was_there(a, b) != self.witnesses.was_there(b, a):
            return points + 3  # both stations were in one of the two passes only
        # A slip seldom lands in another pass of a low satellite, but a high one is there for hours.
        low = self._apart(a, b) > 1.1 * _HOUR and all(c.satellite and c.satellite.orbit == "LEO" for c in (a, b))
        if all(self.witnesses.heard_then(each.owner, each, a, b) for each in (a, b)):
            return points - (7 if low else 2)
        return points - (2 if low and skies == {Visibility.VISIBLE} else 0)

    def _miscopy(self, copy: Claim, line: Claim) -> int:
        """For `copy` meaning the station whose log has `line`."""
        slips = min(_slips(copy.station, name) for name in {line.owner, base_call(line.my_call)})
        points = _FOR_SLIPS.get(max(slips, 1), _ANOTHER_CALLSIGN) + self._logged_station(copy)
        if line.station == copy.owner and self.coverage.why_partial(copy.owner, line.owner):
            points += _ABSENCE_IS_USUAL
        place = _place(copy.locators, line.my_locators)
        if self.witnesses.is_known_at(copy.station, copy.locators, besides=copy.author):
            # The locator fits the callsign as it is logged, though several can have made the same slip.
            return points + (place - 2 if place <= 0 else 0 if self.coverage.has_log(copy.station) else place // 2)
        return points + place

    def _logged_station(self, copy: Claim) -> int:
        """A callsign that nobody else logged is suspect."""
        if self.coverage.has_log(copy.station):
            return 0 if self.coverage.would_hold(copy) else _ABSENCE_IS_USUAL
        others = self.witnesses.others_who_worked(copy.station, besides=copy.owner)
        return 2 if not others else -1 if others == 1 else -3  # two stations can make the same slip


def _place(copied: Locators, sent: Locators) -> int:
    if not (copied and sent):
        return 0
    length = min(len(copied[0]), len(sent[0]), 6)
    if agree(copied, sent, length):
        return 8 if length == 6 else 4
    if _slips(copied[0][:length], sent[0][:length]) == 1:
        return 3 if length == 6 else -2  # five characters of six seldom agree by chance
    return _ANOTHER_PLACE


@lru_cache(maxsize=65536)
def _slips(copied: str, true: str) -> int:
    """Half a callsign, lost in a fade, is no more than two slips."""
    if min(len(copied), len(true)) >= 3 and (copied in true or true in copied):
        return min(abs(len(copied) - len(true)), 2)
    return slips_between(copied[:16], true[:16])
