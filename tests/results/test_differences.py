import pytest

from satpodium.results.changes import changes, withholds_more
from satpodium.results.codes import Verdict
from satpodium.results.effect import effect, trophy_label
from satpodium.results.records import ClassResult, Group, TrophyRule
from support.made_results import contact, entrant, results

ONE, OTHER, STRAY = contact(), contact("K1QRC"), contact("G4QRD", verdict=Verdict.NO_SATELLITE)


def holding(*regions):
    return {"classes": {"leo": ClassResult(score=2, regions=list(regions), wildcards=0)}}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ({}, {}, None),
        ({}, {"score": 12, "status": "late"}, "score 10 -> 12; status ranked -> late"),
        ({"category": "fixed"}, {"name": "Ann"}, "category fixed -> none; name none -> Ann"),
        ({"counts": {"a": 1, "b": 2}}, {"counts": {"b": 2, "c": 3}}, "a 1 -> 0; c 0 -> 3"),
        ({"country": "HB"}, {"country": "DL"}, "country HB -> DL"),
        ({"country": "HB"}, {}, "country HB -> none"),
        ({}, {"country": "HB"}, None),
        ({"rank": 1}, {"rank": 2}, "rank in overall 1 -> 2"),
        ({}, {"rank": 2}, "rank in overall none -> 2"),
        ({"contacts": [ONE]}, {"contacts": [OTHER]}, "details of contacts"),
        ({"contacts": [ONE, STRAY]}, {"contacts": [ONE]}, "details of contacts"),
        ({"contacts": [STRAY, ONE, STRAY]}, {"contacts": [STRAY, ONE], "unrelated_contacts": 1}, None),
        ({"contacts": [ONE, OTHER]}, {"contacts": [ONE], "unrelated_contacts": 1}, "details of contacts"),
        ({"contacts": [ONE]}, {"contacts": [contact(of_own_locator=True)]}, None),
        ({"contacts": [contact(of_own_locator=True)]}, {"contacts": [ONE]}, "details of contacts"),
    ],
)
def test_changes_since_a_freeze_give_old_and_new_values(old, new, said):
    assert changes(results(entrant(**old)), results(entrant(**new))) == ([f"HB9QRA: {said}"] if said else [])


def test_changes_of_trophies_entrants_and_text():
    old = results(entrant(), trophies={"cup": ["HB9QRA"]}, status="final")
    assert changes(old, results(entrant("DL1QRB"), text="New")) == [
        "trophy cup: HB9QRA -> nobody",
        "DL1QRB: a new entrant",
        "HB9QRA: no longer an entrant",
        "the text of the page would change",
    ]


@pytest.mark.parametrize(("old", "new", "more"), [(None, 1, True), (1, 2, False), (None, None, False)])
def test_withholding_more(old, new, more):
    now = results(entrant(unrelated_contacts=new), entrant("DL1QRB", unrelated_contacts=1))
    assert withholds_more(results(entrant(unrelated_contacts=old)), now) is more


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (None, {"contacts": [ONE], "rank": 2}, "new, with 1 contact and a score of 10; rank in overall 2"),
        (None, {"status": "late"}, "new, with 0 contacts and a score of 10; now late"),
        ({"rank": 1}, None, "no longer an entrant; the score was 10"),
        ({}, {"score": 1200}, "score 10 -> 1,200"),
        ({"rank": 1}, {"rank": 2}, "rank in overall 1 -> 2"),
        ({"rank": 1}, {"status": "late"}, "score stays 10; now late; rank in overall 1 -> none"),
        ({"status": "late"}, {}, "score stays 10; now ranked"),
        ({"contacts": [ONE]}, {"contacts": [ONE, contact(seconds=59)]}, "score stays 10; gains 1 contact (W1QRB)"),
        ({"contacts": [ONE, OTHER]}, {"contacts": [contact(seconds=59)]}, "score stays 10; loses 1 contact (K1QRC)"),
        ({"counts": {"squares": 1}}, {"counts": {"squares": 2}}, "score stays 10; squares 1 -> 2"),
        (holding("AN", "MA"), holding("CA", "MA"), "score stays 10; regions AN in leo -> CA in leo"),
        (holding(), holding("CA"), "score stays 10; regions none -> CA in leo"),
        ({}, {"diplomas": list("abcde")}, "score stays 10; diplomas none -> a, b, c, d, e"),
        ({"diplomas": list("abcdef")}, {}, "score stays 10; diplomas a, b, c, d, e and 1 more -> none"),
    ],
)
def test_the_effect_on_one_entrant(old, new, said):
    found = effect(*(None if each is None else results(entrant(**each)) for each in (old, new)))
    assert found
    assert found.lines() == [f"HB9QRA: {said}"]


def test_the_effect_on_trophies_or_on_nothing():
    old = results(entrant(rank=1), trophies={"cup": ["HB9QRA"]})
    assert not effect(old, old)
    assert effect(old, old).lines() == ["no score, rank or trophy changes"]
    assert effect(old, results(entrant(rank=1))).lines() == ["Cup: HB9QRA -> none"]


@pytest.mark.parametrize(("count", "named", "rest"), [(10, 10, []), (11, 5, ["6 more entrants change rank"])])
def test_those_pushed_down_come_best_first_and_are_cut_short(count, named, rest):
    old, new = (results(*(entrant(f"K{50 - n}QRA", rank=n + top) for n in range(count))) for top in (1, 2))
    listed = [f"K{50 - n}QRA: rank in overall {n + 1} -> {n + 2}" for n in range(named)]
    assert effect(old, new).lines() == listed + rest


def test_trophies_of_one_title_are_told_apart():
    terms = results().edition
    terms.groups = {key: Group(title=key.title(), kind="category") for key in ("fixed", "rover")}
    standings = {"a": "fixed", "b": "rover", "c": "rover", "d": "overall"}
    terms.trophies |= {key: TrophyRule(title="Pin", standing=each) for key, each in standings.items()}
    labels = [trophy_label(terms, key) for key in terms.trophies]
    assert labels == ["Cup", "Pin (Fixed)", "Pin (b)", "Pin (c)", "Pin (d)"]
