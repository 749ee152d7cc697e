"""Shades of the organiser's two colours that keep text readable, whatever those colours are."""

from dataclasses import dataclass
from functools import cache

Rgb = tuple[float, ...]
_BLACK, _WHITE = "#000000", "#ffffff"
_DARKEST_LIGHT_SURFACE, _LIGHTEST_DARK_SURFACE = "#e9edf2", "#243042"


@dataclass(frozen=True, slots=True)
class Palette:
    primary: str  # behind white text
    link: str
    link_dark: str  # in the dark scheme
    accent: str  # beside the primary colour
    accent_text: str  # on white


@cache
def palette(primary: str, accent: str) -> Palette:
    deep = _readable(primary, _WHITE, 7.5, towards=_BLACK)
    return Palette(
        primary=deep,
        link=_readable(_brightened(primary), _DARKEST_LIGHT_SURFACE, 5, towards=_BLACK),
        link_dark=_readable(_brightened(primary), _LIGHTEST_DARK_SURFACE, 6, towards=_WHITE),
        accent=_readable(accent, deep, 4.6, towards=_WHITE),
        accent_text=_readable(accent, _WHITE, 4.6, towards=_BLACK),
    )


def rgb(colour: str) -> Rgb:
    return tuple(int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))


def mixed(colour: str, other: str, share: float) -> str:
    return _hex(tuple(a + (b - a) * share for a, b in zip(rgb(colour), rgb(other), strict=True)))


def contrast(first: str, second: str) -> float:
    """As WCAG defines it."""
    low, high = sorted((_luminance(first), _luminance(second)))
    return (high + 0.05) / (low + 0.05)


def _readable(colour: str, background: str, ratio: float, towards: str) -> str:
    shades = (mixed(colour, towards, step / 50) for step in range(51))
    return next((shade for shade in shades if contrast(shade, background) >= ratio), towards)


def _brightened(colour: str) -> str:
    strongest = max(rgb(colour))
    return _hex(tuple(part * 0.8 / strongest for part in rgb(colour))) if 0 < strongest < 0.8 else colour


def _luminance(colour: str) -> float:
    linear = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in rgb(colour))
    return sum(part * weight for part, weight in zip(linear, (0.2126, 0.7152, 0.0722), strict=True))


def _hex(parts: Rgb) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in parts)
