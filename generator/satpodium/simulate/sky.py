"""Orbits for a simulation: made-up elements, and who sees a satellite when."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from math import pi, radians, sqrt
from random import Random

import numpy as np
from numpy.typing import NDArray
from sgp4.api import WGS72, Satrec
from sgp4.exporter import export_tle

from satpodium.radio.locators import position
from satpodium.radio.orbits import Orbits, earth_fixed, observer, sidereal_angle
from satpodium.radio.satellites import Satellite
from satpodium.simulate.world import Station, world

_DAY = 86400
_DAYS_FROM_1950 = 7306  # sgp4 counts from the last day of 1949
_GRAVITY, _EQUATOR_KM = 398600.8, 6378.135


def made_up_elements(random: Random, satellites: Iterable[Satellite], start: datetime, end: datetime) -> str:
    """Three-line sets, one for every third day."""
    lines = []
    for satellite in satellites:
        facts = world()["satellites"][satellite.name]
        motion = 60 * sqrt(_GRAVITY / (_EQUATOR_KM + (satellite.apogee_km or 0) - 10) ** 3)
        node, anomaly = random.uniform(0, 2 * pi), random.uniform(0, 2 * pi)
        for moment in range(int(start.timestamp()), int(end.timestamp()) + _DAY, 3 * _DAY):
            if "longitude" in facts:
                motion, node = 2 * pi * 1.0027379 / 1440, 0
                anomaly = (sidereal_angle(moment) + radians(facts["longitude"])) % (2 * pi)
            elements = Satrec()
            epoch, tilt = moment / _DAY + _DAYS_FROM_1950, radians(facts["inclination"])
            elements.sgp4init(WGS72, "i", satellite.norad, epoch, 0, 0, 0, 1e-4, 0, tilt, anomaly, motion, node)
            lines += [f"{satellite.name} (MADE UP)", *export_tle(elements)]
            node = (node + elements.nodedot * 3 * 1440) % (2 * pi)
            anomaly = (anomaly + (elements.mdot + elements.argpdot) * 3 * 1440) % (2 * pi)
    return "\n".join(lines) + "\n"


class Horizons:
    """The elevation of a satellite from many stations at once."""

    def __init__(self, orbits: Orbits, stations: Sequence[Station]) -> None:
        self._orbits = orbits
        frames = [observer(position((station.locator,))) for station in stations]
        self._places, self._zeniths = (np.array([frame[part] for frame in frames]) for part in (0, 1))

    def elevations(self, satellite: Satellite, time: datetime) -> NDArray[np.float64] | None:
        found = self._orbits.nearest(satellite.norad, time)
        place = found and earth_fixed(found[0], time.timestamp())
        if not place:
            return None
        rays = np.array(place) - self._places
        sines: NDArray[np.float64] = (rays * self._zeniths).sum(axis=1) / np.linalg.norm(rays, axis=1)
        return np.degrees(np.arcsin(sines))
