"""Changes rows of the organiser's tables, and leaves the other rows and columns as they are."""

import csv
import io
from collections.abc import Mapping
from pathlib import PurePosixPath

from satpodium.common.files import PRIVATE
from satpodium.common.problems import Problem, note, refusal
from satpodium.common.text import decode
from satpodium.edition.address_book import address_table, known_addresses
from satpodium.edition.entrants import COLUMNS
from satpodium.edition.file_names import table_names
from satpodium.edition.tables import Table, read_tables
from satpodium.logs.workbook import is_workbook
from satpodium.operations.plan import Draft
from satpodium.radio.callsigns import base_call

Rows = Mapping[str, Mapping[str, str] | None]
"""By callsign, then by the meaning of the column. None removes the row."""


def update_register(draft: Draft, rows: Rows, addresses: dict[str, str], problems: list[Problem]) -> None:
    folder = draft.folder
    entrants = folder.find(*table_names("entrants"))
    if entrants and is_workbook(folder.read(entrants)):  # its addresses must not go on into a committed file
        addresses = {call: ", ".join(found) for call, found in known_addresses(folder, []).items()} | addresses
    _update(draft, entrants, "entrants.csv", rows, problems)
    if addresses:
        cells = {callsign: {"EMAIL": address} for callsign, address in addresses.items()}
        _update(draft, address_table(folder), f"{PRIVATE}/addresses.csv", cells, problems)


def remove_from_register(draft: Draft, callsign: str, shelf: str | None, problems: list[Problem]) -> str:
    """The list as it was goes onto the shelf, which is returned."""
    folder, shelf = draft.folder, shelf or draft.new_shelf(callsign)
    if entrants := folder.find(*table_names("entrants")):
        draft.files[f"{shelf}/{entrants}"] = folder.read(entrants)
        update_register(draft, {callsign: None}, {}, problems)
    return shelf


def _update(draft: Draft, name: str | None, default: str, rows: Rows, problems: list[Problem]) -> None:
    data = draft.folder.read(name) if name else b""
    table = _with_rows(data, (draft.edition / (name or default)).as_posix(), rows, private=default.startswith(PRIVATE))
    if name and is_workbook(data):
        kept = draft.retire(PurePosixPath(default).stem, [name])
        message = f"The list goes on as {default}, with the columns that count. The workbook moves to {kept}."
        problems.append(note(draft.edition / name, message))
        name = default
    draft.files[name or default] = table


def _with_rows(data: bytes, name: str, changes: Rows, *, private: bool) -> bytes:
    """The table as CSV, with these cells set."""
    tables = read_tables(data, name, [])
    if len(tables) > 1:
        raise refusal(name, "The entrants are on several sheets.", "Put them on one, or change the row yourself.")
    rows, separator, columns = [["callsign"]], ",", {"CALL": 0}
    start = 0
    if tables:
        if is_workbook(data) and not private:
            tables[0] = _without_private_columns(tables[0])
        rows, separator = _cells(data, tables[0])
        columns, start = dict(tables[0].columns), rows.index(next(r for r in rows if _same(r, tables[0].headings)))
    for callsign, cells in changes.items():
        at = columns["CALL"]
        row = next((row for row in rows[start + 1 :] if row[at:] and base_call(row[at]) == callsign), None)
        if cells is None:
            rows = [each for each in rows if each is not row]
            continue
        if row is None:
            rows.append(row := [""] * at + [callsign])
        for meaning, value in cells.items():
            if meaning not in columns:
                columns[meaning] = max(map(len, rows[start:]))
                _put(rows[start], columns[meaning], COLUMNS[meaning])
            _put(row, columns[meaning], f"'{value}" if value.startswith(("=", "+", "-", "@")) else value)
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


def _cells(data: bytes, table: Table) -> tuple[list[list[str]], str]:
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
