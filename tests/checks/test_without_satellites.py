"""What changes in the evidence when stations meet directly, on a band."""

from dataclasses import replace
from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.blame import Blame
from satpodium.checks.clocks import Clocks
from satpodium.checks.coverage import coverage_of
from satpodium.checks.evidence import Evidence
from satpodium.checks.findings import Judge
from satpodium.checks.matching import Matching, agreeing_pairs
from satpodium.checks.pairing import logged_seconds
from satpodium.checks.paths import Paths
from support.claims import A, B, C, D, claim, direct, edition_of, witnesses

NAMED, AT_ONCE = 6, 5
NAMELESS = replace(claim(satellite=""), satellite=None)


def erred(question, a, b, others=(), by_band=True):
    wrong = question(Blame(witnesses(a, b, *others, by_band=by_band), 4), a, b)
    return wrong and wrong.owner


def test_a_missing_satellite_is_a_fault_only_where_one_is_needed():
    assert erred(Blame.for_path, NAMELESS, claim(B, A), by_band=False) == A
    assert erred(Blame.for_path, claim(B, A), NAMELESS, by_band=False) == A
    assert erred(Blame.for_path, direct(), claim(B, A)) is None
    assert erred(Blame.for_path, claim(B, A), direct()) is None


@pytest.mark.parametrize(("heard", "who"), [([A], None), ([A, B], B)])
def test_one_witness_does_not_settle_a_band(heard, who):
    others = [direct(C, call, 30) for call in heard]
    assert erred(Blame.for_path, direct(), direct(B, A, band="70cm"), others) == who


@pytest.mark.parametrize(("heard", "who"), [([B], None), ([A, B], B)])
def test_a_time_is_settled_only_if_both_were_heard_then(heard, who):
    assert erred(Blame.for_time, direct(), direct(B, A, 3600), [direct(C, call) for call in heard]) == who


@pytest.mark.parametrize(
    ("line", "logged", "in_use", "among"),
    [
        (direct(), {"2m"}, {"2m", "70cm"}, True),
        (direct(), {"70cm"}, {"70cm"}, False),
        (direct(), {""}, {"2m"}, True),
        (direct(), {"", "70cm"}, {"2m"}, False),
        (direct(band=""), {"2m"}, {"2m"}, True),
        (direct(band=""), {"2m"}, {"2m", "70cm"}, False),
        (claim(), {""}, set(), False),
    ],
)
def test_whether_a_log_surely_has_the_band(line, logged, in_use, among):
    assert Paths(by_band=True).is_among(line, logged, in_use) == among


def weight(a, b, sent_the_band=(A, B), by_band=True):
    coverage = Bag(has_log=bool, why_partial=lambda *_: None, seldom_lacks=lambda _: False)
    coverage.has_path = lambda call, _: call in sent_the_band
    heard = witnesses(a, b, by_band=by_band)
    evidence = Evidence(heard.clocks, coverage, heard, 600)
    assert evidence.weight(a, b) == evidence.weight(b, a)
    return evidence.weight(a, b)


@pytest.mark.parametrize(("seconds", "points"), [(0, AT_ONCE - 1), (600, 1 - 1), (601, -1 - 4)])
def test_another_mode_says_more_at_another_time(seconds, points):
    assert weight(direct(mode="CW"), direct(B, A, seconds, mode="SSB")) == NAMED + points


@pytest.mark.parametrize("modes", [("SSB", ""), ("SSB", "FM")])
def test_a_missing_mode_or_one_of_the_same_group_says_nothing(modes):
    assert weight(direct(mode=modes[0]), direct(B, A, mode=modes[1])) == NAMED + AT_ONCE


@pytest.mark.parametrize(
    ("ours", "sent_the_band", "points"),
    [
        (direct(band="70cm"), [A, B], -4),
        (direct(band="70cm"), [A], -4),
        (direct(band="70cm"), [], -8),
        (direct(band="70cm", received=6), [A, B], -12 - 1),
        (direct(band=""), [], 0),
        (claim(), [], -4),
    ],
)
def test_another_band(ours, sent_the_band, points):
    assert weight(ours, direct(B, A, sent=5), sent_the_band) == NAMED + AT_ONCE + points


def test_a_missing_satellite_says_less_than_another_one():
    assert weight(NAMELESS, claim(B, A), by_band=False) == NAMED + AT_ONCE - 1


