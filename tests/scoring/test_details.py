"""What the results and the advice say besides the score."""

from dataclasses import replace
from types import SimpleNamespace as Bag

import pytest

from satpodium.edition.folder import Folder
from satpodium.edition.load import load_edition
from satpodium.radio.orbits import Sighting, Visibility
from satpodium.scoring.evaluate import evaluate
from satpodium.scoring.forecast import Forecaster
from satpodium.scoring.review import review
from satpodium.scoring.score import score_edition
from satpodium.scoring.stakes import Stake
from satpodium.scoring.stretches import stretch_rulings
from support.crowd import crowd, hourly
from support.editions import REGION_RULES, RULES, record, with_scoring
from support.evaluating import evaluated
from support.points import points_rules

A, B = "HB9QRA", "DL1QRB"
WHOLE = "checks: {whole_logs: all}\n"
WILDCARD = "AM2026SAT"


def contacts(logs, *more):
    return evaluated(logs, *more).results.entrants[A].contacts


def event(*records, region="MA", station="AM1SAT"):
    return {f"checklogs/{region}/{station}.adi": records}


def worked(time="04 12:00", satellite="RS-44", call=A, station="AM1SAT"):
    return record(call, time, "JN47", satellite, "IN80", station_callsign=station)


def under_a_pass_at(minute, logs, rules=RULES):
    def sighting(_, time, *ends):
        return Sighting(Visibility.VISIBLE if time.minute == minute else Visibility.BELOW_HORIZON, (12.345678, None))

    edition = load_edition(evaluated(logs, rules).adviser.folder)
    edition.orbits = Bag(sighting=sighting, nearest=lambda *_: None)
    return score_edition(edition).results


@pytest.mark.parametrize(("minute", "orbit"), [(10, "visible"), (11, "below_horizon")])
def test_the_other_logs_time_saves_a_contact_only_within_the_tolerance(minute, orbit):
    logs = {A: record(B, locator="JO31"), B: record(A, f"04 12:{minute}", "JN47", mine="JO31")}
    results = under_a_pass_at(minute, logs)
    (contact,) = results.entrants[A].contacts
    assert (contact.orbit, contact.elevations, results.edition.orbits_checked) == (orbit, (12.35, None), True)
    assert results.entrants[B].contacts[0].orbit == "visible"


@pytest.mark.parametrize(("minute", "verdict"), [(0, "counted"), (1, "failed_check")])
def test_the_horizon_can_cost_a_contact(minute, verdict):
    rules = RULES + "checks: {cost_the_contact: [below_horizon]}"
    assert under_a_pass_at(minute, {A: record(B)}, rules).entrants[A].contacts[0].verdict == verdict


@pytest.mark.parametrize(
    ("check", "note", "orbit", "doubted"),
    [
        ("confirmed", None, "visible", False),
        ("confirmed", None, "below_horizon", True),
        ("not_in_log", None, None, True),
        ("not_in_log", "unsettled", None, False),
    ],
)
def test_only_firm_findings_and_the_horizon_mark_a_contact(check, note, orbit, doubted):
    (contact,) = contacts({A: record(B)})
    assert replace(contact, check=check, check_note=note, orbit=orbit).is_doubted == doubted


def test_a_first_log_makes_the_results_provisional_and_equal_scores_share_a_place():
    results = evaluated({A: record(B), "G4QSC": record(B), "F5QTD": record(B, locator="JO31")}).results
    assert (results.edition.status, results.edition.orbits_checked) == ("provisional", False)
    assert {call: each.places["overall"].shared for call, each in results.entrants.items()} == {
        A: True,
        "G4QSC": True,
        "F5QTD": False,
    }


def test_a_clock_error_is_published_for_its_owner_alone_and_only_for_a_whole_log():
    def offsets(logged):
        entrants = evaluated(crowd(hourly(6, 8, 10, 12), logged)).results.entrants
        return {call: each.clock_offset_minutes for call, each in entrants.items() if each.clock_offset_minutes}

    assert (offsets(hourly(7, 9, 11, 13)), offsets(hourly(6, 9, 11, 13))) == ({A: 60}, {})


