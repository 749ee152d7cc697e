"""The two ends of a contact and the path between them, as shapes for an SVG."""

from dataclasses import dataclass
from math import atan2, degrees, hypot

import numpy as np

from satpodium.edition.claim import Claim
from satpodium.radio.distance import MEAN_RADIUS_KM, sphere_km
from satpodium.radio.locators import Point, agree, position
from satpodium.render.maps.outlines import WORLD, outlines
from satpodium.render.maps.projection import RADIUS, Disc, Wholes, encloses, outline, unit_vectors

_LEAST_REACH, _MOST_REACH = 0.09, 3.0  # in radians
_ALL_AROUND = f"M{-2 * RADIUS} {-2 * RADIUS}h{4 * RADIUS}v{4 * RADIUS}h{-4 * RADIUS}z"


@dataclass(frozen=True)
class Spot:
    label: str
    x: int
    y: int


@dataclass(frozen=True)
class PathMap:
    land: str
    borders: str
    ends: list[Spot]
    disputed: list[Spot]  # where the other log has them instead
    credit: str


def path_map(claim: Claim, partner: Claim | None) -> PathMap | None:
    """Centred on the path, which is therefore a straight line."""
    here, there = (partner.locators, partner.my_locators) if partner else ((), ())
    ends = [(claim.owner, claim.my_locators or here), (claim.call, claim.locators or there)]
    if not all(locators for _, locators in ends):
        return None
    others = (theirs for theirs, (_, ours) in zip((here, there), ends, strict=True) if not agree(ours, theirs))
    places = ends + [(f"{each[0]}?", each) for each in others if each]
    points = [position(locators) for _, locators in places]
    vectors = unit_vectors(np.array([(each.longitude, each.latitude) for each in points]))
    x, y, z = vectors[0] + vectors[1]
    centre = Point(degrees(atan2(z, hypot(x, y))), degrees(atan2(y, x)))
    farthest = max(sphere_km(centre, each) for each in points) / MEAN_RADIUS_KM
    disc = Disc(centre, min(max(1.6 * farthest, _LEAST_REACH), _MOST_REACH))
    spots = [Spot(label, x, -y) for (label, _), (x, y) in zip(places, disc.project(vectors).tolist(), strict=True)]
    coasts = outline(WORLD, "land")
    land = _ALL_AROUND * encloses(coasts, disc.antipode) + _path(*disc.visible(coasts))
    borders = _path(*disc.visible(outline(WORLD, "borders")))
    return PathMap(land, borders, spots[:2], spots[2:], outlines(WORLD)["credit"])


def _path(points: Wholes, numbers: Wholes) -> str:
    begins = np.diff(numbers, prepend=-1) != 0
    return "".join(f"{'M' if new else 'L'}{x} {-y}" for (x, y), new in zip(points.tolist(), begins, strict=True))
