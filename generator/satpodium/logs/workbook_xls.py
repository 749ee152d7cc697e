"""Excel's older XLS, whose sheets end at row 65,536 and column 256."""

import io
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc, CompDocError

from satpodium.logs.workbook_cells import Book
from satpodium.logs.workbook_values import format_code, formatted_text


class _Container(CompDoc):  # type: ignore[misc]
    def _get_stream(
        self, mem: bytes, base: int, sat: list[int], size: int, start: int, *more: Any, **named: Any
    ) -> Any:
        """xlrd would follow a chain of sectors that damage has closed to a ring until memory runs out."""
        sector = start
        for _ in range(len(sat) + 1):
            if sector < 0:
                return super()._get_stream(mem, base, sat, size, start, *more, **named)
            sector = sat[sector]
        raise CompDocError("endless chain")


def read_xls(data: bytes, book: Book) -> None:
    # Many exporters write containers that break the rules, and Excel opens them.
    container = _Container(data, logfile=io.StringIO(), ignore_workbook_corruption=True)
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    if not stream:
        raise CompDocError("no workbook, or a locked one")
    with xlrd.open_workbook(
        file_contents=stream, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    ) as file:
        own = {number: each.format_str or "" for number, each in file.format_map.items()}
        formats = {index: format_code(style.format_key, own) for index, style in enumerate(file.xf_list)}
        for index in range(file.nsheets):
            sheet = file.sheet_by_index(index)
            book.begin_sheet(sheet.name)
            for row in range(sheet.nrows):
                for column, kind in enumerate(sheet.row_types(row)):
                    if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                        code = formats.get(sheet.cell_xf_index(row, column), "")
                        text = formatted_text(float(sheet.cell_value(row, column)), code, bool(file.datemode))
                        book.put(row + 1, column, text)
                    elif kind == xlrd.XL_CELL_TEXT:
                        book.put(row + 1, column, sheet.cell_value(row, column))
                    elif kind == xlrd.XL_CELL_BOOLEAN:
                        book.put(row + 1, column, str(bool(sheet.cell_value(row, column))))
            file.unload_sheet(index)