def test_the_country_is_that_of_the_callsign_mostly_signed():
    calls = [A, f"EA8/{A}", f"EA8/{A}"]
    log = [record(f"K{n}QRC", station_callsign=call) for n, call in enumerate(calls)]
    assert evaluated({A: log}).results.entrants[A].country == "EA8"


@pytest.mark.parametrize("rules", [RULES, points_rules(), REGION_RULES], ids=["distance", "points", "regions"])
def test_the_very_last_second_of_the_period_counts(rules):
    (contact,) = contacts({A: record(B, "15 12:00:30")}, rules.replace("2026-03-15 23:59", "'2026-03-15 12:00:30'"))
    assert contact.verdict != "outside_period"


@pytest.mark.parametrize(("length", "short"), [(4, None), (6, True)])
def test_a_square_is_short_only_where_the_rules_ask_for_more(length, short):
    rules = points_rules("contact_points: [{km_per_point: 100}]", f"locator_length: {length}")
    found = contacts({A: [record(B, mode="CW"), record("G4QSC", "04 13:00", "IO91WM", mine="JN47EJ")]}, rules)
    assert [(each.short_locator, each.mode) for each in found] == [(short, "CW"), (None, None)]


def test_a_repeat_names_the_limit_that_it_met():
    rules = points_rules("limits: [{per: square}, {per: station}]")
    found = contacts({A: [record(B), record(B, "04 13:00", "FN43"), record("G4QSC", "04 14:00")]}, rules)
    assert [each.repeat_limit for each in found] == [None, 1, 0]


def test_only_a_factor_other_than_one_is_published():
    rules = points_rules(more="categories: {low: {title: Low, factor: 1.5}, high: {title: High}}\n")
    groups = evaluated({}, rules).results.edition.groups
    assert (groups["low"].factor, groups["high"].factor) == ("1.5", None)


def test_a_wildcard_is_marked_and_needs_no_region_to_be_accepted():
    files = {"rulings.yaml": f"- {{station: {A}, action: accept, contact: {{call: {WILDCARD}}}, reason: Test}}"}
    found = evaluated({A: record(WILDCARD)}, REGION_RULES, files).results
    assert [(each.verdict, each.wildcard) for each in found.entrants[A].contacts] == [("counted", True)]
    assert {each.orbit for each in found.satellites} == {"LEO"}


def test_a_wildcard_that_adds_nothing_does_not_delay_the_score():
    rules = REGION_RULES[: REGION_RULES.index("    AN:")] + "    MA: {name: Madrid, districts: [4]}\n"
    files = event(worked()) | {f"checklogs/{WILDCARD}.adi": worked("05 12:00", station=WILDCARD)}
    (row,) = evaluated({A: [record("AM1SAT"), record(WILDCARD, "05 12:00")]}, rules, files).results.standings["overall"]
    assert (row.score, row.reached.day) == (1, 4)


def test_the_district_in_the_callsign_picks_the_event_log():
    files = event(worked(station="AM1SAT/4")) | event(worked("04 12:03", station="AM1SAT/7"), region="AN")
    assert [each.region for each in contacts({A: record("AM1SAT/7")}, REGION_RULES, files)] == ["AN"]


@pytest.mark.parametrize(
    ("time", "satellite", "warned"),
    [
        ("02 00:00", "XX-999", True),
        ("15 23:59:59", "XX-999", True),
        ("16 00:00", "XX-999", False),
        ("04 12:00", "RS-44", False),
    ],
)
def test_an_event_logs_unknown_satellite_matters_only_in_the_period(time, satellite, warned):
    problems = evaluated({}, REGION_RULES, event(worked(time, satellite))).problems
    assert sum("is unknown" in each.message for each in problems) == warned


def listed(logs, *more):
    found = evaluated(logs, *more)
    return [each for each in review(found.scored, found.adviser) if each.callsign == A]


