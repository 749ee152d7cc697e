"""Takes back the last change to an edition."""

from dataclasses import dataclass
from pathlib import Path

from satpodium.common.problems import InputError, error, refusal
from satpodium.edition.journal import before_the_change, read_record
from satpodium.operations.history import alone_in, last_change, read_copies, take_back
from satpodium.operations.plan import Plan, plan_of, start_draft


@dataclass(frozen=True)
class Undoing:
    plan: Plan
    record: Path


def plan_undo(edition: Path, *, correction: bool = False) -> Undoing:
    draft = start_draft(edition, correction=correction)
    if not (last := last_change(edition)):
        raise refusal(edition, "There is no change to take back.", "Edits by hand are not recorded.")
    draft.files = read_copies(_restorable(edition, last))
    return Undoing(plan_of(draft, read_record(last).what), last)


def apply_undo(undoing: Undoing) -> None:
    edition = undoing.plan.edition
    with alone_in(edition):
        if last_change(edition) != undoing.record or read_record(undoing.record).what != undoing.plan.what:
            raise refusal(edition, "Another change has been made meanwhile.", "Nothing is written. Try again.")
        _restorable(edition, undoing.record)
        take_back(edition, undoing.record)


def _restorable(edition: Path, change: Path) -> dict[str, Path | None]:
    record, copies = read_record(change), before_the_change(edition, change)
    message = f"This has been edited since '{record.what}', and taking that back would lose the edit."
    remedy = f"Take the edit back first, or mend the files by hand; their earlier versions are in {change.as_posix()}."
    if edited := [error(edition / name, message, remedy) for name in record.after if name not in copies]:
        raise InputError(*edited)
    return copies
