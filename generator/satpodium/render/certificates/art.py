"""The vector map and the QR code of a certificate, as PDF drawing operators."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import chain
from math import asin, atan2, degrees

import numpy as np
import segno
from numpy.typing import NDArray

from satpodium.radio.distance import MEAN_RADIUS_KM
from satpodium.radio.locators import Locators, Point, position
from satpodium.render.colours import Palette, mixed, rgb
from satpodium.render.maps.outlines import WORLD, outlines
from satpodium.render.maps.projection import RADIUS, Disc, Floats, Wholes, encloses, outline, unit_vectors

Tracks = list[tuple[Locators, Locators, bool]]  # own end, other end, and whether it counts
_MOST_PATHS = 400
_COARSE_FROM_KM = 4500
_RIM = 34
_FAR = 25 * RADIUS  # no point is placed further out


@dataclass(frozen=True)
class View:
    disc: Disc
    ring_km: int


def view_of(tracks: Tracks, atlas: str | None) -> View:
    """Around the regions if there are any, else around the entrant's usual place."""
    if atlas and outlines(atlas)["regions"]:
        centre, km = _extent(atlas)
    else:
        homes = Counter(here or there for here, there, _ in tracks)
        centre = position(homes.most_common(1)[0][0]) if homes else Point(40, 0)
        ends = _vectors([position(end) for end in {*homes, *(there for _, there, _ in tracks)}])
        farthest = float(Disc(centre, 1).polar(ends)[0].max()) * MEAN_RADIUS_KM if tracks else 9000
        km = min(max(round(1.1 * farthest), 900), 18_900)
    ring_km = next(step for step in (250, 500, 1000, 2000, 5000) if km / step < 6)
    return View(Disc(centre, km / MEAN_RADIUS_KM), ring_km)


@cache
def _extent(atlas: str) -> tuple[Point, float]:
    vectors = np.concatenate([outline(atlas, "regions", code).vectors for code in outlines(atlas)["regions"]])
    middle = (vectors.min(axis=0) + vectors.max(axis=0)) / 2
    x, y, z = middle / np.linalg.norm(middle)
    centre = Point(degrees(asin(z)), degrees(atan2(y, x)))
    return centre, 1.08 * MEAN_RADIUS_KM * float(Disc(centre, 1).polar(vectors)[0].max())


def draw_map(view: View, tracks: Tracks, atlas: str | None, held: set[str], colours: Palette) -> bytes:
    disc, sea = view.disc, colours.primary
    land, border = mixed(sea, "#ffffff", 0.2), mixed(sea, "#ffffff", 0.36)
    km = disc.reach * MEAN_RADIUS_KM
    world = f"{WORLD}-coarse" if km > _COARSE_FROM_KM else WORLD
    coasts = outline(world, "land")
    # Seen from the centre, a coast around the antipode has its land outside.
    everything = _circle(2 * RADIUS) if encloses(coasts, disc.antipode) else ""
    scale = 0.5 / (RADIUS + _RIM)
    steps = [
        f"{scale:.8f} 0 0 {scale:.8f} .5 .5 cm 1 J 1 j",
        _compass(colours.accent_text),
        f"q {_circle(RADIUS)} W n {_fill(sea)} {_circle(RADIUS + 2)} f",
        f"{_fill(land)} {everything} {_path(*disc.visible(coasts))} f*",
        _stroked(border, 0.9, _path(*disc.visible(outline(world, "borders")))),
    ]
    for code in outlines(atlas)["regions"] if atlas else ():
        shape = _path(*disc.visible(outline(atlas, "regions", code)))
        shade = mixed(sea, colours.accent, 0.85) if code in held else border
        steps.append(f"{_fill(shade)} {_stroke(sea, 1.5)} {shape} B*" if shape else "")
    rings = " ".join(_circle(RADIUS * ring / km) for ring in range(view.ring_km, int(km), view.ring_km))
    steps.append(f"[1 7] 0 d {_stroked(mixed(sea, '#ffffff', 0.55), 1.6, rings)} [] 0 d")
    pale = mixed(sea, "#ffffff", 0.68)
    for counts, colour, width in ((False, pale, 1.0), (True, pale if atlas else colours.accent, 1.3 if atlas else 3.6)):
        pairs = [(here or there, there) for here, there, counted in tracks if counted == counts]
        steps.append(_contacts(disc, pairs, colour, width))
    homes = disc.project(_vectors(list(dict.fromkeys(position(here) for here, _, _ in tracks if here))[:60]))
    steps += [_stroked(sea, 25, _dots(homes)), _stroked("#ffffff", 17, _dots(homes)), "Q"]
    return "\n".join(steps).encode("ascii")


