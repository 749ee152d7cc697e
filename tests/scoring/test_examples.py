from itertools import product

import pytest

from support.cli import run, tree
from support.editions import REGION_RULES, RULES, edition
from support.points import points_rules


def example(*contacts, **expected):
    settings = "".join(f"    {key}: {value}\n" for key, value in expected.items())
    return "examples:\n  - contacts:\n" + "".join(f"      - {each}\n" for each in contacts) + settings


def check(site, rules, status=0):
    return " ".join(run("check", edition(site, {}, rules), status=status).err.split())


def test_a_mismatch_stands_at_its_example_and_shows_every_contact(tmp_path):
    rules = points_rules("limits: [{per: [station]}]", "contact_points: 3")
    said = check(tmp_path, rules + example("DL1QRB", "DL1QRB/P", score=6), status=1)
    assert f"line {rules.count(chr(10)) + 2}" in said
    assert "Example 1 gives a score of 3, not 6." in said
    assert "DL1QRB at 2026-03-02 00:00 over RS-44: counted, 3 points;" in said
    assert "DL1QRB/P at 2026-03-02 00:01 over RS-44: repeat, 0 points." in said


@pytest.mark.parametrize(
    ("settings", "mine", "theirs", "score", "km"),
    [
        (["contact_points: [{points: 1, km_per_point: 500}]"], "JN47FI", "JP53CB", 4, "1,750 km"),
        (["contact_points: [{points: 1, km_per_point: 1}]", "rounding: down"], "JO55WW", "JO65FR", 44, "43 km"),
    ],
)
def test_the_published_distances(tmp_path, settings, mine, theirs, score, km):
    contact = f"{{call: OZ1QRB, locator: {theirs}}}"
    check(tmp_path, points_rules(*settings) + example(contact, my_locator=mine, score=score))
    assert km in check(tmp_path, points_rules(*settings) + example(contact, my_locator=mine, score=score + 1), 1)


def test_the_published_sum_of_contacts_squares_and_prefixes(tmp_path):
    prefixes = ["".join(each) for each in product("DFGIKNW", "ABC", "123456789")][:167]
    contacts = [f"{{call: {prefixes[n % 167]}QRB, locator: JN{n % 85:02}}}" for n in range(245)]
    counts = "counts: {squares: {each: [square], points: 25}, prefixes: {each: [prefix], points: 25}}"
    rules = points_rules("contact_points: 50", counts)
    check(tmp_path, rules + example(*contacts, score=18550, counts="{squares: 85, prefixes: 167}"))


def test_counts_diplomas_and_the_factor_are_compared(tmp_path):
    scoring = "counts: {states: {each: [log.STATE], multiplier: true}}", "diplomas: {gold: {states: 2}}"
    rules = points_rules(*scoring, more="categories: {qrp: {factor: 1.5}}\n")
    contacts = "{call: W1QRB, log.state: ME}", "{call: W1QRC, log.STATE: VT}"
    check(tmp_path, rules + example(*contacts, category="QRP", score=6, counts="{states: 2}", diplomas="gold"))
    said = check(tmp_path, rules + example(*contacts, score=4, counts="{states: 3}", diplomas="[]"), 1)
    assert "gives 2 for states, not 3, and the diplomas [gold], not []." in said


@pytest.mark.parametrize(
    ("when", "score"),
    [("day: 14, time: 23:59", 1), ("day: 15", 0), ("day: 0", 0), ("day: 2026-03-15", 1), ("satellite: none", 0)],
)
def test_days_count_from_the_start_of_the_period(tmp_path, when, score):
    check(tmp_path, points_rules() + example(f"{{call: W1QRB, {when}}}", score=score))


def test_the_usual_satellite_is_an_allowed_one_and_missing_logs_cost_nothing(tmp_path):
    rules = points_rules("satellites: [QO-100]", more="checks: {cost_the_contact: [no_log]}\n")
    check(tmp_path, rules + example("W1QRB", score=1))


def test_a_bare_number_may_be_the_last_row(tmp_path):
    rules = points_rules("contact_points: [{where: {mode: cw}, points: 3}, 1]")
    check(tmp_path, rules + example("{call: W1QRB, mode: CW}", "W1QRC", score=4))


@pytest.mark.parametrize(
    ("rules", "contact", "more", "message"),
    [
        (RULES, "{call: W1QRB, locator: FN4}", {}, "'FN4' is not a locator"),
        (RULES, "{call: W1QRB, locator: FN42, FN43}", {}, "[FN42, FN43]"),
        (RULES, "{call: W1QRB, time: 25:00}", {}, "'25:00' is not a time of day"),
        (RULES, "{call: W1QRB, day: soon}", {}, "'soon' is not a date"),
        (RULES, "{call: W1QRB, band: 2}", {}, "'2' is not a band"),
        (RULES, "{call: W1QRB, satelite: AO-7}", {}, "Did you mean 'satellite'?"),
        (RULES, "W1QRB", {"category": "qrp"}, "There is no category 'qrp'"),
        (RULES, "W1QRB", {"counts": "{squares: 1}"}, "There is no count 'squares'"),
        (REGION_RULES, "AM1SAT", {}, "names no region"),
        (REGION_RULES, "{call: AM1SAT, region: XX}", {}, "Use one of: AN, MA, CA."),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_mistakes_in_an_example_are_named(tmp_path, rules, contact, more, message):
    assert message in check(tmp_path, rules + example(contact, score=0, **more), 1)


@pytest.mark.slow
def test_examples_are_never_published(tmp_path):
    edition(tmp_path, {}, RULES + example("W1QZZ", score=0))
    run("build", tmp_path, "--no-certificates", "--jobs", 1)
    files = tree(tmp_path / "output")
    assert "test/2026/index.html" in files
    assert not [name for name, data in files.items() if b"W1QZZ" in data]
