import pytest

from support.cli import run
from support.editions import RULES, column, edition, record, scored

THEIRS = record("HB9QRA", locator="JN47ej", mine="FN42ab")
COMPANY = record("K4QRZ", "04 12:03", "EM73", mine="FN42ab")
# A third log that has both stations in that pass.
WITNESS = {
    "checklogs/K4QRZ.adi": [record("W1QRB", "04 12:03", mine="EM73"), record("HB9QRA", "04 12:04", "JN47", mine="EM73")]
}


@pytest.mark.parametrize(
    ("ours", "finding", "other_side"),
    [
        (record("W1QRB/P", "04 12:05", "FN42"), ("confirmed", None), "confirmed"),
        (record("W1QRD", locator="FN42ab"), ("busted_call", "W1QRB"), "confirmed"),
        (record("W1QRB", locator="FN52"), ("busted_locator", "FN42AB"), "confirmed"),
        (record("W1QRB", satellite="AO-7"), ("wrong_satellite", "RS-44"), "confirmed"),
        (record("W1QRB", "04 13:00"), ("wrong_time", "2026-03-04T12:00:00Z"), "confirmed"),
        (record("W1QRB", "09 13:00"), ("not_in_log", None), "not_in_log"),
        (record("VE3QTZ", locator="FN03"), ("no_log", None), "not_in_log"),
        # A neighbour with a similar callsign, as the long locator shows.
        (record("W1QSC", locator="FN42xx"), ("no_log", None), "not_in_log"),
    ],
)
def test_only_the_side_that_erred_is_named(tmp_path, ours, finding, other_side):
    results = scored(tmp_path, {"HB9QRA": ours, "W1QRB": [THEIRS, COMPANY]}, files=WITNESS)
    assert column(results, "HB9QRA", "check", "suggestion") == [finding]
    assert column(results, "W1QRB", "check")[0] == other_side
    assert column(results, "HB9QRA", "verdict") == ["counted"]


def test_a_wrong_time_is_likelier_than_two_slips_in_a_neighbours_callsign(tmp_path):
    ours = [record("W1QSC"), record("W1QRB", "04 12:30")]
    results = scored(tmp_path, {"HB9QRA": ours, "W1QRB": [THEIRS, COMPANY]})
    assert column(results, "HB9QRA", "check") == ["no_log", "wrong_time"]


def test_a_slip_in_the_callsign_is_left_open_where_a_wrong_time_would_explain_the_logs_too(tmp_path):
    ours = [record("W1QRC", locator="FN42ab"), record("W1QRB", "04 12:30")]
    results = scored(tmp_path, {"HB9QRA": ours, "W1QRB": [THEIRS, COMPANY]})
    assert column(results, "HB9QRA", "check", "check_note")[0] == ("busted_call", "unsettled")


def test_one_line_confirms_one_contact(tmp_path):
    files = {"checklogs/W1QRB.adi": THEIRS}
    results = scored(tmp_path, {"HB9QRA": [record("W1QRB"), record("W1QRB", "04 12:06")]}, files=files)
    assert column(results, "HB9QRA", "check") == ["confirmed", "not_in_log"]


def test_a_log_in_local_time_is_found(tmp_path):
    days = {"W1QRB": "04", "W2QRC": "06", "W3QRD": "08"}
    logs = {call: record("HB9QRA", f"{day} 12:00", "JN47", mine="FN42") for call, day in days.items()}
    results = scored(tmp_path, logs | {"HB9QRA": [record(call, f"{day} 13:00") for call, day in days.items()]})
    assert results["entrants"]["HB9QRA"]["clock_offset_minutes"] == 60
    assert [column(results, call, "check") for call in days] == [["confirmed"]] * 3


@pytest.mark.parametrize(("files", "verdict"), [(WITNESS, "failed_check"), ({}, "counted")], ids=["shown", "unsettled"])
def test_a_finding_costs_the_contact_only_if_the_rules_say_so_and_a_third_log_shows_who_erred(tmp_path, files, verdict):
    rules = RULES + "checks: {cost_the_contact: [wrong_satellite]}"
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", satellite="AO-7"), "W1QRB": [THEIRS, COMPANY]}, rules, files)
    assert column(results, "HB9QRA", "verdict") == [verdict]


