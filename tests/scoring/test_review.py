"""The review list, and the warnings and rulings for runs."""

import pytest

from satpodium.scoring.forecast import Forecaster
from satpodium.scoring.review import advised_on, review
from satpodium.scoring.stakes import Stake
from satpodium.scoring.stretches import stretch_rulings
from support.crowd import crowd, hourly, ours
from support.editions import REGION_RULES, RULES, record, with_scoring
from support.evaluating import evaluated
from support.points import points_rules

TRUE = hourly(6, 8, 10, 12, 14, 16, 18, 20)
ALL_AHEAD, END_AHEAD = hourly(7, 9, 11, 13, 15, 17, 19, 21), hourly(6, 8, 10, 12, 14, 17, 19, 21)
PASS = ["04 09:00", "04 09:02", "04 09:04"]
WHOLE = "checks: {whole_logs: all}\n"
ELSEWHERE = record("K9QRZ", mine="JO31")


def items(logs, rules=RULES, files=None):
    found = evaluated(logs, rules, files)
    return [each for each in review(found.scored, found.adviser) if each.callsign == "HB9QRA"]


def warnings(logs, rules=RULES, files=None):
    return [each for each in evaluated(logs, rules, files).problems if each.level == "warning"]


def test_a_run_is_one_item_worth_all_its_lines():
    rules = with_scoring("best: 9", "bonuses: [{station: SP9QYJ, points: 50}]")
    found = evaluated(crowd(TRUE, END_AHEAD), rules)
    (item,) = review(found.scored, found.adviser)
    worth = sum(each.points for each in found.results.entrants["HB9QRA"].contacts[5:]) + 50
    assert (item.stake, item.only_together, item.points, item.place.line) == (Stake.SCORE, False, worth, 6)
    assert item.text == (
        "3 contacts from 2026-03-04 17:30 to 2026-03-04 21:42: wrong_time (clock 60 minutes ahead of UTC); "
        "see the warning below"
    )
    assert advised_on(found.scored, found.adviser, item.claim) == []


@pytest.mark.parametrize(("square", "left"), [("JN46", "busted_locator"), ("RF70", "impossible")])
def test_a_line_of_a_run_with_another_fault_has_its_own_item(square, left):
    logs = crowd(TRUE, END_AHEAD)
    logs["HB9QRA"][5] = ours(5, END_AHEAD[5], locator=square)
    (item,) = (each for each in items(logs) if not each.run)
    assert left in item.text
    assert item.rulings[1].ruling.set.model_dump(exclude_none=True, exclude_defaults=True).keys() == {"locator"}


def test_contacts_that_matter_only_together_come_after_one_that_matters_alone():
    absent = {"DL1QRB": "JN48", "DL2QRB": "JO40", "DL3QRB": "JN49"}
    logs = {call: record("K9QRZ", locator="", mine=square) for call, square in absent.items()}
    logs["HB9QRA"] = [record(call, locator=square) for call, square in absent.items()]
    logs["G4QSC"] = record("K1QRC", locator="JO41")
    found = [(each.points, each.stake, each.only_together) for each in items(logs, RULES + WHOLE)]
    assert found == [(334, Stake.TROPHY, False), (222, Stake.TROPHY, False), (111, Stake.TROPHY, True)]


def test_a_spare_contact_has_nothing_at_stake():
    logs = {"HB9QRA": [record("K1QRC"), record("DL1QRB", locator="JO31")], "DL1QRB": ELSEWHERE}
    (item,) = items(logs, with_scoring("best: 1") + WHOLE)
    assert (item.stake, item.points, item.scores) == (Stake.NOTHING, 0, None)


def test_a_bonus_alone_puts_a_contact_on_the_list():
    rules = with_scoring("bonuses: [{station: DL1QRB, points: 50, distance: false}]") + WHOLE
    (item,) = items({"HB9QRA": record("DL1QRB", locator="JO31"), "DL1QRB": ELSEWHERE}, rules)
    assert (item.points, item.scores) == (50, (50, 0))


@pytest.mark.parametrize(("needed", "stake"), [(2, Stake.DIPLOMA), (1, Stake.SCORE)])
def test_a_diploma_can_be_at_stake(needed, stake):
    logs = {"HB9QRA": [record("K1QRC"), record("DL1QRB", locator="JO31")], "DL1QRB": record("K9QRZ", satellite="")}
    assert [each.stake for each in items(logs, points_rules(f"diplomas: {{gold: {needed}}}", more=WHOLE))] == [stake]


def test_a_contact_that_an_event_log_lacks_is_accepted_with_a_region_to_fill_in():
    files = {"checklogs/MA/AM1SAT.adi": record("G4QSC", mine="IN80", station_callsign="AM1SAT")}
    (item,) = items({"HB9QRA": record("AM1SAT", locator="IN80")}, REGION_RULES, files)
    assert (item.scores, item.rulings[0].ruling.action, item.rulings[0].blanks) == ((0, 1), "accept", ("region",))
    assert item.text == "AM1SAT at 2026-03-04 12:00 on RS-44: not_in_log"


def test_a_near_miss_is_accepted_for_the_region_that_nearly_has_it():
    files = {"checklogs/MA/AM1SAT.adi": record("HB9QRA", "04 13:00", "JN47", mine="IN80", station_callsign="AM1SAT")}
    found = evaluated({"HB9QRA": record("AM1SAT", locator="IN80")}, REGION_RULES, files)
    (item,) = review(found.scored, found.adviser)
    assert (item.rulings[0].ruling.region, item.rulings[0].blanks) == ("MA", ())
    assert item.text.startswith("AM1SAT at 2026-03-04 12:00 on RS-44: not_in_log (near miss in time: ")
    assert advised_on(found.scored, found.adviser, item.claim) == list(item.rulings)


