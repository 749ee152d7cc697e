"""Contacts without a satellite, and serial numbers."""

import re

import pytest

from support.cli import run
from support.editions import column, edition, record, scored
from support.points import points_rules

RULES = points_rules("satellites: [none]")
A, B = "HB9QRA", "DL1QRB"
OTHERS = ["G4QSC", "F5QTD", "OK1QUE", "SP2QVF"]
FINDING = ("check", "suggestion", "check_note")
CONFIRMED = ("confirmed", None, None)


def line(call, minute=0, band="2m", sent="", received="", **more):
    time = f"04 {12 + minute // 60}:{minute % 60:02}"
    return record(call, time, "", "", "", band=band, stx=str(sent), srx=str(received), **more)


def findings(site, logs, call=A):
    return column(scored(site, logs, RULES), call, *FINDING)


def test_a_missing_band_matches_any(tmp_path):
    assert findings(tmp_path, {A: line(B, band=""), B: line(A)}) == [CONFIRMED]


def test_another_band_is_suggested(tmp_path):
    logs = {A: line(B, 0, "70cm", 12, 34), B: line(A, 0, "2m", 34, 12)}
    assert findings(tmp_path, logs) == [("wrong_satellite", "2m", "unsettled")]


@pytest.mark.parametrize("received", [56, 12])
def test_other_numbers_on_another_band_are_another_contact(tmp_path, received):
    logs = {A: line(B, 0, "70cm", 12, 34), B: line(A, 0, "2m", 78, received)}
    assert findings(tmp_path, logs) == [("not_in_log", None, "unsettled")]


@pytest.mark.parametrize(("band", "note"), [("2m", None), ("23cm", "unsettled")])
def test_only_a_log_with_the_band_proves_an_absence(tmp_path, band, note):
    logs = {A: line(B, 30), B: [line("G4QSC", 0, band), line("F5QTD", 60, band)]}
    assert findings(tmp_path, logs) == [("not_in_log", None, note)]


def test_the_mode_tells_two_contacts_apart(tmp_path):
    logs = {A: [line(B, 0, mode="CW"), line(B, 3, mode="SSB")], B: line(A, 1, mode="SSB")}
    assert findings(tmp_path, logs) == [("not_in_log", None, None), CONFIRMED]


def test_numbers_trace_a_callsign_that_is_all_wrong(tmp_path):
    logs = {A: line("YU7XYZ", 0, "2m", 12, 34), B: line(A, 0, "2m", 34, 12)}
    assert findings(tmp_path, logs) == [("busted_call", B, None)]


def numbered(logged, heard):
    """B works five stations, A in the middle, and gives each its number."""
    calls = [*OTHERS[:2], A, *OTHERS[2:]]
    logs = {call: line(B, 20 * i, "2m", 50 + i, heard[i]) for i, call in enumerate(calls)}
    return logs | {B: [line(call, 20 * i, "2m", logged[i], 50 + i) for i, call in enumerate(calls)]}


@pytest.mark.parametrize(
    ("logged", "heard", "expected"),
    [
        ([11, 12, 13, 14, 15], [11, 12, 13, 14, 15], CONFIRMED),
        ([11, 12, 13, 14, 15], [11, 12, 73, 14, 15], ("busted_exchange", "13", None)),
        ([11, 12, 13, 14, 15], [11, 12, 14, 15, 15], ("busted_exchange", "13", "unsettled")),
        ([11, 12, 13, 14, 15], [12, 13, 14, 15, 16], CONFIRMED),
        ([1, 1, 1, 1, 1], [11, 12, 13, 14, 15], CONFIRMED),
    ],
)
def test_a_number_is_firmly_miscopied_only_if_the_sender_is_borne_out(tmp_path, logged, heard, expected):
    assert findings(tmp_path, numbered(logged, heard)) == [expected]


def test_the_review_offers_the_number_that_was_sent(tmp_path):
    logs = numbered([11, 12, 13, 14, 15], [11, 12, 73, 14, 15])
    shown = run("check", edition(tmp_path, logs, RULES), "--all").out
    assert re.search(r"serial_received: \W?13\b", shown)


def test_swapped_columns_accuse_nobody(tmp_path):
    logs = {A: line(B, 0, "2m", 12, 42), B: line(A, 0, "2m", 12, 42)}
    assert findings(tmp_path, logs) == [("busted_exchange", "12", "unsettled")]


def test_a_run_on_a_wrong_band_gets_one_ruling(tmp_path):
    logs = {call: line(A, 5 * i, "2m", 50 + i, 11 + i) for i, call in enumerate(OTHERS)}
    logs[A] = [line(call, 5 * i, "70cm", 11 + i, 50 + i) for i, call in enumerate(OTHERS)]
    problems = scored(tmp_path, logs, RULES)["problems"]
    (found,) = (each for each in problems if "has 70cm in 4 contacts" in each["message"])
    assert "band: 2m" in found["ruling"]["yaml"]


def test_the_review_weighs_a_multiplier_without_points(tmp_path):
    rules = points_rules(
        "satellites: [none]",
        "contact_points: [{where: {band: 70cm}, points: 5}, {points: 0}]",
        "counts: {bands: {title: Bands, each: [band], multiplier: true}}",
        "diplomas: {gold: {bands: 2}}",
    )
    logs = {A: [line(B, 30), line("W1QRB", 40, "70cm")], B: [line("G4QSC", 0), line("F5QTD", 60)]}
    shown = " ".join(run("check", edition(tmp_path, logs, rules)).out.split())
    assert "on 2m, for bands 2m: not_in_log" in shown
    assert "score 10 -> 5; bands 2 -> 1; diplomas gold -> none" in shown


def test_no_own_locator_is_asked_for_where_none_is_needed(tmp_path):
    results = scored(tmp_path, {A: line(B)}, points_rules("satellites: [none]", "needs_locator: true"))
    assert column(results, A, "verdict") == ["no_locator"]
    assert not [each for each in results["problems"] if "own locator" in each["message"]]
