"""Maidenhead locators. A station has one, or two or four if it stands on a grid line or corner."""

import re
from functools import lru_cache
from typing import NamedTuple

from satpodium.common.text import tidy

Locators = tuple[str, ...]

_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}(?:[A-X]{2}(?:[0-9]{2}(?:[A-X]{2})?)?)?")
_SIGN_OFF = "RR73"
_PLACEHOLDER = re.compile(r"AA00|(?:AA|JJ)00AA.*")  # the south pole, and 0° N 0° E
_DIVISIONS = (18, 10, 24, 10, 24)


class Point(NamedTuple):
    latitude: float
    longitude: float


class Box(NamedTuple):
    south: float
    west: float
    north: float
    east: float


def is_locator(text: str) -> bool:
    return text != _SIGN_OFF and bool(_LOCATOR.fullmatch(text))


@lru_cache(maxsize=65536)
def is_placeholder(locator: str) -> bool:
    """Whether it is what callbooks give for a station that has none."""
    return bool(_PLACEHOLDER.fullmatch(locator))


def known_locators(text: str) -> Locators:
    """Like `parse_locators`, but a placeholder is none."""
    found = parse_locators(text)
    return () if any(map(is_placeholder, found)) else found


@lru_cache(maxsize=65536)
def parse_locators(text: str) -> Locators:
    """The locators in a field, in capitals; none unless all of it makes sense."""
    found: list[str] = []
    for part in filter(None, re.split(r" ?[,;/+&|] ?", tidy(text[:200]).upper())):
        words = part.split()
        # Both "FN31 FN32" and "JN 67 LW" occur; the first could also be read as one 8-character locator.
        several = all(map(is_locator, words)) and (not is_locator("".join(words)) or meet(tuple(words)))
        found += words if several else ["".join(words)]
    return tuple(dict.fromkeys(found)) if len(found) <= 4 and all(map(is_locator, found)) else ()


@lru_cache(maxsize=65536)
def box(locator: str) -> Box:
    south, west, height, width = -90.0, -180.0, 180.0, 360.0
    for index, divisions in enumerate(_DIVISIONS[: len(locator) // 2]):
        zero = ord("0" if divisions == 10 else "A")
        height, width = height / divisions, width / divisions
        west += (ord(locator[2 * index]) - zero) * width
        south += (ord(locator[2 * index + 1]) - zero) * height
    return Box(south, west, south + height, west + width)


@lru_cache(maxsize=65536)
def position(locators: Locators, length: int = 10) -> Point:
    """The mean of the centres, with each locator cut to `length`."""
    boxes = [box(locator[:length]) for locator in locators]
    longitudes = [(each.west + each.east) / 2 for each in boxes]
    # Offsets from the first centre keep a line on the date line from landing at Greenwich.
    offsets = [_wrapped(longitude - longitudes[0]) for longitude in longitudes]
    return Point(
        sum(each.south + each.north for each in boxes) / 2 / len(boxes),
        _wrapped(longitudes[0] + sum(offsets) / len(boxes)),
    )


@lru_cache(maxsize=65536)
def squares(locators: Locators) -> Locators:
    """The 4-character squares."""
    return tuple(dict.fromkeys(locator[:4] for locator in locators))


def agree(first: Locators, second: Locators, length: int = 10) -> bool:
    """Whether they can be the same place: FN42 agrees with FN42AB, and with the line FN42,FN43."""
    return any(a[:length].startswith(b[:length]) or b[:length].startswith(a[:length]) for a in first for b in second)


def meet(locators: Locators) -> bool:
    """Whether the squares share a line or a corner, so that one station can be in all of them."""
    centres = [position((square,)) for square in squares(locators)]
    return len(centres) != 3 and all(
        abs(a.latitude - b.latitude) < 1.5 and abs(_wrapped(a.longitude - b.longitude)) < 3
        for a in centres
        for b in centres
    )


def _wrapped(longitude: float) -> float:
    return longitude - 360 if longitude > 180 else longitude + 360 if longitude < -180 else longitude
