"""Excel's XLSX, cell by cell. Libraries either lay out every empty cell or drop the cells' formats."""

import posixpath
import re
from dataclasses import dataclass, field
from functools import lru_cache
from string import digits

from satpodium.logs.workbook_cells import Book
from satpodium.logs.workbook_parts import Attributes, Parts, by_local_name, local
from satpodium.logs.workbook_values import format_code, formatted_text, iso_text

_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


@dataclass
class _Contents:
    """What the workbook's small parts say."""

    sheets: list[Attributes] = field(default_factory=list)
    targets: dict[str, tuple[str, str]] = field(default_factory=dict)  # by id: the kind of part, and its path
    from_1904: bool = False
    own_formats: dict[int, str] = field(default_factory=dict)
    styles: list[int] = field(default_factory=list)
    section: str = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        name = local(tag)
        if name == "sheet":
            self.sheets.append(by_local_name(attributes))
        elif name == "workbookPr":
            self.from_1904 |= attributes.get("date1904") in ("1", "true")
        elif name == "Relationship":
            path = posixpath.normpath(posixpath.join("/xl", attributes["Target"].replace("\\", "/")))
            self.targets[attributes["Id"]] = attributes.get("Type", "").rpartition("/")[2], path.lstrip("/")
        elif name in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            self.section = name
        elif name == "numFmt" and self.section == "numFmts":
            self.own_formats[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif name == "xf" and self.section == "cellXfs":
            self.styles.append(int(attributes.get("numFmtId", 0)))

    def path(self, kind: str) -> str:
        return next((path for each, path in self.targets.values() if each == kind), f"xl/{kind}.xml")


def read_xlsx(parts: Parts, book: Book) -> None:
    contents = _Contents()
    for path in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
        parts.parse(path, contents.start)
    if (path := contents.path("styles")) in parts:
        parts.parse(path, contents.start)
    cells = _Cells(book, contents)
    if (path := contents.path("sharedStrings")) in parts:
        parts.parse(path, cells.start, cells.end, cells.text)
    for sheet in contents.sheets:
        kind, path = contents.targets.get(sheet.get("id", ""), ("", ""))
        if kind == "worksheet":
            book.begin_sheet(sheet["name"])
            parts.parse(path, cells.start, cells.end, cells.text)


class _Cells:
    """Follows the shared strings, and then the sheets that refer to them."""

    def __init__(self, book: Book, contents: _Contents) -> None:
        self._book, self._from_1904 = book, contents.from_1904
        self._formats = {str(at): format_code(each, contents.own_formats) for at, each in enumerate(contents.styles)}
        self._strings: list[str] = []
        self._pieces: list[str] = []
        self._cell: Attributes = {}
        self._row = self._column = 0
        self._in_value = self._in_pronunciation = False

    def start(self, tag: str, attributes: Attributes) -> None:
        name = local(tag)
        if name == "c":
            self._cell, self._pieces = attributes, []
            self._column += 1
            if reference := attributes.get("r"):
                letters = reference.rstrip(digits)
                self._row, self._column = int(reference[len(letters) :] or self._row), _column(letters)
        elif name in ("v", "t"):
            self._in_value = not self._in_pronunciation
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif name in ("si", "is"):
            self._pieces = []
        elif name == "rPh":
            self._in_pronunciation = True
        elif name == "sheetData":
            self._row = 0

    def text(self, text: str) -> None:
        if self._in_value:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        name, self._in_value = local(tag), False
        if name == "c" and self._pieces:
            self._book.put(self._row, self._column, self._value("".join(self._pieces)))
        elif name == "si":
            self._book.count(1, 0)
            self._strings.append(_unescaped("".join(self._pieces)))
        elif name == "rPh":
            self._in_pronunciation = False

    def _value(self, written: str) -> str:
        kind = self._cell.get("t", "n")
        if kind == "s":
            return self._strings[int(written)]
        if kind == "n":
            try:
                number = float(written)
            except ValueError:
                return written
            return formatted_text(number, self._formats.get(self._cell.get("s", "0"), ""), self._from_1904)
        if kind == "b":
            return str(written in ("1", "true"))
        if kind == "d":
            return iso_text(written)
        return "" if kind == "e" else _unescaped(written)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - ord("@")) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
