"""When a clock is shown to be off, and when a log proves an absence."""

from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.clocks import Clocks, find_clocks
from satpodium.checks.coverage import coverage_of
from support.claims import NOON, A, B, C, D, claim, edition_of

E, F = "F5QTD", "OK1QUE"


def contact(partner, second, ahead=0, owner=A):
    return claim(owner, partner, second + ahead), claim(partner, owner, second)


def clocks_of(pairs):
    return find_clocks(edition_of([line for pair in pairs for line in pair]), pairs)


@pytest.mark.parametrize(
    ("partners", "ahead", "found"),
    [
        ([B], 3600, None),
        ([B, C], 3600, 3600),
        ([B, C], -3690, -3600),
        ([B, C], 3691, None),
        ([B, C], 1800, None),
        ([B, C, D], 1800, 1800),
        ([B, C, D], 3691, 3720),
        ([B, C, D], 150, None),
        ([B, C, D], 151, 180),
        ([B, C, D], 26 * 3600, 26 * 3600),
        ([B, C, D], 26 * 3600 + 1, None),
    ],
)
def test_whole_hours_need_two_partners_and_other_offsets_three(partners, ahead, found):
    clocks = clocks_of([contact(call, 60 * i, ahead) for i, call in enumerate(partners)])
    assert {log.callsign: seconds for log, seconds in clocks.offsets.items()} == ({A: found} if found else {})


@pytest.mark.parametrize(("vouched_at", "found"), [([-60, 200_000], True), ([-60], False), ([200_000], False)])
def test_one_partner_is_enough_if_its_clock_is_right_before_and_after(vouched_at, found):
    pairs = [contact(B, 0, 3600), contact(B, 100_000, 3600), *(contact(C, at, owner=B) for at in vouched_at)]
    assert [run.log.callsign for run in clocks_of(pairs).runs] == [A] * found


@pytest.mark.parametrize(("right_at", "before", "after"), [(-9000, None, 3600), (9000, 3600, None)])
def test_a_wrong_clock_lasts_to_the_end_of_the_log_that_nothing_vouches_for(right_at, before, after):
    pairs = [contact(E, right_at), *(contact(call, 60 * i, 3600) for i, call in enumerate([B, C, D]))]
    early, late = claim(A, F, -5000), claim(A, F, 5000)
    clocks = find_clocks(edition_of([early, late, *(line for pair in pairs for line in pair)]), pairs)
    assert (clocks.ahead.get(early), clocks.ahead.get(late), clocks.offsets) == (before, after, {})


def coverage(absent, length=8, confirmed=8, lacking=(), **rules):
    """Of B's log, which has a line every minute from noon."""
    log = [claim(B, F, 60 * i, mine="FN42") for i in range(length)]
    paired, others = [claim(F, B) for _ in range(confirmed)], [claim(call, B, at) for call, at in lacking]
    found = coverage_of(edition_of(log, **rules), Clocks())
    found.count([absent, *paired, *others], paired)
    return found


@pytest.mark.parametrize(
    ("line", "log", "proven"),
    [
        ({}, {}, True),
        ({"theirs": "FN42"}, {}, True),
        ({"theirs": "FN43"}, {}, False),
        ({"satellite": "AO-7"}, {}, False),
        ({"second": 43_199}, {}, True),
        ({"second": 43_200}, {}, False),  # the next day
        ({"second": 9000}, {"length": 14}, True),
        ({"second": 9000}, {"length": 15}, False),  # it may have been sent too early
        ({"second": 14 * 60 + 720}, {"length": 15}, True),
        ({}, {"best": 8}, False),
        ({}, {"best": 7, "confirmed": 1}, True),
        ({}, {"best": 9, "confirmed": 1}, False),
        ({}, {"best": 9, "confirmed": 2}, True),
        ({}, {"lacking": [(C, 0)]}, False),  # a page may be missing
        ({}, {"lacking": [(C, 90), (D, 90)]}, True),  # a fifth
        ({}, {"lacking": [(C, 90), (D, 90)], "confirmed": 7}, False),
        ({}, {"lacking": [(A, 90)] * 9}, True),
        ({}, {"partial": [B]}, False),
        ({}, {"best": 8, "whole": [B], "partial": ["all"]}, True),
    ],
)
def test_when_a_log_proves_an_absence(line, log, proven):
    absent = claim(**line)
    assert coverage(absent, **log).would_hold(absent) == proven


