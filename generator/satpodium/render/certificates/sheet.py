"""Where each part of a certificate stands, for any paper and margins.

There are two compositions: text beside the map, and everything centred. Each is drawn for A4 and shrinks as a
whole into a smaller space. Room that is left over goes between its head, its middle and its foot.
"""

from dataclasses import dataclass
from typing import NamedTuple

from satpodium.render.model import Brand, CertificateDesign

SMALLEST_SCALE = 0.5
_SIDES = ("top", "right", "bottom", "left")
_MARGINS_BESIDE, _MARGINS_CENTRED, _MARGINS_ON_ARTWORK = (17, 18, 19, 24), (17, 22, 19, 22), (25, 25, 25, 25)
_FRAME_INSET, _INSIDE_FRAME = 9, 6
_ROWS = ("kind", "title", "awarded", "callsign", "name", "honour", "figure")


class Box(NamedTuple):
    """In millimetres from the margins, before shrinking."""

    left: float
    top: float
    width: float
    height: float = 0  # of text: as much as it takes


@dataclass(frozen=True)
class Sheet:
    width: float
    height: float
    left: float
    top: float
    frame_inset: float
    scale: float
    centred: bool
    boxes: dict[str, Box]

    def mm(self, length: float) -> str:
        return f"{round(length * self.scale, 3):g}mm"

    def pt(self, size: float) -> str:
        return f"{round(size * self.scale, 2):g}pt"

    def at(self, name: str) -> str:
        """The CSS that puts a part into its place."""
        box = self.boxes[name]
        place = f"left: {self.left + box.left * self.scale:.3f}mm; top: {self.top + box.top * self.scale:.3f}mm"
        return f"{place}; width: {self.mm(box.width)}" + (f"; height: {self.mm(box.height)}" if box.height else "")


def sheet_of(brand: Brand, *, on_artwork: bool) -> Sheet:
    design = brand.certificate
    centred = design.orientation == "portrait" or not design.map
    usual = _MARGINS_ON_ARTWORK if on_artwork else _MARGINS_CENTRED if centred else _MARGINS_BESIDE
    top, right, bottom, left = (design.margins.get(side, each) for side, each in zip(_SIDES, usual, strict=True))
    width, height = design.page_size
    room = max(width - left - right, 1), max(height - top - bottom, 1)
    needed = _room_needed(design)
    scale = min(1, room[0] / needed[0], room[1] / needed[1])
    across, spare = room[0] / scale, room[1] / scale - needed[1]
    boxes = _centred(brand, across, needed[1], spare) if centred else _beside(across, spare)
    inset = max(0, min(_FRAME_INSET, min(top, right, bottom, left) - _INSIDE_FRAME))
    return Sheet(width, height, left, top, inset, scale, centred, boxes)


def _room_needed(design: CertificateDesign) -> tuple[int, int]:
    if design.orientation == "portrait":
        return (166, 261) if design.map else (166, 215)
    return (255, 174) if design.map else (190, 174)


def _beside(width: float, spare: float) -> dict[str, Box]:
    wider, middle = width - 255, spare / 2
    tops = (30, 37.5, 57, 60.5, 92, 108, 126)
    boxes = {name: Box(0, top + middle, 134 + wider) for name, top in zip(_ROWS, tops, strict=True)}
    for number, left in enumerate((0, 48 + wider / 3, 90 + 2 * wider / 3), 1):
        boxes[f"f{number}"] = Box(left, 126 + middle, 43)
        boxes[f"label{number}"] = Box(left, 136 + middle, 43)
    return boxes | {
        "logo": Box(0, 3, 32, 20),
        "organiser": Box(0, 10, 100),
        "mark": Box(width - 116, 0, 115),
        "map": Box(width - 118, 20 + middle, 118, 118),
        "caption": Box(width - 116, 140.5 + middle, 114),
        "credit": Box(width - 116, 145 + middle, 114),
        "dates": Box(0, 165.5 + spare, 56),
        "signature": Box(58, 146 + spare, 60, 15),
        "signatory": Box(58, 162 + spare, 76),
        "qr": Box(width - 22, 153 + spare, 21, 21),
    }


def _centred(brand: Brand, width: float, height: float, spare: float) -> dict[str, Box]:
    def middle(top: float, wide: float, high: float = 0) -> Box:
        return Box((width - wide) / 2, top, wide, high)

    design, foot = brand.certificate, height + spare
    tops: tuple[float, ...]
    if design.orientation == "landscape":
        tops, stretch = (35, 42, 57.5, 60.5, 91.5, 105, 122), 0.0
    elif design.map:
        tops, stretch = (36, 43, 59, 62, 93, 107.5, 214), 0.0
    else:
        tops, stretch = (46, 54, 76, 80, 112, 129, 154), spare / 4
    # Without a map, part of the spare room opens up the gaps after the title and after the honour.
    shifts = (-stretch, -stretch, -stretch / 3, -stretch / 3, -stretch / 3, 0, stretch * 2 / 3)
    lowered = spare / 2 - (0 if brand.logo else 4)
    boxes = {name: middle(top + shift + lowered, width) for name, top, shift in zip(_ROWS, tops, shifts, strict=True)}
    for number in (1, 2, 3):
        boxes[f"f{number}"] = figure = Box(width / 2 + 50 * (number - 2) - 21.5, boxes["figure"].top, 43)
        boxes[f"label{number}"] = figure._replace(top=figure.top + 10)
    return boxes | {
        "mark": middle(0, width),
        "logo": middle(6, 50, 17),
        "organiser": middle(24.5 if brand.logo else 13, 150),
        "map": middle(123 + lowered, 81, 81),
        "caption": middle(205 + lowered, width),
        "credit": middle(209.3 + lowered, width),
        "dates": Box(0, foot - 10.5, 44) if brand.signatory else middle(foot - 8, 110),
        "signature": middle(foot - 28, 60, 15),
        "signatory": middle(foot - 12, 70),
        "qr": Box(width - 21, foot - 22, 21, 21),
    }
