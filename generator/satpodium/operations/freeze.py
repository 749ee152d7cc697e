"""Stores an edition's results for good, and tells later how its files have drifted from them."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from satpodium import __version__
from satpodium.common.problems import InputError, Problem, Recourse, error, has_errors, note, refusal, warning
from satpodium.edition.checksums import input_checksums
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.operations.history import alone_in, write_change
from satpodium.results.changes import changes, withholds_more
from satpodium.results.json import to_json
from satpodium.results.public import public
from satpodium.results.records import ContactResult, Frozen, Results
from satpodium.scoring.evaluate import evaluate
from satpodium.scoring.frozen import changed_inputs, frozen_results, since_the_freeze


@dataclass(frozen=True)
class Freezing:
    """Problems are named from the edition's folder."""

    problems: list[Problem]
    results: Results | None = None  # set if they can be frozen
    differences: tuple[str, ...] = ()
    unchanged: bool = False


def freeze_edition(path: Path, *, again: bool = False, skip_unreadable: bool = False) -> Freezing:
    with alone_in(path):
        done = plan_freeze(folder := folder_on_disk(path), again=again, skip_unreadable=skip_unreadable)
        if done.results and not done.unchanged:
            write_change(path, "freeze", {folder.find(FROZEN_NAME) or FROZEN_NAME: frozen_file(done.results)})
    return done


def freeze_as_shown(path: Path, shown: Freezing, *, skip_unreadable: bool = False) -> None:
    """`shown` was planned with `again`."""
    with alone_in(path):
        now = plan_freeze(folder := folder_on_disk(path), again=True, skip_unreadable=skip_unreadable)
        if not now.results or (now.results, now.differences) != (shown.results, shown.differences):
            raise refusal(path, "The edition has been changed meanwhile.", "Nothing is frozen. Look at it again.")
        write_change(path, "freeze", {folder.find(FROZEN_NAME) or FROZEN_NAME: frozen_file(now.results)})


def open_doubts(results: Results) -> dict[str, list[ContactResult]]:
    """By entrant, the doubted contacts on which there is no ruling."""
    doubts = {
        callsign: [contact for contact in entrant.contacts if contact.is_doubted and not contact.rulings]
        for callsign, entrant in results.entrants.items()
    }
    return {callsign: contacts for callsign, contacts in doubts.items() if contacts}


def frozen_file(results: Results) -> bytes:
    return to_json(results, indent=1) + b"\n"


def plan_freeze(folder: Folder, *, again: bool = False, skip_unreadable: bool = False) -> Freezing:
    found = evaluate(folder, skip_unreadable=skip_unreadable, ignore_frozen=True)
    problems = found.problems
    if found.results and (terms := found.results.edition).scores_hidden:
        message = f"The edition is {terms.status}, so it has no results to freeze."
        problems.append(error("rules.yaml", message, "When all logs are in, write 'status: final'."))
    if not found.results or has_errors(problems):
        return Freezing(problems)
    new = replace(_as_final(found.results), frozen=Frozen(version=__version__, inputs=input_checksums(folder)))
    try:
        old = frozen_results(folder)
    except InputError as failure:
        if not again:
            return Freezing(problems + failure.problems)
        old = None
    differences = tuple(changes(old, new)) if old else ()
    is_same = old and old.frozen and new.frozen and not differences and old.frozen.inputs == new.frozen.inputs
    if old and is_same and not (again and withholds_more(old, new)):
        return Freezing(problems, old, unchanged=True)
    if old and not new.entrants:
        remedy = "Put the logs back first."
        return Freezing([*problems, error(FROZEN_NAME, "Freezing again would leave no entrant.", remedy)])
    if old and not again:
        return Freezing(
            [*problems, error(FROZEN_NAME, "The edition is frozen already.", recourse=Recourse.FREEZE_AGAIN)],
            None,
            differences,
        )
    return Freezing(problems, new, differences)


def drift(folder: Folder, frozen: Results) -> list[Problem]:
    """Inputs that changed since the freeze, and what would move. Removing all logs is no change."""
    problems, now = changed_inputs(folder, frozen), input_checksums(folder)
    gone = [name for name in (frozen.frozen.inputs if frozen.frozen else ()) if name not in now]
    if not any(re.match(r"(?i)logs/|results\.", name) for name in now):
        return problems
    problems += (since_the_freeze(name, "This was removed after the edition was frozen.") for name in gone)
    found = evaluate(folder, skip_unreadable=True, ignore_frozen=True)
    if not found.results or has_errors(found.problems):
        faults = (replace(each, level="warning") for each in found.problems if each.level == "error")
        return [*problems, *faults]
    level = warning if problems else note  # with the same inputs, only satpodium has changed
    moved = changes(frozen, _as_final(found.results))
    if problems and not moved:
        problems.append(note(FROZEN_NAME, "Scored afresh, nothing would move."))
    return problems + [level(FROZEN_NAME, f"Scored afresh: {change}.") for change in moved]


def _as_final(results: Results) -> Results:
    return public(replace(results, edition=replace(results.edition, status="final")))
