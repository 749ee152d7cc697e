"""The points for two lines being one contact. The checks' measured accuracy rests on them."""

from dataclasses import replace
from types import SimpleNamespace as Bag

import pytest

from satpodium.checks.evidence import Evidence
from satpodium.checks.witnesses import Witnesses
from satpodium.radio.orbits import Visibility
from support.claims import A, B, C, D, claim, witnesses

NAMED, AT_ONCE, UNHEARD_OF, ONE_SLIP = 6, 5, 2, 2
BUSTED = "W1QRD"


def weight(a, b, others=(), partial=(), thorough=False, logs=(A, B)):
    coverage = Bag(
        has_log=lambda call: call in logs,
        would_hold=lambda line: line.station not in partial,
        why_partial=lambda call, _: call in partial,
        seldom_lacks=lambda _: thorough,
    )
    heard = witnesses(a, b, *others)
    evidence = Evidence(heard.clocks, coverage, heard, 600)
    assert evidence.weight(a, b) == evidence.weight(b, a)
    return evidence.weight(a, b)


@pytest.mark.parametrize(
    ("points", "seconds"),
    [
        (5, [0, 60]),
        (4, [61, 150]),
        (2, [151, 300]),
        (1, [301, 600]),
        (-1, [601, 900, 1200, 2310, 2490, 5400, 86400]),  # nearly agreeing, or a round difference
        (-3, [1291, 2309, 2491, 3500]),
        (-6, [3691, 4200, 21500]),
        (-7, [21700]),
    ],
)
def test_time(points, seconds):
    assert {weight(claim(), claim(B, A, each)) for each in seconds} == {NAMED + points}


@pytest.mark.parametrize(
    ("ours", "circumstances", "points"),
    [
        (claim(satellite="AO-7"), {}, -5),
        (claim(theirs="EM73"), {}, -3),
        (claim(), {"partial": [A]}, -1),
        (claim(), {"partial": [A, B]}, -3),
        (claim(), {"thorough": True}, 4),
        (claim(), {"others": [claim(C, B)]}, 3),
        (claim(), {"others": [claim(B, C)]}, 3),
        (claim(), {"others": [claim(C, A), claim(C, B, 7200)]}, -7),
        (claim(second=3600), {"others": [claim(C, A, 3600), claim(C, B, 7200)]}, -2),
    ],
)
def test_lines_whole_hours_apart(ours, circumstances, points):
    assert weight(ours, claim(B, A, 7200, mine="FN42"), **circumstances) == NAMED - 1 + points


@pytest.mark.parametrize(
    ("call", "points"), [(BUSTED, 2), ("W1QSD", -1), ("W1XSD", -4), ("W2XSD", -6), ("1QRB", 2), ("W1", -4)]
)
def test_slips_in_a_callsign(call, points):
    assert weight(claim(A, call), claim(B, A)) == AT_ONCE + UNHEARD_OF + points


