"""Filled-in forms are recalculated by LibreOffice, all in one go, and then scored as logs."""

import subprocess
from datetime import date, datetime, time
from random import Random
from typing import NamedTuple

import openpyxl
import pytest

from satpodium.radio.callsigns import clean_call
from satpodium.radio.locators import Point
from support.cli import run
from support.editions import RULES, edition, with_scoring
from support.needs import program
from support.places import locator_at

# 20260306 in a date cell
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:Cell .* is marked as a date")]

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


def contacts(*changes):
    """One row for each change to a good contact, each with another station and minute."""
    good = {"date": DAY, "time": None, "call": None, "satellite": "IO-117", "locator": "FN42", "mine": None}
    return [
        tuple((good | {"time": time(n // 60, n % 60), "call": f"N{n}QRA"} | change).values())
        for n, change in enumerate(changes)
    ]


def each(name, *values):
    return [{name: value} for value in values]


def crowded_rows():
    """Few stations, squares and minutes in no order, so that repeats form chains and bonuses compete."""
    pick = Random(2).choice
    places = ("IO91", "IO92", "IO93", "IO91,IO92", "IO92/IO93", "IO81,IO82,IO91,IO92", "IO82", "IO83")
    return [
        (
            date(2026, 3, pick((9, 10))),
            time(9, pick(range(4))),
            pick(("G4QRD", "g4qrd/p", "F/G4QRD", "G4QRE", "AM1SAT", "HB9RG")),
            pick(("AO-7", "AO7", "RS-44", "ISS", "ARISS")),
            pick(places),
            pick((None, None, "JN46", "JN46,JN47")),
        )
        for _ in range(90)
    ]


DAY = date(2026, 3, 4)
PASTED = contacts(
    *each("date", "2026-03-04", " 2026/3/4", "05.03.2026", "5.3.26", "20260306", 20260306, "13/03/2026", "04/03/2026"),
    *each("date", "01.03.2026", "02.03.2026", datetime(2026, 3, 4, 23, 0)),
    {"date": datetime(2026, 3, 4, 23, 0), "time": None},
    *each("time", "09:05", "9:05", "1005", "905", "0905z", "09:05 UTC", "9.05", "09:05:30", "090530", 905, 100, 2359),
    *each("time", 2, 30, "0001"),
    {"date": "2026-03-15", "time": "2359"},
    {"date": "2026-03-16", "time": "0000"},
    *each("satellite", "io117", "GreenCube", "IO-117 ", "IO\u00a0117", "IO–117", "RS44", "ISS", "AO-07", None),
    *each("call", "W1QRB", "w1qrb ", "VP2E/W1QRB", "OE/W1QRB/P", "W1QRB-1", "WØQRB", "W0QRB", "K1A/QRP", "K1A"),
    *each("locator", "fn 42 ab", "FN31, FN32", "FN31+FN32", "FN42zz", "FN4", None, "RR73", "AA00aa", "jj00AA", "JJ00"),
    *each("locator", "AA00", "AA00ab", "JJ00aa11"),
)
UNCLEAR = contacts(
    {},
    *each("date", None, "03/04/2026", "4 March 2026", "2026-02-30", "03/13/2026"),
    *each("time", None, 1, 975, 2400, "9:05 pm", "10:05+01:00", 21.3, "=1/0"),
    *each("call", None, "VP2E/W1AW", "W1QRB?"),
    *each("satellite", "IO-117*", "RS-44 (DOSAAF-85)"),
    *each("locator", "FN31 FN32", "FN31,FN32ab", "FN31,FN32,FN41", "FN31,FN31,FN31,FN32", "FN31,RR73"),
    *each("mine", "AA00aa", "JN4"),
)


class Filling(NamedTuple):
    edition: str
    category: str | None
    rows: list


EDITIONS = {
    "en": ["locator_length: 4", "best: 150"],
    "es": ["locator_length: 6", "best: 12"],
    "de": ["locator_length: 8", "best: 60", "earth: wgs84", "same_minute_is_repeat: false"],
    "fr": ["locator_length: 6", "best: 12", "short_locators: refuse", "rounding: down", "radius_km: 6378.137"],
    "it": ["locator_length: 10", "best: 60", "grid_lines: first", "own_move_is_new: true"],
}
AGREEING = {
    "HB9QRA": Filling("en", "Fixed", [*typed_rows(), *PASTED]),
    **{
        f"HB9QR{letter}": Filling(language, "Portable", [*typed_rows(), (None,) * 6, *crowded_rows()])
        for letter, language in zip("BCDE", ("es", "de", "fr", "it"), strict=True)
    },
    "HB9QRF": Filling("en", "Portable", crowded_rows() + contacts(*[{}] * 109, {"locator": "PM95"})),
}
FILLINGS = AGREEING | {
    "HB9QSA": Filling("en", "Portable", UNCLEAR),
    "HB9QSB": Filling("en", "Fixed", contacts({}, *[{"mine": "JN36"}] * 200)),
    "HB9QSC": Filling("en", None, contacts({}, {}, {"mine": "JN36"})),
}


@pytest.fixture(scope="module")
def forms(tmp_path_factory):
    """Each entrant's recalculated sheet, and the official result of it."""
    site, filled, computed = (tmp_path_factory.mktemp(name) for name in ("site", "filled", "computed"))
    folders = {}
    for language, settings in EDITIONS.items():
        rules = with_scoring(*settings, BONUSES, rules=RULES + CATEGORIES)
        folders[language] = edition(site, {}, f"{rules}language: {language}\n", name=f"{language}/2026")
    run("build", site)
    for call, filling in FILLINGS.items():
        book = openpyxl.load_workbook(site / f"output/{filling.edition}/2026/entry-form.xlsx")
        sheet = book["Log"]
        sheet["B4"], sheet["B5"], sheet["B6"], sheet["B7"] = call, "Zoë", filling.category, "JN47ej"
        for y, row in enumerate(filling.rows, 11):
            for x, value in enumerate(row, 1):
                sheet.cell(y, x).value = value
        book.save(filled / f"{call}.xlsx")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"
    command = [
        program("soffice"),
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        computed,
        *filled.iterdir(),
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    sheets = {}
    for call, filling in FILLINGS.items():
        (logs := folders[filling.edition] / "logs").mkdir(exist_ok=True)
        log = (computed / f"{call}.xlsx").rename(logs / f"{call}.xlsx")
        sheets[call] = openpyxl.load_workbook(log, data_only=True)["Log"]
    entrants = {}
    for folder in folders.values():
        entrants |= run("score", folder, "--json").json["entrants"]
    return {call: (sheet, entrants[call]) for call, sheet in sheets.items()}


def verdicts(sheet, count):
    return [sheet.cell(y, 9).value for y in range(11, 11 + count)]


@pytest.mark.parametrize("call", AGREEING)
def test_the_form_computes_the_official_score_and_reads_back_as_a_log(forms, call):
    (sheet, entrant), filling = forms[call], FILLINGS[call]
    assert {check.formula1 for check in sheet.data_validations.dataValidation} >= {"CATEGORIES", "SATELLITE_NAMES"}
    assert (entrant["name"], entrant["category"]) == ("Zoë", filling.category.lower())
    rows = [(y, row) for y, row in enumerate(filling.rows, 11) if any(row)]
    rows.sort(key=lambda numbered: (clean_call(numbered[1][2]), str(numbered[1][0]), str(numbered[1][1])))
    pairs = list(zip(rows, sorted(entrant["contacts"], key=lambda contact: contact["call"]), strict=True))
    differing = [
        (row, [sheet.cell(y, x).value for x in (7, 8, 9)], contact)
        for (y, row), contact in pairs
        if sheet.cell(y, 8).value != contact["points"] + contact["bonus"]
        or ("km" in contact and sheet.cell(y, 7).value != contact["km"])
    ]
    assert differing == []
    assert sum("km" in contact for _, contact in pairs) > 20
    assert (sheet["F5"].value, sheet["H5"].value) == (entrant["score"], None)


def test_a_placeholder_is_no_locator(forms):
    sheet, _ = forms["HB9QRA"]
    said = {row[4]: verdict for row, verdict in zip(FILLINGS["HB9QRA"].rows, verdicts(sheet, 200), strict=False)}
    assert said["RR73"] == said["AA00aa"] == said["jj00AA"] == said["ZZ99"] != said["JJ00"]


def test_what_the_form_cannot_judge_is_named_and_leaves_no_total(forms):
    sheet, _ = forms["HB9QSA"]
    first, *others = verdicts(sheet, len(UNCLEAR))
    counts = {"date": 5, "time": 8, "callsign": 3, "satellite": 2, "the locator": 5, "own locator": 2}
    about = [word for word, count in counts.items() for _ in range(count)]
    assert not first.startswith("?")
    assert [(word, said) for word, said in zip(about, others, strict=True) if said[0] != "?" or word not in said] == []
    assert sheet["F5"].value == "?"
    assert sheet["H5"].value == "No estimate while a row is marked with ?. The first is row 12."


def test_row_201_is_scored_but_not_estimated(forms):
    sheet, entrant = forms["HB9QSB"]
    assert len(entrant["contacts"]) == 201
    assert sheet["F5"].value == "?"
    assert "more than 200 rows" in sheet["H5"].value
    assert "so many rows" in sheet["I211"].value
    assert sheet["I212"].value is None


@pytest.mark.parametrize(("call", "word"), [("HB9QSB", "your home"), ("HB9QSC", "your category")])
def test_a_move_is_not_judged_while_home_or_category_is_open(forms, call, word):
    sheet, _ = forms[call]
    assert word in sheet["I13"].value
    assert sheet["F5"].value == "?"