@pytest.mark.parametrize(
    ("log", "why", "thorough"),
    [
        ({"confirmed": 5}, None, True),
        ({"confirmed": 4}, None, False),
        ({"best": 8}, "best_only", False),
        ({"partial": [B], "confirmed": 0}, "rules", False),
        ({"lacking": [(C, 0), (D, 0), (E, 0)]}, "lacks_many", False),
    ],
)
def test_why_a_log_is_partial(log, why, thorough):
    found = coverage(claim(), **log)
    assert (found.partial_logs(), found.seldom_lacks(claim())) == ({B: why} if why else {}, thorough)


@pytest.mark.parametrize(("length", "north", "proven"), [(6, 0, True), (7, 0, False), (7, 3, False), (7, 4, True)])
def test_a_short_log_may_be_a_choice_of_the_longest_contacts(length, north, proven):
    log = [claim(B, F, 60 * i, f"FO4{i + 1}", "FN42") for i in range(length)]
    absent, paired = claim(theirs="FN42", mine=f"FO4{north}"), [claim(F, B), claim(F, B)]
    found = coverage_of(edition_of(log, best=10), Clocks())
    found.count([absent, *paired], paired)
    assert found.would_hold(absent) == proven


MANY = [f"K{number}QS{letter}" for letter in "ABCDE" for number in range(6)]


def runs_of(pairs, lone=()):
    found = find_clocks(edition_of([*lone, *(line for pair in pairs for line in pair)]), pairs)
    return [(run.log.callsign, run.seconds_ahead, len(run.claims)) for run in found.runs]


def ahead(seconds, partners, start=0, owner=A):
    return [contact(call, start + 600 * i, seconds, owner) for i, call in enumerate(partners)]


@pytest.mark.parametrize(("apart", "length"), [(150, 3), (151, 4)])
def test_a_line_that_agrees_to_150_seconds_is_no_part_of_a_run(apart, length):
    assert runs_of([contact(E, -9000, apart), *ahead(3600, [B, C, D])]) == [(A, 3600, length)]


@pytest.mark.parametrize(("third", "found"), [(1950, [(A, 1800, 3)]), (2200, [])])
def test_the_lines_of_a_run_need_not_be_off_by_just_the_same(third, found):
    assert runs_of([*ahead(1800, [B, C]), contact(D, 2000, third)]) == found


@pytest.mark.parametrize(("vouched", "found"), [([], False), ([B], False), ([B, C], True)])
def test_two_partners_prove_a_stretch_wrong_only_if_both_their_clocks_are_shown_right(vouched, found):
    others = [contact(F, 50_000, owner=call) for call in vouched]
    lone = [claim(A, "K1QRZ", 9000)]  # which two lines are too few to take along
    assert runs_of([contact(E, -9000), *ahead(3600, [B, C]), *others], lone) == [(A, 3600, 2)] * found


@pytest.mark.parametrize(
    ("vouched_at", "found"), [([60, 200_000], False), ([-60, 99_940], False), ([-60, 100_060], True)]
)
def test_one_partner_must_be_right_before_the_first_and_after_the_last_true_time(vouched_at, found):
    pairs = [contact(B, 0, 3600), contact(B, 100_000, 3600), *(contact(C, at, owner=B) for at in vouched_at)]
    assert runs_of(pairs) == [(A, 3600, 2)] * found


def test_a_run_between_agreeing_lines_reaches_neither_end():
    lone = [claim(A, "K1QRZ", second) for second in (-5000, 3900, 9000)]
    assert runs_of([contact(E, -9000), contact(F, 20_000), *ahead(3600, [B, C, D])], lone) == [(A, 3600, 4)]


