"""XLSX, XLS and ODS workbooks as sheets of text."""

import io
import json
import sys
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta

from satpodium.common.problems import InputError, Place, refusal
from satpodium.logs.sheets import Row, Sheet
from satpodium.logs.workbook_size import refuse_if_boundless

_OLE_MARK = b"\xd0\xcf\x11\xe0"
_DAMAGED = ("The workbook is damaged or locked with a password.", "Open it, and save it again as .xlsx or CSV.")


def is_workbook(data: bytes) -> bool:
    if data.startswith(_OLE_MARK):
        return "WordDocument".encode("utf-16-le") not in data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = set(archive.namelist())
            if "mimetype" in names:
                with archive.open("mimetype") as kind:
                    return b"spreadsheet" in kind.read(100)
            return "xl/workbook.xml" in names
    except Exception:  # zipfile has no single error for a damaged archive
        return False


def workbook_sheets(data: bytes, source: Place) -> list[Sheet]:
    try:
        if data.startswith(_OLE_MARK):
            found = _read_in_another_process(data)
        else:
            refuse_if_boundless(data, source)
            found = _read(data)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in calamine's Rust is no Exception
        raise refusal(source, *_DAMAGED) from None
    return [Sheet(Place(source.file, sheet=name), rows) for name, rows in found]


def _read(data: bytes) -> list[tuple[str, list[Row]]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets = []
    for name in names:
        sheet = book.get_sheet_by_name(name)
        sheets.append((name, list(_rows(sheet.iter_rows())) if sheet.start else []))
    return sheets


def _rows(rows: Iterable[Sequence[object]]) -> Iterator[Row]:
    for number, cells in enumerate(rows, 1):
        if cells.count("") < len(cells):
            yield number, [cell.strip() if isinstance(cell, str) else _text(cell) for cell in cells]


def _text(cell: object) -> str:
    if isinstance(cell, datetime):
        if cell.year < 1905:  # a time of day, on the day from which spreadsheets count
            return _text(cell.time())
        return (cell + timedelta(milliseconds=500)).strftime("%Y-%m-%d %H:%M:%S")
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second, microseconds=cell.microsecond)
    if isinstance(cell, timedelta):
        seconds = round(cell.total_seconds())
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if isinstance(cell, float):
        # 21.3 in a time column was typed as 21.30.
        typed_time = 1 <= cell < 24 and round(cell, 2) == cell
        return str(int(cell)) if cell.is_integer() else f"{cell:.2f}" if typed_time else f"{cell:.8f}"
    return str(cell)


def _read_in_another_process(data: bytes) -> list[tuple[str, list[Row]]]:
    """A damaged XLS cannot be sized up beforehand, and can make calamine abort the whole process."""
    import subprocess  # late, as a browser has none

    command = [sys.executable, "-P", "-m", __name__]
    done = subprocess.run(command, input=data, capture_output=True, timeout=120, check=True)
    return [(name, [(number, cells) for number, cells in rows]) for name, rows in json.loads(done.stdout)]


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (2_000_000_000, 2_000_000_000))
    json.dump(_read(sys.stdin.buffer.read()), sys.stdout)
