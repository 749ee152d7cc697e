"""The round map of the picture."""

from collections.abc import Iterator
from math import cos, radians, sin

import numpy as np
from PIL import Image, ImageChops, ImageDraw

from satpodium.radio.distance import MEAN_RADIUS_KM
from satpodium.radio.locators import Locators, position
from satpodium.render.certificates.art import view_of
from satpodium.render.colours import Palette, mixed
from satpodium.render.maps.outlines import WORLD, outlines
from satpodium.render.maps.projection import RADIUS, Disc, Floats, Lines, encloses, outline, unit_vectors
from satpodium.render.share.content import ShareData

_HALF = RADIUS + 45  # with the compass
_SIZE = (2 * _HALF, 2 * _HALF)
_WHITE = "#ffffff"
_COARSE_FROM_KM = 4500
_Points = list[tuple[float, float]]


def globe(data: ShareData, atlas: str | None, colours: Palette) -> Image.Image:
    """Drawn at twice its size, since Pillow does not smooth lines."""
    disc = view_of([(here, there, True) for here, there in data.paths], atlas).disc
    sea = mixed(colours.primary, "#000000", 0.3)
    land, border = mixed(colours.primary, _WHITE, 0.14), mixed(colours.primary, _WHITE, 0.28)
    world = f"{WORLD}-coarse" if disc.reach * MEAN_RADIUS_KM > _COARSE_FROM_KM else WORLD
    picture = Image.new("RGB", _SIZE, sea)
    picture.paste(land, mask=_land(disc, outline(world, "land")))
    pen = ImageDraw.Draw(picture)
    for line in _lines(disc, outline(world, "borders")):
        pen.line(line, border, 2)
    for code in outlines(atlas)["regions"] if atlas else ():
        for ring in _lines(disc, outline(atlas, "regions", code)):
            pen.polygon(ring, colours.accent if code in data.regions else border)
            pen.line(ring, sea, 3)
    if not atlas:
        _draw_paths(pen, disc, data.paths, colours, sea)
    # A ring so broad that it hides all beyond the rim.
    pen.circle((_HALF, _HALF), 2 * RADIUS, outline=colours.primary, width=RADIUS)
    _draw_compass(pen, colours.accent)
    return picture.reduce(2)


def _land(disc: Disc, coasts: Lines) -> Image.Image:
    """Each ring turns sea into land and land into sea. One around the antipode has its land outside."""
    mask = Image.new("1", _SIZE, int(encloses(coasts, disc.antipode)))
    for ring in _lines(disc, coasts):
        (left, top), (right, bottom) = np.clip([np.min(ring, axis=0), np.max(ring, axis=0) + 1], 0, _SIZE).tolist()
        if left < right and top < bottom:
            inside = Image.new("1", (right - left, bottom - top))
            ImageDraw.Draw(inside).polygon([(x - left, y - top) for x, y in ring], 1)
            mask.paste(ImageChops.logical_xor(mask.crop((left, top, right, bottom)), inside), (left, top))
    return mask


def _lines(disc: Disc, lines: Lines) -> Iterator[_Points]:
    points, numbers = disc.visible(lines)
    for part in np.split(points, np.flatnonzero(np.diff(numbers)) + 1):
        if len(part) > 1:
            yield [(_HALF + x, _HALF - y) for x, y in part.tolist()]


def _draw_paths(
    pen: ImageDraw.ImageDraw, disc: Disc, paths: list[tuple[Locators, Locators]], colours: Palette, sea: str
) -> None:
    shares = np.linspace(0, 1, 25)[:, None]
    colour = mixed(colours.accent, sea, 0.3 if len(paths) > 60 else 0.1)
    tracks = []
    for here, there in paths:
        along = (1 - shares) * _vector(here) + shares * _vector(there)
        along /= np.maximum(np.linalg.norm(along, axis=1), 1e-9)[:, None]
        tracks.append([(_HALF + x, _HALF - y) for x, y in disc.project(along).tolist()])
        pen.line(tracks[-1], colour, 2 if len(paths) > 60 else 3)
    for track in tracks:
        pen.circle(track[-1], 7, colours.accent)
    for track in tracks:
        pen.circle(track[0], 10, _WHITE, sea, 3)


def _vector(locators: Locators) -> Floats:
    return unit_vectors(np.array([position(locators)[::-1]], dtype=float))


def _draw_compass(pen: ImageDraw.ImageDraw, colour: str) -> None:
    pen.circle((_HALF, _HALF), RADIUS + 13, outline=colour, width=3)
    for bearing in range(0, 360, 5):
        x, y = sin(radians(bearing)), cos(radians(bearing))
        ends = RADIUS + 12, RADIUS + (40 if bearing % 90 == 0 else 31 if bearing % 30 == 0 else 22)
        pen.line([(_HALF + x * each, _HALF + y * each) for each in ends], colour, 3)
