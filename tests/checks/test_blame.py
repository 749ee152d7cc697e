"""Which of two logs erred. None: third logs do not show it."""

import pytest

from satpodium.checks.blame import Blame
from satpodium.checks.serials import serials_of
from support.claims import A, B, C, D, claim, witnesses

LATER = 9000


def erred(question, a, b, others):
    wrong = question(Blame(witnesses(a, b, *others), 4), a, b)
    return wrong and wrong.owner


@pytest.mark.parametrize(
    ("copied", "others", "who"),
    [
        ("FN52", [], A),
        ("EM73", [], A),
        ("FN53", [], None),  # no slip, and near enough for an outing
        ("FN52", [claim(C, B, 60, "FN42")], A),
        ("FN52", [claim(C, B, 1800, "FN52")], B),
        ("FN52", [claim(C, B, 1801, "FN52")], None),
        ("FN52", [claim(C, B, 60, "FN42"), claim(D, B, 90, "FN52")], None),
        ("FN52", [claim(C, B, LATER, "FN52"), claim(D, B, LATER, "FN52")], B),
        ("FN52", [claim(C, B, LATER, "FN52"), claim(D, B, LATER, "FN52"), claim(C, B, -LATER, "FN42")], None),
        ("EM73", [claim(B, C, 60, mine="EM73")], B),
        ("EM73", [claim(B, C, LATER, mine="EM73")], None),
        ("FN52", [claim(B, C, LATER, mine="FN52")], B),
        ("FN52", [claim(B, C, LATER, mine="FN52"), claim(B, D, -LATER, mine="FN42")], None),
        ("FN52", [claim(B, C, 60, mine="FN42"), claim(C, B, 60, "FN52")], B),
        ("FN52", [claim(B, C, 60, mine="FN42"), claim(C, B, 60, "FN52"), claim(B, D, LATER, mine="FN52")], None),
    ],
)
def test_a_locator(copied, others, who):
    assert erred(Blame.for_locator, claim(theirs=copied), claim(B, A, mine="FN42"), others) == who


@pytest.mark.parametrize(
    ("apart", "others", "who"),
    [
        (3600, [], None),
        (3600, [claim(C, B, 720)], B),
        (3600, [claim(C, B, 721)], None),
        (3600, [claim(C, B, satellite="AO-7")], None),
        (3600, [claim(C, A)], None),
        (3600, [claim(C, A, 3600)], A),
        (3600, [claim(C, A, 3600), claim(C, B, 3600), claim(C, A)], None),
        (1500, [claim(C, B)], None),
        (1501, [claim(C, B)], B),
    ],
)
def test_a_time(apart, others, who):
    assert erred(Blame.for_time, claim(), claim(B, A, apart), others) == who


@pytest.mark.parametrize(
    ("heard", "who"),
    [
        ([], None),
        ([(A, -60, "RS-44")], None),  # it may have forgotten to change the name
        ([(A, 0, "RS-44")], B),
        ([(B, -60, "RS-44")], B),
        ([(A, 60, "AO-7")], A),
        ([(A, 60, "RS-44"), (B, 60, "AO-7")], None),
        ([(A, -60, "RS-44"), (A, 60, "RS-44"), (B, -60, "AO-7")], None),
        ([(A, 60, "RS-44"), (B, -60, "AO-7"), (B, 60, "RS-44")], B),
        ([(A, 60, "RS-44"), (A, 120, "AO-7")], B),
        ([(A, 60, "RS-44"), (A, 120, "AO-7"), (A, 180, "RS-44")], None),
    ],
)
def test_a_satellite(heard, who):
    others = [claim(C, call, second, satellite=name) for call, second, name in heard]
    assert erred(Blame.for_path, claim(), claim(B, A, satellite="AO-7"), others) == who


@pytest.mark.parametrize(
    ("copied", "echoes", "proven"),
    [
        (22, {}, False),
        (23, {}, True),
        (77, {}, False),
        (22, {19: 19}, False),
        (22, {19: 19, 21: 21}, True),
        (77, {19: 19, 21: 21}, True),
        (77, {18: 18, 19: 19}, False),
        (77, {17: 17, 18: 18, 19: 19}, True),
        (23, {18: 18, 19: 99}, False),
        (23, {21: 99, 22: 22}, False),
        (23, {18: 99, 19: 19, 21: 21, 22: 99}, True),
        (23, {20: 20}, False),
    ],
)
def test_a_serial_is_miscopied_only_if_the_senders_count_is_borne_out(copied, echoes, proven):
    pairs = [(claim(received=copied), claim(B, A, sent=20))]
    pairs += [(claim(C, B, received=heard), claim(B, C, sent=sent)) for sent, heard in echoes.items()]
    serials = serials_of(sent for _, sent in pairs)
    serials.learn_from(pairs)
    assert serials.is_miscopied(*pairs[0]) == proven


@pytest.mark.parametrize(("second", "who"), [(180, None), (181, B), (-180, None), (-181, B)])
def test_serials_date_a_line_to_three_minutes(second, who):
    others = [claim(B, C, sent=19), claim(B, D, sent=21)]
    assert erred(Blame.for_time, claim(), claim(B, A, second, sent=20), others) == who
