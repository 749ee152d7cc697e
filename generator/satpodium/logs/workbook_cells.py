"""Keeps only the cells that hold something, and counts them: a few kilobytes can describe billions."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field

from satpodium.common.problems import InputError, Place, refusal
from satpodium.logs.model import MOST_BYTES
from satpodium.logs.sheets import Row, Sheet

MOST_CELLS = 30_000_000
MOST_COPIES = 2_000_000
MOST_UNPACKED_BYTES = 4 * MOST_BYTES
_MOST_SHEETS = 5000
_WIDEST_GAP = 30  # a longer run of empty columns is narrowed to this
_WIDEST_PADDING = 100


def too_large(source: Place, limit: str) -> InputError:
    message = f"The workbook unpacks to more than the limit of {limit}."
    return refusal(source, message, "Copy the table alone into a new workbook, or save it as CSV.")


@dataclass(slots=True)
class _Line:
    number: int
    times: int
    columns: "array[int]" = field(default_factory=lambda: array("I"))
    texts: list[str] = field(default_factory=list)


class _Rows:
    """Lays out each row only when it is asked for, from the first column that is in use."""

    def __init__(self, lines: list[_Line]) -> None:
        self._lines = sorted(lines, key=lambda line: line.number)
        self._places: dict[int, int] = {}
        used = sorted({column for line in lines for column in line.columns})
        place, table_width = -1, 0
        for index, column in enumerate(used):
            gap = column - used[index - 1] - 1 if index else 0
            if gap > _WIDEST_GAP:
                table_width = table_width or place + 1
            self._places[column] = place = place + 1 + min(gap, _WIDEST_GAP)
        self._least_width = min(table_width or place + 1, _WIDEST_PADDING)

    def size(self) -> int:
        return sum(line.times * self._reach(line) for line in self._lines)

    def _reach(self, line: _Line) -> int:
        return self._places[max(line.columns)] + 1

    def __iter__(self) -> Iterator[Row]:
        for line in self._lines:
            cells = [""] * max(self._least_width, self._reach(line))
            for column, text in zip(line.columns, line.texts, strict=True):
                cells[self._places[column]] = text
            for number in range(line.number, line.number + line.times):
                yield number, cells.copy()


class Book:
    """What a reader fills, sheet by sheet."""

    def __init__(self, source: Place) -> None:
        self.source = source
        self._sheets: list[tuple[str, list[_Line]]] = []
        self._cells = self._copies = self._characters = 0

    def begin_sheet(self, name: str) -> None:
        if len(self._sheets) >= _MOST_SHEETS:
            raise too_large(self.source, f"{_MOST_SHEETS:,} sheets")
        self._sheets.append((name, []))

    def put(self, row: int, column: int, text: str, down: int = 1, across: int = 1) -> None:
        """Rows count from 1. The cell stands `down` times `across` times."""
        if not (text := text.strip()):
            return
        self._copies += down * across - 1
        if self._copies > MOST_COPIES:
            raise too_large(self.source, f"{MOST_COPIES:,} repeated cells")
        self.count(down * across, down * across * len(text))
        lines = self._sheets[-1][1]
        if not lines or lines[-1].number != row:
            lines.append(_Line(row, down))
        lines[-1].columns.extend(range(column, column + across))
        lines[-1].texts += [text] * across

    def count(self, cells: int, characters: int) -> None:
        self._cells += cells
        self._characters += characters
        if self._cells > MOST_CELLS:
            raise too_large(self.source, f"{MOST_CELLS:,} cells")
        if self._characters > MOST_UNPACKED_BYTES:
            raise too_large(self.source, f"{MOST_UNPACKED_BYTES:,} characters")

    def sheets(self) -> list[Sheet]:
        laid_out = [(name, _Rows(lines)) for name, lines in self._sheets]
        if sum(rows.size() for _, rows in laid_out) > MOST_CELLS:
            raise too_large(self.source, f"{MOST_CELLS:,} cells")
        return [Sheet(Place(self.source.file, sheet=name), rows) for name, rows in laid_out]
