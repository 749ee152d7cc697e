"""A station may be anywhere in its square. The satellite here stands still, 800 km up."""

from datetime import UTC, datetime
from random import Random

import pytest

from satpodium.radio import orbits
from satpodium.radio.elements import read_elements
from satpodium.radio.locators import Point, box
from satpodium.radio.orbits import Orbits, elevation, epoch_of, observer
from support.places import locator_at

NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)
ELEMENTS = (
    "EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,NORAD_CAT_ID,BSTAR\n"
    "2026-03-04T12:00:00,14.5,0.001,80.0,10.0,20.0,30.0,1001,0.0"
)
(MADE_UP,) = read_elements(ELEMENTS, "orbits.tle", [])


def above(point):
    ground, up = observer(point)
    return tuple(each + 800 * part for each, part in zip(ground, up, strict=True))


def test_the_epoch_has_its_time_of_day():
    assert epoch_of(MADE_UP) == pytest.approx(NOON.timestamp(), abs=0.01)


def test_a_satellite_is_in_view_if_it_is_so_from_any_spot_of_the_square(monkeypatch):
    chance, outcomes = Random(5), []
    while len(outcomes) < 150:
        below = Point(chance.uniform(-80, 80), chance.uniform(-180, 180))
        square, satellite = locator_at(Point(chance.uniform(-80, 80), chance.uniform(-180, 180)))[:4], above(below)
        south, west, north, east = box(square)
        if abs(elevation(Point(south, west), satellite) + 3) > 2:
            continue
        spots = (
            Point(south + (north - south) * i / 8, west + (east - west) * j / 8) for i in range(9) for j in range(9)
        )
        best = max(elevation(spot, satellite) for spot in spots)
        if abs(best + 3) > 0.02:
            monkeypatch.setattr(orbits, "earth_fixed", lambda *_, satellite=satellite: satellite)
            outcomes.append(Orbits([MADE_UP]).sighting(1001, NOON, (square,), ()).visibility == "visible")
            assert outcomes[-1] == (best > -3), (below, square)
    assert 30 < sum(outcomes) < 120
