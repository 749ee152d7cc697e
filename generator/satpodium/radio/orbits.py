"""Where a satellite was, and whether two stations could both see it."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from math import asin, atan, atan2, cos, degrees, hypot, isfinite, pi, radians, sin, sqrt, tan
from typing import TYPE_CHECKING, NamedTuple

from satpodium.radio.locators import Locators, Point, box, position

if TYPE_CHECKING:
    from sgp4.api import Satrec

# Real record contacts compute to as low as -1.7 degrees, through refraction and high ground.
LOWEST_ELEVATION = -3.0

_UNIX_EPOCH_JD = 2440587.5
_DAY = 86400.0
_EQUATOR_KM, _ECCENTRICITY_SQUARED = 6378.137, 6.69437999e-3
_REENTRY_KM = 200.0
# In revolutions a day: heights of about 360 km, weeks from re-entry, and 570 km, where the air ends.
_SINKING_FAST, _FEELS_DRAG = 15.7, 15
# A minute either side of the logged minute: clocks are rough, and contacts take time.
_EARLIEST, _LATEST, _STEP = -60, 120, 5

Vector = tuple[float, float, float]


class Visibility(StrEnum):
    VISIBLE = "visible"
    BELOW_HORIZON = "below_horizon"
    NO_ELEMENTS = "no_elements"


class Sighting(NamedTuple):
    visibility: Visibility
    elevations: tuple[float | None, ...] = ()  # at the logged time, from the centre of each end


NO_ELEMENTS = Sighting(Visibility.NO_ELEMENTS)


class Orbits:
    def __init__(self, sets: Iterable[Satrec]) -> None:
        self._sets: dict[int, list[Satrec]] = {}
        for each in sorted(sets, key=epoch_of):
            self._sets.setdefault(each.satnum, []).append(each)
        # Many contacts share a satellite and a minute.
        self._locate = lru_cache(maxsize=200_000)(self._place_at)
        self._epochs = {norad: [epoch_of(each) for each in found] for norad, found in self._sets.items()}

    def epochs(self) -> list[float]:
        return [epoch for epochs in self._epochs.values() for epoch in epochs]

    def nearest(self, norad: int | None, time: datetime) -> tuple[Satrec, float] | None:
        """The set with the nearest epoch, and by how many seconds it may be early or late."""
        if norad is None or norad not in self._sets:
            return None
        epochs, moment = self._epochs[norad], time.timestamp()
        index = bisect(epochs, moment)
        if index == len(epochs) or (index and moment - epochs[index - 1] <= epochs[index] - moment):
            index -= 1
        elements = self._sets[norad][index]
        drift = _drift_seconds(elements, abs(moment - epochs[index]) / _DAY)
        return None if drift is None else (elements, drift)

    def _place_at(self, norad: int | None, time: datetime) -> tuple[Satrec, float, Vector] | None:
        found = self.nearest(norad, time)
        place = earth_fixed(found[0], time.timestamp()) if found else None
        return (*found, place) if found and place else None

    def sighting(self, norad: int | None, time: datetime, here: Locators, there: Locators) -> Sighting:
        """Gives every benefit of the doubt: the whole minute, the whole of each square, the elements' age."""
        found = self._locate(norad, time)
        if not found or not (here or there):
            return NO_ELEMENTS
        elements, drift, satellite = found
        ours = elevation(position(here), satellite) if here else None
        theirs = elevation(position(there), satellite) if there else None
        elevations = ours, theirs
        if (ours or 0) >= LOWEST_ELEVATION and (theirs or 0) >= LOWEST_ELEVATION:
            return Sighting(Visibility.VISIBLE, elevations)
        offset, last = _EARLIEST - drift, _LATEST + drift
        while offset <= last:
            if not (then := earth_fixed(elements, time.timestamp() + offset)):
                return NO_ELEMENTS
            short = LOWEST_ELEVATION - min(_best_elevation(end, then) for end in (here, there) if end)
            if short <= 0:
                return Sighting(Visibility.VISIBLE, elevations)
            # Below the horizon, no satellite rises by a tenth of a degree in a second.
            offset += max(_STEP, 10 * short)
        return Sighting(Visibility.BELOW_HORIZON, elevations)


def epoch_of(elements: Satrec) -> float:
    return float((elements.jdsatepoch - _UNIX_EPOCH_JD + elements.jdsatepochF) * _DAY)


def _drift_seconds(elements: Satrec, age_days: float) -> float | None:
    """None if the set is too old to judge by.

    Air drag makes a low orbit drift with the square of time, and above the air the error grows evenly. The
    allowances are wide on purpose, since a tight one would accuse honest contacts; docs/checks.md lists them.
    """
    revolutions_a_day = elements.no_kozai * 1440 / (2 * pi)
    if revolutions_a_day > _SINKING_FAST:
        return 60 + 120 * age_days**2 if age_days <= 2 else None
    if revolutions_a_day > _FEELS_DRAG:
        return 30 + 6 * age_days**2 if age_days <= 7 else None
    return 15 + 4 * age_days if age_days <= 21 else None


def earth_fixed(elements: Satrec, moment: float) -> Vector | None:
    """None once the satellite has decayed."""
    days = moment / _DAY
    failed, (x, y, z), _ = elements.sgp4(_UNIX_EPOCH_JD, days)
    distance = sqrt(x * x + y * y + z * z)
    if failed or not isfinite(distance) or (elements.ecco < 0.1 and distance < _EQUATOR_KM + _REENTRY_KM):
        return None
    angle = sidereal_angle(moment)
    return x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle), z


def sidereal_angle(moment: float) -> float:
    days_since_2000 = moment / _DAY - 10957.5
    return radians((280.46061837 + 360.98564736629 * days_since_2000) % 360)


@lru_cache(maxsize=65536)
def observer(point: Point) -> tuple[Vector, Vector]:
    """A place at sea level on WGS84, and the direction of its zenith."""
    latitude, longitude = radians(point.latitude), radians(point.longitude)
    up = (cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude))
    normal = _EQUATOR_KM / sqrt(1 - _ECCENTRICITY_SQUARED * up[2] ** 2)
    return (normal * up[0], normal * up[1], normal * (1 - _ECCENTRICITY_SQUARED) * up[2]), up


def elevation(point: Point, satellite: Vector) -> float:
    (x, y, z), (up_x, up_y, up_z) = observer(point)
    x, y, z = satellite[0] - x, satellite[1] - y, satellite[2] - z
    # The micrometre keeps rounding from pushing the sine past 1 straight overhead.
    return degrees(asin((x * up_x + y * up_y + z * up_z) / (hypot(x, y, z) + 1e-9)))


def _best_elevation(locators: Locators, satellite: Vector) -> float:
    """From the spot in these squares that is nearest to the satellite."""
    x, y, z = satellite
    below = Point(degrees(atan2(z, hypot(x, y))), degrees(atan2(y, x)))
    best = -90.0
    for south, west, north, east in map(box, locators):
        middle = (west + east) / 2
        target = middle + (below.longitude - middle + 180) % 360 - 180
        longitude = min(max(target, west), east)
        across = max(cos(radians(target - longitude)), 1e-9)
        latitude = degrees(atan(tan(radians(below.latitude)) / across))
        best = max(best, elevation(Point(min(max(latitude, south), north), longitude), satellite))
    return best
