"""Scores one edition. Writes nothing."""

from dataclasses import replace
from pathlib import Path

from satpodium.edition.folder import folder_on_disk
from satpodium.scoring.evaluate import Evaluation, evaluate
from satpodium.scoring.forecast import Forecaster


def evaluate_edition(
    path: Path, *, skip_unreadable: bool = False, ignore_frozen: bool = False, forecast: bool = False
) -> Evaluation:
    """With its problems named as the path is. `forecast` works out what the advised rulings would change."""
    found = evaluate(folder_on_disk(path), skip_unreadable=skip_unreadable, ignore_frozen=ignore_frozen)
    problems = Forecaster(found).problems(found.problems) if forecast else found.problems
    return replace(found, problems=[problem.under(path) for problem in problems])
