"""A firm finding means that the logs prove it."""

import json

import pytest

from support.cli import DATA, run
from support.crowd import CALLS, crowd, firm, hourly, ours, theirs
from support.editions import RULES, column, record, scored

FIRM, OPEN = ("not_in_log", None), ("not_in_log", "unsettled")
TRUE = hourly(6, 8, 10, 12, 14, 16, 18, 20)


def notes(results, callsign):
    return column(results, callsign, "check", "check_note")


def without(*lacking):
    return crowd(TRUE, [None if number in lacking else time for number, time in enumerate(TRUE)])


@pytest.mark.parametrize("folder", sorted((DATA / "findings").iterdir()), ids=lambda folder: folder.name)
def test_only_the_faulty_lines_are_accused(folder):
    want, results = json.loads((folder / "expected.json").read_text()), run("score", folder, "--json").json
    found = [[call, results["entrants"][call]["contacts"][at]["time"], check] for call, at, check in firm(results)]
    assert sorted(found) == want["faulty"] if want["firm"] else all(each in want["faulty"] for each in found)


def test_a_whole_log_proves_an_absence(tmp_path):
    assert firm(scored(tmp_path, without(3))) == [(CALLS[3], 0, "not_in_log")]


@pytest.mark.parametrize(("lacking", "finding"), [((1, 4), FIRM), ((1, 4, 6), OPEN)])
def test_a_log_that_lacks_over_a_fifth_of_the_other_claims_is_partial(tmp_path, lacking, finding):
    assert notes(scored(tmp_path, without(*lacking)), CALLS[1]) == [finding]


@pytest.mark.parametrize(("best", "finding"), [(6, FIRM), (7, OPEN)])
def test_a_log_of_only_the_longest_contacts_proves_no_absence(tmp_path, best, finding):
    assert notes(scored(tmp_path, without(3), RULES.replace("best: 3", f"best: {best}")), CALLS[3]) == [finding]


@pytest.mark.parametrize(
    ("contact", "finding"), [("04 23:59", FIRM), ("05 00:00", OPEN), (("04 23:59", "SO-50"), OPEN)]
)
def test_a_log_proves_nothing_of_a_day_or_satellite_that_it_lacks(tmp_path, contact, finding):
    assert notes(scored(tmp_path, crowd([*TRUE, contact], TRUE)), CALLS[8]) == [finding]


@pytest.mark.parametrize(
    ("lacking", "checks", "finding"),
    [
        ((1,), "partial_logs: hb9qra", OPEN),
        ((1,), "partial_logs: all", OPEN),
        ((1,), "partial_logs: G4QSC", FIRM),
        ((1,), "partial_logs: all, whole_logs: [HB9QRA]", FIRM),
        ((1, 4, 6), "whole_logs: [HB9QRA]", FIRM),
        ((1, 4, 6), "whole_logs: all", FIRM),
        ((1, 4, 6), "whole_logs: all, partial_logs: [HB9QRA]", OPEN),
    ],
)
def test_the_rules_overrule_the_evidence_and_only_a_firm_finding_costs(tmp_path, lacking, checks, finding):
    results = scored(tmp_path, without(*lacking), RULES + f"checks: {{cost_the_contact: not_in_log, {checks}}}")
    assert notes(results, CALLS[1]) == [finding]
    assert column(results, CALLS[1], "verdict") == ["failed_check" if finding == FIRM else "counted"]


@pytest.mark.parametrize("line", [record("W1QAA", TRUE[3], "FN42"), ours(3, "04 19:37", "SO-50")])
def test_two_unrelated_leftovers_are_not_joined(tmp_path, line):
    logs = without(3)
    logs["HB9QRA"].append(line)
    results = scored(tmp_path, logs)
    assert column(results, CALLS[3], "check") == ["not_in_log"]
    assert set(column(results, "HB9QRA", "check")) <= {"confirmed", "no_log", "not_in_log"}


def test_a_badly_miscopied_callsign_leaves_its_victim_confirmed(tmp_path):
    logs = without(3)
    logs[CALLS[3]] = [record("HB9QRA", TRUE[3], "JN47ej", mine="JN18du")]
    logs["HB9QRA"].append(record("F5XYE", TRUE[3], "JN18du"))
    results = scored(tmp_path, logs)
    assert column(results, "HB9QRA", "check", "suggestion")[3] == ("busted_call", CALLS[3])
    assert column(results, CALLS[3], "check") == ["confirmed"]


