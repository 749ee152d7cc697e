"""How much evidence a firm finding takes."""

from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.blame import Blame
from satpodium.checks.findings import Judge
from satpodium.checks.matching import Matching, agreeing_pairs, join_lines_logged_once_per_square
from satpodium.checks.pairing import logged_seconds
from support.claims import A, B, C, D, claim, witnesses

OPEN = "unsettled"


def notes(a, b, weight, others=()):
    heard = witnesses(a, b, *others)
    judge = Judge(Matching({a: b, b: a}, {a: weight, b: weight}), heard.clocks, Blame(heard, 4), 600)
    judge.path_runs([])
    judge.judge(a, b)
    return [(each.finding, each.note) for each in judge.faults.get(a, [])]


@pytest.mark.parametrize(
    ("ours", "theirs", "others", "finding", "enough"),
    [
        (claim(A, "W1QRD"), claim(B, A), [], "busted_call", 6),
        (claim(A, "W1QRD"), claim(B, A, 600), [], "busted_call", 6),
        (claim(A, "W1QRD"), claim(B, "HB9QRE"), [], "busted_call", 12),
        (claim(A, "W1QRD"), claim(B, A, 3600), [], "busted_call", 12),
        (claim(), claim(B, A, 3600), [claim(C, A, 3600)], "wrong_time", 4),
        (
            claim(),
            claim(B, A, 3600, satellite="AO-7"),
            [claim(C, A, 3600, satellite="AO-7"), claim(C, A, 60, satellite="AO-7")],
            "wrong_satellite",
            8,
        ),
        (claim(satellite="AO-7"), claim(B, A, 300), [claim(C, A, 60)], "wrong_satellite", 4),
        (claim(theirs="FN52"), claim(B, A, mine="FN42"), [], "busted_locator", 4),
        (claim(received=23), claim(B, A, sent=20), [], "busted_exchange", 6),
    ],
)
def test_a_finding_is_left_open_until_there_are_enough_points(ours, theirs, others, finding, enough):
    assert notes(ours, theirs, enough, others)[0] == (finding, None)
    assert notes(ours, theirs, enough - 1, others)[0] == (finding, OPEN)


@pytest.mark.parametrize(("weight", "found"), [(4, []), (3, [("not_in_log", OPEN)])])
def test_the_miscopied_station_is_confirmed_only_on_clear_evidence(weight, found):
    assert notes(claim(), claim(B, "HB9QRE"), weight) == found


@pytest.mark.parametrize(
    ("partners", "witness", "length"),
    [([B, C], [], 0), ([B, C, D], [], 3), ([B, B, B], [], 0), ([B, C], [claim("F5QTD", B, 30)], 2)],
)
def test_several_partners_show_a_run_on_the_wrong_satellite(partners, witness, length):
    ours = [claim(A, call, 3600 * i, satellite="AO-7") for i, call in enumerate(partners)]
    theirs = [claim(call, A, 3600 * i) for i, call in enumerate(partners)]
    heard, matching = witnesses(*ours, *theirs, *witness), Matching(weights=dict.fromkeys(ours + theirs, 7))
    matching.join(list(zip(ours, theirs, strict=True)))
    runs = Judge(matching, heard.clocks, Blame(heard, 4), 600).path_runs([Bag(claims=ours)])
    assert [(run.path, len(run.claims)) for run in runs] == ([("RS-44", length)] if length else [])


@pytest.mark.parametrize(("second", "square", "joined"), [(60, "FN43", True), (61, "FN43", False), (0, "FN42", False)])
def test_a_line_for_a_second_square_within_a_minute_is_the_same_contact(second, square, joined):
    first, again, theirs = claim(theirs="FN42"), claim(second=second, theirs=square), claim(B, A)
    matching = Matching({first: theirs, theirs: first})
    join_lines_logged_once_per_square(matching, [first, again, theirs], witnesses())
    assert matching.partners.get(again) is (theirs if joined else None)


@pytest.mark.parametrize(
    ("near", "far"),
    [
        ({"theirs": "FN52"}, {}),
        ({"mine": "JN48"}, {}),
        ({"sent": 9}, {"theirs": "FN52"}),
        ({"received": 9}, {"mine": "JN48"}),
    ],
)
def test_serials_count_before_locators_and_locators_before_time(near, far):
    lines = [claim(**near), claim(second=300, **far), claim(B, A, 0, "JN47", "FN42", sent=1, received=2)]
    assert agreeing_pairs(lines, 600, logged_seconds, 4, witnesses()) == [(lines[1], lines[2])]


@pytest.mark.parametrize(("ahead", "found"), [(600, []), (601, [("wrong_time", "2026-03-04T12:00:00Z", "clock")])])
def test_a_wrong_clock_is_a_finding_only_beyond_the_tolerance(ahead, found):
    a, b = claim(second=ahead), claim(B, A)
    heard = witnesses(a, b)
    heard.clocks.ahead[a] = ahead
    judge = Judge(Matching({a: b, b: a}), heard.clocks, Blame(heard, 4), 600)
    judge.judge(a, b)
    assert judge.faults.get(a, []) == found


@pytest.mark.parametrize(("square", "faults"), [("FN43", 0), ("EM73", 1)])
def test_a_second_square_on_another_line_is_no_fault_if_it_adjoins(square, faults):
    a, b = claim(theirs=square), claim(B, A, mine="FN42")
    heard = witnesses(a, b)
    judge = Judge(Matching({a: b, b: a}, twins={b}), heard.clocks, Blame(heard, 4), 600)
    judge.judge(a, b)
    assert len(judge.faults.get(a, [])) == faults


def test_a_missing_locator_is_not_a_busted_one():
    assert notes(claim(), claim(B, A, mine="FN42"), 9) == []