@pytest.mark.parametrize(
    ("locator", "others", "points"),
    [
        ("FN42AB", [], UNHEARD_OF + 8),
        ("FN42", [], UNHEARD_OF + 4),
        ("FN42AC", [], UNHEARD_OF + 3),
        ("FN52", [], UNHEARD_OF - 2),
        ("EM73", [], UNHEARD_OF - 6),
        ("", [claim(C, BUSTED)], -1),
        ("", [claim(C, BUSTED), claim(D, BUSTED)], -3),
        ("FN42AB", [claim(C, BUSTED, 0, "FN42AB")], -1 + 8 // 2),
        ("EM73", [claim(C, BUSTED, 0, "EM73")], -1 - 6 - 2),
    ],
)
def test_the_locator_beside_a_miscopied_callsign(locator, others, points):
    assert weight(claim(A, BUSTED, 0, locator), claim(B, A, mine="FN42AB"), others) == AT_ONCE + ONE_SLIP + points


@pytest.mark.parametrize(
    ("sent", "received", "points"),
    [(34, 5, 4 + 2), (5, 34, 4 + 2), (34, 6, 4 - 1), (34, 77, 4 - 4), (35, 6, -8), (88, 77, -10), (34, "", 4)],
)
def test_serial_numbers(sent, received, points):
    ours, theirs = claim(sent=sent, received=received), claim(B, A, sent=5, received=34)
    assert weight(ours, theirs) == NAMED + AT_ONCE + points


@pytest.mark.parametrize(("sent", "copied"), [(15, 150), (5, 50), (1, 101)])
def test_a_stray_digit_in_a_serial_is_a_slip_with_or_without_leading_zeros(sent, copied):
    assert weight(claim(received=copied), claim(B, A, sent=sent)) == NAMED + AT_ONCE - 1


@pytest.mark.parametrize(("circumstances", "points"), [({}, 4), ({"partial": [A, B]}, 4), ({"thorough": True}, 8)])
def test_a_line_below_the_horizon_is_no_contact_of_its_own(monkeypatch, circumstances, points):
    monkeypatch.setattr(Witnesses, "sky", lambda *_: Visibility.BELOW_HORIZON)
    assert weight(claim(), claim(B, A, 7200), **circumstances) == NAMED - 1 + points


@pytest.mark.parametrize(("seconds", "points"), [(600, NAMED + 1 - 4), (601, NAMED - 1 - 4 - 1 - 3 - 3)])
def test_other_differences_weigh_more_beyond_the_tolerance(seconds, points):
    ours, theirs = claim(theirs="EM73", satellite="AO-7"), claim(B, A, seconds, mine="FN42")
    assert weight(ours, theirs, partial=[A, B]) == points


@pytest.mark.parametrize(
    ("call", "seconds", "points"),
    [(BUSTED, 600, 1 + 2), (BUSTED, 601, -1 + 2 - 1 + 2), ("W2XSD", 601, -1 - 6 - 1 + 2), ("W2XSD", 1300, -3 - 6 - 1)],
)
def test_a_miscopied_callsign_at_another_time(call, seconds, points):
    assert weight(claim(A, call), claim(B, A, seconds), thorough=True) == UNHEARD_OF + points


@pytest.mark.parametrize(("partial", "points"), [([], 0), ([BUSTED], -3), ([A], -3)])
def test_a_partial_log_explains_a_leftover_without_any_slip(partial, points):
    assert weight(claim(A, BUSTED), claim(B, A), partial=partial, logs=[A, B, BUSTED]) == AT_ONCE + ONE_SLIP + points


@pytest.mark.parametrize(("sent", "points"), [("FN42", 0), ("", -2)])
def test_a_locator_that_fits_the_logged_stations_own_log_speaks_for_no_slip(sent, points):
    ours, theirs, own = claim(A, BUSTED, 0, "FN42"), claim(B, A, mine=sent), claim(BUSTED, C, mine="FN42")
    assert weight(ours, theirs, [own], logs=[A, B, BUSTED]) == AT_ONCE + ONE_SLIP + points


@pytest.mark.parametrize(
    ("call", "signed", "points"), [("QRB", B, -1), ("W1QRBXYZ", B, -1), ("K9XYA", "K9XYZ", 2), ("K9XYZ", "K9XYZ", 2)]
)
def test_half_a_callsign_or_the_one_that_was_signed(call, signed, points):
    assert weight(claim(A, call), replace(claim(B, A), my_call=signed)) == AT_ONCE + UNHEARD_OF + points


@pytest.mark.parametrize(("orbit", "points"), [("LEO", -2), ("GEO", 0)])
def test_two_passes_of_a_low_satellite_are_rather_two_contacts(monkeypatch, orbit, points):
    monkeypatch.setattr(Witnesses, "sky", lambda *_: Visibility.VISIBLE)
    assert weight(claim(), replace(claim(B, A, 7200), satellite=Bag(orbit=orbit))) == NAMED - 1 + points
