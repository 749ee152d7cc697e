import json
import sys

import pytest

from support.cli import ROOT, run, run_process
from support.editions import REGION_RULES, RULES, edition, scored, with_scoring

BROKEN = [
    (RULES.replace("best:", "bset:"), "line 7: There is no setting 'bset' here. Did you mean 'best'?"),
    (RULES + "title: Again\n", "line 11: 'title' is already set on line 1"),
    (RULES.replace("best: 3", "best: three"), "line 7: best: 'three' does not fit here. Write a whole number."),
    (RULES.replace("distance", "sprint"), "line 6: There is no kind 'sprint'"),
    (RULES.replace("2026-03-15", "2026-02-15"), "line 3: The period ends before it starts"),
    (RULES.replace("2026-03-31 23:59", "04/05/2026"), "line 4: deadline: '04/05/2026' may be"),
    (RULES.replace("Test Cup}", "Test Cup, standing: fixd}"), "line 10: There is no standing 'fixd'"),
    (with_scoring("satellites: [RS-45]"), "'RS-45' is no known satellite or orbit class. If it is a new satellite"),
    (RULES.replace("Test Trophy 2026", "Trophy: Distance"), "line 1: This cannot be read as YAML"),
    ("format: 2\n" + RULES, "reads format 1, not '2'"),
    (REGION_RULES.replace("  regions:", "    fm: {satellites: [SO-50]}\n  regions:"), "SO-50 is in two classes"),
    ("", "The setting 'title' is missing"),
]


@pytest.mark.parametrize(("rules", "message"), BROKEN)
def test_bad_rules_stop_before_anything_is_written(tmp_path, rules, message):
    edition(tmp_path, rules=rules)
    assert message in run("build", tmp_path, status=1).err
    assert [path.name for path in tmp_path.iterdir()] == ["contests"]


def test_one_run_reports_the_faults_of_all_editions(tmp_path):
    edition(tmp_path, rules=RULES.replace("best: 3", "best: x").replace("organiser", "organizr"))
    edition(tmp_path, rules=RULES + "status: done", name="other/2025")
    assert "Stopped: 3 errors" in run("check", tmp_path, status=1).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_rules_read_alike_however_they_were_saved(tmp_path, encoding):
    typed = RULES.replace("Test Trophy", "Trophée").replace("  ", "\t").replace("best", "Best").replace("\n", "\r\n")
    typed = f"```yaml\r\n{typed}```".replace("2026-03-31 23:59", "31.03.2026 23:59").replace("distance", "Distance")
    assert scored(tmp_path, rules=typed.encode(encoding)) == scored(
        tmp_path, rules=RULES.replace("Test Trophy", "Trophée")
    )


def test_words_that_yaml_takes_for_other_things_stay_text(tmp_path):
    rules = REGION_RULES + "    NO: {name: 12:30}\n    ON: {name: yes}\n"
    regions = scored(tmp_path, {}, rules)["edition"]["scoring"]["regions"]
    assert (regions["NO"]["name"], regions["ON"]["name"]) == ("12:30", "yes")


@pytest.mark.slow
def test_the_published_schema_is_current_and_fits_real_rules(tmp_path):
    schema = ROOT / "docs" / "rules.schema.json"
    assert json.loads(schema.read_text(encoding="utf-8")) == run("schema").json
    validator = {"command": [sys.executable, "-m", "check_jsonschema", "--schemafile", schema]}
    run_process(*ROOT.glob("contests/*/*/rules.yaml"), *ROOT.glob("tests/data/cases/*/rules.yaml"), **validator)
    run_process(edition(tmp_path, rules=RULES.replace("best:", "bset:")) / "rules.yaml", status=1, **validator)
