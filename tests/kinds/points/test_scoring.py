import random

import pytest

from support.editions import column, record
from support.points import points


def entrant(results):
    return results["entrants"]["HB9QRA"]


def verdicts(results):
    return " ".join(column(results, "HB9QRA", "verdict"))


@pytest.mark.parametrize(
    ("where", "fitting", "other"),
    [
        ("station: w1qrb/p", {"call": "VP2E/W1QRB"}, {"call": "W1QRC"}),
        ("prefix: OE0", {"call": "OE/DL1QRB"}, {"call": "DL1QRB"}),
        ("country: ON", {"call": "OT4QRB"}, {"call": "ON4QRB/MM"}),
        ("continent: af", {"call": "EA8/DL1QRB"}, {"call": "EA4QRB"}),
        ("satellite: ISS", {"satellite": "ARISS"}, {"satellite": "SO-50"}),
        ("orbit: GEO", {"satellite": "QO-100"}, {}),
        ("mode: phone", {"mode": "DSTAR"}, {"mode": "CW"}),
        ("mode: FT4", {"mode": "MFSK", "submode": "FT4"}, {"mode": "MFSK"}),
        ("mode: SSB", {"mode": "USB"}, {"mode": "FM"}),
        ("mode: digital", {"mode": "PKT"}, {"mode": "V/U"}),
        ("band: 70cm", {"freq": "435.1"}, {"band": "2m", "freq": "435.1"}),
        ("square: fn43", {"locator": "FN42,FN43"}, {}),
        ("field: NO", {"locator": "NO15", "satellite": "QO-100"}, {}),
        ("own_square: JN48", {"mine": "JN48aa"}, {}),
        ("day: 2026-03-05", {"time": "05 00:00"}, {"time": "04 23:59"}),
        ("log.CQZ: 8", {"cqz": "08"}, {"cqz": "80"}),
        ("log.ituz: 010", {"ituz": "10"}, {"ituz": "8"}),
        ("log.state: [ny, MA]", {"state": "NY"}, {}),
        ("not: {mode: FM, orbit: LEO}", {"mode": "FM", "satellite": "QO-100"}, {"mode": "FM"}),
        ("not: {mode: FM}", {}, {"mode": "FM"}),
    ],
)
def test_each_fact(tmp_path, where, fitting, other):
    log = [
        record(**{"call": "W1QRB", "time": "04 12:00"} | fitting),
        record(**{"call": "W1QRB", "time": "04 23:59"} | other),
    ]
    results = points(tmp_path, log, f"only: {{{where}}}")
    assert verdicts(results) == ("not_allowed counted" if "time" in fitting else "counted not_allowed")


def test_km_over_is_strict_and_needs_both_locators(tmp_path):
    log = [record("OZ1QRB", locator="JO65FR", mine="JO55WW"), record("OZ1QRC", "05 12:00", locator="")]
    assert verdicts(points(tmp_path, log, "only: {km_over: 42}")) == "counted not_allowed"
    assert verdicts(points(tmp_path, log, "only: {km_over: 43}")) == "not_allowed not_allowed"


def test_verdicts_in_their_order(tmp_path):
    log = [
        record("W1QRA", "01 23:59", satellite=""),
        record("W1QRB", "04 12:01", satellite=""),
        record("W1QRC", "04 12:02", satellite="QO-100", mode="FM"),
        record("W1QRD", "04 12:03", locator="", mode="FM"),
        record("W1QRE", "04 12:04", locator="", mine="JN48"),
        record("W1QRF", "04 12:05", "QF56", mine="JN48"),
        record("W1QRG", "04 12:06", "QF56"),
        record("W1QRG", "04 12:07"),
        record("W1QRG", "04 12:08"),
    ]
    settings = (
        "satellites: [LEO]",
        "only: {not: {mode: FM}}",
        "limits: [{per: station}]",
        "contact_points: [{km_per_point: 9}]",
    )
    files = {"entrants.csv": "callsign,category,locator\nHB9QRA,fixed,JN47"}
    assert verdicts(
        points(tmp_path, log, *settings, more="categories: {fixed: {one_square: true}}\n", files=files)
    ) == (
        "outside_period no_satellite satellite_not_allowed not_allowed no_locator "
        "away_from_home impossible counted repeat"
    )


def test_length_and_locators_matter_only_to_rules_that_use_them(tmp_path):
    log = [record("VK2QRB", locator="QF56"), record("W1QRC", "05 12:00", locator="")]
    assert verdicts(points(tmp_path, log)) == "counted counted"
    assert verdicts(points(tmp_path, log, "needs_locator: true")) == "counted no_locator"
    assert verdicts(points(tmp_path, log, "counts: {f: {each: field, points: 1}}")) == "impossible counted"


