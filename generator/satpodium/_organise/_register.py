"""Changes rows of the organiser's tables, and leaves the other rows and columns as they are."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from satpodium._common.files import read_bytes
from satpodium._common.problems import refusal
from satpodium._common.text import decode
from satpodium.edition._tables import Table, read_tables
from satpodium.logs._workbook import is_workbook
from satpodium.radio._callsigns import base_call

_HEADINGS = {"CALL": "callsign", "GRIDSQUARE": "locator"}


def with_rows(path: Path | None, changes: Mapping[str, Mapping[str, str]]) -> bytes:
    """The table as CSV, with these cells set. `changes` goes by callsign, then by the column's meaning."""
    tables = read_tables(path, []) if path else []
    if path and len(tables) > 1:
        raise refusal(path, "The entrants are on several sheets.", "Put them on one, or add the row yourself.")
    rows, separator, columns = [["callsign"]], ",", {"CALL": 0}
    start = 0
    if path and tables:
        rows, separator = _cells(path, tables[0])
        columns, start = dict(tables[0].columns), rows.index(next(r for r in rows if _same(r, tables[0].headings)))
    for callsign, cells in changes.items():
        at = columns["CALL"]
        row = next((row for row in rows[start + 1 :] if row[at:] and base_call(row[at]) == callsign), None)
        if row is None:
            rows.append(row := [""] * at + [callsign])
        for name, value in cells.items():
            if name not in columns:
                columns[name] = max(map(len, rows[start:]))
                _put(rows[start], columns[name], _HEADINGS.get(name, name.lower()))
            _put(row, columns[name], f"'{value}" if value.startswith(("=", "+", "-", "@")) else value)
    text = io.StringIO()
    padded = (
        row + [""] * (len(rows[start]) - len(row)) if number > start and row else row for number, row in enumerate(rows)
    )
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(padded)
    # Without the mark, Excel would garble accents; with plain letters it only troubles other programs.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def _cells(path: Path, table: Table) -> tuple[list[list[str]], str]:
    data = read_bytes(path)
    for separator in () if is_workbook(data) else ",;\t|":
        rows = list(csv.reader(io.StringIO(decode(data), newline=""), delimiter=separator, skipinitialspace=True))
        if any(_same(row, table.headings) for row in rows):
            return rows, separator
    return [list(table.headings), *(list(cells) for _, cells in table.rows)], ","


def _same(row: list[str], headings: list[str]) -> bool:
    return [cell.strip() for cell in row if cell.strip()] == [cell for cell in headings if cell]


def _put(row: list[str], index: int, value: str) -> None:
    row += [""] * (index + 1 - len(row))
    row[index] = value
