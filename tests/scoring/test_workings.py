"""Ranks, tallies and the advice that goes with them, on editions small enough to work out by hand."""

from datetime import timedelta

import pytest

from satpodium.edition.folder import Folder
from satpodium.results.records import TrophyRule
from satpodium.scoring.evaluate import evaluate
from satpodium.scoring.forecast import Forecaster
from satpodium.scoring.review import advised_on, review
from satpodium.scoring.stakes import Stake
from satpodium.scoring.standings import ranked, winners
from satpodium.scoring.tally import Mark
from support.crowd import crowd, hourly
from support.editions import REGION_RULES, RULES, record, with_scoring
from support.evaluating import evaluated
from support.made_results import NOON
from support.points import points_rules

LATER = NOON + timedelta(seconds=1)


def ours(records, rules, files=None):
    return evaluated({"HB9QRA": records}, rules, files).results.entrants["HB9QRA"]


@pytest.mark.parametrize(
    ("marks", "order"),
    [
        ([Mark(1), Mark(2), Mark(2)], [(1, "B"), (1, "C"), (3, "A")]),
        ([Mark(2, LATER), Mark(2, NOON), Mark(3, LATER)], [(1, "C"), (2, "B"), (3, "A")]),
        ([Mark(2, NOON, 1), Mark(2, LATER, 0), Mark(3, NOON, 9)], [(1, "C"), (2, "B"), (3, "A")]),
    ],
)
def test_ranks(marks, order):
    assert [(row.rank, row.callsign) for row in ranked(dict(zip("ABC", marks, strict=True)))] == order


@pytest.mark.parametrize(("score", "second"), [(1, ["B", "C"]), (0, [])])
def test_a_trophy_passes_on_but_never_to_no_points(score, second):
    trophies = {
        "cup": TrophyRule(title="", standing="all"),
        "pin": TrophyRule(title="", standing="all", unless_winner_of="cup"),
    }
    standing = ranked({"A": Mark(5), "B": Mark(score), "C": Mark(score)})
    assert winners(trophies, {"all": standing}) == {"cup": ["A"], "pin": second}


@pytest.mark.parametrize(
    ("ranks", "scores", "overall", "warnings"),
    [
        (["", "", ""], [5, 9, 5], [1, 2, 2], 0),
        (["1", "", "3"], [9, 9, 5], [1, 1, 3], 0),
        (["1", "2", "3"], [9, 9, 10], [1, 2, 3], 1),
        (["1", "2", ""], [9, 8, 7], None, 1),
    ],
)
def test_an_old_table_keeps_its_ranks(ranks, scores, overall, warnings):
    rows = "".join(f"{rank},K{n}QRA,{score}\n" for n, (rank, score) in enumerate(zip(ranks, scores, strict=True)))
    found = evaluate(
        Folder("2019", {"rules.yaml": b"title: Old", "results.csv": f"rank,callsign,score\n{rows}".encode()})
    )
    assert (found.results and [row.rank for row in found.results.standings["overall"]]) == overall
    assert len(found.problems) == warnings


@pytest.mark.parametrize(("third", "verdict"), [("04 12:59:59", "repeat"), ("04 13:00", "counted")])
def test_a_limit_frees_up_after_exactly_its_minutes(third, verdict):
    rules = points_rules("limits: [{per: [station], at_most: 2, within_minutes: 60}]")
    found = ours([record("W1QRB", time) for time in ("04 12:00", "04 12:30", third)], rules)
    assert [each.verdict for each in found.contacts] == ["counted", "counted", verdict]


def test_the_sum_of_a_points_contest():
    rules = points_rules(
        "contact_points: [{points: 2, km_per_point: 100}]",
        "counts: {squares: {title: S, each: [square], multiplier: true}, all: {title: C, each: [station], points: 10}}",
        "diplomas: {bronze: {contacts: 1}, silver: {contacts: 3}, gold: {contacts: 4}}",
    )
    found = ours([record(f"W{n}QRB", locator=each) for n, each in enumerate(["JN48", "JN48", "JN49"])], rules)
    assert [each.points for each in found.contacts] == [3, 3, 4]  # 111, 111 and 222 km
    assert (found.counts, found.score, found.diplomas) == ({"squares": 2, "all": 3}, (10 + 30) * 2, ["silver"])


@pytest.mark.parametrize("base", [RULES, points_rules("contact_points: [{km_per_point: 1}]")], ids=["km", "points"])
def test_a_contact_as_long_as_the_limit_is_possible(base):
    def judged(margin):
        rules = with_scoring(f"impossible_margin_km: {margin}", rules=base)
        return ours(record("W1QRB", satellite="ISS"), rules).contacts[0]

    excess = judged(0).km - judged(0).limit_km
    assert [judged(margin).verdict for margin in (excess - 1, excess)] == ["impossible", "counted"]


