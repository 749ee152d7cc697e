"""The type size at which a text fits its place on a certificate."""

from functools import cache

from fontTools.ttLib import TTFont

from satpodium.render._theme import font_file

_POINTS_IN_A_MM = 72 / 25.4


def fitting_size(text: str, width_mm: float, largest_pt: float, two_lines_below: float = 0) -> str:
    """A CSS font size. A text that one line would push under `two_lines_below` may take two."""
    widths = _widths()
    ems = sum(widths.get(letter, 1.1) for letter in text) or 1
    one_line = 0.98 * width_mm * _POINTS_IN_A_MM / ems
    # A line break leaves some room unused.
    size = one_line if one_line >= two_lines_below else min(two_lines_below, 1.7 * one_line)
    return f"{min(size, largest_pt):.1f}pt"


@cache
def _widths() -> dict[str, float]:
    """Of the certificate's widest font, in ems."""
    with TTFont(font_file("Serif", "Semibold"), lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
