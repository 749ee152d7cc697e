import pytest

from support.cli import run, tree
from support.editions import column, edition, record, scored, with_scoring

LOGS = {
    "HB9QRA": [record("W1QRB"), record("W1QRB", "05 12:00", "FN43"), record("K4QRC", "16 00:01", "EM73")],
    "DL1QRD": record("G4QRE", locator="IO91"),
}


def ruled(tmp_path, ruling, **files):
    return scored(tmp_path, LOGS, files={"rulings.yaml": f"rulings:\n- {{{ruling}, reason: Because.}}", **files})


@pytest.mark.parametrize(
    ("ruling", "verdicts"),
    [
        ("action: strike, contact: {call: W1QRB, time: 2026-03-05 12:00}", ["counted", "struck", "outside_period"]),
        ("action: strike, contact: {call: W1QRB}, matches: 2", ["struck", "struck", "outside_period"]),
        ("action: accept, contact: {call: K4QRC}", ["counted", "counted", "counted"]),
        ("action: correct, contact: {line: 2}, set: {locator: FN42}", ["counted", "repeat", "outside_period"]),
        ("action: shift_clock, minutes: -60", ["counted", "counted", "counted"]),
    ],
)
def test_rulings_on_contacts(tmp_path, ruling, verdicts):
    assert column(ruled(tmp_path, f"station: HB9QRA, {ruling}"), "HB9QRA", "verdict") == verdicts


@pytest.mark.parametrize("action", ["disqualify", "check_log"])
def test_the_trophy_passes_on_from_an_entrant_who_is_taken_out(tmp_path, action):
    results = ruled(tmp_path, f"station: HB9QRA, action: {action}")
    assert results["trophies"] == {"cup": ["DL1QRD"]}
    assert [row["callsign"] for row in results["standings"]["overall"]] == ["DL1QRD"]


def test_a_late_log_can_be_accepted(tmp_path):
    late = {"entrants.csv": "callsign,received\nHB9QRA,2026-04-02\nDL1QRD,"}
    assert ruled(tmp_path, "station: HB9QRA, action: accept_late", **late)["trophies"] == {"cup": ["HB9QRA"]}


@pytest.mark.parametrize(
    ("ruling", "message"),
    [
        ("station: HB9QRA, action: strike, reason: x, contact: {call: W9QRZ}", "matches no contact"),
        ("station: HB9QRA, action: strike, reason: x, contact: {call: W1QRB}", "matches 2 contacts, not 1"),
        ("station: HB9QRZ, action: disqualify, reason: x", "There is no entrant HB9QRZ"),
        ("station: HB9QRA, action: accept_late, reason: x", "The log of HB9QRA is not late"),
        ("station: HB9QRA, action: disqualify", "The setting 'reason' is missing"),
    ],
)
def test_a_ruling_that_misses_is_an_error(tmp_path, ruling, message):
    told = run("score", edition(tmp_path, LOGS, files={"rulings.yaml": f"rulings:\n- {{{ruling}}}"}), status=1).err
    assert "rulings.yaml, line 2" in told
    assert message in told


@pytest.mark.slow
def test_the_reason_is_published_beside_the_contact_and_no_log_is_edited(tmp_path):
    ruling = "- {station: HB9QRA, action: strike, contact: {line: 1}, reason: Withdrawn on request.}"
    before = tree(folder := edition(tmp_path, LOGS, files={"rulings.yaml": ruling}))
    run("build", tmp_path, "--no-certificates")
    page = (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")
    assert "Struck by a ruling<small>Ruling: Withdrawn on request." in page
    assert tree(folder) == before


def test_struck_contacts_do_not_choose_the_home_square_and_a_bonus_can_be_accepted(tmp_path):
    rules = with_scoring("bonuses: [{station: HB9RG, points: 500, day: 2026-03-10, distance: false}]")
    log = [
        record("W1QRB", mine="JN36"),
        record("W1QRB", "05 12:00", mine="JN36"),
        record("K4QRC"),
        record("HB9RG", "11 00:01", mine=""),
    ]
    files = {
        "entrants.csv": "callsign,category\nHB9QRA,fixed",
        "rulings.yaml": "- {station: HB9QRA, action: strike, contact: {call: W1QRB}, matches: 2, reason: x}\n"
        "- {station: HB9QRA, action: accept, contact: {call: HB9RG}, reason: x}",
    }
    results = scored(tmp_path, {"HB9QRA": log}, rules + "categories: {fixed: {one_square: true}}", files)
    assert column(results, "HB9QRA", "verdict", "bonus") == [
        ("struck", 0),
        ("counted", 0),
        ("struck", 0),
        ("bonus_station", 500),
    ]