def test_an_event_stations_wrong_clock_is_one_item_with_the_highest_stake():
    hours = {A: 10, B: 12, "G4QSC": 14}
    logs = {call: record("AM1SAT", f"04 {hour}:00", "IN80") for call, hour in hours.items()}
    files = event(*(worked(f"04 {hour + 1}:00", call=call) for call, hour in hours.items()))
    found = evaluated(logs, REGION_RULES, files)
    assert [(each.callsign, bool(each.run)) for each in review(found.scored, found.adviser)] == [("AM1SAT", True)]


@pytest.mark.parametrize(("band", "count"), [("2m", 1), ("70cm", 0)])
def test_a_contact_on_a_band_that_the_other_log_lacks_is_not_listed(band, count):
    logs = {A: record(B, satellite="", band=band), B: record("G4QSC", "05 12:00", satellite="", band="2m")}
    assert len(listed(logs, points_rules("satellites: [none]"))) == count


def test_an_open_finding_of_another_sort_is_listed_also_against_a_partial_log():
    logs = {A: record(B, locator="JO42"), B: record(A, locator="JN47", mine="JO31"), "G4QSC": record(B, "05 12:00")}
    (item,) = listed(logs, RULES + "checks: {partial_logs: all}")
    assert "busted_locator (other log: JO31; unsettled)" in item.text


def test_the_most_valuable_contacts_are_tried_alone(monkeypatch):
    monkeypatch.setattr("satpodium.scoring.review._MOST_TRIED_ALONE", 2)
    squares = {"DL1QRB": "JN48", "DL2QRB": "JN49", "DL3QRB": "JO40"}
    logs = {call: record("K9QRZ", locator="") for call in squares}
    logs[A] = [record(call, locator=square) for call, square in squares.items()]
    rules = with_scoring("bonuses: [{station: DL1QRB, points: 500}]") + WHOLE
    assert {each.claim.call for each in listed(logs, rules) if each.scores} == {"DL1QRB", "DL3QRB"}


def test_a_tie_that_would_be_broken_is_a_rank_at_stake():
    logs = {A: [record("K1QRC"), record(B, locator="JO31")], B: record("K9QRZ", satellite="")}
    logs["G4QSC"] = [record("K1QRC"), record("K2QRC")]
    assert [each.stake for each in listed(logs, points_rules(more=WHOLE))] == [Stake.RANK]


def test_a_trophy_is_at_stake_for_a_station_that_has_none_yet():
    logs = {A: record(B, locator="RF70"), "G4QSC": record("K1QRC")}
    assert [each.stake for each in listed(logs)] == [Stake.TROPHY]


def advice_for(records, files=None):
    return [each.advice.text for each in evaluated({A: records}, RULES, files).problems if each.advice]


@pytest.mark.parametrize(("other", "time"), [("K1QRC", "04 12:00"), (B, "04 09:00")])
def test_of_several_records_on_one_line_the_faulty_one_gets_the_ruling(other, time):
    (text,) = advice_for(record(other, time).strip() + record(B, locator="ZZ99"))
    assert f"contact: {{call: {B}, time: 2026-03-04 12:00}}" in text
    assert "matches" not in text


def test_records_that_nothing_tells_apart_are_ruled_on_together():
    texts = advice_for(record(B, locator="ZZ99").strip() * 2)
    assert all(f"contact: {{call: {B}, time: 2026-03-04 12:00}}\n" in each and "matches: 2" in each for each in texts)
    assert texts


def test_no_ruling_is_advised_that_would_clash_or_do_nothing():
    files = {"rulings.yaml": f"- {{station: {A}, action: shift_clock, minutes: 5, reason: Test}}"}
    adviser = evaluated({A: record(B)}, RULES, files).adviser
    (claim,) = adviser.stations
    assert (adviser.shift(claim, 60), adviser.accept_late(A), adviser.accept_late(B)) == (None, None, None)


