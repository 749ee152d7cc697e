"""Telling files apart, and taking logs out of archives and workbooks."""

import io
import zipfile

import pytest
from xlsxwriter import Workbook

from satpodium.logs import read as reading
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.editions import record
from support.formats import zipped
from support.reading import calls, problems, read

LOG = record("W1QRB").encode()
HEADINGS = ["Date", "Time", "Call", "Satellite", "Locator"]
TABLE = [HEADINGS, ["2026-03-04", "12:00", "W1QRB", "RS-44", "FN42"]]


def logs_in(data, name="log.zip"):
    return read_data(data, name, ReadOptions())


def messages(logs):
    return [problem.message for log in logs for problem in log.problems]


def workbook(**sheets):
    with Workbook(file := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "harmless"),
    [
        ("note.txt", b"Thanks for 12:00 and 12:30.", True),
        ("note.txt", b"Worked at 12:00, 12:30 and 13:00.", False),
        ("note.ADI", b"Thanks.", False),
        ("card.pdf", b"%PDF-1.4", True),
        ("card.log", b"%PDF-1.4", False),
        ("letter.docx", zipped({"A.txt": "Dear", "[Content_Types].xml": ""}), True),
    ],
)
def test_a_file_is_passed_over_only_if_it_cannot_have_been_meant_as_a_log(name, data, harmless):
    (log,) = logs_in(data, name)
    assert (log.not_a_log, log.readable, log.source.file) == (harmless, False, name)


@pytest.mark.parametrize(("lines", "is_mail"), [(3, False), (4, True)])
def test_four_header_lines_make_a_mail(lines, is_mail):
    header = ["From: a", "To: b", "Subject: c", "Date: d"]
    text = "\n".join([*header[:lines], "", *header]) + "\n"
    assert messages(logs_in(text.encode() + LOG)) == ["This is an e-mail."] * is_mail


@pytest.mark.parametrize(("depth", "found"), [(3, ["W1QRB"]), (4, [])])
def test_archives_may_be_three_deep(depth, found):
    data = LOG
    for _ in range(depth):
        data = zipped({"in": data})
    assert calls(logs_in(data)[0]) == found


def test_a_bad_member_costs_no_other_and_clutter_is_left_out():
    members = {"b.adi": LOG, "a.adi": "", "c.zip": zipped({}), "__MACOSX/b.adi": "x", "d/": "", "..": "x"}
    found = logs_in(zipped(members))
    assert [(log.source.file, calls(log)) for log in found] == [
        ("log.zip/a.adi", []),
        ("log.zip/b.adi", ["W1QRB"]),
        ("log.zip/c.zip", []),
    ]
    assert messages(found) == ["The file is empty.", "The archive holds no files."]


@pytest.mark.parametrize(("method", "found"), [(zipfile.ZIP_STORED, ["W1QRB"]), (zipfile.ZIP_BZIP2, [])])
def test_only_the_usual_ways_of_packing_are_opened(method, found):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("a.adi", LOG)
    assert calls(logs_in(file.getvalue())[0]) == found


@pytest.mark.parametrize(("limit", "enough"), [("members", 4), ("records", 4)])
def test_limits_hold_across_inner_archives_and_to_the_last_unit(monkeypatch, limit, enough):
    inner = zipped({"a.adi": LOG + record("W2QRB", "99 12:00").encode(), "b.xlsx": workbook(Log=TABLE)})
    data, allowance = zipped({"inner.zip": inner, "c.adi": LOG}), reading._Allowance
    monkeypatch.setattr(reading, "_Allowance", lambda: allowance(**{limit: enough}))
    assert [calls(log) for log in logs_in(data)] == [["W1QRB"]] * 3
    monkeypatch.setattr(reading, "_Allowance", lambda: allowance(**{limit: enough - 1}))
    (log,) = logs_in(data)
    assert (log.source.file, "more than the limit" in log.problems[0].message) == ("log.zip", True)


@pytest.mark.parametrize(
    ("sheets", "kept", "notes"),
    [
        ({"Example": TABLE, "Log": TABLE, "More": TABLE}, ["Log", "More"], [1, 0]),
        ({"Example": TABLE}, ["Example"], [0]),
        ({"Blank": [HEADINGS], "Log": TABLE}, ["Log"], [0]),
        ({"Log": TABLE, "Page2": TABLE[1:]}, ["Log", "Page2"], [0, 0]),
    ],
)
def test_which_sheets_are_logs(sheets, kept, notes):
    found = logs_in(workbook(**sheets))
    assert [log.source.sheet for log in found] == kept
    assert [messages([log]).count("The sheet 'Example' is passed over as an example.") for log in found] == notes


def test_an_unused_form_is_one_empty_log():
    assert [(log.source.sheet, log.contacts) for log in logs_in(workbook(A=[HEADINGS], B=[HEADINGS]))] == [("A", [])]


COVER = [["Callsign:", "HB9QRA"], ["Name:", "Ada"], ["Category:", "Rover"], ["E-mail:", "a@example.org"]]
HOME = ["My locator:", "JN47"]


