"""The organiser's own tables, as CSV or a workbook: rows under headings that name a callsign."""

from dataclasses import dataclass, field

from satpodium.common.problems import Place, Problem, refusal
from satpodium.common.text import decode_and_warn, tidy
from satpodium.logs.headings import meaning
from satpodium.logs.sheets import Sheet, text_sheet
from satpodium.logs.workbook import is_workbook, workbook_sheets
from satpodium.radio.callsigns import is_callsign

_SAME_HERE = {"STATION_CALLSIGN": "CALL", "MY_GRIDSQUARE": "GRIDSQUARE", "MY_NAME": "NAME", "QSO_DATE": "RECEIVED"}


@dataclass
class Table:
    place: Place  # of the headings
    headings: list[str]
    columns: dict[str, int]
    rows: list[tuple[Place, list[str]]] = field(default_factory=list)

    def cell(self, cells: list[str], name: str) -> str:
        index = self.columns.get(name, len(cells))
        text = tidy(cells[index]) if index < len(cells) else ""
        return text.removesuffix(".00") if name == "CATEGORY" else text  # a number, in a cell with decimals


def read_tables(data: bytes, name: str, problems: list[Problem]) -> list[Table]:
    """One table for each sheet that has one."""
    source = Place(name)
    if is_workbook(data):
        sheets = workbook_sheets(data, source)
    else:
        text = decode_and_warn(data, name, problems, "CSV UTF-8")
        sheets = [text_sheet(text, source)]
        if not text.strip():
            return []
    tables = [table for sheet in sheets if (table := _table(sheet))]
    if not tables:
        raise refusal(source, "No row of headings with 'callsign' is found.", "Put the headings above the first row.")
    return tables


def _table(sheet: Sheet) -> Table | None:
    table = None
    for number, cells in sheet.rows:
        if table:
            if any(cells) and cells != table.headings:
                table.rows.append((sheet.source.at(number), cells))
            continue
        names = [meaning(cell) for cell in cells]
        columns = {name: names.index(name) for name in names if name}
        for name, same in _SAME_HERE.items():
            if name in columns and same not in columns:
                columns[same] = columns.pop(name)
        if "CALL" in columns and not any(map(is_callsign, cells)):
            table = Table(sheet.source.at(number), cells, columns)
    return table
