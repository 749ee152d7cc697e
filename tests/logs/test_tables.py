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
