"""The form's changes to the rules."""

import re
from dataclasses import replace

import pytest

from satpodium.common.problems import InputError
from satpodium.operations.main_settings import CategoryRow, main_settings, plan_main_settings
from satpodium.operations.new import new_edition
from satpodium.operations.starting.presets import presets
from support.editions import RULES, edition


def planned(folder, rows=None, **values):
    now = main_settings(folder)
    return plan_main_settings(folder, replace(now, values=now.values | values, categories=rows or now.categories))


@pytest.mark.parametrize("preset", presets())
def test_every_preset_takes_other_dates_and_categories_and_keeps_its_comments(tmp_path, preset):
    folder = new_edition(tmp_path, "cup", 2026, preset)[0]
    assert not planned(folder).files
    rows = [*(replace(row, remove=True) for row in main_settings(folder).categories), CategoryRow("", "Über: 5 W")]
    dates = {"start": "2027-10-02 00:00", "end": "2027-10-24 23:59", "deadline": ""}
    plan = planned(folder, rows, title="Cup #1", contact="logs@example.org", **dates)
    rules = plan.after.results.edition
    assert (rules.title, rules.start.month, rules.deadline) == ("Cup #1", 10, None)
    assert [group.title for group in rules.groups.values() if group.kind == "category"] == ["Über: 5 W"]
    assert not [each for each in plan.problems if "example" in each.message.lower()]
    assert re.findall("# .*", plan.files["rules.yaml"].decode()) == re.findall(
        "# .*", (folder / "rules.yaml").read_text()
    )


@pytest.mark.parametrize(("start", "day"), [("2026-03-10", "2026-03-10"), ("2026-03-11", "2026-03-19")])
def test_a_bonus_day_moves_only_when_the_period_leaves_it(tmp_path, start, day):
    plan = planned(new_edition(tmp_path, "hb9rg-trophy", 2026, None)[0], start=start, end="2026-03-25")
    assert plan.files["rules.yaml"].decode().count(f"day: {day}") == 2
    assert any("moves to" in each.message for each in plan.problems) == (day != "2026-03-10")


def test_a_renamed_category_keeps_its_entrants(tmp_path):
    files = {"entrants.csv": "callsign,category\nHB9QRA,On foot\n"}
    folder = edition(tmp_path, rules=f"{RULES}categories:\n  p: {{title: On foot}}\n", files=files)
    plan = planned(folder, [CategoryRow("p", "Portable")])
    assert plan.after.results.entrants["HB9QRA"].category == "p"
    assert not plan.problems


def test_the_line_ends_of_windows_stay(tmp_path):
    rules = RULES.replace("\n", "\r\n")
    plan = planned(edition(tmp_path, rules=rules), organiser="Us")
    assert plan.files["rules.yaml"] == rules.replace("Test Club", "Us").encode()


@pytest.mark.parametrize("values", [{"title": " "}, {"contact": "nobody"}, {"end": "2026-03-01"}, {"start": ""}])
def test_what_does_not_fit_is_refused(tmp_path, values):
    with pytest.raises(InputError):
        planned(edition(tmp_path), **values)
