import pytest

from support.cli import run
from support.editions import record, write

GOOD = record("W1QRB")


def read(tmp_path, content, status=0):
    return run("read", write(tmp_path, {"log.adi": content}) / "log.adi", "--json", status=status).json


@pytest.mark.parametrize(
    "text",
    [
        GOOD.replace("<CALL:5>", "<CALL:3>"),
        GOOD.replace("<CALL:5>", "<CALL:50>"),
        GOOD.replace("<CALL:5>", "<call:5:S>"),
        GOOD.replace("<QSO_DATE:8>20260304", "<QSO_DATE:10>2026-03-04").replace("<TIME_ON:4>1200", "<TIME_ON:5>12:00"),
        "<NAME:900>Too long " + GOOD,
        "<COMMENT:11>a <eor> b c " + GOOD,
        "<FREQ:3>abc<APP_X_Y:-1>?<QTH:x>town" + GOOD,
        "<ADIF_VER:5>3.1.0<EOH>" + GOOD,
        b"<NAME:4>Jos\xe9<QTH:7>Z\xc3\xbcrich" + GOOD.encode(),
    ],
)
def test_what_loggers_get_wrong_costs_no_contact(tmp_path, text):
    data = text if isinstance(text, bytes) else text.encode()
    first, second = read(tmp_path, data + record("W2QRB", "05 13:00").encode())["contacts"]
    assert second["call"] == "W2QRB"
    assert first == {
        "call": "W1QRB",
        "time": "2026-03-04T12:00:00Z",
        "satellite": "RS-44",
        "locators": ["FN42"],
        "my_locators": ["JN47"],
        **dict.fromkeys(("mode", "submode", "band", "serial_sent", "serial_received")),
    }


def test_a_bad_record_costs_that_record_and_is_reported_with_its_line(tmp_path):
    got = read(tmp_path, [GOOD, record("W2QRB", "20261345 12:00"), record("W3QRB")])
    assert [contact["call"] for contact in got["contacts"]] == ["W1QRB", "W3QRB"]
    assert [(each["line"], each["kind"], each["value"]) for each in got["problems"]] == [(2, "bad_date", "20261345")]


def test_angle_brackets_within_the_declared_length_are_text(tmp_path):
    assert read(tmp_path, record("W1QRB", satellite="<b>XX-9</b>"))["contacts"][0]["satellite"] == "<b>XX-9</b>"


def test_a_missing_end_of_record_loses_neither_contact(tmp_path):
    got = read(tmp_path, [GOOD.replace("<EOR>", ""), record("W2QRB", "05 13:00")])
    assert [contact["call"] for contact in got["contacts"]] == ["W1QRB", "W2QRB"]


@pytest.mark.parametrize(
    ("comment", "satellite"),
    [
        ("tnx via SO-50", "SO-50"),
        ("GreenCube", "IO-117"),
        ("danke dir, mir geht es gut", None),
        ("SO-50 or AO-91", None),
    ],
)
def test_a_satellite_in_a_comment(tmp_path, comment, satellite):
    assert read(tmp_path, record("W1QRB", satellite="", comment=comment))["contacts"][0]["satellite"] == satellite


def test_grid_lines_go_before_the_square_and_a_sign_off_is_no_locator(tmp_path):
    got = read(tmp_path, [record("W1QRB", vucc_grids="fn42, FN43"), record("W2QRB", locator="RR73")])
    assert [contact["locators"] for contact in got["contacts"]] == [["FN42", "FN43"], []]


def test_json_is_printed_also_when_there_is_no_file(tmp_path):
    got = run("read", tmp_path / "none.adi", "--json", status=1).json
    assert got["contacts"] == []
    assert got["problems"][0]["file"].endswith("none.adi")


def test_locators_with_spaces_outrun_a_short_length_and_a_record_goes_before_the_header(tmp_path):
    text = "<MY_VUCC_GRIDS:9>JN47,JN48<EOH>" + GOOD.replace("FN42", "FN42, FN43").replace("JN47", "JN36 ej")
    (contact,) = read(tmp_path, text)["contacts"]
    assert (contact["locators"], contact["my_locators"]) == (["FN42", "FN43"], ["JN36EJ"])


def test_a_tag_in_a_comment_does_not_cost_an_xml_log(tmp_path):
    fields = "<CALL>W1QRB</CALL><QSO_DATE>20260304</QSO_DATE><TIME_ON>0905</TIME_ON><COMMENT>a & <g> b</COMMENT>"
    assert len(read(tmp_path, f"<ADX><RECORDS><RECORD>{fields}</RECORD></RECORDS></ADX>")["contacts"]) == 1
