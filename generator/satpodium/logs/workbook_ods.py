"""LibreOffice's ODS, cell by cell. Runs of empty rows and cells are counted, never laid out."""

import re

from satpodium.logs.workbook_cells import Book
from satpodium.logs.workbook_parts import Attributes, Parts, by_local_name, local
from satpodium.logs.workbook_values import duration_text, iso_text, number_text

_CELLS = ("table-cell", "covered-table-cell")
# Comments, drawings and the caches of links hold text and tables that are not the sheet's.
_ASIDES = ("annotation", "shapes", "frame", "custom-shape", "dde-links", "tracked-changes", "ruby-text")
_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?")
_MOST_SPACES = 10


def read_ods(parts: Parts, book: Book) -> None:
    cells = _Cells(book)
    parts.parse("content.xml", cells.start, cells.end, cells.text)


class _Cells:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._row = self._down = self._column = self._aside_depth = self._paragraphs = 0
        self._cell: Attributes = {}
        self._pieces: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        name = local(tag)
        if self._aside_depth or name in _ASIDES:
            self._aside_depth += 1
        elif name in _CELLS:
            self._cell, self._pieces = by_local_name(attributes), []
        elif name in ("p", "h"):
            self._paragraphs += 1
            self._pieces.append("\n")
        elif name == "table-row":
            self._down, self._column = _count(by_local_name(attributes), "number-rows-repeated"), 0
        elif name == "table":
            self._book.begin_sheet(by_local_name(attributes).get("name", ""))
            self._row = 1
        elif name == "s":
            self._pieces.append(" " * min(_count(by_local_name(attributes), "c"), _MOST_SPACES))
        elif name in ("tab", "line-break"):
            self._pieces.append("\t" if name == "tab" else "\n")

    def text(self, text: str) -> None:
        if self._paragraphs and not self._aside_depth:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        name = local(tag)
        if self._aside_depth:
            self._aside_depth -= 1
        elif name in ("p", "h"):
            self._paragraphs -= 1
        elif name in _CELLS:
            across = _count(self._cell, "number-columns-repeated")
            text = _value(self._cell, "".join(self._pieces).strip())
            self._book.put(self._row, self._column, text, self._down, across)
            self._column += across
        elif name == "table-row":
            self._row += self._down


def _count(attributes: Attributes, name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)


def _value(cell: Attributes, shown: str) -> str:
    kind = cell.get("value-type")
    if kind == "error":
        return ""
    if kind == "string":
        return cell.get("string-value") or shown
    if "date-value" in cell:
        return iso_text(cell["date-value"])
    if duration := _DURATION.fullmatch(cell.get("time-value", "")):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups())
        return duration_text(days + (hours * 3600 + minutes * 60 + seconds) / 86400)
    if "boolean-value" in cell:
        return str(cell["boolean-value"].lower() == "true")
    return number_text(float(cell["value"]), shown) if cell.get("value") else shown
