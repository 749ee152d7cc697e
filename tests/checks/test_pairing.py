import random
from itertools import permutations

import pytest

from satpodium.checks.pairing import pair_up
from satpodium.checks.timeline import Timeline
from support.claims import NOON, A, B, claim


def lines(*seconds):
    return [claim(second=each) for each in seconds]


def gap(a, b):
    return abs((a.time - b.time).total_seconds())


def every_pairing(left, right, tolerance):
    if not left:
        yield []
        return
    yield from every_pairing(left[1:], right, tolerance)
    for other in (each for each in right if gap(left[0], each) <= tolerance):
        for rest in every_pairing(left[1:], [each for each in right if each is not other], tolerance):
            yield [(left[0], other), *rest]


def test_no_pairing_is_better_than_the_one_chosen():
    chance = random.Random(1)
    for _ in range(300):
        left, right = (lines(*chance.choices(range(9), k=chance.randint(0, 5))) for _ in "ab")
        misfits = {(a, b): chance.choice([0, 0, 1, 3]) for a in left for b in right}

        def cost(pairs, misfits=misfits):
            gaps = [gap(*pair) for pair in pairs]
            return -len(pairs), sum(misfits[pair] for pair in pairs), sum(gaps), sum(each**2 for each in gaps)

        chosen = pair_up(left, right, 3, lambda a, b, misfits=misfits: misfits[a, b])
        assert len({line for pair in chosen for line in pair}) == 2 * len(chosen)
        assert cost(chosen) == min(map(cost, every_pairing(left, right, 3)))


@pytest.mark.parametrize("many", [1, 2, 81])
@pytest.mark.parametrize(("apart", "paired"), [(600, True), (-600, True), (601, False), (-601, False)])
def test_the_tolerance_is_inclusive_however_many_lines_there_are(many, apart, paired):
    assert len(pair_up(lines(*[0] * many), lines(*[apart] * many), 600)) == many * paired


def test_a_very_long_run_is_paired_in_order():
    left, right = lines(*range(100)), lines(*range(-5, 95))
    assert pair_up(left, right, 2) == list(zip(left, right[3:], strict=False))
    assert pair_up(right, left, 2) == list(zip(right[3:], left, strict=False))


@pytest.mark.parametrize(
    ("window", "most", "found"), [(30, 9, [0, 10, -20, -30, 30]), (29, 9, [0, 10, -20]), (99, 1, [0, -20])]
)
def test_a_timeline_gives_the_nearest_lines_first(window, most, found):
    timeline, noon = Timeline(lines(30, -20, 0, 31, -30, 10), lambda line: line.owner), NOON.timestamp()
    assert [line.time.timestamp() - noon for line in timeline.around(A, noon, window, most)] == found
    assert (timeline.count_before(A, noon), timeline.count_before(B, noon)) == (2, 0)


def test_the_least_misfit_is_found_where_every_line_could_be_every_other():
    chance = random.Random(2)
    for _ in range(60):
        left, right = lines(*[0] * 6), lines(*[0] * 6)
        misfits = {(a, b): chance.randrange(30) for a in left for b in right}
        chosen = pair_up(left, right, 3, lambda a, b, misfits=misfits: misfits[a, b])
        least = min(sum(map(misfits.get, zip(left, order, strict=True))) for order in permutations(right))
        assert sum(map(misfits.get, chosen)) == least


def test_of_equal_lines_the_first_is_taken():
    one, two = lines(0), lines(0, 0)
    assert (pair_up(one, two, 3), pair_up(two, one, 3)) == ([(one[0], two[0])], [(two[0], one[0])])


@pytest.mark.parametrize(("ours", "theirs", "fitted"), [(80, 80, True), (80, 81, False), (2, 999, True)])
def test_the_fit_is_given_up_only_where_both_logs_have_very_many_lines(ours, theirs, fitted):
    left, right = lines(*[0] * ours), lines(*[0] * theirs)
    assert ((left[0], right[-1]) in pair_up(left, right, 3, lambda *pair: pair != (left[0], right[-1]))) == fitted
