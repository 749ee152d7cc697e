"""Distances over the Earth."""

from math import acos, atan2, cos, floor, hypot, radians, sin

from geographiclib.geodesic import Geodesic

from satpodium.radio.locators import Point

MEAN_RADIUS_KM = 6371.0


def sphere_km(a: Point, b: Point, radius: float = MEAN_RADIUS_KM) -> float:
    first, second, apart = radians(a.latitude), radians(b.latitude), radians(b.longitude - a.longitude)
    across = hypot(cos(second) * sin(apart), cos(first) * sin(second) - sin(first) * cos(second) * cos(apart))
    return radius * atan2(across, sin(first) * sin(second) + cos(first) * cos(second) * cos(apart))


def wgs84_km(a: Point, b: Point) -> float:
    return float(Geodesic.WGS84.Inverse(*a, *b, Geodesic.DISTANCE)["s12"]) / 1000


def whole_km(km: float) -> int:
    """Rounded half up, as people round; Python's round() goes to the even number."""
    return floor(km + 0.5)


def span_km(apogee_km: float, radius: float = MEAN_RADIUS_KM) -> float:
    """The width of a satellite's footprint at its highest."""
    return 2 * radius * acos(radius / (radius + apogee_km))
