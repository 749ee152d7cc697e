"""Plants the mistakes that people make in logs, and notes on each line what a checker should say."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice
from string import ascii_uppercase

from satpodium.radio.orbits import Visibility
from satpodium.results.codes import Finding
from satpodium.simulate.sky import Horizons
from satpodium.simulate.traffic import Line, Traffic
from satpodium.simulate.world import Station

_WELL_BELOW = -15


@dataclass
class Saboteur:
    traffic: Traffic
    lines: list[Line]
    with_log: set[Station]

    def __post_init__(self) -> None:
        self._random = self.traffic.random
        self._calls = {line.call for line in self.lines}

    def plant(self, each_kind: int, among: set[Station]) -> None:
        """At most one fault to a contact, in the logs of the stations `among`."""
        spoilers: dict[str, Callable[[Line], bool]] = {
            Finding.BUSTED_CALL: self._miscopy_call,
            Finding.BUSTED_LOCATOR: self._miscopy_locator,
            Finding.WRONG_SATELLITE: self._name_another_satellite,
            Finding.WRONG_TIME: self._mistype_time,
            Finding.NOT_IN_LOG: lambda line: True,
            Visibility.BELOW_HORIZON: self._invent,
        }
        order = self._random.sample(self.lines, len(self.lines))
        for fault, spoil in spoilers.items():
            candidates = (
                line
                for line in order
                if line.owner in among and line.partner and not (line.faults or line.partner.faults)
                # Only the orbit can expose a contact with a station that sends no log.
                if (line.partner.owner in self.with_log) == (fault != Visibility.BELOW_HORIZON)
            )
            for line in islice(filter(spoil, candidates), each_kind):
                line.faults.add(fault)
        for line in self.lines:
            if line.partner and Finding.NOT_IN_LOG in line.faults:
                line.partner.sent = False

    def keep_local_time(self, station: Station, hours: int) -> None:
        for line in self.lines:
            if line.owner is station:
                line.time += timedelta(hours=hours)
                line.faults.add(Finding.WRONG_TIME)

    def _miscopy_call(self, line: Line) -> bool:
        call, slash, suffix = line.call.partition("/")
        copied = call[:-1] + self._random.choice(ascii_uppercase) + slash + suffix
        if copied in self._calls or call[-3] != "Q":
            return False
        line.call = copied
        return True

    def _miscopy_locator(self, line: Line) -> bool:
        at = self._random.choice((2, 3))
        digit = (int(line.locator[at]) + self._random.randint(1, 9)) % 10
        line.locator = f"{line.locator[:at]}{digit}{line.locator[at + 1 :]}"
        return True

    def _name_another_satellite(self, line: Line) -> bool:
        others = [each.name for each in self.traffic.satellites if each.name != line.satellite]
        line.satellite = self._random.choice(others)
        return True

    def _mistype_time(self, line: Line) -> bool:
        time = line.time + timedelta(minutes=self._random.choice((-1, 1)) * self._random.choice((20, 30, 60, 600)))
        if not self.traffic.start <= time <= self.traffic.end:
            return False
        line.time = time
        return True

    def _invent(self, line: Line) -> bool:
        time = line.time + timedelta(minutes=self._random.randint(20, 70))
        satellite = next(each for each in self.traffic.satellites if each.name == line.satellite)
        seen = Horizons(self.traffic.orbits, [line.owner]).elevations(satellite, time)
        if seen is None or seen[0] > _WELL_BELOW or time > self.traffic.end:
            return False
        line.time = time
        return True
