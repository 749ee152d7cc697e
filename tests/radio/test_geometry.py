"""Squares, distances and made-up orbits, with values that follow from geometry."""

from datetime import UTC, datetime, timedelta
from math import acos, cos, degrees, pi, radians, sin

import pytest
from sgp4.api import WGS72, Satrec

from satpodium.radio.distance import span_km, sphere_km, wgs84_km, whole_km
from satpodium.radio.locators import Point, box, meet, position
from satpodium.radio.orbits import Orbits, earth_fixed, elevation, observer, sidereal_angle

EPOCH = datetime(2026, 3, 4, tzinfo=UTC)


def orbit(revolutions, days_later=0):
    """Circular and equatorial, and over 1° E at its epoch."""
    moment, elements = EPOCH.timestamp() + days_later * 86400, Satrec()
    anomaly, motion = sidereal_angle(moment) + radians(1), revolutions * 2 * pi / 1440
    elements.sgp4init(WGS72, "i", 1, moment / 86400 + 7306, 0, 0, 0, 0, 0, 0, anomaly, motion, 0)
    return elements


@pytest.mark.parametrize(
    ("squares", "centre", "meeting"),
    [
        ("JJ00", (0.5, 1), True),
        ("JJ00 JJ01 JJ10 JJ11", (1, 2), True),
        ("JJ00 JJ01 JJ02", (1.5, 1), False),
        ("JJ00 JJ02", (1.5, 1), False),
        ("JJ00 JJ20", (0.5, 3), False),
        ("RJ90 AJ00", (0.5, 180), True),
        ("AJ00 RJ90", (0.5, -180), True),
        ("RJ90 AJ10", (0.5, -179), False),
        ("AJ00 RJ80", (0.5, 179), False),
    ],
)
def test_the_mean_of_squares_also_across_the_date_line(squares, centre, meeting):
    assert position(tuple(squares.split())) == pytest.approx(centre)
    assert meet(tuple(squares.split())) == meeting


def test_sizes_on_the_earth():
    assert box("JJ12BC") == pytest.approx((2 + 2 / 24, 2 + 1 / 12, 2 + 3 / 24, 2 + 2 / 12))
    assert sphere_km(Point(45, 10), Point(45, 100)) == pytest.approx(6371 * pi / 3)
    assert sphere_km(Point(30, 10), Point(60, -170)) == pytest.approx(6371 * pi / 2)
    assert wgs84_km(Point(0, 0), Point(0, 90)) == pytest.approx(6378.137 * pi / 2)
    assert span_km(6371) == pytest.approx(6371 * 2 * pi / 3)
    assert [whole_km(km) for km in (2.49, 2.5)] == [2, 3]
    assert observer(Point(90, 0))[0] == pytest.approx((0, 0, 6356.752), abs=0.001)
    assert degrees(sidereal_angle(datetime(2000, 1, 2, 12, tzinfo=UTC).timestamp())) == pytest.approx(281.44627)


@pytest.mark.parametrize(("latitude", "longitude"), [(0, 0), (40, 70), (-60, -130)])
@pytest.mark.parametrize("angle", [90, 30, 0, -10])
def test_elevation_is_the_angle_over_the_horizon(latitude, longitude, angle):
    place, up = observer(Point(latitude, longitude))
    east, rise = (-sin(radians(longitude)), cos(radians(longitude)), 0), radians(angle)
    satellite = tuple(p + 900 * (u * sin(rise) + e * cos(rise)) for p, u, e in zip(place, up, east, strict=True))
    assert elevation(Point(latitude, longitude), satellite) == pytest.approx(angle, abs=0.001)


@pytest.mark.parametrize(
    ("revolutions", "days", "drift"),
    [(15.71, 2, 60 + 120 * 4), (15.69, 7, 30 + 6 * 49), (15.01, -7, 30 + 6 * 49), (14.99, 21, 15 + 4 * 21)],
)
def test_elements_serve_up_to_an_age_that_depends_on_the_height(revolutions, days, drift):
    orbits = Orbits([orbit(revolutions)])
    assert orbits.nearest(1, EPOCH + timedelta(days))[1] == pytest.approx(drift)
    assert orbits.nearest(1, EPOCH + timedelta(days * 1.001)) is None


@pytest.mark.parametrize(("days", "nearest"), [(-1, 0), (1, 0), (1.01, 1), (2.9, 1), (3.1, 2), (5, 2)])
def test_the_nearest_epoch_serves(days, nearest):
    sets = [orbit(13, later) for later in (0, 2, 4)]
    assert Orbits(sets[::-1]).nearest(1, EPOCH + timedelta(days))[0] is sets[nearest]


def test_a_geostationary_satellite_is_seen_from_the_nearest_edge_of_a_square():
    assert 84 < degrees(acos(6378 / 42164 * cos(radians(3)))) + 3 < 85  # its reach, down to 3° below the horizon
    orbits = Orbits([orbit(1.0027)])
    seen = ["NJ20", "EJ70", "JR04", "JA05"]  # from 84° E, 84° W, 84° N, 84° S
    assert [orbits.sighting(1, EPOCH, ("JJ00",), (each,)).visibility for each in seen] == [
        "visible",
        "below_horizon",  # 85° from the satellite
        "visible",
        "visible",
    ]
    for square in ("NJ30", "JR05", "JA04"):
        assert orbits.sighting(1, EPOCH, (square,), ()).visibility == "below_horizon"
    assert orbits.sighting(1, EPOCH, (), ("JJ00",)).elevations == (None, pytest.approx(89.4, abs=0.1))
    assert orbits.sighting(1, EPOCH, (), ()).visibility == "no_elements"
    assert orbits.sighting(2, EPOCH, ("JJ00",), ()).visibility == "no_elements"


@pytest.mark.parametrize(("seconds", "seen"), [(-1065, False), (-1030, True), (970, True), (1005, False)])
def test_a_pass_is_widened_by_the_logged_minute_and_the_drift(seconds, seen):
    # 12 revolutions: 8,059 km from the centre, a reach of 40.8° + 1° of square, at 2.75° a minute.
    # That is 912 s either side, and a contact may be logged 135 s before or 75 s after.
    time = EPOCH + timedelta(seconds=seconds)
    assert (Orbits([orbit(12)]).sighting(1, time, ("JJ00",), ()).visibility == "visible") == seen


def test_a_satellite_below_200_km_has_decayed():
    assert earth_fixed(orbit(16.2), EPOCH.timestamp())
    assert earth_fixed(orbit(16.35), EPOCH.timestamp()) is None
