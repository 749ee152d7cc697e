import re
import sys

import pytest
import yaml

from satpodium.operations.starting.presets import presets
from support.cli import ROOT, run, run_process
from support.editions import edition
from support.points import points_rules

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("year", [2026, 2027, 2028])
@pytest.mark.parametrize("preset", presets())
def test_every_presets_examples_hold_in_any_year(tmp_path, preset, year):
    assert not run("new", preset, year, "--site", tmp_path).err
    folder = tmp_path / "contests" / preset / str(year)
    text = re.sub("# contact: .*", "contact: logs@example.org", (folder / "rules.yaml").read_text(encoding="utf-8"))
    (folder / "rules.yaml").write_text(text.replace("# protests_until", "protests_until"), encoding="utf-8")
    run("check", folder, "--strict")
    (folder / "rules.yaml").write_text(text.replace("\n    score: ", "\n    score: 1"), encoding="utf-8")
    assert run("check", folder, status=1).err.count("The example") == len(yaml.safe_load(text)["examples"])


def test_the_presets_fit_the_schema():
    validator = [sys.executable, "-m", "check_jsonschema", "--schemafile", ROOT / "docs" / "rules.schema.json"]
    run_process(*presets().values(), command=validator)


def test_days_months_and_lists_go_on_to_the_next_year(tmp_path):
    rules = points_rules(
        "only: {month: 2026-03, station: {file: members.txt}}",
        "contact_points: [{where: {day: [2026-03-07, 2026-03-08]}, points: 2}, {points: 1}]",
    )
    rules += "contact: logs@example.org\n"
    rules += "examples:\n  - {contacts: [{call: W1QRB, day: 2026-03-08}, {call: W1QRC}], score: 2}\n"
    edition(tmp_path, rules=rules, files={"Members.txt": "W1QRB\n"})
    assert not run("new", "test", 2027, "--site", tmp_path).err
    folder = tmp_path / "contests/test/2027"
    text = (folder / "rules.yaml").read_text(encoding="utf-8")
    assert "month: 2027-03," in text
    assert "day: [2027-03-06, 2027-03-07]" in text  # the weekend stays a weekend
    assert (folder / "Members.txt").read_text(encoding="utf-8") == "W1QRB\n"
    run("check", folder, "--strict")


def test_a_month_that_the_period_leaves_needs_a_look(tmp_path):
    rules = points_rules("only: {month: 2026-04}").replace("03-02", "03-31").replace("03-15", "04-01")
    edition(tmp_path, rules=rules)
    assert "month: '2027-04' can never fit" in run("new", "test", 2027, "--site", tmp_path).err


def test_the_rules_of_the_page_on_your_own_contest_hold(tmp_path):
    page = (ROOT / "docs" / "own-contest.md").read_text(encoding="utf-8")
    rules = "".join(re.findall(r"```yaml\n(.*?)```", page, re.S))
    assert len(yaml.safe_load(rules)["examples"]) == 2
    run("check", edition(tmp_path, {}, rules, {"members.txt": "DL1QRB\n"}), "--strict")
