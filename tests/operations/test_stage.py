"""The next step, through an edition's life."""

import subprocess
from datetime import UTC, datetime

import pytest

from satpodium.operations.new import new_edition
from satpodium.operations.stage import stage_of
from support.cli import run
from support.editions import RULES, edition, record, write


@pytest.mark.slow
def test_each_step_leads_to_the_next(tmp_path):
    site = tmp_path / "site"
    folder = edition(site, {})
    rules = f"{RULES}contact: logs@example.org\nprotests_until: 2026-04-10\n"

    def step(month=5):
        return stage_of(folder, datetime(2026, month, 5, tzinfo=UTC)).step

    def git(*arguments):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        subprocess.run(["git", *author, *arguments], cwd=site, check=True, capture_output=True)

    def commit():
        git("add", ".")
        git("commit", "-m", "More")

    assert step() == "contact"
    write(folder, {"rules.yaml": f"{rules}status: running\n"})
    assert step() == "logs"
    edition(site, rules=f"{rules}status: running\n")
    assert (step(3), step(4)) == ("logs", "provisional")
    edition(site, {"HB9QRA": record("W1QRB", locator="RE78")}, f"{rules}status: running\n")
    assert step() == "review"
    edition(site, rules=f"{rules}status: provisional\n")
    assert step() == "publish"
    git("init")
    git("init", "--bare", tmp_path / "remote")
    git("remote", "add", "origin", tmp_path / "remote")
    commit()
    assert step() == "publish"
    git("push", "origin", "HEAD")
    assert (step(4), step(5)) == ("protests", "freeze")
    run("freeze", folder)
    assert step() == "publish"
    commit()
    git("push", "origin", "HEAD")
    assert step() == "letters"
    run("mail", folder, "--no-certificates")
    assert step() == "next_year"
    new_edition(site, "test", 2027, None)
    assert step() == "done"
    write(folder, {"logs/HB9QRA.adi": record("W1QRC")})
    assert step() == "freeze"
