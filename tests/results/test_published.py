from datetime import timedelta

import pytest

from satpodium.common.problems import InputError
from satpodium.results.codes import Verdict
from satpodium.results.digest import digest
from satpodium.results.json import read_stored_results, to_json
from satpodium.results.public import public
from satpodium.results.records import FurtherFinding, LogProblem, NearMiss, Standing
from support.made_results import NOON, contact, entrant, results

DAY, ADDRESS = 86400, "ann@example.org"


def test_the_digest_counts_valid_contacts_and_keeps_records_for_those_on_time():
    ours = [
        contact(km=199, satellite="SO-50", mode="FM", region="MA"),
        contact("K1QRC", DAY, Verdict.SPARE, km=200, satellite="RS-44"),
        contact("G4QRD", km=99, band="2m", locators=("JN47",)),
        contact("F4QRE", verdict=Verdict.REPEAT, km=900, satellite="ISS"),
    ]
    late = entrant("DL1QRB", status="late", contacts=[contact(km=500, satellite="SO-50")])
    out = entrant("EA4QRF", status="disqualified", contacts=[contact(km=800, satellite="ISS")])
    found = digest(results(out, entrant(contacts=ours), late))
    assert found.contacts == {"EA4QRF": 1, "HB9QRA": 3, "DL1QRB": 1}
    assert list(found.by_distance.items()) == [(0, 1), (100, 1), (200, 1), (500, 1)]
    assert list(found.by_satellite.items()) == [("SO-50", 2), ("RS-44", 1)]
    assert (found.by_band, found.by_mode, found.by_region) == ({"2m": 1}, {"FM": 1}, {"MA": 1})
    assert list(found.by_day.values()) == [3, 1]
    assert [each.km for each in found.longest] == [200, 199, 99]
    assert {key: each.km for key, each in found.longest_by_entrant.items()} == {"HB9QRA": 200}
    assert {key: each.km for key, each in found.longest_by_satellite.items()} == {"RS-44": 200, "SO-50": 199, "2m": 99}
    assert found.has_locators
    assert not digest(results(late)).has_locators


def test_ten_longest_are_shown_but_each_satellite_has_its_record():
    contacts = [contact(km=km, satellite="ISS" if km < 3 else "RS-44") for km in range(1, 15)]
    found = digest(results(entrant(contacts=contacts)))
    assert [each.km for each in found.longest] == list(range(14, 4, -1))
    assert found.longest_by_satellite["ISS"].km == 2


@pytest.mark.parametrize(("call", "seconds", "shown"), [("HB9QRA/P", 600, 1), ("HB9QRA", 601, 2), ("G4QRD", 0, 2)])
def test_a_contact_in_two_logs_is_shown_once(call, seconds, shown):
    both = results(entrant(contacts=[contact(km=5)]), entrant("W1QRB", contacts=[contact(call, seconds, km=5)]))
    assert [each.callsign for each in digest(both).longest] == ["HB9QRA", "W1QRB"][:shown]


@pytest.mark.parametrize(("a", "b", "twin"), [([1], [], "a"), ([2], [], None), ([1], [1], None), ([], [], None)])
def test_the_twin_of_the_overall_standing(a, b, twin):
    scores = {"overall": [1], "a": a, "b": b}
    standings = {key: [Standing(rank=1, callsign="HB9QRA", score=n) for n in each] for key, each in scores.items()}
    assert digest(results(standings=standings)).twin_of_overall == twin


def test_what_is_withheld_is_counted():
    struck = {"verdict": Verdict.STRUCK}
    shown = [contact(**struck), contact(seconds=9 * DAY), contact(seconds=9 * DAY, bonus=5, **struck)]
    hidden = [contact(seconds=9 * DAY, **struck), contact(seconds=60, unrelated=True, **struck)]
    times = [None, NOON, NOON + timedelta(seconds=60), NOON + timedelta(days=9)]
    problems = [LogProblem(kind="locator", file="a.adi", time=time) for time in times]
    once = public(results(entrant(contacts=shown + hidden, problems=problems)))
    found = once.entrants["HB9QRA"]
    assert (found.contacts, found.problems) == (shown, problems[:2])
    assert (found.unpublished_contacts, found.unrelated_contacts, found.unpublished_problems) == (2, 1, 2)
    assert public(once) == once


@pytest.mark.parametrize(
    ("status", "entrants", "files"), [("announced", 0, 1), ("running", 0, 1), ("provisional", 1, 1), ("final", 1, 0)]
)
def test_what_each_status_publishes(status, entrants, files):
    found = public(results(entrant(), status=status, rules_files={"rules.yaml": "x"}))
    assert (len(found.entrants), len(found.rules_files or ())) == (entrants, files)


@pytest.mark.parametrize(
    "field",
    [
        *({name: ADDRESS} for name in ("call", "satellite", "mode", "suggestion")),
        {"brings": {"states": [ADDRESS]}},
        {"near_miss": NearMiss(differs_in="call", value=ADDRESS)},
        {"further_checks": (FurtherFinding(check="busted_call", suggestion=ADDRESS),)},
    ],
)
def test_no_address_is_published(field):
    private = results(entrant(name=ADDRESS, contacts=[contact(**field)]))
    private.edition.scoring = {"lists": [{"a": ADDRESS}, 7]}
    found = public(private)
    assert ADDRESS not in repr(found)
    assert found.edition.scoring["lists"][1] == 7
    assert all(getattr(found.entrants["HB9QRA"].contacts[0], name) for name in field)


@pytest.mark.parametrize(("kind", "value", "shown"), [("x", "Ann", ""), ("x", "JN4", "JN4"), ("comment", "hi", "hi")])
def test_a_value_that_may_be_a_name_is_not_published(kind, value, shown):
    found = public(results(entrant(problems=[LogProblem(kind=kind, file="a.adi", value=value)])))
    assert found.entrants["HB9QRA"].problems[0].value == shown


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"format":1', '"format":2', "in format 2"),
        ('"distance"', '"dice"', "no kind 'dice'"),
        ("HB9QRA", "HB", "'HB' is not a callsign"),
        ('"HB9QRA":', '"HB9QRB":', "'HB9QRB' is not a callsign"),
        ('"gold"', '"../gold"', "'../gold' is no diploma"),
        ('"overall":', '"fixed":', "no standing 'fixed'"),
        ('1,"callsign":"HB9QRA"', '1,"callsign":"G4QRD"', "G4QRD is no entrant"),
        ('["HB9QRA"]', '["G4QRD"]', "trophy 'cup' is unknown"),
        ('"cup":[', '"mug":[', "trophy 'mug' is unknown"),
    ],
)
def test_stored_results_are_read_back_unless_damaged(old, new, said):
    standings = {"overall": [Standing(rank=1, callsign="HB9QRA", score=10)]}
    stored = results(entrant(diplomas=["gold"]), standings=standings, trophies={"cup": ["HB9QRA"]})
    text = to_json(stored).decode()
    assert read_stored_results(text, "frozen.json") == stored
    with pytest.raises(InputError) as refused:
        read_stored_results(text.replace(old, new), "frozen.json")
    assert said in refused.value.problems[0].message
