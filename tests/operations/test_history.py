"""Changes are whole or not made, and can be taken back."""

import os
import random
import sys
from itertools import count
from pathlib import Path

import pytest

from satpodium.common.problems import InputError
from satpodium.operations.add import plan_addition
from satpodium.operations.intake.details import Details
from satpodium.operations.plan import apply
from support.cli import run, run_process, tree
from support.editions import RULES, edition, record, write
from support.formats import xlsx_of
from support.mishaps import MISHAPS, scores, started

pytestmark = pytest.mark.slow

LATE = MISHAPS / "mails/late.eml"
# Dies without any clearing up, at the given one of the calls that change what is in a folder.
KILLED = """
import os, sys
from satpodium.cli.app import main
left = int(sys.argv.pop(1))
def watch(event, arguments):
    global left
    if event in ("os.rename", "os.remove") and "contests" in str(arguments[0]) and os.path.exists(arguments[0]):
        left -= 1
        if left < 0:
            os._exit(9)
sys.addaudithook(watch)
main()
"""


def everything(folder):
    return tree(folder), sorted(path.relative_to(folder) for path in folder.rglob("*"))


def lock(monkeypatch, name):
    """As Excel does on Windows."""
    replace = os.replace

    def refuse(source, target, **options):
        if Path(target).name == name:
            raise PermissionError(13, "Access is denied", str(target))
        replace(source, target, **options)

    monkeypatch.setattr(os, "replace", refuse)


@pytest.mark.parametrize("locked", ["entrants.csv", "addresses.csv"])
def test_a_locked_table_changes_nothing_and_the_log_is_late_the_second_time(tmp_path, monkeypatch, locked):
    folder = started(tmp_path)
    before = everything(folder)
    with monkeypatch.context() as patch:
        lock(patch, locked)
        told = run("add", folder, LATE, status=1).err
    assert locked in told and "Close it" in told and everything(folder) == before
    run("add", folder, LATE)
    assert [each["status"] for each in run("score", folder, "--json").json["entrants"].values()] == ["late"]


def test_a_locked_table_leaves_an_undo_undone(tmp_path, monkeypatch):
    run("add", folder := started(tmp_path), LATE)
    before = tree(folder)
    with monkeypatch.context() as patch:
        lock(patch, "entrants.csv")
        run("undo", folder, status=1)
    assert tree(folder) == before
    run("undo", folder)
    assert scores(folder) == {}


