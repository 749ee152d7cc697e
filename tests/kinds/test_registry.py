import shutil
from pathlib import Path

import pytest

from satpodium.registry import KINDS
from support.cli import run
from support.editions import RULES, edition, record, write
from support.pdfs import text_of

pytestmark = pytest.mark.slow

OWN_RULES = RULES.replace("distance\n  best: 3\n  locator_length: 4", "one_each\n  points: 7")


@pytest.fixture
def own_kind(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent / "outside")
    monkeypatch.setitem(KINDS, "one_each", "one_each")


def test_a_kind_from_outside_runs_from_add_to_a_frozen_site(tmp_path, own_kind):
    # Enough entrants for the build to use workers, which must know the kind too.
    logs = {f"DL{n}QRA": record("W1QRB") for n in range(1, 32)}
    folder = edition(tmp_path, logs, OWN_RULES)
    write(tmp_path, {"HB9QRA.adi": [record("W1QRB"), record("W2QRC", "05 12:00"), record("W3QRD", "16 00:00")]})
    assert "Score:    14" in run("add", folder, tmp_path / "HB9QRA.adi", "--received", "2026-03-20").out
    assert "32 entrants" in run("check", tmp_path).out
    run("freeze", folder)
    shutil.rmtree(folder / "logs")
    run("build", tmp_path, "--jobs", 2)
    output = tmp_path / "output/test/2026"
    assert "Each contact earns 7 points." in (output / "index.html").read_text(encoding="utf-8")
    assert 'Score<td class="n">14' in (output / "hb9qra/index.html").read_text(encoding="utf-8")
    assert "Winner: Test Cup" in text_of(output / "hb9qra/certificate.pdf")
    assert "2027" in run("new", "test", 2027, "--site", tmp_path).out


def test_a_kind_that_is_not_registered_is_refused(tmp_path):
    assert "There is no kind 'one_each'" in run("score", edition(tmp_path, rules=OWN_RULES), status=1).err
