import io
import struct
import sys
import tracemalloc
from datetime import date, datetime, time

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from satpodium.common.problems import InputError, Place
from satpodium.logs.workbook import workbook_sheets
from support.formats import zipped


def rows(data):
    return list(workbook_sheets(data, Place("log"))[0].rows)


def xlsx(cells, epoch=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = epoch or book.epoch
    for row, column, value, code in cells:
        book.active.cell(row, column, value).number_format = code
    book.save(file)
    return file.getvalue()


def xls(cells):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Log")
    for row, column, value, code in cells:
        sheet.write(row - 1, column - 1, value, xlwt.easyxf(num_format_str=code))
    book.save(file)
    return file.getvalue()


def ods(*lines, head=""):
    body = "".join(f'<t:table-row t:number-rows-repeated="{times}">{cells}</t:table-row>' for times, cells in lines)
    content = f'{head}<d xmlns:t="t" xmlns:o="o"><t:table t:name="Log">{body}</t:table></d>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def cell(text="", times=1, more=""):
    return f'<t:table-cell t:number-columns-repeated="{times}" {more}><t:p>{text}</t:p></t:table-cell>'


SHOWN = [
    (21, "0.00", "21.00"),
    (0.05, "0.00", "0.05"),
    (9.05, "General", "9.05"),
    (21.3, "General", "21.30"),
    (21.3, "hh:mm", "21.30"),
    (1.3, "hh:mm", "1.30"),
    (1.25, "hh:mm", "06:00:00"),
    (21, "General", "21"),
    (905, "0000", "0905"),
    (5, "0000", "0005"),
    (905, '00":"00', "09:05"),
    (90507, r"00\:00\:00", "09:05:07"),
    (905, '0"h"00', "9h05"),
    (21, '0"h"', "21h"),
    (0.378472222, "0.00", "0.37847222"),
    (2500, "#,##0.00", "2500"),
    (2500, '0" km"', "2500"),
    (905, "hh:mm", "905"),
    (2130, "hh:mm", "2130"),
    (20260304, "yyyy-mm-dd", "20260304"),
    (time(9, 5), "h:mm AM/PM", "09:05:00"),
    (time(0, 0), "hh:mm", "00:00:00"),
    (0.5, "[h]:mm", "12:00:00"),
    (date(2026, 3, 4), "[$-407]d. mmmm yyyy;@", "2026-03-04"),
    (datetime(2026, 3, 4, 9, 5), "dd/mm/yy hh:mm:ss.0", "2026-03-04 09:05:00"),
    (True, "General", "True"),
]


@pytest.mark.parametrize("make", [xlsx, xls])
def test_a_format_tells_the_notation_of_a_time(make):
    data = make([(row, 1, value, code) for row, (value, code, _) in enumerate(SHOWN, 1)])
    assert [cells[0] for _, cells in rows(data)] == [text for _, _, text in SHOWN]


def test_dates_that_count_from_1904():
    cells = [(1, 1, date(2026, 3, 4), "yyyy-mm-dd"), (1, 2, time(9, 5), "hh:mm")]
    assert rows(xlsx(cells, CALENDAR_MAC_1904)) == [(1, ["2026-03-04", "09:05:00"])]


@pytest.mark.parametrize(
    ("more", "shown", "text"),
    [
        ('o:value="21"', "21,00", "21.00"),
        ('o:value="905"', "09:05", "09:05"),
        ('o:value="2500"', "2.500", "2500"),
        ('o:time-value="PT09H05M00S"', "9:05 AM", "09:05:00"),
        ('o:date-value="2026-03-04"', "03/04/26", "2026-03-04"),
        ("", "a<t:s/>b<o:annotation><t:p>a comment</t:p></o:annotation>", "a b"),
    ],
)
def test_the_values_of_an_ods(more, shown, text):
    assert rows(ods((1, cell(shown, more=more)))) == [(1, [text])]


@pytest.mark.parametrize(
    ("make", "last"),
    [
        (lambda: xlsx([(3, 2, "a", "@"), (1_048_576, 16_384, "z", "@")]), 1_048_576),
        (lambda: xls([(3, 2, "a", "@"), (65_536, 256, "z", "@")]), 65_536),
        (lambda: ods((2, cell()), (1, cell("a")), (10**6, cell("", 1024)), (1, cell("", 999) + cell("z"))), 1_000_004),
    ],
)
def test_a_stray_cell_costs_little_memory_and_keeps_its_row(make, last):
    data = make()
    tracemalloc.start()
    try:
        found = rows(data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found == [(3, ["a"]), (last, [""] * 31 + ["z"])]
    assert peak < 30_000_000


def test_repeated_cells_are_read_up_to_the_limit():
    assert rows(ods((2, cell("x", 2)))) == [(1, ["x", "x"]), (2, ["x", "x"])]
    assert next(iter(workbook_sheets(ods((2_000_001, cell("x"))), Place("log"))[0].rows)) == (1, ["x"])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (ods((2_000_002, cell("x"))), "2,000,000 repeated cells"),
        (ods((1_000_000, cell("x", 29))), "2,000,000 repeated cells"),
        (ods((1, cell("x", 10**12))), "2,000,000 repeated cells"),
        (ods((1_000_000, cell("x" * 2000))), "1,000,000,000 characters"),
        (ods((1, cell("&a;")), head='<!DOCTYPE d [<!ENTITY a "b">]>'), "entities"),
        (ods((1, "<open>")), "damaged"),
    ],
    ids=range(6),
)
def test_what_is_refused_names_the_file_and_the_reason(data, words):
    with pytest.raises(InputError) as failure:
        rows(data)
    assert str(failure.value.problems[0]).startswith("log: ")
    assert words in failure.value.problems[0].message


def test_an_xls_whose_sectors_form_a_ring_is_damaged():
    data = bytearray(xls([(1, 1, "a", "@")]))
    (directory,), (table,) = struct.unpack_from("<i", data, 48), struct.unpack_from("<i", data, 76)
    struct.pack_into("<i", data, 512 * (table + 1) + 4 * directory, directory)
    with pytest.raises(InputError, match="damaged"):
        rows(bytes(data))


def test_a_missing_library_is_not_called_damage(monkeypatch):
    monkeypatch.setitem(sys.modules, "xlrd", None)
    monkeypatch.delitem(sys.modules, "satpodium.logs.workbook_xls", raising=False)
    with pytest.raises(InputError, match="'xlrd' is missing"):
        rows(xls([(1, 1, "a", "@")]))
    assert rows(xlsx([(1, 1, "a", "@")])) == [(1, ["a"])]