@pytest.mark.parametrize("partners", [1, 2, 3])
def test_a_forgotten_satellite_is_never_laid_on_the_partners(tmp_path, partners):
    times = [f"04 09:0{2 * number}" for number in range(partners)]
    results = scored(tmp_path, crowd(["04 07:00", *((time, "SO-50") for time in times)], ["04 07:00", *times]))
    assert column(results, "HB9QRA", "check", "suggestion")[1:] == [("wrong_satellite", "SO-50")] * partners
    assert firm(results) == [("HB9QRA", at + 1, "wrong_satellite") for at in range(partners) if partners > 1]


@pytest.mark.parametrize(
    ("logged", "wrong"),
    [
        ((6, 8, 10, 12, 14, 17, 19, 21), [5, 6, 7]),
        ((6, 8, 10, 12, 14, 15, 17, 19), [5, 6, 7]),
        ((7, 9, 11, 12, 14, 16, 18, 20), [0, 1, 2]),
        ((6, 8, 11, 13, 15, 16, 18, 20), [2, 3, 4]),
        ((6, 8, 11, 13, 15, 18, 20, 22), [2, 3, 4, 5, 6, 7]),
    ],
    ids=["forwards", "backwards", "put right", "and back", "twice"],
)
def test_a_clock_that_changes_is_laid_on_its_owner(tmp_path, logged, wrong):
    results = scored(tmp_path, crowd(TRUE, hourly(*logged)))
    assert firm(results) == [("HB9QRA", at, "wrong_time") for at in wrong]
    assert [column(results, call, "check") for call in CALLS[:8]] == [["confirmed"]] * 8


@pytest.mark.parametrize(("time", "check"), [("04 12:10", "confirmed"), ("04 12:11", "wrong_time")])
def test_times_may_differ_by_the_tolerance(tmp_path, time, check):
    results = scored(tmp_path, crowd(["04 12:00"], [time]))
    assert (column(results, "HB9QRA", "check"), firm(results)) == ([check], [])


@pytest.mark.parametrize("apart", ["minutes", "hours"])
def test_an_own_locator_that_is_wrong_in_a_run_is_not_laid_on_the_partners(tmp_path, apart):
    times = TRUE[:6] if apart == "hours" else [*TRUE[:3], "04 14:00", "04 14:02", "04 14:04"]
    logs = crowd(times)
    logs["HB9QRA"][3:] = [ours(number, times[number], mine="JN36") for number in (3, 4, 5)]
    results = scored(tmp_path, logs)
    assert {callsign for callsign, _, _ in firm(results)} <= {"HB9QRA"}
    assert column(results, "HB9QRA", "check", "suggestion")[3:] == [("busted_locator", "JN47")] * 3


def test_a_malformed_locator_is_busted_also_after_add(tmp_path):
    results = scored(tmp_path, {CALLS[0]: theirs(0, "04 12:00"), "HB9QRA": ours(0, "04 12:00", locator="O31")})
    assert column(results, "HB9QRA", "check", "suggestion") == [("busted_locator", "JO31")]
    folder = tmp_path / "contests/test/2026"
    (folder / "logs/HB9QRA.adi").unlink()
    for written in ("O31", "near the old mill"):
        (tmp_path / "HB9QRA.adi").write_text(ours(0, "04 12:00", locator=written))
        run("add", folder, tmp_path / "HB9QRA.adi", "--received", "2026-03-20", *(["--replace"] * (written != "O31")))
        results = run("score", folder, "--json").json
        assert column(results, "HB9QRA", "check", "suggestion") == [("busted_locator", "JO31")]


def test_a_record_that_the_other_log_does_not_claim_is_no_proof_against_its_partner(tmp_path):
    logs = without(3)
    logs["HB9QRA"].append(record(CALLS[3], TRUE[3], app_n1mm_claimedqso="0"))
    results = scored(tmp_path, logs, RULES + "checks: {whole_logs: all}")
    assert column(results, CALLS[3], "check", "check_note") == [("not_in_log", "unsettled")]


@pytest.mark.parametrize(("partners", "accused"), [(1, [("DL1QRB", 0, "wrong_satellite")]), (2, []), (3, [])])
def test_an_unknown_satellite_that_several_logs_name_accuses_nobody(tmp_path, partners, accused):
    times = ["04 09:00", "04 09:02", "04 09:04"][:partners]
    assert firm(scored(tmp_path, crowd([(time, "XX-999") for time in times], times))) == accused