@pytest.mark.parametrize(
    ("sheets", "want"),
    [
        ({"Info": [*COVER, HOME], "Log": TABLE}, ("HB9QRA", "Ada", "Rover", "a@example.org", ("JN47",))),
        ({"Sample": [*COVER, HOME], "Log": TABLE}, ("", "", "", "", ())),
        ({"Info": [*COVER, HOME], "Log": [["Callsign:", "G4QSC"], *TABLE]}, ("G4QSC", "", "", "", ())),
        (
            {"Info": COVER, "Log": [["Callsign:", "HB9QRA/P"], ["Name:", "Bo"], *TABLE]},
            ("HB9QRA/P", "Bo", "Rover", "a@example.org", ()),
        ),
        ({"Info": [HOME], "Log": [["My locator:", "JN36"], *TABLE]}, ("", "", "", "", ("JN36",))),
    ],
)
def test_a_cover_sheet_fills_in_only_what_its_own_log_lacks(sheets, want):
    (log,) = logs_in(workbook(**sheets))
    assert (log.station, log.name, log.category, log.email, log.contacts[0].my_locators) == want
    assert log.problems == []


def test_a_locator_from_a_nameless_sheet_is_noted():
    assert messages(logs_in(workbook(Info=[HOME], Log=TABLE))) == ["The own locator is taken from the sheet 'Info'."]


ADX_RECORD = "<RECORD><CALL>W1QRB</CALL><QSO_DATE>20260304</QSO_DATE><TIME_ON>0905</TIME_ON>{}</RECORD>"


@pytest.mark.parametrize("root", ["ADX", "RECORDS", "adx"])
def test_either_root_makes_an_adx_and_blank_lines_before_it_are_counted(root):
    log = read(f'\n\n<?xml version="1.0"?>\n<{root}>\n{ADX_RECORD.format("")}</{root}>')
    assert [(each.call, each.line) for each in log.contacts] == [("W1QRB", 5)]


@pytest.mark.parametrize(
    ("extra", "satellite"),
    [
        ('<USERDEF FIELDNAME="sat_name">SO-50</USERDEF>', "SO-50"),
        ("<OTHER><SAT_NAME>SO-50</SAT_NAME></OTHER>", ""),
        ("<SAT_NAME>A & B < C</SAT_NAME>", "A & B < C"),
        ("<X>" * 18 + "</X>" * 18, ""),
    ],
)
def test_fields_of_an_adx_record(extra, satellite):
    assert [each.satellite for each in read(f"<ADX>{ADX_RECORD.format(extra)}</ADX>").contacts] == [satellite]


@pytest.mark.parametrize(
    ("body", "said"), [("<X>" * 20 + "</X>" * 20 + "</ADX>", "nested"), (ADX_RECORD.format(""), "damaged")]
)
def test_xml_that_is_too_deep_or_cut_short_is_refused(body, said):
    assert said in read(f"<ADX>{body}").problems[0].message


def test_an_adi_that_mentions_adx_is_an_adi():
    assert calls(read(f"Also kept as <ADX> <EOH>{LOG.decode()}")) == ["W1QRB"]


@pytest.mark.parametrize(
    ("line", "want"),
    [
        ("HB9QRA JN47 W1QRB FN42 RS0ISS", ("W1QRB", "ARISS", ("FN42",))),
        ("HB9QRA JN47 RS0ISS FN42", ("RS0ISS", "", ("FN42",))),
        ("HB9QRA JN47 W1QRB IO86 FN42", ("W1QRB", "IO-86", ("FN42",))),
        ("HB9QRA IO86 W1QRB FN42", ("W1QRB", "", ("FN42",))),
        ("HB9QRA JN47 W1QRB IO86", ("W1QRB", "", ("IO86",))),
        ("HB9QRA 59 JN47EJ W1QRB 59 FN42AB", ("W1QRB", "", ("FN42AB",))),
        ("HB9QRA 59 JN47 WQRB 59 FN42", ("WQRB", "", ("FN42",))),
        ("HB9QRA 59 JN47 OK20AB 59 FN42", ("OK20AB", "", ("FN42",))),
        ("HB9QRA JN47EJ", None),
        ("HB9QRA 59 001 59 002", None),
        ("HB9QRA 59 JN47 FN42 59", None),
        ("HB9QRA", None),
    ],
)
def test_words_of_cabrillo_that_could_be_two_things(line, want):
    log = read(f"START-OF-LOG: 3.0\nCALLSIGN: HB9QRA\nQSO: 144 PH 2026-03-04 1200 {line}")
    assert [(each.call, each.satellite, each.locators) for each in log.contacts] == ([want] if want else [])
    assert want or problems(log)[0] == ("warning", 3, "no_call")


@pytest.mark.parametrize(
    ("start", "band", "satellite"),
    [
        ("14025 CW 2026-03-04 1200", "20m", ""),
        ("2400 CW 20260304 1200", "13cm", ""),
        ("70cm CW 2026-03-04 1200", "70cm", ""),
        ("20260101 CW 2026-03-04 1200", "", ""),
        ("IO86 CW 2026-03-04 1200", "", "IO-86"),
        ("144 CW 2026-03-04 RS-44 1200", "2m", "RS-44"),
    ],
)
def test_what_stands_before_the_exchange_in_cabrillo(start, band, satellite):
    (got,) = read(f"START-OF-LOG: 3.0\nQSO: {start} HB9QRA JN47 W1QRB FN42").contacts
    assert (f"{got.time:%F %R}", got.particulars.band, got.satellite) == ("2026-03-04 12:00", band, satellite)
    assert (got.particulars.mode.name, got.my_call, got.call) == ("CW", "HB9QRA", "W1QRB")
