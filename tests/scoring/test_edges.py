"""Both sides of what decides a score. A degree north of JN47 is 111 km."""

import pytest

from satpodium.scoring.review import review
from satpodium.scoring.stakes import Stake
from support.editions import REGION_RULES, RULES, record, with_scoring
from support.evaluating import evaluated
from support.points import points_rules

EDGES = ["01 23:59:59", "02 00:00", "15 23:59", "16 00:00"]


def column(records, rules, key, files=None):
    found = evaluated({"HB9QRA": records}, rules, files).results.entrants["HB9QRA"]
    return [getattr(each, key) for each in found.contacts]


def ruling(action):
    return {"rulings.yaml": f"- {{station: HB9QRA, action: {action}, contact: {{call: W1QRB}}, reason: Test}}"}


@pytest.mark.parametrize(
    ("setting", "times", "satellites", "bonuses"),
    [
        ("times: 9", EDGES, ["RS-44"] * 4, [0, 50, 50, 0]),
        ("times: 1", EDGES, ["RS-44"] * 4, [0, 50, 0, 0]),
        ("times: 9, day: 2026-03-15", EDGES, ["RS-44"] * 4, [0, 0, 50, 0]),
        ("times: 9", EDGES[1:3], ["", "RS-44"], [0, 50]),
        ("any_path: true", EDGES[1:3], ["", "RS-44"], [50, 0]),
        ("times: 9, once_per: satellite", ["03 10:00", "04 10:00", "05 10:00"], ["ISS", "ISS", "RS-44"], [50, 0, 50]),
    ],
)
def test_a_bonus_is_earned_from_the_exact_start_to_the_exact_end(setting, times, satellites, bonuses):
    records = [record("W1QRB", time, "JN48", name) for time, name in zip(times, satellites, strict=True)]
    assert column(records, with_scoring(f"bonuses: [{{station: W1QRB, points: 50, {setting}}}]"), "bonus") == bonuses


@pytest.mark.parametrize(
    ("action", "setting", "bonus"),
    [
        ("strike", "times: 1", 0),
        ("accept", "times: 1", 50),
        ("accept", "day: 2026-03-05", 0),
        ("accept", "day: 2026-03-05, distance: false", 50),
    ],
)
def test_rulings_and_bonuses(action, setting, bonus):
    rules = with_scoring(f"bonuses: [{{station: W1QRB, points: 50, {setting}}}]")
    time = "04 12:00" if action == "strike" else "16 00:00"
    assert column(record("W1QRB", time), rules, "bonus", ruling(action)) == [bonus]


@pytest.mark.parametrize("rules", [RULES, points_rules(), REGION_RULES], ids=["distance", "points", "regions"])
def test_the_period_includes_both_ends(rules):
    verdicts = column([record(f"W{n}QRB", time) for n, time in enumerate(EDGES)], rules, "verdict")
    assert [each == "outside_period" for each in verdicts] == [True, False, False, True]


def test_of_equally_long_contacts_the_earlier_counts():
    records = [record(f"W{n}QRB", f"04 1{n}:00", square) for n, square in enumerate(["JN48", "JN48", "JN49"])]
    assert column(records, with_scoring("best: 2"), "points") == [111, 0, 222]


@pytest.mark.parametrize("row", ["Total,2", ",TOTAL: 2", "# to follow,"])
def test_a_total_row_is_no_entrant(row):
    found = evaluated({"HB9QRA": record("W1QRB")}, files={"entrants.csv": f"callsign,name\nHB9QRA,Ann\n{row}\n"})
    assert (list(found.results.entrants), found.problems) == (["HB9QRA"], [])


def test_any_other_row_without_a_callsign_is_an_error():
    found = evaluated({"HB9QRA": record("W1QRB")}, files={"entrants.csv": "callsign,name\nHB9QRA,Ann\nBob,Total\n"})
    assert (3, "'bob' is not a callsign.") in [(p.place.line, p.message.lower()) for p in found.problems]


@pytest.mark.parametrize(
    ("records", "said"),
    [
        (record("W1QRB", mine=""), "HB9QRA gives no own locator in 1 contact, which cannot score."),
        (record("W1QRB", "16 00:00"), "No contact of HB9QRA is inside the period."),
        (record("W1QRB", satellite="") + record("K1QRC", "16 00:00"), "No contact of HB9QRA names a satellite."),
        (record("W1QRB", satellite="XX-999"), "The satellite 'XX-999' is unknown (1 contact)."),
        (record("HB9QRA"), "HB9QRA scores for a contact with HB9QRA, which is the same station."),
        (record("W1QRB") + record("HB9QRA", "16 00:00") + record("K1QRC", locator=""), None),
    ],
)
def test_what_scoring_warns_of(records, said):
    problems = evaluated({"HB9QRA": records}).problems
    assert [each.message for each in problems if not each.code] == ([said] if said else [])


@pytest.mark.parametrize(
    ("lacking", "blank"), [("locator", "set.locator"), ("mine", "set.my_locator")], ids=["theirs", "own"]
)
def test_accepting_a_contact_without_a_locator_asks_for_it(lacking, blank):
    found = evaluated({"HB9QRA": record("W1QRB", **{lacking: ""})}, files=ruling("accept"))
    [problem] = [each for each in found.problems if each.level == "error"]
    assert problem.message == "The contact with W1QRB cannot be scored as it is: no_locator."
    assert problem.advice.blanks == (blank,)


@pytest.mark.parametrize(
    ("rivals", "stake"),
    [
        (["JN48"], Stake.TROPHY),  # the cup would be shared
        (["JO45", "JN49"], Stake.RANK),
        (["JO45", "JN48"], Stake.RANK),
        (["JO45"], Stake.SCORE),
    ],
)
def test_what_is_at_stake_if_a_doubted_contact_is_struck(rivals, stake):
    logs = {f"G{n}QRD": record("K1QRC", locator=square) for n, square in enumerate(rivals)}
    logs["HB9QRA"] = record("K2QRC", locator="JN48") + record("DL1QRB", "05 12:00", "JN49")
    logs["DL1QRB"] = record("HB9QRA", "05 12:00", "JN47", mine="JN47")
    found = evaluated(logs)
    [item] = [each for each in review(found.scored, found.adviser) if each.callsign == "HB9QRA"]
    assert (item.stake, item.only_together, item.points, item.scores) == (stake, False, 222, (333, 111))
    assert item.text.startswith("DL1QRB at 2026-03-05 12:00 on RS-44, 222 km: busted_locator (other log: JN47")
    assert item.rulings[0].ruling.reason == "The other log does not confirm it."
