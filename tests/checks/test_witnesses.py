"""Which third lines may speak, and which leftovers are tried against each other."""

from dataclasses import replace
from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.clocks import Clocks
from satpodium.checks.coverage import coverage_of
from satpodium.checks.evidence import Evidence
from satpodium.checks.matching import Matching, agreeing_pairs, join_by_evidence
from satpodium.checks.pairing import logged_seconds
from satpodium.checks.serials import serials_of
from support.claims import A, B, C, D, claim, edition_of, witnesses

EVENT = "AM1SAT"


def operator(region="MA", mine="IN80", call=A, second=0, signs=EVENT):
    return replace(claim(EVENT, call, second, mine=mine), region=region, my_call=signs)


@pytest.mark.parametrize(("square", "heard"), [("IN80", True), ("IN81", True), ("", True), ("IM76", False)])
def test_an_event_station_is_heard_only_where_one_of_the_two_logs_has_it(square, heard):
    pair, third = (claim(A, EVENT, 0, "IN81", "IM76"), operator()), claim(C, EVENT, 0, square)
    assert witnesses(*pair, third).heard(EVENT, logged_seconds(third), 60, *pair) == [third] * heard


def test_any_other_station_is_heard_wherever_it_is_said_to_be():
    pair, third = (claim(A, EVENT, mine="JN47"), operator()), claim(C, A, 0, "RF70")
    assert witnesses(*pair, third).heard(A, logged_seconds(third), 60, *pair) == [third]


@pytest.mark.parametrize(
    ("call", "square", "signs", "different"),
    [
        ("AM1SAT/7", "", "AM1SAT/4", True),
        ("AM1SAT/7", "IN80", "AM1SAT/4", False),
        ("AM1SAT/4", "", "AM1SAT/4", False),
        ("AM1SAT/7", "", EVENT, False),
        (EVENT, "IM76", EVENT, True),
        (EVENT, "IM77", EVENT, False),
    ],
)
def test_a_district_or_another_operators_square_tells_operators_apart(call, square, signs, different):
    ours, theirs = replace(claim(A, EVENT, 0, square), call=call), operator(signs=signs)
    heard = witnesses(ours, theirs, operator("AN", "IM76", C))
    assert heard.mean_different_operators(ours, theirs) == heard.mean_different_operators(theirs, ours) == different


@pytest.mark.parametrize(("seconds", "points"), [(0, 5), (600, 1), (601, -2)])
def test_lines_of_different_operators_get_nothing_for_naming_each_other(seconds, points):
    ours, theirs = replace(claim(A, EVENT, seconds), call="AM1SAT/7"), operator(signs="AM1SAT/4")
    heard = witnesses(ours, theirs)
    assert Evidence(heard.clocks, None, heard, 600).weight(ours, theirs) == points


@pytest.mark.parametrize(
    ("further", "there"),
    [
        ([], False),
        ([operator(call=C)], True),
        ([operator("AN", call=C)], False),
        ([replace(operator(call=C), satellite_name="AO-7")], False),
    ],
)
def test_only_another_line_of_the_same_operator_puts_it_into_a_pass(further, there):
    ours, theirs = claim(A, EVENT), operator(second=700)
    heard = witnesses(ours, theirs, *further)
    assert heard.was_there(theirs, ours) == there
    assert heard.own_lines(theirs, 700) == [each for each in further if each.region == "MA"]


@pytest.mark.parametrize(
    ("lines", "known"),
    [([], False), ([claim(C, B, 0, "FN42")], True), ([claim(C, B, 0, "FN43")], False), ([claim(B, mine="FN42")], True)],
)
def test_a_station_is_known_at_a_place_by_another_log_than_the_one_in_doubt(lines, known):
    ours = claim(theirs="FN42")
    assert witnesses(ours, *lines).is_known_at(B, ours.locators, besides=ours.author) == known


@pytest.mark.parametrize("side", [0, 1])
def test_the_callsign_as_signed_counts_before_the_time(side):
    owner, other = (A, B)[side], (B, A)[side]
    near, far, theirs = replace(claim(owner, other), call=f"{other}/P"), claim(owner, other, 300), claim(other, owner)
    (pair,) = agreeing_pairs([near, far, theirs], 600, logged_seconds, 4, witnesses())
    assert set(pair) == {far, theirs}


def matched(lines, weigh):
    evidence = Bag(clocks=Clocks(), coverage=coverage_of(edition_of(lines), Clocks()), tolerance=600, weight=weigh)
    evidence.witnesses = witnesses(*lines)
    join_by_evidence(matching := Matching(), lines, evidence)
    return matching


@pytest.mark.parametrize(
    ("weight", "joined", "open"), [(1, True, False), (0, False, True), (-1, False, True), (-2, False, False)]
)
def test_weak_evidence_joins_nothing_but_keeps_a_line_open(weight, joined, open):
    a, b = claim(), claim(B, A, 3600)
    found = matched([a, b], lambda *_: weight)
    assert (found.partners.get(a), found.rivalled) == (b if joined else None, {a, b} if open else set())


