"""Contacts as they could have happened, pass by pass, and the lines that each side would log."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import accumulate
from random import Random

import numpy as np

from satpodium.radio.orbits import Orbits
from satpodium.radio.satellites import Satellite
from satpodium.simulate.sky import Horizons
from satpodium.simulate.world import Station, make_stations, world

_PASS_MINUTES = 8
_MOST_TRIES = 3000  # passes in a row with nobody to work, before giving up


@dataclass(eq=False)
class Line:
    """One side's record of a contact."""

    owner: Station
    call: str
    time: datetime
    satellite: str
    locator: str
    my_locator: str
    partner: "Line | None" = None
    faults: set[str] = field(default_factory=set)  # the findings that planted faults should bring
    sent: bool = True


def logs_of(lines: list[Line]) -> dict[Station, list[Line]]:
    """What each station sends, in order of time."""
    logs: dict[Station, list[Line]] = {}
    for line in sorted(lines, key=lambda line: line.time):
        if line.sent:
            logs.setdefault(line.owner, []).append(line)
    return logs


@dataclass
class Traffic:
    random: Random
    orbits: Orbits
    satellites: list[Satellite]
    start: datetime
    end: datetime
    lowest_elevation: float

    def with_anybody(self, entrants: list[Station], contacts: int) -> list[Line]:
        """About so many lines for each entrant, with each other and with stations that send no log."""
        taken = {each.call for each in entrants}
        others = make_stations(self.random, max(300, len(entrants)), [*world()["places"], "europe"], taken)
        # A contact between two entrants is in two logs.
        both = 1 - (len(others) / (len(others) + 1.6 * len(entrants))) ** 2
        return self.lines(entrants, others, int(contacts * len(entrants) / (1 + both)))

    def lines(self, callers: list[Station], others: list[Station], contacts: int) -> list[Line]:
        """So many contacts, each between one of the callers and anybody else. Both sides' lines, in order of time."""
        stations = list(dict.fromkeys([*callers, *others]))
        horizons = Horizons(self.orbits, stations)
        equipped = {
            satellite: np.array([each.satellites is None or satellite.name in each.satellites for each in stations])
            for satellite in self.satellites
        }
        activity = [world()["satellites"].get(each.name, {"activity": 1})["activity"] for each in self.satellites]
        clocks = {station.call: self.random.randint(-25, 25) for station in stations}
        busy: set[tuple[frozenset[str], int]] = set()
        lines: list[Line] = []
        for satellite in self._passes(activity):
            before = len(lines)
            for _ in range(_MOST_TRIES):
                for time, a, b in self._pass(satellite, stations, len(callers), horizons, equipped[satellite]):
                    # Two stations do not work each other twice in a quarter of an hour.
                    slots = {(frozenset((a.call, b.call)), int(time.timestamp()) // 900 + step) for step in (0, 1)}
                    if a.call != b.call and busy.isdisjoint(slots):
                        busy |= slots
                        lines += self._logged(a, b, time, satellite, clocks)
                if len(lines) > before:
                    break
            else:
                activity[self.satellites.index(satellite)] = 0
            if len(lines) >= 2 * contacts:
                break
        return sorted(lines[: 2 * contacts], key=lambda line: line.time)

    def _passes(self, activity: list[int]) -> Iterator[Satellite]:
        while any(activity):
            yield self.random.choices(self.satellites, activity)[0]

    def _pass(
        self, satellite: Satellite, stations: list[Station], callers: int, horizons: Horizons, equipped: np.ndarray
    ) -> Iterator[tuple[datetime, Station, Station]]:
        random = self.random
        length = (self.end - self.start).total_seconds() - 60 * (_PASS_MINUTES + 2)
        begin = self.start + timedelta(seconds=60 + random.randrange(int(length)))
        for minute in range(_PASS_MINUTES):
            time = begin + timedelta(minutes=minute)
            elevations = horizons.elevations(satellite, time)
            if elevations is None:
                return
            seeing = np.flatnonzero((elevations > self.lowest_elevation) & equipped).tolist()
            calling = [stations[index] for index in seeing if index < callers]
            if not calling or len(seeing) < 2:
                return
            keenness = list(accumulate(each.keenness for each in calling))
            for caller in random.choices(calling, cum_weights=keenness, k=1 + len(calling) // 12):
                # Of two answers, another caller's is taken first, then one from afar.
                answers = random.sample(seeing, 2)
                other = min(answers, key=lambda i: (i >= callers, stations[i].locator[0] == caller.locator[0]))
                if stations[other].locator[:4] != caller.locator[:4]:
                    yield time, caller, stations[other]

    def _logged(
        self, a: Station, b: Station, time: datetime, satellite: Satellite, clocks: dict[str, int]
    ) -> list[Line]:
        pair = []
        for own, other in ((a, b), (b, a)):
            logged = (time + timedelta(seconds=clocks[own.call])).replace(second=0)
            copied = other.locator[: 4 if self.random.random() < 0.27 else None]  # as in real logs
            pair.append(Line(own, other.call, logged, satellite.name, copied, own.locator))
        pair[0].partner, pair[1].partner = pair[1], pair[0]
        return pair