def _contacts(disc: Disc, pairs: list[tuple[Locators, Locators]], colour: str, width: float) -> str:
    # An even choice, so that a lifetime's log keeps its shape.
    pairs = pairs[:: 1 + len(pairs) // _MOST_PATHS]
    if not pairs:
        return ""
    here, there = (_vectors([position(pair[side]) for pair in pairs]) for side in (0, 1))
    # From the centre, great circles are straight.
    shares = np.linspace(0, 1, 2 if disc.polar(here)[0].max() < 0.003 else 13)[None, :, None]
    arc = np.arccos(np.clip((here * there).sum(axis=1), -0.999999, 0.999999999))[:, None, None]
    along = (np.sin((1 - shares) * arc) * here[:, None] + np.sin(shares * arc) * there[:, None]) / np.sin(arc)
    paths = _path(disc.project(along.reshape(-1, 3)), np.repeat(np.arange(len(pairs)), shares.size))
    return f"{_stroked(colour, width, paths)} {_stroked(colour, 3.6 * width + 2, _dots(disc.project(there)))}"


def draw_qr_code(text: str, *, on_artwork: bool = False) -> bytes:
    # Any mask is valid, and trying all eight would take longer than the map.
    rows = segno.make_qr(text, error="m", mask=2).matrix
    runs = (
        b"%d %d %d 1 re" % (run.start(), len(rows) - 1 - y, len(run[0]))
        for y, row in enumerate(rows)
        for run in re.finditer(b"\x01+", bytes(row))
    )
    # A scanner needs white behind and around the code.
    quiet = 3 if on_artwork else 0
    unit, ground = 1 / (len(rows) + 2 * quiet), b"1 g 0 0 1 1 re f " if on_artwork else b""
    return ground + b"%.6f 0 0 %.6f %.6f %.6f cm 0 g %b f" % (unit, unit, quiet * unit, quiet * unit, b" ".join(runs))


def _vectors(points: list[Point]) -> Floats:
    return unit_vectors(np.fromiter(chain.from_iterable(points), float).reshape(-1, 2)[:, ::-1])


def _path(points: Wholes, numbers: Wholes) -> str:
    if not len(points):
        return ""
    first = np.diff(numbers, prepend=-1) != 0
    keep = first | (np.diff(points // 2, axis=0, prepend=0) != 0).any(axis=1)
    # Looking the words up is several times faster than formatting thousands of numbers.
    words = _words()
    return "".join(
        words[np.column_stack([points[keep].clip(-_FAR, _FAR) + _FAR, np.where(first[keep], -2, -1)])].ravel().tolist()
    )


@cache
def _words() -> NDArray[np.object_]:
    return np.array([*(f"{number} " for number in range(-_FAR, _FAR + 1)), "m ", "l "], dtype=object)


def _dots(points: Wholes) -> str:
    """Lines of no length, which round caps turn into dots."""
    return "%d %d m %d %d l " * len(points) % tuple(np.hstack([points, points]).ravel().tolist())


@cache
def _compass(colour: str) -> str:
    bearings = np.arange(0, 360, 5)
    directions = np.column_stack([np.sin(np.radians(bearings)), np.cos(np.radians(bearings))])
    lengths = np.where(bearings % 90 == 0, _RIM - 2, np.where(bearings % 30 == 0, 26, 19))[:, None]
    ticks = np.hstack([directions * (RADIUS + 11), directions * (RADIUS + lengths)])
    marks = "%.1f %.1f m %.1f %.1f l " * len(ticks) % tuple(ticks.ravel().tolist())
    return _stroked(colour, 1.8, marks + _circle(RADIUS + 11))


def _circle(r: float) -> str:
    k = round(0.5523 * r, 1)
    r = round(r, 1)
    return (
        f"{r} 0 m {r} {k} {k} {r} 0 {r} c -{k} {r} -{r} {k} -{r} 0 c "
        f"-{r} -{k} -{k} -{r} 0 -{r} c {k} -{r} {r} -{k} {r} 0 c h"
    )


def _stroked(colour: str, width: float, path: str) -> str:
    return f"{_stroke(colour, width)} {path} S" if path else ""


def _stroke(colour: str, width: float) -> str:
    return "{:.3f} {:.3f} {:.3f} RG {:.1f} w".format(*rgb(colour), width)


def _fill(colour: str) -> str:
    return "{:.3f} {:.3f} {:.3f} rg".format(*rgb(colour))
