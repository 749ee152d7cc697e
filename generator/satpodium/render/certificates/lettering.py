"""The type size at which a text fits its place on a certificate."""

from dataclasses import dataclass, field
from functools import cache
from math import floor

from fontTools.ttLib import TTFont

from satpodium.render.certificates.sheet import Sheet
from satpodium.render.theme import font_file

_POINTS_IN_A_MM = 72 / 25.4
_SMALLEST_PT = 3


@dataclass
class Letterer:
    """Sizes texts for their places on one sheet, and notes those that no legible size would fit."""

    sheet: Sheet
    too_long: list[str] = field(default_factory=list)

    def size(self, text: str, place: str, largest_pt: float, two_lines_below: float = 0, less: float = 0) -> str:
        points = _fitting_points(text, self.sheet.boxes[place].width - less, largest_pt, two_lines_below)
        if points < _SMALLEST_PT:
            self.too_long.append(text)
        return self.sheet.pt(points)


def fits_one_line(text: str, width_mm: float, size_pt: float) -> bool:
    return _one_line_size(text, width_mm) >= size_pt


def fitting_size(text: str, width_mm: float, largest_pt: float, two_lines_below: float = 0) -> str:
    """A CSS font size. A text that one line would push under `two_lines_below` may take two."""
    return f"{_fitting_points(text, width_mm, largest_pt, two_lines_below):g}pt"


def _fitting_points(text: str, width_mm: float, largest_pt: float, two_lines_below: float) -> float:
    one_line = _one_line_size(text, width_mm)
    # A line break leaves some room unused.
    size = one_line if one_line >= two_lines_below else min(two_lines_below, 1.7 * one_line)
    # In steps, so that many certificates share a blank.
    step = 2 if size > 16 else 0.5
    return largest_pt if size >= largest_pt else floor(size / step) * step


def _one_line_size(text: str, width_mm: float) -> float:
    widths = _widths()
    return 0.98 * width_mm * _POINTS_IN_A_MM / (sum(widths.get(letter, 1.1) for letter in text) or 1)


@cache
def _widths() -> dict[str, float]:
    """Of the certificate's widest font, in ems."""
    with TTFont(font_file("Serif", "Semibold"), lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
