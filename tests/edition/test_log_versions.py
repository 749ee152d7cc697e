"""Versions of a log count once; its parts add up."""

import pytest

from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.scoring.evaluate import evaluate
from support.cli import DATA
from support.editions import REGION_RULES, RULES, record

CALLS = ["W1QRB", "EA8QRC", "DL1QSD", "F4QTE"]
LOG = [record(call, f"0{day} 12:00") for day, call in enumerate(CALLS, 3)]


def loaded(files, rules=RULES):
    edition = load_edition(Folder("2026", {k: "".join(v).encode() for k, v in (files | {"rules.yaml": rules}).items()}))
    claims = [claim for log in (*edition.entrants.values(), *edition.check_logs) for claim in log.claims]
    return claims, [str(problem) for problem in edition.problems if "two versions" in problem.message]


def test_a_log_uploaded_twice_scores_as_one():
    folder = folder_on_disk(DATA / "mishaps/uploaded-twice")
    both, one = evaluate(folder), evaluate(folder.changed({"logs/HB9QRA.adi": None}))
    assert both.results.entrants["HB9QRA"].score == one.results.entrants["HB9QRA"].score < 13_315
    [told] = [str(problem) for problem in both.problems if "two versions" in problem.message]
    assert told.startswith("logs/HB9QRA.adi: This and logs/HB9QRA (1).adi") and "EA8QRC here and EA8QRZ there" in told


@pytest.mark.parametrize("folder", ["logs/HB9QRA", "checklogs/HB9QRA", "checklogs/AN"])
@pytest.mark.parametrize(
    "line",
    [
        record("EA8QRZ", "04 12:00"),
        record("G0QUU", "04 12:00"),
        record("EA8QRC", "04 12:05"),
        record("EA8QRC", "09 12:00"),
        record("EA8QRC", "04 12:00", locator="IL18"),
        record("EA8QRC", "04 12:00", satellite="SO-50"),
    ],
)
def test_a_corrected_contact_counts_once(folder, line):
    files = {f"{folder}/log.adi": LOG, f"{folder}/log-corrected.adi": [LOG[0], line, *LOG[2:]]}
    claims, told = loaded(files, REGION_RULES)
    assert len(claims) == 4 and len(told) == 1 and "log-corrected.adi has it" in told[0]


def test_a_log_in_local_time_and_in_utc_is_one_log():
    local = [line.replace(">1200", ">1300") for line in LOG]
    claims, _ = loaded({"logs/HB9QRA/old.adi": local, "logs/HB9QRA/a.adi": LOG})
    assert [claim.time.hour for claim in claims] == [12] * 4


def test_of_three_versions_the_highest_number_counts():
    files = {f"logs/HB9QRA ({n}).adi": [*LOG, record("G0QUU", f"09 12:0{n % 7}")] for n in (1, 2, 10)}
    assert sorted(claim.time.minute for claim in loaded(files)[0]) == [0, 0, 0, 0, 3]


@pytest.mark.parametrize(("old", "new"), [(">202603" + "0", ">2026031"), (">1200", ">1204")])
def test_another_week_or_operator_adds_up(old, new):
    other = [line.replace(old, new) for line in LOG[:3]]
    claims, told = loaded({"logs/HB9QRA/a.adi": LOG, "logs/HB9QRA/b.adi": other})
    assert len(claims) == 7 and not told


def test_a_contact_in_one_version_only_counts_and_is_named():
    claims, [told] = loaded({"logs/HB9QRA.adi": LOG, "logs/HB9QRA (1).adi": LOG[:3]})
    assert len(claims) == 4 and "F4QTE at 2026-03-06 12:00 is only here" in told
