import subprocess
from datetime import date, time
from random import Random

import openpyxl
import pytest

from satpodium.radio.locators import Point
from support.cli import run
from support.editions import RULES, edition, with_scoring
from support.places import locator_at

CATEGORIES = "categories:\n  portable: {title: Portable}\n  fixed: {title: Fixed, one_square: true}\n"
BONUSES = (
    "bonuses: [{station: HB9RG, points: 500, day: 2026-03-10, any_path: true, distance: false},"
    " {station: AM1SAT, points: 2500, times: 2, once_per: satellite}]"
)


def typed_rows():
    random = Random(1)
    rows = [
        ("W1QRB", "IO-117", "fn42", None),
        ("W1QRB/P", "IO-117", "FN42ab", None),
        ("W2QRC", "IO-117", "FN31,FN32", None),
        ("3D2QRD", "QO-100", "RH92,AH02,RH93,AH03", "RE66"),
        ("G4QRE", "SO-50", "JN47ej", None),
        ("JA1QRF", "SO-50", "PM95", None),
        ("G4QRG", "SO-50", "ZZ99", None),
        ("G4QRH", "SO-50", "IO91", "JN36aa"),
        ("HB9RG", None, None, None),
        *(("AM1SAT/4", satellite, "IN80dj", None) for satellite in ("RS-44", "RS-44", "SO-50", "AO-7")),
    ]
    for number in range(40):
        place = Point(random.uniform(-80, 80), random.uniform(-140, 160))
        rows.append((f"K{number}QRA", "QO-100", locator_at(place, random.choice((4, 6, 8))), None))
    return [(date(2026, 3, 10), time(8, number), *row) for number, row in enumerate(rows)] + [
        (date(2026, 3, 16), time(0, 0), "K4QRZ", "RS-44", "EM73", None)
    ]


@pytest.mark.parametrize(
    ("language", "category", "settings"),
    [
        ("en", "Fixed", ["locator_length: 4"]),
        ("es", "Portable", ["locator_length: 6"]),
        ("de", "Portable", ["locator_length: 8", "earth: wgs84"]),
        ("fr", "Portable", ["locator_length: 6", "short_locators: refuse", "rounding: down", "radius_km: 6378.137"]),
        ("it", "Portable", ["locator_length: 10", "grid_lines: first", "own_move_is_new: true"]),
    ],
)
def test_the_form_computes_our_distances_and_reads_back_as_a_log(tmp_path, language, category, settings):
    rules = with_scoring(*settings, "best: 12", BONUSES, rules=RULES + CATEGORIES) + f"language: {language}\n"
    folder = edition(tmp_path, {}, rules)
    run("build", tmp_path)
    book = openpyxl.load_workbook(tmp_path / "output/test/2026/entry-form.xlsx")
    sheet, rows = book["Log"], typed_rows()
    assert {each.formula1 for each in sheet.data_validations.dataValidation} >= {"CATEGORIES", "SATELLITE_NAMES"}
    sheet["B4"], sheet["B5"], sheet["B6"], sheet["B7"] = "HB9QRA", "Zoë", category, "JN47ej"
    for y, row in enumerate(rows, 11):
        for x, value in enumerate(row, 1):
            sheet.cell(y, x, value)
    book.save(tmp_path / "filled.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        folder / "logs",
        tmp_path / "filled.xlsx",
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=300)

    entrant = run("score", folder, "--json").json["entrants"]["HB9QRA"]
    assert (entrant["name"], entrant["category"]) == ("Zoë", category.lower())
    assert [contact["call"] for contact in entrant["contacts"]] == [row[2] for row in rows]
    computed = openpyxl.load_workbook(folder / "logs/filled.xlsx", data_only=True)["Log"]
    measured = [(y, contact) for y, contact in enumerate(entrant["contacts"], 11) if "km" in contact]
    assert len(measured) > 20
    assert [computed.cell(y, 7).value for y, _ in measured] == [contact["km"] for _, contact in measured]
    assert [computed.cell(y, 8).value for y in range(11, 11 + len(rows))] == [
        c["points"] + c["bonus"] for c in entrant["contacts"]
    ]
    assert computed["F5"].value == entrant["score"]
