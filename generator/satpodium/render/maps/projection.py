"""The azimuthal equidistant projection: every direction and distance from the centre is true."""

from dataclasses import dataclass
from functools import cache, cached_property
from math import cos, pi, radians, sin

import numpy as np
from numpy.typing import NDArray

from satpodium.radio.locators import Point
from satpodium.render.maps.outlines import outlines

Floats = NDArray[np.float64]
Wholes = NDArray[np.int64]
RADIUS = 600  # of the disc, in the whole units to which points are rounded


@dataclass(frozen=True)
class Lines:
    """Many lines as one array of unit vectors, with the number of the line to which each point belongs."""

    vectors: Floats
    numbers: Wholes
    degrees: Floats  # longitude and latitude


def unit_vectors(degrees: Floats) -> Floats:
    longitude, latitude = np.radians(degrees).T
    return np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )


def lines_of(parts: list[Floats]) -> Lines:
    degrees = np.concatenate(parts) if parts else np.empty((0, 2))
    return Lines(unit_vectors(degrees), np.repeat(np.arange(len(parts)), [len(part) for part in parts]), degrees)


@cache
def outline(name: str, layer: str, region: str | None = None) -> Lines:
    packed = outlines(name)[layer].get(region, []) if region else outlines(name)[layer]
    return lines_of([np.cumsum(np.reshape(line, (-1, 2)), axis=0) / 100 for line in packed])


def encloses(rings: Lines, point: Point) -> bool:
    """By the number of edges that a line to the pole crosses."""
    (x1, y1), (x2, y2) = rings.degrees[:-1].T, rings.degrees[1:].T
    x = x1 + (point.longitude - x1 + 180) % 360 - 180
    edges = (rings.numbers[:-1] == rings.numbers[1:]) & ((x1 > x) != (x2 > x))
    heights = y1[edges] + (x - x1)[edges] * (y2 - y1)[edges] / (x2 - x1)[edges]
    return bool((heights > point.latitude).sum() % 2)


@dataclass(frozen=True)
class Disc:
    centre: Point
    reach: float  # from the centre to the rim, in radians

    @cached_property
    def _axes(self) -> Floats:
        latitude, longitude = radians(self.centre.latitude), radians(self.centre.longitude)
        east = -sin(longitude), cos(longitude), 0
        north = -sin(latitude) * cos(longitude), -sin(latitude) * sin(longitude), cos(latitude)
        return np.array([east, north, np.cross(east, north)])

    @property
    def antipode(self) -> Point:
        return Point(-self.centre.latitude, self.centre.longitude + 180)

    def polar(self, vectors: Floats) -> tuple[Floats, Floats]:
        """Distance in radii of the disc, and angle."""
        # Not a matrix product, whose last digits depend on the number of threads.
        x, y, z = (vectors[:, 0] * a + vectors[:, 1] * b + vectors[:, 2] * c for a, b, c in self._axes)
        return np.arccos(np.clip(z, -1, 1)) / self.reach, np.arctan2(y, x)

    def project(self, vectors: Floats) -> Wholes:
        return _cartesian(*self.polar(vectors))

    def visible(self, lines: Lines) -> tuple[Wholes, Wholes]:
        """Points and their line numbers, with all that lies off the disc cut down to a rough detour around it."""
        distance, angle = self.polar(lines.vectors)
        inside = distance < 1
        near = inside | np.roll(inside, 1) | np.roll(inside, -1)
        sector = np.floor(angle * 6 / pi)
        ends = (lines.numbers != np.roll(lines.numbers, 1)) | (lines.numbers != np.roll(lines.numbers, -1))
        turning = (sector != np.roll(sector, 1)) | (sector != np.roll(sector, -1))
        keep = near | np.roll(near, 1) | np.roll(near, -1) | ends | turning
        # A ring off the disc matters only if it goes round it.
        touching = np.bincount(lines.numbers, inside) > 0
        keep &= (touching | (np.bincount(lines.numbers, turning) > 12))[lines.numbers]
        far = np.where(distance * self.reach > 3, 25, 2)  # near the antipode, one step can go half way round
        points = _cartesian(np.where(near, distance, far)[keep], angle[keep])
        return points, lines.numbers[keep]


def _cartesian(distance: Floats, angle: Floats) -> Wholes:
    points: Floats = np.column_stack([np.cos(angle), np.sin(angle)]) * (distance * RADIUS)[:, None]
    return np.rint(points).astype(np.int64)