def test_a_change_that_is_killed_at_any_point_counts_as_not_made(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": record("W1QRB")}, files={"logs/HB9QRA 2.adi": record("G4QRA", "05 12:00")})
    sent = write(tmp_path, {"HB9QRA.adi": record("VE3QRE", locator="FN03")}) / "HB9QRA.adi"
    arguments = ["add", folder, sent, "--received", "2026-05-01"]
    files, results, warned = tree(folder), run("score", folder, "--json").json["entrants"], False
    for step in count():
        done = run_process(step, *arguments, command=[sys.executable, "-c", KILLED], status=None)
        if done.status != 9:
            break
        assert run("score", folder, "--json").json["entrants"] == results
        warned |= "was cut off" in run("check", folder).err
        assert "no change to take back" in run("undo", folder, status=1).err
    assert step > 5 and warned and run("score", folder, "--json").json["entrants"]["HB9QRA"]["status"] == "late"
    run("undo", folder)
    assert {name: data for name, data in tree(folder).items() if not name.startswith("private/")} == files


def test_undo_refuses_to_lose_an_edit(tmp_path):
    run("add", folder := started(tmp_path), LATE)
    table = folder / "entrants.csv"
    as_added = table.read_bytes()
    table.write_bytes(as_added + b"G4QRA\n")
    before = tree(folder)
    assert "entrants.csv: This has been edited" in run("undo", folder, status=1).err and tree(folder) == before
    table.write_bytes(as_added)
    run("undo", folder)
    assert "no change to take back" in run("undo", folder, status=1).err


def test_a_plan_does_not_overwrite_what_was_edited_while_it_was_shown(tmp_path):
    plan = plan_addition(folder := started(tmp_path), [LATE], Details()).plan
    write(folder, {"entrants.csv": "callsign\nG4QRA\n"})
    before = tree(folder)
    with pytest.raises(InputError, match="changed meanwhile"):
        apply(plan)
    assert tree(folder) == before


def test_a_record_that_names_a_file_outside_the_edition_is_not_followed(tmp_path):
    run("add", folder := started(tmp_path), LATE)
    stored = folder / "private/history/0001/change.json"
    stored.write_text(stored.read_text(encoding="utf-8").replace('"logs/', '"../logs/'), encoding="utf-8")
    assert "is damaged" in run("undo", folder, status=1).err


def test_withdraw_removes_the_logs_and_the_row_and_keeps_both(tmp_path):
    logs = {"HB9QRA": record("W1QRB"), "DL1QRB": record("G4QRA", locator="IO91")}
    folder = edition(tmp_path, logs, files={"entrants.csv": "callsign;name\nHB9QRA;Anna\nDL1QRB;Bo\n"})
    assert "Did you mean HB9QRA?" in run("withdraw", folder, "HB9QRB", status=1).err
    told = run("withdraw", folder, "hb9qra/p").err
    assert "DL1QRB: rank in overall 2 -> 1" in told and "Test Cup: HB9QRA -> DL1QRB" in told
    assert (folder / "entrants.csv").read_text(encoding="utf-8") == "callsign;name\nDL1QRB;Bo\n"
    assert list(scores(folder)) == ["DL1QRB"]
    assert sorted(tree(folder / "private/replaced/HB9QRA-1")) == ["entrants.csv", "logs/HB9QRA.adi"]


def test_a_frozen_edition_is_corrected_and_stays_final(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": record("W1QRB"), "DL1QRB": record("W1QRB")}, RULES + "status: provisional\n")
    run("freeze", folder)
    for command in (["withdraw", folder, "DL1QRB"], ["undo", folder], ["add", folder, LATE]):
        assert "pass --correction, and then run 'satpodium freeze --again'" in run(*command, status=1).err
    assert "until the edition is frozen again" in run("withdraw", folder, "DL1QRB", "--correction").err
    assert list(scores(folder)) == ["DL1QRB", "HB9QRA"]
    run("freeze", folder, "--again")
    results = run("score", folder, "--json").json
    assert (list(results["entrants"]), results["edition"]["status"]) == (["HB9QRA"], "final")


@pytest.mark.parametrize("seed", range(6))
def test_undoing_random_operations_restores_each_earlier_state(tmp_path, seed):
    chance, calls = random.Random(seed), ["HB9QRA", "DL1QRB", "F4QRC"]
    folder = edition(tmp_path / "site", {"HB9QRA": record("W1QRB")}, files={"logs/f4qrc old.adi": record("W2QRB")})
    if seed % 2:
        (folder / "entrants.csv").unlink()
        write(folder, {"entrants.xlsx": xlsx_of({"A": [["Callsign", "Mail"], ["HB9QRA", "a@example.org"]]})})
    states = [everything(folder)]
    for _ in range(14):
        call = chance.choice(calls)
        log = [record(f"W{n}QRB", f"0{n} 12:00", station_callsign=call) for n in chance.sample(range(3, 9), 3)]
        sent = write(tmp_path, {"log.adi": log}) / "log.adi"
        options = [
            [],
            ["--append"],
            ["--check-log"],
            ["--callsign", chance.choice(calls)],
            ["--email", "b@example.org"],
        ]
        adding = ["add", folder, sent, "--received", "2026-03-20", *chance.choice(options)]
        run(
            *chance.choice([adding, adding, adding, ["withdraw", folder, call], ["freeze", folder, "--again"]]),
            status=None,
        )
        if everything(folder) != states[-1]:
            states.append(everything(folder))
        if (folder / "frozen.json").exists():
            run("undo", folder, "--correction")
            states.pop()
            assert everything(folder) == states[-1]
    assert len(states) > 3
    for state in reversed(states[:-1]):
        run("undo", folder, "--correction")
        assert everything(folder) == state
