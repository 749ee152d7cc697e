"""The results of one edition's folder, from whichever source it has: frozen file, old table, or logs."""

from dataclasses import dataclass, replace
from pathlib import Path

from satpodium._common.dates import within_a_day
from satpodium._common.files import find, read_bytes
from satpodium._common.memory import collector_paused
from satpodium._common.problems import InputError, Problem, warning
from satpodium._common.text import decode
from satpodium.edition._file_names import FROZEN_NAME, find_table
from satpodium.edition._load import load_edition, read_text
from satpodium.edition._old_table import read_old_table
from satpodium.edition._rules import Period
from satpodium.results._json import read_stored_results
from satpodium.results._records import Results
from satpodium.scoring._old_table import results_of_table
from satpodium.scoring._score import Scoring
from satpodium.scoring._warnings import scoring_problems


@dataclass(slots=True)
class Evaluation:
    """Problems are named from the edition's folder."""

    results: Results | None  # None if an error left nothing to score
    problems: list[Problem]
    scoring: Scoring | None = None


def frozen_results(folder: Path) -> Results | None:
    path = find(folder, FROZEN_NAME)
    return read_stored_results(decode(read_bytes(path, limit=2_000_000_000)), path.name) if path else None


def evaluate(folder: Path, *, skip_unreadable: bool = False, ignore_frozen: bool = False) -> Evaluation:
    problems: list[Problem] = []
    try:
        with collector_paused():
            if not ignore_frozen and (frozen := frozen_results(folder)):
                return Evaluation(frozen, [])
            table, logs = find_table(folder, "results"), find(folder, "logs")
            if table and not (logs and any(path.is_file() and path.name[0] != "." for path in logs.rglob("*"))):
                return Evaluation(_from_table(table, problems), problems)
            if table:
                problems.append(warning(table.name, "The edition has logs, so this is not read.", "Remove it."))
            scoring = Scoring(load_edition(folder, skip_unreadable=skip_unreadable))
            period = scoring.edition.rules.period
            problems += [_eased(problem, period) for problem in scoring.edition.problems]
            return Evaluation(scoring.results, problems + scoring_problems(scoring), scoring)
    except InputError as failure:
        return Evaluation(None, problems + failure.problems)


def _from_table(table: Path, problems: list[Problem]) -> Results:
    folder = table.parent.resolve()
    results = results_of_table(*read_old_table(table, folder.name, problems), problems)
    results.text = read_text(folder)
    return results


def _eased(problem: Problem, period: Period) -> Problem:
    """Entrants send whole logbooks; a fault in another year's contact needs nobody's attention."""
    if problem.level == "warning" and problem.time and not within_a_day(problem.time, period.start, period.end):
        return replace(problem, level="note")
    return problem
