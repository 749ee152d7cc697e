"""How far an edition has come, and what its organiser should do next. Writes nothing."""

import subprocess
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto
from pathlib import Path

from satpodium.common.files import children
from satpodium.common.problems import Problem, Recourse
from satpodium.deliver.mail import mail_folder
from satpodium.edition.file_names import FROZEN_NAME, RULES_NAMES, is_edition
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rulings_file import RULINGS_NAMES
from satpodium.operations.check import Checked
from satpodium.results.records import Results
from satpodium.scoring.evaluate import evaluate


class Step(StrEnum):
    MEND_RULES = auto()
    MEND_RULINGS = auto()
    MEND_ENTRIES = auto()
    CONTACT = auto()
    LOGS = auto()
    REVIEW = auto()
    PROVISIONAL = auto()
    PUBLISH = auto()
    PROTESTS = auto()
    FREEZE = auto()
    LETTERS = auto()
    NEXT_YEAR = auto()
    DONE = auto()


@dataclass(frozen=True)
class Stage:
    results: Results | None
    problems: list[Problem]
    doubts: int
    step: Step


def stage_of(edition: Path, now: datetime) -> Stage:
    found, checked = evaluate(folder_on_disk(edition)), Checked()
    checked.inspect(edition, found)
    problems = [*(each.under(edition) for each in found.problems), *checked.problems]
    doubts = sum(len(each.review) for each in checked.editions)
    faulty = {Path(each.place.file).name.lower() for each in problems if each.level == "error"}
    if faulty & set(RULES_NAMES):
        step = Step.MEND_RULES
    elif faulty & set(RULINGS_NAMES):
        step = Step.MEND_RULINGS
    elif faulty or not found.results:
        step = Step.MEND_ENTRIES
    elif found.results.frozen and any(each.recourse == Recourse.FREEZE_AGAIN for each in problems):
        step = Step.FREEZE
    elif found.results.frozen or not found.results.edition.from_logs:
        step = _after_the_end(edition, found.results)
    else:
        step = _under_way(edition, found.results, doubts, now)
    return Stage(found.results, problems, doubts, step)


def next_year(edition: Path, start: datetime | None) -> int | None:
    """None if the edition does not tell its year, or if that year's is there already."""
    year = int(edition.name) if edition.name.isdecimal() else start.year if start else None
    return year + 1 if year and not is_edition(edition.parent / str(year + 1)) else None


def _under_way(edition: Path, results: Results, doubts: int, now: datetime) -> Step:
    rules = results.edition
    if rules.takes_entries and not rules.contact:
        return Step.CONTACT
    if not results.entrants or (rules.scores_hidden and now < (rules.deadline or rules.end or now)):
        return Step.LOGS
    if rules.scores_hidden:
        return Step.REVIEW if doubts else Step.PROVISIONAL
    if rules.status == "final":
        return Step.FREEZE
    if not _is_pushed(edition):
        return Step.PUBLISH
    return Step.PROTESTS if now < (rules.protests_until or now) else Step.FREEZE


def _after_the_end(edition: Path, results: Results) -> Step:
    if not _is_pushed(edition):
        return Step.PUBLISH
    if not results.edition.from_logs:
        return Step.DONE
    if not next_year(edition, results.edition.start):
        return Step.DONE
    frozen_at = max(path.stat().st_mtime for path in children(edition) if path.name.lower() == FROZEN_NAME)
    # Letters from before the freeze told of provisional results.
    written = any(path.stat().st_mtime >= frozen_at for path in children(mail_folder(edition)))
    return Step.NEXT_YEAR if written else Step.LETTERS


def _is_pushed(edition: Path) -> bool:
    """As far as this computer knows, without asking the server."""
    for question in (["status", "--porcelain"], ["rev-list", "-1", "HEAD", "--not", "--remotes"]):
        command = ["git", "--no-optional-locks", *question, "--", "."]
        try:
            answer = subprocess.run(command, cwd=edition, capture_output=True, check=False)
        except OSError:
            return False
        if answer.returncode or answer.stdout:
            return False
    return True