def test_the_review_list_begins_with_what_could_change_a_trophy(tmp_path):
    logs = {
        "DL1QRA": [record("W1QRB", "05 12:00", "JN48"), record("G4QRY", locator="IO91")],
        "HB9QRA": record("W1QRB", "09 12:00"),
        "W1QRB": record("K4QRZ", locator="EM73", mine="FN42"),
    }
    edition(tmp_path, logs, RULES + "checks: {whole_logs: all}")
    lines = [line.strip() for line in run("check", tmp_path).out.splitlines()]
    assert lines[1] == "Could change a trophy:"
    assert lines[2].startswith("HB9QRA: W1QRB at 2026-03-09 12:00")
    assert lines[4:6] == ["- station: HB9QRA", "action: strike"]
    assert [line for line in lines if line.startswith("Could")][1] == "Could change a score only:"


@pytest.mark.parametrize(
    "other_log",
    ["<EOH>", THEIRS.replace("2026", "2025"), THEIRS.replace("1200", "1265") + COMPANY],
    ids=["empty", "last year's", "our line is unreadable"],
)
def test_a_broken_log_costs_its_partners_nothing(tmp_path, other_log):
    rules = RULES + "checks: {cost_the_contact: [not_in_log]}"
    assert column(scored(tmp_path, {"HB9QRA": record("W1QRB"), "W1QRB": other_log}, rules), "HB9QRA", "verdict") == [
        "counted"
    ]


def test_a_harmless_finding_does_not_hide_a_costly_one(tmp_path):
    rules = RULES + "checks: {cost_the_contact: [busted_locator]}"
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", "04 12:12", "EN42"), "W1QRB": THEIRS}, rules)
    assert column(results, "HB9QRA", "check", "verdict") == [("busted_locator", "failed_check")]


def test_a_locator_after_a_callsign_makes_no_new_station_and_a_non_callsign_is_flagged(tmp_path):
    results = scored(
        tmp_path, {"HB9QRA": [record("W1QRB"), record("W1QRB/FN42AB", "05 12:00"), record("?", "06 12:00")]}
    )
    assert column(results, "HB9QRA", "verdict") == ["counted", "repeat", "counted"]
    assert "does not look like a callsign" in results["problems"][0]["message"]


def test_lines_an_odd_time_apart_are_neither_joined_nor_held_against_either_log(tmp_path):
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", "04 15:17"), "W1QRB": THEIRS})
    for call in ("HB9QRA", "W1QRB"):
        assert column(results, call, "check", "check_note") == [("not_in_log", "unsettled")]


@pytest.mark.parametrize(("copied", "note"), [("FN43xx", "unsettled"), ("FN43ab", None)], ids=["outing", "slip"])
def test_a_whole_other_locator_next_door_may_be_an_outing(tmp_path, copied, note):
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", locator=copied), "W1QRB": THEIRS})
    assert column(results, "HB9QRA", "check", "check_note") == [("busted_locator", note)]


@pytest.mark.parametrize(("time", "note"), [("04 12:30", None), ("04 18:00", "unsettled")], ids=["within", "after"])
def test_a_long_log_proves_nothing_after_its_last_line(tmp_path, time, note):
    long_log = [record(f"K{n % 10}QR{'AB'[n // 10]}", f"04 12:{3 * n:02}", "EM73", mine="FN42") for n in range(20)]
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", time), "W1QRB": long_log})
    assert column(results, "HB9QRA", "check", "check_note") == [("not_in_log", note)]


@pytest.mark.parametrize(("square", "note"), [("FN31", "unsettled"), ("JN47", None)], ids=["shorter", "longer"])
def test_a_short_log_of_long_contacts_proves_nothing_of_a_shorter_one(tmp_path, square, note):
    partners = {f"G4QR{letter}": f"04 12:{10 * n:02}" for n, letter in enumerate("ABCDEF")} | {"G4QTZ": "04 13:00"}
    logs = {call: record("W1QRB", time, "FN42", mine="IO91") for call, time in partners.items()}
    logs["W1QRB"] = [record(call, time, "IO91", mine="FN42") for call, time in partners.items()]
    logs["HB9QRA"] = record("W1QRB", "04 12:25", "FN42", mine=square)
    results = scored(tmp_path, logs, RULES.replace("best: 3", "best: 15"))
    assert column(results, "HB9QRA", "check", "check_note") == [("not_in_log", note)]