@pytest.mark.parametrize(
    ("agreeing_at", "lengths"),
    [([2000], [6]), ([2000, 4500], [6]), ([3300, 3310, 3320], [3, 3]), ([1900, 1910, 1920], [5]), ([4700] * 3, [5])],
)
def test_agreeing_lines_end_a_run_if_they_are_half_as_many(agreeing_at, lengths):
    pairs = [*(contact(E, -9000) for _ in range(4)), *(contact(F, at) for at in agreeing_at), *ahead(1800, MANY[:6])]
    assert runs_of(pairs) == [(A, 1800, length) for length in lengths]


def test_of_five_offsets_the_four_clearest_are_found():
    stretches = [ahead(1200 * (n + 1), MANY[6 * n :][:size], 20_000 * n) for n, size in enumerate([4, 3, 5, 4, 6])]
    found = runs_of([pair for stretch in stretches for pair in stretch])
    assert sorted(seconds for _, seconds, _ in found) == [1200, 3600, 4800, 6000]


def test_the_clearest_case_goes_first_and_clears_its_partners():
    pairs = [*ahead(3600, [B, C, D], owner=F), *ahead(3600, [B, C], 9000, owner=A)]
    assert runs_of(pairs) == [(F, 3600, 3), (A, 3600, 2)]


def test_with_as_many_partners_more_lines_make_the_clearer_case():
    pairs = [*ahead(3600, [B, C], owner=A), *(contact(call, 100_000 * n, 3600, F) for n in (1, 2) for call in (B, C))]
    assert runs_of(pairs) == [(F, 3600, 4), (A, 3600, 2)]


def test_a_run_is_found_among_many_single_slips():
    slips = [contact(call, 600 * n, 300 * (n + 1)) for n, call in enumerate(MANY[:10])]
    run = [contact(call, 20_000 + n, 7140 + 60 * n) for n, call in enumerate([B, C, D])]
    assert [seconds for _, seconds, _ in runs_of([*slips, *run])] == [7200]


@pytest.mark.parametrize(("second", "counts"), [(259_200, True), (-259_200, True), (259_201, False), (-259_201, False)])
def test_only_claims_in_the_period_make_a_log_partial(second, counts):
    assert bool(coverage(claim(), confirmed=0, lacking=[(C, second)]).partial_logs()) == counts


def test_the_station_that_claims_most_is_left_out_of_the_count():
    assert coverage(claim(), lacking=[(C, 0)] * 9).partial_logs() == {}


@pytest.mark.parametrize(
    ("code", "day", "proven"),
    [("bad_time", 0, False), ("bad_time", 1, True), ("bad_date", None, False), ("bad_locator", 0, True)],
)
def test_a_record_that_was_lost_may_be_the_missing_one(code, day, proven):
    edition = edition_of([claim(B, F)])
    edition.all_logs()[0].problems = [Bag(code=code, time=None if day is None else NOON + timedelta(days=day))]
    assert coverage_of(edition, Clocks()).would_hold(claim()) == proven


def event_coverage():
    """Madrid's log is thorough. That of the south lacks much, and has only AO-7."""
    logs = [replace(claim(B, F, mine="IN80"), region="MA"), replace(claim(B, F, 0, "", "IM76", "AO-7"), region="AN")]
    paired, lacking = [claim(F, B, 0, "IN80") for _ in range(5)], [claim(call, B, 0, "IM76") for call in (C, D, E)]
    found = coverage_of(edition_of(logs), Clocks())
    found.count([*paired, *lacking], paired)
    return found


@pytest.mark.parametrize(("square", "proven"), [("IN80", True), ("IM76", False), ("", False), ("JN11", False)])
def test_an_event_station_is_judged_by_the_log_of_the_region_meant(square, proven):
    found, absent = event_coverage(), claim(theirs=square)
    assert (found.would_hold(absent), found.seldom_lacks(absent)) == (proven, proven)
    assert (found.partial_logs(), found.has_path(B, absent)) == ({}, True)
