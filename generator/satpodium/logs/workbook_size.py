"""Sizes up a zipped workbook before it is opened: a few kilobytes can describe billions of cells."""

import io
import zipfile
from dataclasses import dataclass, field
from string import ascii_uppercase, digits
from xml.parsers import expat

from satpodium.common.problems import InputError, Place, refusal
from satpodium.logs.model import MOST_BYTES

MOST_CELLS = 30_000_000
MOST_UNPACKED_BYTES = 4 * MOST_BYTES


def refuse_if_boundless(data: bytes, source: Place) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise _too_large(source)
        extent = _Extent(source)
        # Shared strings first, since cells refer to them.
        for member in sorted(archive.infolist(), key=lambda each: "sharedstrings" not in each.filename.lower()):
            with archive.open(member) as part:
                if part.read(200).lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<"):
                    part.seek(0)
                    extent.measure(part)  # type: ignore[arg-type]


def _too_large(source: Place) -> InputError:
    message = f"The workbook unpacks to more than {MOST_CELLS:,} cells or {MOST_UNPACKED_BYTES:,} bytes."
    return refusal(source, message, "Delete stray cells far from the table, or save the sheet as CSV.")


@dataclass
class _Extent:
    """Follows both XLSX (row, c, si) and ODS (table-row, table-cell, with repeat counts)."""

    source: Place
    string_lengths: list[int] = field(default_factory=list)
    characters: int = 0
    earlier_cells: int = 0
    rows: int = 0
    columns: int = 0
    row: int = 0
    column: int = 0
    rows_repeated: int = 1
    repeats: int = 1
    inside: str = ""

    def measure(self, part: io.BufferedIOBase) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
        parser.EntityDeclHandler = self._entity
        self.inside, self.repeats = "", 1
        parser.ParseFile(part)

    def _entity(self, *_declaration: object) -> None:
        raise _too_large(self.source)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self.inside = "index" if attributes.get("t") == "s" else ""
            self.column += 1
            if reference := attributes.get("r", "").upper():
                self.row, self.column = int(reference.lstrip(ascii_uppercase)), 0
                for letter in reference.rstrip(digits):
                    self.column = self.column * 26 + ord(letter) - ord("@")
        elif name in ("v", "is", "f"):
            self._filled()
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif name == "si":
            self.string_lengths.append(0)
            self.inside = "string"
        elif name in ("sheetData", "table"):
            self.earlier_cells += self.rows * self.columns
            self.rows = self.columns = self.row = 0
        elif name == "table-row":
            self.rows_repeated = _count(attributes, "number-rows-repeated")
            self.row, self.column = self.row + self.rows_repeated, 0
        elif name in ("table-cell", "covered-table-cell"):
            columns = _count(attributes, "number-columns-repeated")
            self.column, self.repeats = self.column + columns, columns * self.rows_repeated
            if any("value" in key for key in attributes):
                self.characters += self.repeats * max(map(len, attributes.values()))
                self._filled()
        elif name == "s":
            self.characters += self.repeats * _count(attributes, "c")
            self._filled()

    def _text(self, text: str) -> None:
        if self.inside == "string":
            self.string_lengths[-1] += len(text)
        elif self.inside == "index" and text.isdecimal() and int(text) < len(self.string_lengths):
            self.characters += self.string_lengths[int(text)]
        else:
            self.characters += self.repeats * len(text.strip())
        if self.characters > MOST_UNPACKED_BYTES:
            raise _too_large(self.source)

    def _filled(self) -> None:
        self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
        if self.earlier_cells + self.rows * self.columns > MOST_CELLS or self.characters > MOST_UNPACKED_BYTES:
            raise _too_large(self.source)


def _count(attributes: dict[str, str], name: str) -> int:
    return next((abs(int(value)) for key, value in attributes.items() if key.endswith(f":{name}")), 1)