def test_rulings_on_an_event_log_always_name_the_file():
    adviser = evaluated({}, REGION_RULES, event(worked(), worked("04 13:00"))).adviser
    claims, settings = list(adviser.stations), {"action": "strike", "reason": "Test"}
    rulings = [adviser.decide(claims[0], "strike", "Test"), *stretch_rulings(adviser, claims, "validity", settings)]
    assert [each.ruling.file for each in rulings] == ["checklogs/MA/AM1SAT.adi"] * 2


@pytest.mark.parametrize(
    ("files", "forecast"),
    [
        ({"logs/G4QSC.adi": " "}, True),
        ({"rulings.yaml": f"[{{station: {A}, action: shift_clock, minutes: 1, reason: Test}}]"}, False),
        ({"rulings.yaml": "- {station: x}"}, False),
    ],
)
def test_an_unreadable_log_does_not_prevent_a_forecast_but_unusable_rulings_do(files, forecast):
    texts = {"rules.yaml": RULES, "entrants.csv": f"callsign\n{A}\nG4QSC", f"logs/{A}.adi": record(A)} | files
    found = evaluate(
        Folder("2026", {name: text.encode() for name, text in texts.items()}, ("logs",)), skip_unreadable=True
    )
    advised = [each.advice for each in Forecaster(found).problems(found.problems) if each.advice]
    assert [each.effect is not None for each in advised] == [forecast]


def test_an_old_table_is_not_read_beside_logs():
    found = evaluated({A: record(B)}, RULES, {"results.csv": "rank,callsign,score\n1,G4QSC,5\n"})
    assert list(found.results.entrants) == [A]
    assert [each.message for each in found.problems] == ["The edition has logs, so this is not read."]


@pytest.mark.parametrize(
    ("files", "warned"),
    [
        ({"MA/a.adi": "4", "AN/b.adi": "7"}, ", in the regions AN, MA."),
        ({"MA/a.adi": "4", "MA/b.adi": "4"}, "b.adi."),
        ({"MA/a.adi": "4"}, None),
    ],
)
def test_a_shift_names_the_regions_that_it_spans(files, warned):
    logs = {
        f"checklogs/{name}": worked(f"04 1{n}:00", f"{'ISS' if n else 'RS-44'}", f"K{n}QRC", f"AM1SAT/{d}")
        for n, (name, d) in enumerate(files.items())
    }
    ruling = {"rulings.yaml": "- {station: AM1SAT, action: shift_clock, minutes: 5, reason: Test}"}
    said = [each.message for each in evaluated({}, REGION_RULES, logs | ruling).problems if "shifts" in each.message]
    assert [each.endswith(warned) for each in said] == [True] * bool(warned)


@pytest.mark.parametrize(("status", "takes_entries"), [("provisional", True), ("final", False)])
def test_a_final_edition_takes_no_entries(status, takes_entries):
    assert evaluated({A: record(B)}, RULES + f"status: {status}").results.edition.takes_entries == takes_entries


@pytest.mark.parametrize(
    ("ranks", "overall"),
    [("1 2 1 2", ["G1QSC", "G3QSC", "G2QSC", "G4QSC"]), ("1 2 3 4", ["G1QSC", "G2QSC", "G3QSC", "G4QSC"])],
)
def test_an_old_tables_ranks_are_by_category_if_each_has_a_first(ranks, overall):
    rows = zip(ranks.split(), "aabb", (40, 20, 30, 10), strict=True)
    table = "rank,callsign,category,score\n" + "".join(f"{r},G{n}QSC,{c},{s}\n" for n, (r, c, s) in enumerate(rows, 1))
    rules = RULES[: RULES.index("deadline")] + "categories: {a: {title: A}, b: {title: B}}\n"
    found = evaluate(Folder("2026", {"rules.yaml": rules.encode(), "results.csv": table.encode()}, ()))
    assert [row.callsign for row in found.results.standings["overall"]] == overall
    assert [each.message for each in found.problems] == [
        "G3QSC has more points than G2QSC, but no better rank."
    ] * ranks.endswith("4")
