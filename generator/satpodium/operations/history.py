"""Changes an edition's files together or not at all, and takes changes back."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from filelock import FileLock

from satpodium.common.files import (
    PRIVATE,
    checksum,
    ignored_folder,
    move,
    new_folder,
    numbered_paths,
    remove,
    remove_drafts,
    remove_tree,
    unused_path,
    write_atomically,
)
from satpodium.edition.journal import HISTORY, PENDING, RECORD_NAME, Record, before_the_change, read_record

Contents = Mapping[str, bytes | None]
"""By name from the edition's folder. None stands for no file."""

_IGNORE_FILE = f"{PRIVATE}/.gitignore"


@contextmanager
def alone_in(edition: Path) -> Iterator[None]:
    """Waits for any other change of this edition, and clears up after one that was cut off."""
    # Outside the edition, so that a change that is refused or undone leaves nothing there.
    key = checksum(os.fsencode(Path.home() / os.path.normcase(edition.resolve()).lstrip("/")))[:20]
    with FileLock(Path(tempfile.gettempdir()) / f"satpodium-{key}.lock", is_singleton=True):
        if (edition / PENDING).is_dir():
            _roll_back(edition)
        yield


def contents(edition: Path, names: Mapping[str, object]) -> dict[str, bytes | None]:
    return {name: (edition / name).read_bytes() if (edition / name).is_file() else None for name in names}


def write_change(edition: Path, what: str, files: Contents) -> None:
    before = {name: data for name, data in contents(edition, files).items() if data is not None}
    folders = {str(parent) for name in (*files, PENDING) for parent in PurePosixPath(name).parents}
    record = Record(
        what,
        {name: None if data is None else checksum(data) for name, data in files.items()},
        {name: f"{number}{PurePosixPath(name).suffix}" for number, name in enumerate(before, 1)},
        sorted(folder for folder in folders if not (edition / folder).exists()),
    )
    copies = {record.copies[name]: data for name, data in before.items()}
    last = last_change(edition)
    try:
        ignored_folder(edition / PRIVATE)
        new_folder(edition / PENDING, {RECORD_NAME: record.as_json(), **copies})
        _put(edition, files)
        move(edition / PENDING, edition / HISTORY / f"{int(last.name) + 1 if last else 1:04}")
    except BaseException:
        with suppress(OSError):  # if that fails too, the record stays, and the change still counts as not made
            if (edition / PENDING).is_dir():
                _roll_back(edition)
            else:
                _remove_new_folders(edition, record)
        raise


def last_change(edition: Path) -> Path | None:
    numbered = [path for path in (edition / HISTORY).glob("*") if path.name.isdecimal()]
    return max(numbered, key=lambda path: int(path.name), default=None)


def take_back(edition: Path, change: Path) -> None:
    now = contents(edition, read_record(change).after)
    move(change, edition / PENDING)
    try:
        _roll_back(edition)
    except OSError:
        if (edition / PENDING).is_dir():
            _put(edition, {name: data for name, data in now.items() if contents(edition, now)[name] != data})
            move(edition / PENDING, change)
        raise


def read_copies(copies: Mapping[str, Path | None]) -> dict[str, bytes | None]:
    return {name: copy.read_bytes() if copy else None for name, copy in copies.items()}


def _roll_back(edition: Path) -> None:
    pending = edition / PENDING
    record = read_record(pending)
    _put(edition, read_copies(before_the_change(edition, pending)))
    for name in record.after:
        remove_drafts(edition / name)
    # A record that is half deleted must not look like one that is pending.
    move(pending, unused_path(spent := pending.with_name(".spent")))
    for leftover in numbered_paths(spent):
        remove_tree(leftover)
    _remove_new_folders(edition, record)


def _put(edition: Path, files: Contents) -> None:
    """Removals go first: on Windows, a name in other letter case is the same file."""
    for name in (name for name, data in files.items() if data is None):
        remove(edition / name)
    # Tables before logs: they are what Excel locks, and a log without its row would count as on time.
    for name, data in sorted(files.items(), key=lambda item: "/" in item[0]):
        if data is not None:
            write_atomically(edition / name, data)


def _remove_new_folders(edition: Path, record: Record) -> None:
    for folder in reversed(record.new_folders):
        with suppress(OSError):  # something else has been put there since
            if folder == PRIVATE and [*(edition / PRIVATE).iterdir()] == [edition / _IGNORE_FILE]:
                remove(edition / _IGNORE_FILE)
            remove(edition / folder)
