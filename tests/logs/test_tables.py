import pytest

from support.cli import run
from support.editions import RULES, column, edition, scored, write
from support.formats import xlsx_of

CATEGORIES = RULES + "categories:\n  portable: {title: Portable stations}\n  fixed: {title: Fixed stations}\n"
TWO_WAYS = "Date,UTC,Call,Sat,Locator\n04/03/2026,12:00,W1QRB,RS-44,FN42\n"


def test_a_form_with_labelled_cells_numbered_rows_and_a_total(tmp_path):
    rows = [
        ["Concurso"],
        ["Indicativo:", "EA4QRA", None, "Nombre:", "Ejemplo Ñ"],
        ["Categoría", "2", None, "Mi locator", "IN80"],
        ["Nº", "Fecha", "Hora", "Estación", "Satélite", "Locator"],
        [1, "04/03/2026", "9:05", "W1QRB", "RS-44", "FN42"],
        [2],
        [None, "Total", None, None, None, 5000],
    ]
    files = {"logs/hoja.xlsx": xlsx_of({"Bases": [["Texto"]], "Log": rows})}
    entrant = scored(tmp_path, {}, CATEGORIES, files)["entrants"]["EA4QRA"]
    assert (entrant["name"], entrant["category"], entrant["problems"]) == ("Ejemplo Ñ", "fixed", [])
    assert [(each["time"], each["my_locators"]) for each in entrant["contacts"]] == [("2026-03-04T09:05:00Z", ["IN80"])]


def test_the_rules_can_name_further_headings(tmp_path):
    rules = RULES + "logs:\n  headings: {Wo ich war: my_locator, Wo er war: locator}\n"
    log = "Datum;Zeit;Rufzeichen;Satellit;Wo er war;Wo ich war\n4.3.2026;12:00;W1QRB;RS-44;FN42;JN47\n"
    results = scored(tmp_path, {}, rules, {"logs/HB9QRA.csv": log})
    assert column(results, "HB9QRA", "locators", "my_locators") == [(["FN42"], ["JN47"])]


def test_the_period_settles_day_against_month(tmp_path):
    results = scored(tmp_path, {}, files={"logs/HB9QRA.csv": TWO_WAYS.replace("04/03", "03/04")})
    assert column(results, "HB9QRA", "time") == ["2026-03-04T12:00:00Z"]


def test_a_date_that_stays_ambiguous_names_the_setting_that_decides(tmp_path):
    log = write(tmp_path, {"log.csv": TWO_WAYS}) / "log.csv"
    assert "date_order" in run("read", log).err
    settled = run("read", log, "--json", "--date-order", "month-first").json
    assert (settled["contacts"][0]["time"], settled["problems"]) == ("2026-04-03T12:00:00Z", [])


def test_a_row_with_a_bad_time_is_reported_by_sheet_and_row(tmp_path):
    rows = [
        ["Date", "UTC", "Call", "Sat", "Locator"],
        *(["2026-03-04", time, "W1QRB", "RS-44", "FN42"] for time in ("12:00", "25:61")),
    ]
    folder = edition(tmp_path, {}, files={"logs/HB9QRA.xlsx": xlsx_of({"Mine": rows})})
    assert (
        "HB9QRA.xlsx, sheet Mine, row 3: The contact with W1QRB has the unreadable time '25:61'"
        in run("score", folder).err
    )


