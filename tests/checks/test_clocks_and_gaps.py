"""When a clock is shown to be off, and when a log proves an absence."""

import pytest

from satpodium.checks.clocks import Clocks, find_clocks
from satpodium.checks.coverage import coverage_of
from support.claims import A, B, C, D, claim, edition_of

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
