"""When two logs disagree: which one erred, if the orbit or third logs show it. None if they do not."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from satpodium.checks.timeline import ONE_PASS
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Author, Claim
from satpodium.radio.callsigns import slips_between
from satpodium.radio.locators import Locators, agree, meet
from satpodium.radio.orbits import Visibility

_LONGEST_PASS = 25 * 60
_NO_TIME_TO_MOVE = 30 * 60


@dataclass(frozen=True)
class Blame:
    witnesses: Witnesses
    locator_length: int

    def for_path(self, a: Claim, b: Claim) -> Claim | None:
        paths = self.witnesses.paths
        direct = paths.is_direct(a) or paths.is_direct(b)
        if bool(a.satellite) != bool(b.satellite) and not direct:
            unknown = b if a.satellite else a
            # A name that several logs have may be a new satellite, or their programs' word for a known one.
            return None if unknown.satellite_name in self.witnesses.shared_unknown_names else unknown
        if shown := self.by_the_orbit(a, b):
            return shown
        seconds, votes = self.witnesses.clocks.seconds, Counter[str]()
        for line in (a, b):
            heard = self.witnesses.heard(line.owner, seconds(line), ONE_PASS, a, b)
            visited = [name for name, _ in groupby(paths.of(each) for each in sorted(heard, key=seconds))]
            if len(visited) > 2 and {paths.of(a), paths.of(b)} <= set(visited):
                votes.update((paths.of(a), paths.of(b)))  # it goes back and forth between them
                continue
            if before := next((each for each in heard if seconds(each) < seconds(line)), None):
                # That a station was on its satellite just before is also true if it forgot to change the name.
                votes[paths.of(before)] += 1 if paths.of(before) == paths.of(line) else 2
            if after := next((each for each in heard if seconds(each) >= seconds(line)), None):
                votes[paths.of(after)] += 2
        # A band is changed in seconds, so one witness is not enough.
        return _outvoted(a, b, votes[paths.of(a)], votes[paths.of(b)], margin=3 if direct else 2)

    def for_time(self, a: Claim, b: Claim) -> Claim | None:
        if shown := self.by_the_orbit(a, b):
            return shown
        a_is_off, b_is_off = (self.witnesses.serials.is_out_of_turn(*each) for each in ((a, b), (b, a)))
        if a_is_off != b_is_off:
            return a if a_is_off else b
        seconds, heard = self.witnesses.clocks.seconds, self.witnesses.heard_then
        if abs(seconds(a) - seconds(b)) <= _LONGEST_PASS:
            return None  # other contacts in the same pass speak for neither time
        # A wrong hour can fall among a station's own contacts, so its partner's presence says more.
        for_a, for_b = (heard(x.owner, x, a, b) + 2 * heard(y.owner, x, a, b) for x, y in ((a, b), (b, a)))
        # Without passes, a station is on the air for hours: both must be heard at one time, and neither at the other.
        return _outvoted(a, b, for_a, for_b, margin=3 if self.witnesses.paths.is_direct(a) else 2)

    def by_the_orbit(self, a: Claim, b: Claim) -> Claim | None:
        skies = self.witnesses.sky(a, b), self.witnesses.sky(b, a)
        if skies.count(Visibility.BELOW_HORIZON) != 1:
            return None
        return a if skies[0] == Visibility.BELOW_HORIZON else b

    def for_locator(self, copied: Claim, sent: Claim) -> Claim | None:
        """`copied` has another locator for a station than that station's own line, `sent`."""
        witnesses, station, theirs, ours = self.witnesses, sent.owner, sent.my_locators, copied.locators
        if witnesses.mean_different_operators(copied, sent):
            return None
        heard = witnesses.heard(station, witnesses.clocks.seconds(sent), _NO_TIME_TO_MOVE, copied, sent)
        for_theirs, for_ours = self._votes([each.locators for each in heard], theirs, ours)
        said_theirs, said_ours = self._votes(
            [each.my_locators for each in witnesses.own_lines(sent, _NO_TIME_TO_MOVE)], theirs, ours
        )
        stated_ours = self._times_stated(station, ours, theirs)
        if for_theirs:
            return None if for_ours else copied
        if said_ours and not said_theirs:
            return sent
        if for_ours:  # several can have a portable station's usual locator from a callbook
            return None if stated_ours and said_theirs else sent
        ever_theirs, ever_ours = (
            self._reporters(station, *each) - {copied.author} for each in ((theirs, ours), (ours, theirs))
        )
        if stated_ours and not ever_theirs and self._times_stated(station, theirs, ours) == 1:
            # One line from elsewhere is a slip or an outing, and the other log may have the usual square.
            return sent if slips_between(theirs[0][: len(ours[0])], ours[0][: len(theirs[0])]) == 1 else None
        if ever_ours:
            return sent if len(ever_ours) > 1 and not ever_theirs and not stated_ours else None
        if stated_ours:  # the station has been in both places, and may not have noted its move
            return None
        if meet(ours + theirs) and slips_between(theirs[0][: len(ours[0])], ours[0][: len(theirs[0])]) > 1:
            return None  # no slip of the ear, and near enough for an outing
        return None if sent.own_locator_assumed and not ever_theirs else copied

    def _votes(self, locators: list[Locators], one: Locators, other: Locators) -> tuple[int, int]:
        return sum(self._backs(each, one, other) for each in locators), sum(
            self._backs(each, other, one) for each in locators
        )

    def _backs(self, locators: Locators, version: Locators, rival: Locators) -> bool:
        return agree(locators, version, self.locator_length) and not agree(locators, rival, self.locator_length)

    def _reporters(self, station: str, version: Locators, rival: Locators) -> set[Author]:
        reports = self.witnesses.reported(station, version).items()
        return set().union(*(owners for each, owners in reports if self._backs(each, version, rival)))

    def _times_stated(self, station: str, version: Locators, rival: Locators) -> int:
        stated = self.witnesses.stated(station, version).items()
        return sum(times for each, times in stated if self._backs(each, version, rival))


def _outvoted(a: Claim, b: Claim, for_a: int, for_b: int, margin: int) -> Claim | None:
    return a if for_b >= 2 * for_a + margin else b if for_a >= 2 * for_b + margin else None