def test_a_limit_in_time_ends_exactly_and_a_repeat_uses_up_nothing(tmp_path):
    log = [record("W1QRB", f"04 {time}") for time in ("12:00", "12:10", "12:59", "13:00", "13:09", "13:10")]
    results = points(tmp_path, log, "limits: [{per: [station], at_most: 2, within_minutes: 60}]")
    assert verdicts(results) == "counted counted repeat counted repeat counted"
    assert column(results, "HB9QRA", "repeat_of")[2] == "2026-03-04T12:10:00Z"


def test_a_grid_line_uses_up_all_its_squares_and_a_missing_fact_is_a_value(tmp_path):
    squares = ["FN42,FN43", "FN43,FN44", "FN44", "", ""]
    log = [record("W1QRB", f"04 12:0{n}", square) for n, square in enumerate(squares)]
    results = points(tmp_path, log, "limits: [{per: [square]}]", "counts: {s: {each: [square], multiplier: true}}")
    assert verdicts(results) == "counted repeat counted counted repeat"
    assert column(results, "HB9QRA", "brings")[:4] == [{"s": ["FN42", "FN43"]}, None, {"s": ["FN44"]}, None]
    assert entrant(results)["score"] == 3 * 3


@pytest.mark.parametrize(("factor", "score"), [("1.41", 71), ("1.409", 70), ("0.29", 15)])
def test_the_sum_with_grants_and_a_factor_is_exact_and_rounded_half_up(tmp_path, factor, score):
    log = [record("W1QRB"), record("G4QRA", "05 12:00", "IO91")]
    counts = "counts: {s: {each: square, multiplier: yes}, c: {each: country, points: 4}}"
    grant = "- {{station: HB9QRA, action: grant, points: {}, reason: A talk at a school.}}\n"
    files = {"entrants.csv": "callsign,category\nHB9QRA,qrp", "rulings.yaml": grant.format(20) + grant.format(-5)}
    results = points(tmp_path, log, counts, more=f"categories: {{qrp: {{factor: {factor}}}}}\n", files=files)
    assert entrant(results)["score"] == score  # (2 + 8 + 15) × 2 × the factor
    assert [ruling["points"] for ruling in results["rulings"]] == [20, -5]


@pytest.mark.parametrize(
    ("contacts", "received", "diplomas"), [(1, "", []), (2, "", ["silver"]), (3, "", ["gold"]), (3, "2026-05-01", [])]
)
def test_the_last_diploma_that_holds_is_given(tmp_path, contacts, received, diplomas):
    log = [record(f"W{n}QRB", f"04 12:0{n}") for n in range(contacts)]
    settings = (
        "contact_points: 0",
        "counts: {p: {each: prefix}}",
        "diplomas: {silver: {contacts: 2}, gold: {contacts: 2, p: 3}}",
    )
    files = {"entrants.csv": f"callsign,received\nHB9QRA,{received}"}
    assert entrant(points(tmp_path, log, *settings, more="deadline: 2026-03-31\n", files=files))["diplomas"] == diplomas


def test_a_list_is_read_from_a_file_and_a_country_can_be_corrected(tmp_path):
    log = [record("W1QRB/P"), record("TO5QRA", "05 12:00"), record("EA8/TO5QRA", "06 12:00")]
    rows = "contact_points: [{where: {station: {file: Members.txt}}, points: 10}, "
    rows += "{where: {country: FM}, points: 3}, {points: 0}]"
    files = {"members.txt": "# Members\r\nw1qrb\r\n\r\n".encode("utf-16")}
    results = points(tmp_path, log, rows, more="countries: {TO5QRA: FM}\n", files=files)
    assert (column(results, "HB9QRA", "points"), results["problems"]) == ([10, 3, 0], [])


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_the_file_does_not_matter_and_the_sum_adds_up(tmp_path, seed):
    chance = random.Random(seed)
    log = [
        record(
            f"W{chance.randrange(4)}QRB", f"04 12:{n:02}", f"FN4{chance.randrange(5)}", mode=chance.choice(["CW", "FM"])
        )
        for n in range(40)
    ]
    settings = (
        "limits: [{per: [station, mode], within_minutes: 9}]",
        "counts: {s: {each: [square, mode], multiplier: true}}",
    )
    first = entrant(points(tmp_path, log, *settings))
    chance.shuffle(log)
    assert entrant(points(tmp_path, log, *settings)) == first
    brought = [value for contact in first["contacts"] for value in contact.get("brings", {}).get("s", [])]
    assert first["score"] == sum(contact["points"] for contact in first["contacts"]) * len(set(brought)) > 0
    assert len(brought) == first["counts"]["s"]