def test_an_award_counts_each_region_once_and_one_wildcard():
    worked = [
        ("AM1SAT", "AN"),
        ("AM1SAT", "AN"),
        ("AM2026SAT", ""),
        ("AM2026SAT", ""),
        ("AM1SAT", None),
        ("W1QRB", None),
    ]
    files = {}
    for hour, (call, region) in enumerate(worked):
        if region is not None:
            name = f"checklogs/{region}/{call}.adi".replace("//", "/")
            files.setdefault(name, []).append(
                record("HB9QRA", f"04 1{hour}:00", "JN47", mine="IN80", station_callsign=call)
            )
    records = [record(call, f"04 1{hour}:00", "IN80") for hour, (call, _) in enumerate(worked)]
    found = evaluated({"HB9QRA": records}, with_scoring("ties: shortest_time", rules=REGION_RULES), files)
    result, [row] = found.results.entrants["HB9QRA"], found.results.standings["overall"]
    verdicts = ["counted", "repeat", "counted", "spare", "not_in_log", "not_event_station"]
    assert [each.verdict for each in result.contacts] == verdicts
    assert [each.points for each in result.contacts] == [1, 0, 1, 0, 0, 0]
    assert (row.score, row.reached, row.seconds_taken) == (2, NOON, 7200)
    assert (result.classes["leo"].regions, result.classes["leo"].wildcards) == (["AN"], 1)
    [item] = review(found.scored, found.adviser)
    assert (item.stake, item.scores, item.rulings[0].blanks) == (Stake.SCORE, (2, 3), ("region",))


@pytest.mark.parametrize(
    ("logged", "error", "minutes"),
    [((3, 6, 9, 12), "60 minutes ahead of", -60), ((1, 4, 7, 10), "60 minutes behind", 60)],
)
def test_a_wrong_clock_and_the_ruling_that_mends_it(logged, error, minutes):
    logs = crowd(hourly(2, 5, 8, 11), hourly(*logged))
    found = evaluated(logs)
    [problem] = [each for each in found.problems if "clock" in each.message]
    assert problem.message == f"The clock of HB9QRA seems {error} UTC."
    assert found.results.entrants["HB9QRA"].clock_offset_minutes == -minutes
    [advised] = found.adviser.given[problem.advice]
    assert (advised.ruling.minutes, advised.ruling.reason) == (minutes, f"The log's clock was {error} UTC.")
    too_far = f"- {{station: HB9QRA, action: shift_clock, minutes: {2 * minutes}, reason: Test}}"
    [problem] = [each for each in evaluated(logs, files={"rulings.yaml": too_far}).problems if "clock" in each.message]
    assert problem.remedy.endswith(f"This file needs 'minutes: {minutes}'.")


@pytest.mark.parametrize(
    ("slip", "mend"), [({"locator": "QF56"}, {"locator": "JN48"}), ({"mine": "QF56"}, {"my_locator": "JN47"})]
)
def test_an_impossible_contact_is_mended_from_the_other_log(slip, mend):
    logs = {
        "HB9QRA": record("DL1QRB", **{"locator": "JN48"} | slip),
        "DL1QRB": record("HB9QRA", locator="JN47", mine="JN48"),
    }
    found = evaluated(logs)
    [problem] = [each for each in found.problems if "impossible" in each.message]
    [(name, value)] = mend.items()
    assert f"{name}: {value}" in problem.advice.text
    assert Forecaster(found).advice(problem.advice).effect[0].startswith("HB9QRA: score 0 -> 111")
    [claim] = found.scored.edition.entrants["HB9QRA"].claims
    assert advised_on(found.scored, found.adviser, claim)[0].ruling.action == "accept"


def test_overall_ranks_of_an_old_table_are_renumbered_within_a_category():
    rules = b"title: Old\ncategories: {fixed: {title: Fixed}, rover: {title: Rover}}"
    rows = ["1,K1QRA,9,rover", "2,K2QRA,8,fixed", "3,K3QRA,7,fixed", "4,K4QRA,6,fixed", "4,K5QRA,6,fixed"]
    table = "\n".join(["rank,callsign,score,category", *rows]).encode()
    standings = evaluate(Folder("2019", {"rules.yaml": rules, "results.csv": table})).results.standings
    assert [row.rank for row in standings["fixed"]] == [1, 2, 3, 3]
    assert [row.rank for row in standings["overall"]] == [1, 2, 3, 4, 4]


def test_a_contact_names_its_rulings_and_what_was_assumed():
    files = {
        "entrants.csv": "callsign,locator\nHB9QRA,JN47aa",
        "rulings.yaml": "- {station: HB9QRA, action: accept, contact: {call: W1QRB}, reason: Test}",
    }
    records = [record("W1QRB", mine=""), record("K1QRC", locator="FN42aa", mine="JN47aa")]
    contacts = ours(records, with_scoring("locator_length: 6"), files).contacts
    found = [(each.rulings, each.own_locator_assumed, each.short_locator) for each in contacts]
    assert found == [((0,), True, True), (None, None, None)]


@pytest.mark.parametrize(
    ("checks", "said"),
    [
        ("whole_logs: [HB9QRA]", []),
        ("whole_logs: [G4QRD]", ["'whole_logs' names G4QRD, of which there is no log."]),
        ("partial_logs: [G4QRD]", ["'partial_logs' names G4QRD, of which there is no log."]),
        (
            "whole_logs: [HB9QRA], partial_logs: [HB9QRA]",
            ["'HB9QRA' is in both 'whole_logs' and 'partial_logs', and is taken as partial."],
        ),
    ],
)
def test_logs_named_as_whole_or_partial(checks, said):
    found = evaluated({"HB9QRA": record("W1QRB")}, f"{RULES}checks: {{{checks}}}\n")
    assert [each.message for each in found.problems] == said


def test_one_line_of_an_event_log_confirms_one_contact():
    files = {"checklogs/AN/AM1SAT.adi": record("HB9QRA", locator="JN47", mine="IN80", station_callsign="AM1SAT")}
    records = [record("AM1SAT", time, "IN80") for time in ("04 12:00", "04 12:03")]
    first, second = ours(records, REGION_RULES, files).contacts
    assert (first.verdict, first.check) == ("counted", "confirmed")
    assert (second.verdict, second.near_miss.differs_in, second.check) == ("not_in_log", "used", "not_in_log")