@pytest.mark.parametrize(
    "table",
    [
        "Date,Time,Call,Sat,Grid S,Grid R\n{0},JN47,FN42\n{1},JN36,FN42",
        "Date,Time,Call,Sat,Locator (own),Locator (DX)\n{0},JN47,FN42\n{1},JN36,FN42",
        "Date,Time,Call,Sat,QTH Locator,Locator DX\n{0},JN47,FN42\n{1},JN36,FN42",
        "Date,Time,Call,Sat,Locator,My locator\n{0},FN42,JN47\n{1},FN42,JN36",
        "My locator:,JN47\nDate,Time,Call,Sat,Locator\n{0},FN42\nMy locator:,JN36\n{1},FN42",
        "Date,Time,Call,Sat,Locator,My locator,,Date,Time,Call,Sat,Locator,My locator\n{0},FN42,JN47,,{1},FN42,JN36",
        "No,Date,Time,Call,Sat,Locator,My locator\nExample,{1},AA00,AA00\n1,{0},FN42,JN47\n2,{1},FN42,JN36",
        "Date,Time,Call,Locator,Call,Locator,Sat\n"
        "2026-03-04,09:05,HB9QRA/P,JN47,W1QRB,FN42,RS-44\n2026-03-05,0905-0907,HB9QRA/P,JN36,W2QRB,FN42,RS-44",
        "Datum;Zeit (MEZ);Zeit (Z);Call;Sat;Locator;Eigener Locator\n"
        "03.04.2026;10:05;09:05;W1QRB;RS-44;FN42;JN47\n03.05.2026;10:05;09:05;W2QRB;RS-44;FN42;JN36\n"
        "12.31.2025;10:05;09:05;W3QRB;RS-44;FN42;JN36",
    ],
)
def test_a_rovers_two_contacts_in_many_layouts(tmp_path, table):
    text = table.format("2026-03-04,09:05,W1QRB,RS-44", "2026-03-05,09:05,W2QRB,RS-44")
    contacts = run("read", write(tmp_path, {"log.csv": text}) / "log.csv", "--json").json["contacts"]
    assert [(each["call"], each["time"], each["locators"], each["my_locators"]) for each in contacts[:2]] == [
        ("W1QRB", "2026-03-04T09:05:00Z", ["FN42"], ["JN47"]),
        ("W2QRB", "2026-03-05T09:05:00Z", ["FN42"], ["JN36"]),
    ]


@pytest.mark.parametrize(
    ("table", "first", "warning"),
    [
        (
            "Locator,Portable QTH\n{0},FN42,JN47\n{1},FN20,JN36",
            (["FN42"], ["JN47"]),
            "own locator is taken from column 6",
        ),
        ("Locator,Suyo\n{0},JN47,FN42\n{1},JN47,FN20", (["FN42"], ["JN47"]), None),
        ("Locator,My locator\n{0},FN42,FN43,JN47", (["FN42", "FN43"], ["JN47"]), None),
        ("Locator,My locator\n{0},JN47 EJ12,JN47", (["JN47EJ12"], ["JN47"]), None),
        (
            "Locator\n{0},FN42\n03/05/2026,10:00,W2QRB,RS-44,FN20\n13/03/2026,10:00,W3QRB,RS-44,FN20",
            (["FN42"], []),
            "Excel",
        ),
    ],
)
def test_what_is_guessed_and_when_it_is_worth_a_warning(tmp_path, table, first, warning):
    text = "Date,Time,Call,Sat," + table.format("2026-03-04,09:05,W1QRB,RS-44", "2026-03-05,09:05,W2QRB,RS-44")
    results = scored(tmp_path, {"HB9QRA": text})
    assert column(results, "HB9QRA", "locators", "my_locators")[0] == first
    warnings = [each["message"] + each["remedy"] for each in results["problems"] if each["level"] == "warning"]
    assert warning in " ".join(warnings) if warning else warnings == []


def test_a_cover_sheet_and_a_sheet_that_goes_on_without_headings(tmp_path):
    sheets = {
        "Cover": [["My locator", "JN36"]],
        "Week 1": [["Date", "UTC", "Call", "Sat", "Locator"], ["2026-03-04", 905, "W1QRB", "RS-44", "FN42"]],
        "Week 2": [["2026-03-11", 905, "W3QRB", "RS-44", "FN20"]],
    }
    results = scored(tmp_path, {"HB9QRA": xlsx_of(sheets)})
    assert column(results, "HB9QRA", "call", "my_locators") == [("W1QRB", ["JN36"]), ("W3QRB", ["JN36"])]


def test_a_gap_in_a_table_set_with_spaces_gets_a_warning(tmp_path):
    text = (
        "Date        Time   Call   Sat    Locator  My locator\n"
        "2026-03-04  09:05  W1QRB  RS-44  FN42     JN47\n"
        "2026-03-04  09:06  W2QRB  RS-44           JN47\n"
    )
    problems = run("read", write(tmp_path, {"log.txt": text}) / "log.txt", "--json").json["problems"]
    assert [(each["line"], each["level"]) for each in problems] == [(3, "warning")]
