"""A change to an edition: first drafted in memory, then shown with its effect, and only then applied."""

import sys
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import count
from pathlib import Path

from satpodium.common.files import PRIVATE, checksum, children
from satpodium.common.problems import Problem, Recourse, refusal, warning
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.journal import checksum_of
from satpodium.operations.history import alone_in, write_change
from satpodium.results.effect import Effect, effect
from satpodium.results.records import Results
from satpodium.scoring.evaluate import Evaluation, evaluate


class Answer(StrEnum):
    REPLACE = "replace"
    APPEND = "append"
    LEAVE_OUT = "leave_out"
    SEPARATE = "separate"


@dataclass(frozen=True)
class Doubt:
    """What only the organiser can decide. Without an answer the first choice is taken, with the warning."""

    key: str
    warning: Problem
    choices: dict[str, str]  # by answer, which is an Answer or a callsign: what it would do


@dataclass
class Draft:
    """Files are named from the edition's folder. What they replace moves to private/replaced/."""

    edition: Path
    start: Folder
    files: dict[str, bytes | None] = field(default_factory=dict)

    @property
    def folder(self) -> Folder:
        """As it would be."""
        return self.start.changed(self.files)

    def copy(self) -> "Draft":
        return replace(self, files=dict(self.files))

    def new_shelf(self, label: str) -> str:
        shelves = (f"{PRIVATE}/replaced/{label}-{number}" for number in count(1))
        return next(each for each in shelves if not self._is_taken(each))

    def retire(self, label: str, names: list[str]) -> str | None:
        """Returns the folder to which the files will move."""
        if not names:
            return None
        shelf, folder = self.new_shelf(label), self.folder
        for name in names:
            self.files |= {f"{shelf}/{name}": folder.read(name, sys.maxsize), name: None}
        return shelf

    def _is_taken(self, shelf: str) -> bool:
        return (self.edition / shelf).exists() or any(name.startswith(f"{shelf}/") for name in self.files)


@dataclass
class Plan:
    edition: Path
    what: str  # as the history remembers it
    files: dict[str, bytes | None]
    seen: dict[str, str | None]  # the checksums of those files when the plan was made
    effect: Effect
    after: Evaluation
    problems: list[Problem] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def start_draft(edition: Path, *, correction: bool = False) -> Draft:
    """A frozen edition is changed only as a `correction`."""
    with alone_in(edition):
        folder = folder_on_disk(edition)
    if folder.find(FROZEN_NAME) and not correction:
        raise refusal(edition, "The edition is frozen.", recourse=Recourse.CORRECT_FROZEN)
    private = {f"{PRIVATE}/{path.name}": path for path in children(edition / PRIVATE) if path.is_file()}
    # What may be rewritten is read once, so that an edit made meanwhile is noticed.
    files = {name: _held(name, source) for name, source in {**folder.files, **private}.items()}
    return Draft(edition, replace(folder, files=files))


def scored_afresh(folder: Folder) -> Evaluation:
    return evaluate(folder, skip_unreadable=True, ignore_frozen=True)


def plan_of(draft: Draft, what: str, before: Results | None = None) -> Plan:
    start = draft.start
    seen = {
        name: checksum(start.read(name, sys.maxsize)) if name in start.files else checksum_of(draft.edition / name)
        for name in draft.files
    }
    files = {
        name: data for name, data in draft.files.items() if seen[name] != (None if data is None else checksum(data))
    }
    after = scored_afresh(draft.folder)
    moved = effect(before or scored_afresh(start).results, after.results) if after.results else Effect()
    plan = Plan(draft.edition, what, files, {name: seen[name] for name in files}, moved, after)
    # These do not stop the change, which may be a step towards mending them, but they will stop the build.
    plan.problems += (replace(p.under(draft.edition), level="warning") for p in after.problems if p.level == "error")
    if files and (frozen := draft.folder.find(FROZEN_NAME)) and frozen not in files:
        message = "The site shows the frozen results until the edition is frozen again."
        plan.problems.append(warning(draft.edition / frozen, message, recourse=Recourse.FREEZE_AGAIN))
    return plan


def apply(plan: Plan) -> None:
    with alone_in(plan.edition):
        for name, seen in plan.seen.items():
            if checksum_of(plan.edition / name) != seen:
                raise refusal(plan.edition / name, "This has been changed meanwhile.", "Nothing is written. Try again.")
        if plan.files:
            write_change(plan.edition, plan.what, plan.files)


def _held(name: str, source: Path | bytes) -> Path | bytes:
    rewritten = name.lower().removeprefix(f"{PRIVATE}/").startswith(("entrants.", "addresses.", "rules.", "rulings."))
    return source.read_bytes() if rewritten and isinstance(source, Path) else source
