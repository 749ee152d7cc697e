"""Fits text into its place, in our own fonts alone, so that every computer draws the same."""

import unicodedata
from functools import cache
from typing import NamedTuple

from fontTools.ttLib import TTFont
from PIL import ImageFont

from satpodium.render.theme import font_file

Face = tuple[str, str]
SERIF, BOLD, PLAIN = ("Serif", "Semibold"), ("Sans", "Semibold"), ("Sans", "Regular")


class Fitted(NamedTuple):
    lines: list[str]
    font: ImageFont.FreeTypeFont


def drawable(text: str, face: Face = BOLD) -> str:
    """Without the accents and symbols that the font lacks. Empty if it lacks a letter, as a gap would mislead."""
    known, kept = _known(face), []
    for each in unicodedata.normalize("NFC", " ".join(text.split())):
        plain = each if each in known else "".join(filter(known.__contains__, unicodedata.normalize("NFKD", each)))
        if each.isalnum() and not plain:
            return ""
        kept.append(plain or "-" * (unicodedata.category(each) == "Pd"))
    return " ".join("".join(kept).split())


def fitted(text: str, face: Face, width: float, sizes: range, most_lines: int = 1) -> Fitted:
    """In the first of the sizes at which it fits, or else cut short in the last."""
    text = drawable(text, face)[:300]
    for size in sizes:
        font = _font(face, size)
        lines = _wrapped(text, font, width)
        if len(lines) <= most_lines and all(font.getlength(line) <= width for line in lines):
            # Lines of even length leave no word alone on the last.
            while len(lines) > 1 and len(narrower := _wrapped(text, font, width := width - 20)) == len(lines):
                if width < max(map(font.getlength, narrower)):
                    break
                lines = narrower
            return Fitted(lines, font)
    lines = [*lines[: most_lines - 1], " ".join(lines[most_lines - 1 :])]
    return Fitted([_cut(line, font, width) for line in lines if line], font)


def _wrapped(text: str, font: ImageFont.FreeTypeFont, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and font.getlength(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _cut(line: str, font: ImageFont.FreeTypeFont, width: float) -> str:
    while font.getlength(line) > width and len(line) > 1:
        line = line.removesuffix("…")[:-1].rstrip() + "…"
    return line


@cache
def _font(face: Face, size: int) -> ImageFont.FreeTypeFont:
    # The other layout engine is on some computers only.
    return ImageFont.truetype(font_file(*face), size, layout_engine=ImageFont.Layout.BASIC)


@cache
def _known(face: Face) -> frozenset[str]:
    with TTFont(font_file(*face), lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))
