"""Cells as other programs than Excel write them, and how they are laid out."""

import io
import zipfile

import pytest

from satpodium.common.problems import InputError, Place
from satpodium.logs import workbook_cells
from satpodium.logs.workbook import workbook_sheets


def rows_of(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return list(workbook_sheets(data.getvalue(), Place("log"))[0].rows)


def ods(cells, row=""):
    return rows_of({"content.xml": f"<table><table-row {row}>{cells}</table-row></table>"})


def test_xlsx_cells_of_every_kind_need_no_addresses():
    cells = (
        '<c t="b"><v>1</v></c><c t="b"><v>0</v></c><c t="e"><v>#N/A</v></c><c t="d"><v>09:05:00</v></c>'
        '<c><is><t>a</t><rPh><t>x</t></rPh><t>b</t></is></c><c t="str"><v>a_x0041_</v></c><c s="1"><v>44623</v></c>'
    )
    parts = {
        "xl/workbook.xml": '<w><workbookPr date1904="1"/><sheet name="Log" id="a"/></w>',
        "xl/_rels/workbook.xml.rels": '<Relationship Id="a" Type="x/worksheet" Target="s.xml"/>',
        "xl/styles.xml": '<s><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>',
        "xl/s.xml": f'<sheetData><row/><row>{cells}</row><row r="7"><c r="AA7"><v>1</v></c></row></sheetData>',
    }
    assert rows_of(parts) == [
        (2, ["True", "False", "", "09:05:00", "ab", "aA", "2026-03-04", *[""] * 20]),
        (7, [*[""] * 26, "1"]),
    ]


@pytest.mark.parametrize(
    ("attributes", "content", "text"),
    [
        ("", '<p>a<s c="2"/>b<s/>c<tab/>d<line-break/>e</p><p>f</p>', "a  b c\td\ne\nf"),
        ("", "<annotation><p>x</p></annotation><p>a</p>x", "a"),
        ('value-type="string" string-value="a"', "<p>x</p>", "a"),
        ('time-value="P1DT2H3M4S"', "", "26:03:04"),
        ('date-value="2026-03-04T09:05:00"', "", "2026-03-04 09:05:00"),
        ('boolean-value="true"', "", "True"),
        ('value="905"', "<p>09:05</p>", "09:05"),
        ('value="905"', "<p>09:06</p>", "905"),
    ],
)
def test_ods_cells(attributes, content, text):
    assert ods(f"<table-cell {attributes}>{content}</table-cell>") == [(1, [text])]


@pytest.mark.parametrize(("gap", "kept"), [(1, 1), (30, 30), (31, 30)])
def test_a_long_run_of_empty_columns_is_narrowed(gap, kept):
    cells = f'<table-cell value="1"/><table-cell number-columns-repeated="{gap}"/><table-cell value="2"/>'
    assert ods(cells) == [(1, ["1", *[""] * kept, "2"])]


@pytest.mark.parametrize(("limit", "needed"), [("MOST_CELLS", 6), ("MOST_COPIES", 5)])
def test_repeated_cells_count_towards_the_limits(monkeypatch, limit, needed):
    sheet = '<table-cell value="1" number-columns-repeated="3"/>', 'number-rows-repeated="2"'
    monkeypatch.setattr(workbook_cells, limit, needed)
    assert ods(*sheet) == [(1, ["1"] * 3), (2, ["1"] * 3)]
    monkeypatch.setattr(workbook_cells, limit, needed - 1)
    with pytest.raises(InputError, match=f"limit of {needed - 1} "):
        ods(*sheet)
