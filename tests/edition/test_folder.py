import sys

import pytest

from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.scoring.evaluate import evaluate
from support.cli import DATA, run_process, tree
from support.editions import edition


def test_an_edition_in_memory_scores_like_the_one_on_disk():
    path = DATA / "cases" / "am1sat-2023"
    in_memory = evaluate(Folder(path.name, tree(path)))
    assert len(in_memory.results.entrants) == 6
    assert in_memory.results == evaluate(folder_on_disk(path)).results


def test_a_change_can_be_scored_without_touching_the_disk():
    folder = folder_on_disk(DATA / "cases" / "hb9rg-2026")
    assert "HB9QRA" not in evaluate(folder.changed({"logs/HB9QRA.adi": None})).results.entrants
    assert "HB9QRA" in evaluate(folder).results.entrants


@pytest.mark.slow
def test_scoring_without_orbits_loads_nothing_that_a_browser_lacks(tmp_path):
    program = """
import pathlib, sys
for name in ("sgp4", "numpy", "weasyprint", "subprocess", "multiprocessing"):
    sys.modules[name] = None
from satpodium.operations.evaluate import evaluate_edition
print(list(evaluate_edition(pathlib.Path(sys.argv[1])).results.entrants))
"""
    assert run_process("-c", program, edition(tmp_path), command=[sys.executable]).out == "['HB9QRA']\n"
