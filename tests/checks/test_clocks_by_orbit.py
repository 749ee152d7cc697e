"""What the orbit says of clocks, under a made-up sky with passes at chosen seconds."""

from dataclasses import replace
from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.blame import Blame
from satpodium.checks.clocks import Clocks, find_clocks
from satpodium.checks.witnesses import Witnesses
from satpodium.radio.orbits import Visibility
from support.claims import NOON, A, B, C, D, claim, edition_of

HOUR, DAY = 3600, 86400
PASSES = [6007 * number for number in range(13)]  # never whole hours apart


def under(passes, lines, squares=("JN47", "FN42")):
    def sighting(_, time, mine, theirs):
        seen = (time - NOON).total_seconds() in passes and {*mine, *theirs} <= set(squares)
        return Bag(visibility=Visibility.VISIBLE if seen else Visibility.BELOW_HORIZON)

    edition = edition_of(lines)
    edition.orbits = Bag(sighting=sighting, nearest=lambda norad, _: norad)
    return edition


def line(owner=A, call=B, second=0, orbit="LEO", norad=1, mine="JN47", **more):
    return replace(claim(owner, call, second, mine=mine, **more), satellite=Bag(orbit=orbit, norad=norad))


def offset(lines, passes=PASSES, pairs=()):
    found = find_clocks(under(passes, lines), list(pairs)).offsets
    return {log.callsign: seconds for log, seconds in found.items()}.get(A)


@pytest.mark.parametrize(
    ("hours", "found"), [(-13, None), (-12, -12 * HOUR), (0, None), (1, HOUR), (14, 14 * HOUR), (15, None), (0.5, None)]
)
def test_a_lone_log_is_put_into_the_time_zone_that_fits(hours, found):
    assert offset([line(second=at + hours * HOUR) for at in PASSES[:4]]) == found


@pytest.mark.parametrize(
    "fourth",
    [
        {"second": PASSES[2] + HOUR},
        {"orbit": "GEO"},
        {"norad": None},
        {"mine": ""},
        {"second": 3 * DAY + 1},
        {"second": -3 * DAY - 1},
    ],
)
def test_it_takes_four_passes_that_can_be_checked(fourth):
    fourth = {"second": PASSES[3] + HOUR} | fourth
    lines = [*(line(second=at + HOUR) for at in PASSES[:3]), line(**fourth)]
    assert offset(lines, [*PASSES, fourth["second"] - HOUR]) is None


def test_passes_at_the_very_ends_of_the_period_count():
    logged = [-3 * DAY, *PASSES[:2], 3 * DAY]
    assert offset([line(second=at) for at in logged], [at - HOUR for at in logged]) == HOUR


@pytest.mark.parametrize(("fitting", "found"), [(9, HOUR), (8, None)])
def test_nine_in_ten_must_fit(fitting, found):
    assert offset([line(second=at + HOUR) for at in PASSES[:10]], PASSES[:fitting]) == found


@pytest.mark.parametrize(("as_logged", "found"), [(1, HOUR), (2, None)])
def test_a_log_of_which_half_fits_as_it_is_stays(as_logged, found):
    logged = [at + HOUR for at in PASSES[:4]]
    assert offset([line(second=at) for at in logged], PASSES + logged[:as_logged]) == found


def test_two_fitting_hours_are_no_answer():
    assert offset([line(second=at + HOUR) for at in PASSES[:4]], PASSES + [at - HOUR for at in PASSES]) is None


def test_a_partner_that_agrees_outweighs_the_orbit():
    lines, theirs = [line(second=at + HOUR) for at in PASSES[:4]], line(B, A, HOUR)
    assert offset([*lines, theirs], pairs=[(lines[0], theirs)]) is None


@pytest.mark.parametrize(("in_view", "found"), [([0], HOUR), ([0, HOUR], HOUR), ([], HOUR), ([HOUR], None)])
def test_partners_do_not_move_a_log_out_of_its_passes(in_view, found):
    lines = [each for call in (B, C, D) for each in (line(A, call, HOUR), line(call, A))]
    assert offset(lines, in_view) == found


@pytest.mark.parametrize(("in_view", "ahead"), [([], HOUR), ([20_000 - HOUR], HOUR), ([20_000], None)])
def test_an_unconfirmed_line_that_fits_only_as_logged_is_no_part_of_a_run(in_view, ahead):
    pairs = [(line(A, call, HOUR), line(call, A)) for call in (B, C, D)]
    pairs.append((line(A, "F5QTD", -9000), line("F5QTD", A, -9000)))
    lone = line(A, "OK1QUE", 20_000)
    clocks = find_clocks(under([0, *in_view], [lone, *(each for pair in pairs for each in pair)]), pairs)
    assert clocks.ahead.get(lone) == ahead


@pytest.mark.parametrize(("in_view", "who"), [([0], B), ([HOUR], A), ([0, HOUR], None), ([], None)])
def test_the_line_below_the_horizon_is_the_wrong_one(in_view, who):
    a, b = line(theirs="RF70"), line(B, A, HOUR, mine="FN42")  # each station is where its own log has it
    blame = Blame(Witnesses(under(in_view, [a, b]), [a, b], Clocks()), 4)
    assert [wrong and wrong.owner for wrong in (blame.for_time(a, b), blame.for_path(b, a))] == [who, who]


def test_another_logs_run_does_not_keep_a_lone_log_from_the_orbit():
    others = [each for call in (C, D) for each in (line("F5QTD", call, HOUR), line(call, "F5QTD"))]
    assert offset([*others, *(line(second=at + 2 * HOUR) for at in PASSES[:4])]) == 2 * HOUR