def shifted(minutes, more=""):
    return {"rulings.yaml": f"- {{station: HB9QRA, action: shift_clock, minutes: {minutes}, reason: Test{more}}}"}


@pytest.mark.parametrize(
    ("logged", "minutes", "remedy"),
    [
        (ALL_AHEAD, 60, "shifts it. This file needs 'minutes: -60'."),
        (TRUE, 60, "shifts it. This file needs no shift."),
        (END_AHEAD, -60, "shifts them, but they need no shift. Narrow that ruling"),
    ],
)
def test_a_wrong_shift_is_to_be_changed_and_not_added_to(logged, minutes, remedy):
    (problem,) = warnings(crowd(TRUE, logged), files=shifted(minutes))
    assert remedy in problem.remedy
    assert problem.advice is None


@pytest.mark.parametrize(("logged", "line", "where"), [(ALL_AHEAD, None, "."), (END_AHEAD, 6, " in 3 contacts from")])
def test_a_clock_is_reported_where_it_goes_wrong(logged, line, where):
    (problem,) = warnings(crowd(TRUE, logged))
    assert problem.message.startswith(f"The clock of HB9QRA seems 60 minutes ahead of UTC{where}")
    assert problem.place.line == line


def in_two_files(logs, first):
    lines = logs["HB9QRA"]
    return logs | {"HB9QRA": lines[:first]}, {"logs/HB9QRA_portable.adi": lines[first:]}


def test_a_file_whose_confirmed_lines_are_all_off_is_shifted_whole():
    logs, files = in_two_files(crowd(TRUE, END_AHEAD), 5)
    files["logs/HB9QRA_portable.adi"].append(record("K1QRC", "04 05:00"))
    (problem,) = warnings(logs, files=files)
    assert "file: logs/HB9QRA_portable.adi\n" in problem.advice.text
    assert "contact:" not in problem.advice.text


@pytest.mark.parametrize(("more", "warned"), [("", True), (", file: HB9QRA.adi", False), (", file: logs", False)])
def test_a_shift_of_several_files_must_say_so(more, warned):
    logs, files = in_two_files({"HB9QRA": [record("K1QRC"), record("K2QRC")]}, 1)
    found = warnings(logs, files=files | shifted(5, more))
    assert [each.remedy for each in found] == [
        "Name the one meant under 'file', or write 'file: logs' to mean them all."
    ] * warned


@pytest.mark.parametrize(
    ("logged", "theirs", "remedy"),
    [("RS-44", "SO-50", "A ruling can correct them."), ("XX-998", "XX-999", "Once that satellite is in rules.yaml")],
)
def test_a_run_on_the_wrong_satellite(logged, theirs, remedy):
    logs = crowd([(time, theirs) for time in PASS], [(time, logged) for time in PASS])
    (problem,) = (each for each in warnings(logs) if "other logs" in each.message)
    assert problem.message == (
        f"HB9QRA has {logged} in 3 contacts from 2026-03-04 09:00 to 2026-03-04 09:04, "
        f"where the other logs have {theirs}."
    )
    assert problem.remedy.startswith(remedy)


def stretch(records, wanted):
    adviser = evaluated({"HB9QRA": records}).adviser
    claims = [claim for claim in adviser.edition.entrants["HB9QRA"].claims if claim.line in wanted]
    settings = {"action": "shift_clock", "minutes": 60, "reason": "Test"}
    rulings = stretch_rulings(adviser, claims, "shift_clock", settings)
    return [sorted(each.ruling.contact.model_dump(exclude_defaults=True)) for each in rulings]


@pytest.mark.parametrize(
    ("satellites", "wanted", "picked_by"),
    [
        ("ISS ISS ISS ISS", [1, 2, 3], [["time", "until"]]),
        ("ISS RS-44 ISS ISS", [1, 3], [["satellite", "time", "until"]]),
        ("ISS ISS ISS ISS", [1, 3, 4], [["call", "time"], ["time", "until"]]),
        ("ISS ISS ISS ISS", [], []),
    ],
)
def test_a_stretch_is_picked_as_plainly_as_can_be(satellites, wanted, picked_by):
    records = [record(f"K{n}QRC", f"04 12:0{n}30", satellite=name) for n, name in enumerate(satellites.split())]
    assert stretch(records, wanted) == picked_by


@pytest.mark.parametrize(("pieces", "rulings"), [(20, 20), (21, 0)])
def test_more_than_twenty_rulings_are_no_help(pieces, rulings):
    records = [record("K1QRC", f"04 12:{minute:02}") for minute in range(2 * pieces)]
    assert len(stretch(records, range(1, 2 * pieces, 2))) == rulings


@pytest.mark.parametrize(("to_spend", "forecasts"), [(1, 1), (5, 1), (6, 2), (99, 3)])
def test_as_many_rulings_are_forecast_as_the_size_allows(monkeypatch, to_spend, forecasts):
    monkeypatch.setattr("satpodium.scoring.forecast._CONTACTS_TO_SPEND", to_spend)
    found = evaluated({"HB9QRA": [record("HB9QRA", f"04 1{hour}:00", f"FN4{hour}") for hour in range(3)]})
    assert sum(each.advice.effect is not None for each in Forecaster(found).problems(found.problems)) == forecasts


@pytest.mark.parametrize(("day", "level"), [("04", "warning"), ("20250304", "note")])
def test_a_fault_in_another_years_contact_is_only_a_note(day, level):
    found = evaluated({"HB9QRA": [record("K1QRC"), record("K2QRC", f"{day} 10:00", "ZZ99")]})
    assert [(each.level, bool(each.advice)) for each in found.problems] == [(level, level == "warning")]
