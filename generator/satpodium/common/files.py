"""Finding, reading and safely writing the user's files."""

import glob
import hashlib
import os
import re
import secrets
import shutil
import stat
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from satpodium.common.problems import InputError, Problem, error, refusal

_CLUTTER = re.compile(r"\..*|~\$.*|.*~|thumbs\.db|ehthumbs\.db|desktop\.ini|__macosx|icon\r", re.I | re.S)
PRIVATE = "private"  # the folder of an edition that is neither committed nor published
LARGEST_FILE = 250_000_000
_PAUSES = (0, 0.05, 0.15, 0.3, 0.5)  # seconds; virus scanners and sync clients hold a new file for a moment


def is_clutter(name: str) -> bool:
    """Files that systems and office programs leave behind."""
    return bool(_CLUTTER.fullmatch(name))


def children(folder: Path) -> list[Path]:
    """A folder's entries without clutter, in an order that is the same on every system."""
    if not folder.is_dir():
        return []
    return sorted((path for path in folder.iterdir() if not is_clutter(path.name)), key=lambda p: p.name)


def find(folder: Path, *names: str) -> Path | None:
    name = match_name([path.name for path in children(folder)], names)
    return folder / name if name else None


def match_name(entries: Iterable[str], names: Iterable[str]) -> str | None:
    """The entry with one of these names in any letter case, also if Notepad has added .txt to it."""
    wanted = {variant for name in names for variant in (name, f"{name}.txt")}
    found = [entry for entry in entries if entry.lower() in wanted]
    if len(found) > 1:
        raise refusal(found[0], f"There are both {' and '.join(found)}.", "Keep the one that is current.")
    return found[0] if found else None


def walk(folder: Path, problems: list[Problem], *, base: Path) -> Iterator[Path]:
    """Every file below a folder. Links that lead out of it are reported, named from `base`."""
    inside = folder.parent.resolve() / folder.name
    pending = [folder] if folder.is_dir() else []
    while pending:
        path = pending.pop()
        name = path.relative_to(base)
        real = Path(os.path.realpath(path))
        if not real.is_relative_to(inside):
            remedy = "Put the file itself here instead."
            problems.append(error(name, f"This is a link that leads out of {folder.name}/.", remedy))
        elif path.is_file():
            yield path
        elif not path.is_dir():
            problems.append(error(name, "This is a broken link or no ordinary file.", "Remove it."))
        elif real == inside / path.relative_to(folder):  # a linked folder is met under its real name
            pending.extend(reversed(children(path)))


def read_bytes(path: Path, name: str | None = None, limit: int = LARGEST_FILE) -> bytes:
    name = name or path.name
    try:
        if not path.is_file():
            raise refusal(name, "There is no such file.", "Check the name and the folder.")
        if path.stat().st_size > limit:
            raise too_large(name, limit)
        return path.read_bytes()
    except OSError as failure:
        remedy = "Close it in other programs, and check that you may read it."
        raise refusal(name, f"The file cannot be opened: {failure.strerror}.", remedy) from None


def too_large(name: str, limit: int) -> InputError:
    message = f"The file is larger than the limit of {limit // 1_000_000} MB."
    return refusal(name, message, "Export only the contest's dates.")


def write_atomically(path: Path, data: bytes | str) -> None:
    """Readers see the old content or the new, whatever happens on the way."""
    write_together({path: data})


def write_together(files: Mapping[Path, bytes | str]) -> None:
    """No file is replaced before all are on the disk, so a full disk changes none."""
    drafts = {path: path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp") for path in files}
    try:
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("xb") as file:
                file.write(data.encode("utf-8") if isinstance(data, str) else data)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            move(draft, path)
    except OSError as failure:
        raise OSError(failure.errno, failure.strerror, str(path)) from None  # rather than the draft's name
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def new_folder(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """The folder appears with all its files, or not at all."""
    draft = folder.with_name(f".{folder.name}.{secrets.token_hex(4)}.tmp")
    try:
        for name, text in files.items():
            write_atomically(draft / name, text)
        if folder.is_dir():
            remove(folder)
        move(draft, folder)
    finally:
        remove_tree(draft)


def move(source: Path, target: Path) -> Path:
    """Renames a file or folder. A file takes the place of one that is there."""
    _insist(lambda: source.replace(target) if source.is_file() else source.rename(target), source, target)
    return target


def remove(path: Path) -> None:
    """Removes a file or an empty folder, if it is there."""
    _insist(lambda: path.rmdir() if path.is_dir() and not path.is_symlink() else path.unlink(missing_ok=True), path)


def remove_tree(folder: Path) -> None:
    """Removes all that can be removed, read-only or not. What another program holds stays, without an error."""
    if Path(folder).is_symlink() or Path(folder).is_file():
        with suppress(OSError):
            remove(folder)
        return
    shutil.rmtree(folder, ignore_errors=True)
    for pause in _PAUSES:
        if not os.path.lexists(folder):
            return
        time.sleep(pause)
        make_writable(folder)
        for parent, folders, files in os.walk(folder):
            for name in (*folders, *files):
                make_writable(Path(parent, name))
        shutil.rmtree(folder, ignore_errors=True)


def make_writable(path: Path) -> Path:
    """OneDrive marks what it syncs as read-only, and Windows then refuses to remove or replace it."""
    with suppress(OSError):
        mode = path.lstat().st_mode
        if not stat.S_ISLNK(mode) and not mode & stat.S_IWUSR:
            path.chmod(stat.S_IMODE(mode) | stat.S_IWUSR)
    return path


def _insist(action: Callable[[], object], *paths: Path) -> None:
    for pause in (*_PAUSES, None):
        try:
            action()
        except PermissionError as failure:
            if pause is None:
                reason = f"{failure.strerror or 'Access is denied'}: it may be open in Excel or another program"
                raise PermissionError(failure.errno, reason, str(paths[-1])) from None
            for path in paths:
                make_writable(path)
            time.sleep(pause)
        else:
            return


def numbered_paths(first: Path) -> list[Path]:
    """Those of `first`, `first-2`, `first-3` and so on that exist, in this order."""
    return [path for _, path in _numbered(first)]


def unused_path(first: Path) -> Path:
    """The next in that row, so that a leftover that cannot be removed is in nobody's way."""
    taken = _numbered(first)
    return first.with_name(f"{first.name}-{taken[-1][0] + 1}") if taken else first


def _numbered(first: Path) -> list[tuple[int, Path]]:
    pattern = re.compile(rf"{re.escape(first.name)}(?:-(\d+))?")
    return sorted(
        (int(found[1] or 1), path) for path in first.parent.iterdir() if (found := pattern.fullmatch(path.name))
    )


def remove_drafts(path: Path) -> None:
    """Those that were left when writing this file was cut off."""
    for draft in path.parent.glob(f".{glob.escape(path.name)}.*.tmp"):
        draft.unlink()


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def ignored_folder(folder: Path) -> Path:
    """Makes a folder that git leaves alone, whatever the repository's own .gitignore says."""
    marker = folder / ".gitignore"
    if not marker.is_file():
        write_atomically(marker, "*\n")
    return folder
