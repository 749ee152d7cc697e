"""Changes rows of the organiser's tables, and leaves the other rows and columns as they are."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from satpodium.common.files import PRIVATE, read_bytes
from satpodium.common.problems import Problem, note, refusal
from satpodium.common.text import decode
from satpodium.edition.address_book import read_addresses
from satpodium.edition.entrants import COLUMNS
from satpodium.edition.file_names import find_table
from satpodium.edition.tables import Table, read_tables
from satpodium.logs.workbook import is_workbook
from satpodium.operations.changes import Changes
from satpodium.radio.callsigns import base_call


def update_register(
    changes: Changes, cells: dict[str, dict[str, str]], addresses: dict[str, str], problems: list[Problem]
) -> None:
    """`cells` goes by callsign, then by the meaning of the column."""
    folder = changes.edition
    entrants = find_table(folder, "entrants")
    if entrants and is_workbook(read_bytes(entrants)):  # its addresses must not go on into a committed file
        addresses = {call: ", ".join(found) for call, found in read_addresses(folder, []).items()} | addresses
    _update(changes, entrants, folder / "entrants.csv", cells, problems)
    if addresses:
        rows = {callsign: {"EMAIL": address} for callsign, address in addresses.items()}
        _update(changes, find_table(folder / PRIVATE, "addresses"), folder / PRIVATE / "addresses.csv", rows, problems)


def _update(
    changes: Changes, path: Path | None, default: Path, cells: dict[str, dict[str, str]], problems: list[Problem]
) -> None:
    workbook = path if path and is_workbook(read_bytes(path)) else None
    changes.written[default if workbook or not path else path] = _with_rows(
        path, cells, private=PRIVATE in default.parts[-2:]
    )
    if workbook:
        kept = changes.retire(default.stem, [workbook])
        message = f"The list goes on as {default.name}, with the columns that count. The workbook moves to {kept}."
        problems.append(note(workbook, message))


def _with_rows(path: Path | None, changes: Mapping[str, Mapping[str, str]], *, private: bool) -> bytes:
    """The table as CSV, with these cells set."""
    tables = read_tables(read_bytes(path), path.name, []) if path else []
    if path and len(tables) > 1:
        raise refusal(path, "The entrants are on several sheets.", "Put them on one, or add the row yourself.")
    rows, separator, columns = [["callsign"]], ",", {"CALL": 0}
    start = 0
    if path and tables:
        if is_workbook(read_bytes(path)) and not private:
            tables[0] = _without_private_columns(tables[0])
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
                _put(rows[start], columns[name], COLUMNS[name])
            _put(row, columns[name], f"'{value}" if value.startswith(("=", "+", "-", "@")) else value)
    text = io.StringIO()
    padded = (
        row + [""] * (len(rows[start]) - len(row)) if number > start and row else row for number, row in enumerate(rows)
    )
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(padded)
    # Without the mark, Excel would garble accents; with plain letters it only troubles other programs.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def _without_private_columns(table: Table) -> Table:
    kept = sorted((index, name) for name, index in table.columns.items() if name in COLUMNS and name != "EMAIL")
    rows = [(place, [table.cell(cells, name) for _, name in kept]) for place, cells in table.rows]
    columns = {name: position for position, (_, name) in enumerate(kept)}
    return Table(table.place, [table.headings[index] for index, _ in kept], columns, rows)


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