@pytest.mark.parametrize(("second_best", "rivalled"), [(7, True), (6, False)])
def test_a_nearly_as_good_miscopy_leaves_a_pair_open(second_best, rivalled):
    best, other, theirs = claim(A, "W1QRD"), claim(A, "W1QRE", 60), claim(B, A)
    found = matched([best, other, theirs], lambda *pair: 9 if best in pair else second_best)
    assert (found.partners[theirs], found.rivalled) == (best, {best, other, theirs} if rivalled else set())


@pytest.mark.parametrize(
    ("named", "wins", "rivalled"), [(5, True, True), (4, False, True), (1, False, True), (0, False, False)]
)
def test_lines_that_name_each_other_have_a_head_start_and_stay_rivals(named, wins, rivalled):
    miscopied, later, theirs = claim(A, "W1QRD"), claim(second=3600), claim(B, A)
    found = matched([miscopied, later, theirs], lambda *pair: named if later in pair else 9)
    assert (found.partners[theirs], theirs in found.rivalled) == (later if wins else miscopied, rivalled)


@pytest.mark.parametrize(
    ("ours", "theirs", "others", "tried"),
    [
        (claim(A, "W1QRD", 3600), claim(B, A), [C], True),
        (claim(A, "W1QRD", 3600), claim(B, A), [C, D], False),  # two more logs have that callsign
        (claim(A, "W1QRD", 600), claim(B, A), [C, D], True),
        (claim(A, "W1QRD", 3600, sent=7, received=8), claim(B, A, sent=8, received=7), [C, D], True),
        (claim(A, "W1QRD", 3600, sent=7, received=8), claim(B, A, sent=7, received=8), [C, D], False),
        (claim(A, "W1QRD", 3600, sent=7), claim(B, A, received=7), [C, D], False),
        (claim(A, "W1QRD"), claim(B, "HB9QRE"), [], True),
        (claim(A, "K2QRB"), claim(B, "DL9QRA"), [], True),
        (claim(A, "W1QRD"), claim(B, "DL9QRA"), [], True),
        (claim(A, "W1QRD"), claim(B, "HB9QRE", 601), [], False),
        (claim(A, "K2QRD"), claim(B, "DL9QRE"), [], False),
        (claim(A, "K2QRD", 0, "FN42", "JN47"), claim(B, "DL9QRE", 0, "JN47", "FN42"), [], True),
    ],
)
def test_which_leftovers_are_weighed(ours, theirs, others, tried):
    lines = [ours, theirs, *(claim(call, "W1QRD", -50_000) for call in others)]
    assert (matched(lines, lambda *_: 9).partners.get(ours) is theirs) == tried


def test_a_busy_station_is_searched_by_square():
    ours, theirs = claim(A, "W1QRD", 0, "FN42"), claim(B, A, 3600, mine="FN42")
    crowd = [claim(f"K{number}QSZ", A, 60 * number, mine="EM73") for number in range(1, 6)]
    assert matched([ours, theirs, *crowd], lambda *pair: 9 * (theirs in pair)).partners[ours] is theirs


@pytest.mark.parametrize(("wrong", "right", "believed"), [(2, 0, True), (3, 0, False), (3, 2, False), (3, 3, True)])
def test_a_column_of_serials_that_is_mostly_wrong_proves_nothing(wrong, right, believed):
    numbers = range(10, 10 + wrong + right)
    pairs = [(claim(received=99 if n < 10 + wrong else n), claim(B, A, sent=n)) for n in numbers]
    serials = serials_of(sent for _, sent in pairs)
    serials.learn_from(pairs)
    assert serials.is_in_doubt(claim(C, B, received=11), pairs[0][1]) == believed
    assert serials.weight(claim(A, D, received=11), claim(B, C, sent=11)) == 4 * believed
    assert serials.weight(claim(C, D, received=11), claim(B, C, sent=11)) == 4 * believed


@pytest.mark.parametrize(("wrong", "points"), [(2, 4), (3, 0)])
def test_nor_does_a_column_of_received_numbers_that_holds_something_else(wrong, points):
    pairs = [(claim(A, call, received=59), claim(call, A, sent=12)) for call in [B, C, D][:wrong]]
    fitting = claim(A, "F5QTD", received=59), claim("F5QTD", A, sent=59)
    serials = serials_of(sent for _, sent in [*pairs, fitting])
    serials.learn_from(pairs)
    assert serials.weight(*fitting) == points


@pytest.mark.parametrize(("times", "in_doubt"), [(2, True), (3, False)])
def test_a_number_sent_three_times_is_no_serial(times, in_doubt):
    sent = [claim(B, A, sent=59) for _ in range(times)]
    assert serials_of(sent).is_in_doubt(claim(received=12), sent[0]) == in_doubt
