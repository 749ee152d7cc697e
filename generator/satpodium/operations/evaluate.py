"""Scores one edition. Writes nothing."""

from dataclasses import replace
from pathlib import Path

from satpodium.edition.folder import folder_on_disk
from satpodium.scoring.evaluate import Evaluation, evaluate


def evaluate_edition(path: Path, *, skip_unreadable: bool = False, ignore_frozen: bool = False) -> Evaluation:
    """With its problems named as the path is."""
    found = evaluate(folder_on_disk(path), skip_unreadable=skip_unreadable, ignore_frozen=ignore_frozen)
    return replace(found, problems=[problem.under(path) for problem in found.problems])
