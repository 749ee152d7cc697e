"""The record of one change to an edition's files, in private/history/.

It is written as `pending` before any file is touched, and gets its number when all are. So a `pending` that
stays behind marks a change that was cut off, which counts as not made.
"""

import json
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath, PureWindowsPath

from satpodium.common.files import PRIVATE, checksum
from satpodium.common.problems import refusal

HISTORY = f"{PRIVATE}/history"
PENDING = f"{HISTORY}/pending"
RECORD_NAME = "change.json"


@dataclass(frozen=True)
class Record:
    what: str
    after: dict[str, str | None]  # by file: the checksum that the change left, or None if it removed the file
    copies: dict[str, str]  # by file that was there before: the name of its copy, beside this record
    new_folders: list[str]

    def as_json(self) -> bytes:
        return json.dumps({"format": 1} | asdict(self), indent=1).encode()


def read_record(place: Path) -> Record:
    try:
        stored = json.loads((place / RECORD_NAME).read_bytes())
        record = Record(stored["what"], dict(stored["after"]), dict(stored["copies"]), list(stored["new_folders"]))
        names = [*record.after, *record.copies.values(), *record.new_folders]
        if all(map(_stays_inside, names)) and all((place / copy).is_file() for copy in record.copies.values()):
            return record
    except (OSError, ValueError, KeyError, TypeError):
        pass
    raise refusal(place, "This record of a change is damaged.", "Restore it from your backup, or delete the folder.")


def checksum_of(path: Path) -> str | None:
    return checksum(path.read_bytes()) if path.is_file() else None


def before_the_change(edition: Path, place: Path) -> dict[str, Path | None]:
    """For each file that is as the change left it: the copy of what it was, or None if it was not there."""
    record = read_record(place)
    return {
        name: place / record.copies[name] if name in record.copies else None
        for name, after in record.after.items()
        if checksum_of(edition / name) == after
    }


def _stays_inside(name: str) -> bool:
    return not any(path.anchor or ".." in path.parts for path in (PurePosixPath(name), PureWindowsPath(name)))
