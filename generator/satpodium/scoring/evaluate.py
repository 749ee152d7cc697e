"""The results of one edition's folder, from whichever source it has: frozen file, old table, or logs."""

from dataclasses import dataclass, replace

from satpodium.common.dates import within_a_day
from satpodium.common.memory import collector_paused
from satpodium.common.problems import InputError, Problem, warning
from satpodium.edition.file_names import RULES_NAMES, table_names
from satpodium.edition.folder import Folder
from satpodium.edition.load import load_edition, read_text
from satpodium.edition.log_folders import ReadEach, read_each
from satpodium.edition.old_table import read_old_table
from satpodium.edition.public_rules import public_rules
from satpodium.edition.rules import Period
from satpodium.edition.unread_files import unread_files
from satpodium.results.records import Results
from satpodium.scoring.advice import Adviser
from satpodium.scoring.frozen import frozen_results
from satpodium.scoring.old_table import results_of_table
from satpodium.scoring.score import ScoredEdition, score_edition
from satpodium.scoring.warnings import scoring_problems


@dataclass(slots=True)
class Evaluation:
    """Problems are named from the edition's folder."""

    results: Results | None  # None if an error left nothing to score
    problems: list[Problem]
    scored: ScoredEdition | None = None
    adviser: Adviser | None = None


def evaluate(
    folder: Folder, *, skip_unreadable: bool = False, ignore_frozen: bool = False, read: ReadEach = read_each
) -> Evaluation:
    problems: list[Problem] = []
    try:
        with collector_paused():
            if not ignore_frozen and (frozen := frozen_results(folder)):
                return Evaluation(frozen, unread_files(folder))
            table = folder.find(*table_names("results"))
            if table and not (folder.below("logs") or folder.bad_links_below("logs")):
                problems += unread_files(folder, table_only=True)
                results = results_of_table(*read_old_table(folder, table, problems), problems)
                return Evaluation(replace(results, text=read_text(folder)), problems)
            if table:
                problems.append(warning(table, "The edition has logs, so this is not read.", "Remove it."))
            if not folder.find(*RULES_NAMES):  # they may be here under another name
                problems += unread_files(folder)
            scored = score_edition(load_edition(folder, skip_unreadable=skip_unreadable, read=read))
            scored.results.rules_files = public_rules(folder, scored.edition.rules)
            problems += unread_files(folder)
            problems += [_eased(problem, scored.edition.rules.period) for problem in scored.edition.problems]
            adviser = Adviser(scored.edition, folder, scored.cross_check.partners)
            problems += scoring_problems(scored, adviser)
            advised = [each if each.level == "note" else adviser.mending(each) for each in problems]
            return Evaluation(scored.results, advised, scored, adviser)
    except InputError as failure:
        return Evaluation(None, problems + failure.problems)


def _eased(problem: Problem, period: Period) -> Problem:
    """Entrants send whole logbooks; a fault in another year's contact needs nobody's attention."""
    if problem.level == "warning" and problem.time and not within_a_day(problem.time, period.start, period.end):
        return replace(problem, level="note")
    return problem
