"""Every advised ruling, pasted, loads and does what was said."""

import shutil

import pytest

from satpodium.build.plan import Options
from satpodium.common.problems import InputError
from satpodium.edition.rulings_file import Ruling
from satpodium.operations.check import check_site
from satpodium.operations.evaluate import evaluate_edition
from satpodium.operations.plan import apply
from satpodium.operations.rule import plan_ruling
from satpodium.results.effect import effect
from support.cli import DATA, run
from support.editions import edition, record

OLD = "- station: HB9QRA\n  action: shift_clock\n  minutes: 1\n  reason: Slow.\n"
INDENTED = "".join(f"    {line}\n" for line in OLD.splitlines())
LAYOUTS = ["# None yet.\n", "rulings:\n", "format: 1\n", OLD, f"rulings:\n{OLD}", f"rulings:\n{INDENTED}"]
FAULTY = {
    "HB9QRA": [
        record("HB9QRA", "03 10:00"),
        record("W1QRB", locator="RF70"),
        record("G0QRJ", "05 12:00", "ZZ99"),
        record("F4QRG", "06 12:00", "JN18"),
        record("F4QRG", "06 12:00", "JN18", "SO-50"),
    ],
    "W1QRB": [record("HB9QRA", locator="JN47", mine="FN42")],
    "F4QRG": [record("W1QRB", "06 12:00", mine="JN18")],
}


def advice_in(folder):
    checked = check_site(Options(folder), lambda *_: None)
    listed = [advice for each in checked.editions for item in each.review for advice in each.advice(item)]
    return [problem.advice for problem in checked.problems if problem.advice] + listed


def assert_pastes(folder, advice):
    file, before = folder / "rulings.yaml", evaluate_edition(folder).results
    old = file.read_text()
    file.write_text(old + advice.text)
    after = evaluate_edition(folder)
    file.write_text(old)
    errors = [problem.message for problem in after.problems if problem.level == "error"]
    if advice.blanks:
        assert advice.effect is None
        assert "yet to be filled in" in errors[0]
    else:
        assert not errors
        assert tuple(effect(before, after.results).lines()) == advice.effect


@pytest.fixture
def event(tmp_path):
    return shutil.copytree(DATA / "mishaps" / "event-clock", tmp_path / "2023")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_ruling_pastes_and_has_its_effect(tmp_path, layout):
    folder = edition(tmp_path, FAULTY, files={"rulings.yaml": layout})
    advised = advice_in(folder)
    assert advised == advice_in(tmp_path)
    for part in ("work itself", "{locator: FN42}", "{locator: <fill in>}", "action: accept", "line: "):
        assert any(part in advice.text for advice in advised), part
    for advice in advised:
        assert_pastes(folder, advice)


@pytest.mark.parametrize(
    ("line", "part"),
    [
        (record("W1QRB", locator="ZZ99"), "set: {locator: FN42}"),
        (record("W1QRB", mine="ZZ99"), "set: {my_locator: JN47}"),
        (record("G0QRJ", "05 12:00", BAND="20m"), "set: {satellite: <fill in>}"),
        (record("G0QRJ", PROP_MODE="ES"), "action: strike"),
        (record("TEST"), "set: {call: <fill in>}"),
    ],
)
def test_a_fault_in_a_record_comes_with_its_ruling(tmp_path, line, part):
    folder = edition(tmp_path, {"HB9QRA": line, "W1QRB": FAULTY["W1QRB"]}, files={"rulings.yaml": ""})
    advice = advice_in(folder)[0]
    assert part in advice.text
    assert_pastes(folder, advice)


def test_a_large_edition_gets_the_own_score_without_being_scored_again(tmp_path, monkeypatch):
    folder = edition(tmp_path, FAULTY)
    full = advice_in(folder)
    monkeypatch.setattr("satpodium.scoring.forecast._CONTACTS_TO_SPEND", 1)
    pairs = [(cheap.effect, whole.effect) for cheap, whole in zip(advice_in(folder), full, strict=True)]
    short = [(cheap, whole) for cheap, whole in pairs if cheap and "->" in cheap[0] and "not worked out" in cheap[-1]]
    assert short
    assert all(whole[0].startswith(cheap[0]) for cheap, whole in short)
    assert sum(cheap == whole for cheap, whole in pairs if whole) == 1


def test_the_clock_ruling_names_one_file(event):
    (event / "rulings.yaml").write_text("# None yet.\n")
    (ruling,) = (each["ruling"] for each in run("score", event, "--json").json["problems"] if "ruling" in each)
    assert "    file: checklogs/CT/AM1SAT.adi\n    minutes: -120\n" in ruling["yaml"]
    for advice in advice_in(event):
        assert_pastes(event, advice)
    (event / "rulings.yaml").write_text(ruling["yaml"])
    found = evaluate_edition(event)
    assert found.results.standings["overall"][0].score == 10
    assert not [problem for problem in found.problems if "clock" in problem.message]


@pytest.mark.parametrize(("file", "warned"), [("", 1), ("AM1SAT.adi", 1), ("CT", 0), ("MA", 0), ("checklogs", 0)])
def test_a_shift_of_several_regions_is_warned_of(event, file, warned):
    with (event / "rulings.yaml").open("a") as rulings:
        rulings.write(f"    file: {file}\n")
    assert sum("shifts the clock" in each.message for each in evaluate_edition(event).problems) == warned


@pytest.mark.parametrize("layout", [*LAYOUTS, "", "rulings: []\n", f"rulings:\n{OLD}format: 1"])
def test_a_planned_ruling_keeps_the_comments(tmp_path, layout):
    folder = edition(tmp_path, FAULTY, files={"rulings.yaml": f"# Mine.\n{layout}"})
    reason = 'Protest #1: "upheld", {José}'
    apply(plan_ruling(folder, Ruling(station="W1QRB", action="disqualify", reason=reason)))
    results = evaluate_edition(folder).results
    assert (results.entrants["W1QRB"].status, results.rulings[-1].reason) == ("disqualified", reason)
    assert (folder / "rulings.yaml").read_text().startswith("# Mine.\n")


def test_a_ruling_that_does_not_apply_is_refused(tmp_path):
    with pytest.raises(InputError, match="is not late"):
        plan_ruling(edition(tmp_path), Ruling(station="HB9QRA", action="accept_late", reason="Asked for."))


def test_a_late_log_comes_with_its_ruling(tmp_path):
    folder = edition(tmp_path, files={"rulings.yaml": ""})
    with (folder / "rules.yaml").open("a") as rules:
        rules.write("" if "deadline" in (folder / "rules.yaml").read_text() else "deadline: 2026-04-01\n")
    (tmp_path / "F4QRG.adi").write_text(record("W1QRB", mine="JN18"))
    printed = run("add", folder, tmp_path / "F4QRG.adi", "--received", "2026-06-01").err
    (advice,) = advice_in(folder)
    assert "\n  - station: F4QRG\n    action: accept_late\n" in printed
    assert "now ranked" in advice.effect[0]
    assert advice.effect[0] in printed
    assert_pastes(folder, advice)