def test_lines_without_a_band_take_only_what_is_left():
    ours, theirs = [direct(band=""), direct(second=60)], [direct(B, A), direct(B, A, 90, band="70cm")]
    for lines in ([*ours, *theirs], [*theirs, *ours, direct(second=500, band="")]):
        pairs = agreeing_pairs(lines, 600, logged_seconds, 4, witnesses(by_band=True))
        assert pairs == [(ours[1], theirs[0]), (ours[0], theirs[1])]


def test_a_line_without_a_band_is_no_satellite_contact():
    assert agreeing_pairs([direct(band=""), claim(B, A)], 600, logged_seconds, 4, witnesses(by_band=True)) == []


@pytest.mark.parametrize(
    ("earlier", "mode", "proven"),
    [
        (direct(B, A, -9000, mode="CW"), "CW", False),
        (direct(B, A, -9000), "CW", False),
        (direct(B, A, -9000, mode="CW"), "", False),
        (direct(B, A, -9000, mode="SSB"), "CW", True),
        (direct(B, A, -9000, mode="CW", band="70cm"), "CW", True),
        (direct(B, D, -9000, mode="CW"), "CW", True),
    ],
)
def test_a_logger_may_have_refused_a_repeat(earlier, mode, proven):
    coverage = coverage_of(edition_of([earlier, direct(B, C, 60, mode="CW")], by_band=True), Clocks())
    assert coverage.would_hold(direct(mode=mode)) == proven


@pytest.mark.parametrize(("band", "partial"), [("2m", True), ("70cm", False)])
def test_a_log_is_not_partial_for_a_band_that_it_did_not_enter(band, partial):
    coverage = coverage_of(edition_of([direct(B, "F5QTD")], by_band=True), Clocks())
    coverage.count([direct(call, B, band=band) for call in (A, C, D)], [])
    assert bool(coverage.partial_logs()) == partial


def judge_of(pairs, weights, others=()):
    lines = [line for pair in pairs for line in pair]
    matching = Matching(weights={line: each for pair, each in zip(pairs, weights, strict=True) for line in pair})
    matching.join(pairs)
    heard = witnesses(*lines, *others, by_band=True)
    return Judge(matching, heard.clocks, Blame(heard, 4), 600)


@pytest.mark.parametrize(("apart", "firm"), [(150, True), (151, False)])
def test_a_few_minutes_are_enough_to_meet_again_on_the_next_band(apart, firm):
    pair = direct(band="70cm"), direct(B, A, apart)
    judge = judge_of([pair], [9], [direct(C, A, 200), direct(C, B, 200)])
    judge.path_runs([])
    judge.judge(*pair)
    assert [(*each[:2], each.is_firm) for each in judge.faults[pair[0]]] == [("wrong_satellite", "2m", firm)]


@pytest.mark.parametrize(("weights", "found"), [([4, 4, 1], True), ([4, 3, 3], False)])
def test_a_run_on_a_wrong_band_needs_two_clear_lines_and_takes_in_those_between(weights, found):
    pairs = [(direct(A, call, 3600 * i, band="70cm"), direct(call, A, 3600 * i)) for i, call in enumerate([B, C, D])]
    inside = [direct(A, "F5QTD", second, band="70cm") for second in (0, 7200)]
    outside = [direct(A, "F5QTD", second, band=band) for second, band in ((-1, "70cm"), (9, "6m"), (7201, "70cm"))]
    run = [*(ours for ours, _ in pairs), *inside]
    runs = judge_of(pairs, weights).path_runs([Bag(claims=[*run, *outside])])
    assert [(each.path, each.is_band, set(each.claims)) for each in runs] == [("2m", True, set(run))] * found


@pytest.mark.parametrize(
    ("heard_as", "firm"), [(["W1QRD"], True), (["W1QRD"] * 2, False), (["W1QRD", "W1QRD", B, B], True)]
)
def test_a_log_may_be_sent_under_another_callsign_than_most_partners_heard(heard_as, firm):
    pairs = [(direct(own, call), direct(B, own)) for own, call in zip([A, C, D, "F5QTD"], heard_as, strict=False)]
    judge = judge_of(pairs, [9] * len(pairs))
    judge.judge(*pairs[0])
    assert [(each.finding, each.is_firm) for each in judge.faults[pairs[0][0]]] == [("busted_call", firm)]
