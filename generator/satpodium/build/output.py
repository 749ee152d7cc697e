"""The output folder. A new site is put together beside it, and takes its place in one step."""

import ctypes
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from satpodium.build.fingerprints import file_checksum
from satpodium.common.files import (
    checksum,
    ignored_folder,
    make_writable,
    move,
    numbered_paths,
    remove_tree,
    unused_path,
)
from satpodium.common.problems import Recourse, refusal

MANIFEST_NAME = ".satpodium-files"
KEPT_NAMES = (".git", ".gitkeep", "CNAME")
_LEFT_BY_OTHER_PROGRAMS = re.compile(r"(?i)\.ds_store|thumbs\.db|desktop\.ini|\._.*|~\$.*|\.~lock\..*#")
_ANOTHER_FOLDER = "Choose a folder of its own."


def refuse_overlap(output: Path, site: Path, inputs: list[Path]) -> None:
    real = output.resolve()
    if site.resolve().is_relative_to(real) or real.is_relative_to(site.resolve() / ".git"):
        raise refusal(
            output, "The output folder would replace the site's own files.", _ANOTHER_FOLDER, Recourse.ANOTHER_OUTPUT
        )
    for each in inputs:
        if real.is_relative_to(each.resolve()) or each.resolve().is_relative_to(real):
            raise refusal(
                output, f"The output folder overlaps {each.as_posix()}.", _ANOTHER_FOLDER, Recourse.ANOTHER_OUTPUT
            )


class Staging:
    """The next site."""

    def __init__(self, folder: Path, previous: Path) -> None:
        self._folder, self._previous = folder, previous
        self._made_folders: set[Path] = set()
        self._carried: list[str] = []
        self.sizes: dict[str, int] = {}

    def carry_over(self, path: str, digest: str) -> bool:
        """Takes the file from the previous site, with its date, if it is right there."""
        if path not in self.sizes:
            old = self._previous / path
            if file_checksum(old) != digest or old.is_symlink():
                return False
            self._carried.append(path)
            self.sizes[path] = old.stat().st_size
        return True

    def write(self, path: str, content: bytes) -> None:
        self._target(path).write_bytes(content)
        self.sizes[path] = len(content)

    def complete(self) -> bool:
        """False if the previous site is this very site."""
        manifest = "".join(f"{path}\n" for path in sorted(self.sizes)).encode("utf-8", "replace")
        if not self.carry_over(MANIFEST_NAME, checksum(manifest)):
            self.write(MANIFEST_NAME, manifest)
        if len(self._carried) == len(self.sizes):
            return False
        for path in self._carried:
            try:
                os.link(self._previous / path, self._target(path))
            except OSError:  # not every file system has links
                shutil.copy2(self._previous / path, self._target(path))
        return True

    def _target(self, path: str) -> Path:
        if {"..", ""} & set(path.split("/")):
            raise refusal(path, "This cannot be a path in the site.", "Rename the file or folder that it comes from.")
        target = self._folder / path
        if target.parent not in self._made_folders:
            target.parent.mkdir(parents=True, exist_ok=True)
            self._made_folders.add(target.parent)
        return target


@contextmanager
def replacing(output: Path, waiting: Callable[[], None]) -> Iterator[Staging]:
    """On any failure the previous site stays; what a killed build leaves behind, the next one clears up."""
    real = output.resolve()
    if real.exists() and not real.is_dir():
        raise refusal(output, "This is a file, not a folder.", _ANOTHER_FOLDER, Recourse.ANOTHER_OUTPUT)
    if os.path.ismount(real):
        raise refusal(
            output,
            "A mounted drive cannot be replaced in one step.",
            "Choose a folder inside it.",
            Recourse.ANOTHER_OUTPUT,
        )
    work = ignored_folder(real.with_name(f".{real.name}.satpodium"))
    lock = FileLock(make_writable(work / "lock"))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        waiting()
        lock.acquire()
    try:
        _clear_up(work, real)
        _refuse_foreign_files(real, output)
        following = unused_path(work / "next")
        staging = Staging(following, real)
        yield staging
        if staging.complete():
            _refuse_foreign_files(real, output)  # a build can take minutes
            _swap(following, real)
    finally:
        try:
            _clear_up(work, real)
        finally:
            lock.release()


def _foreign_files(real: Path) -> list[str]:
    ours = {MANIFEST_NAME}
    with suppress(FileNotFoundError):
        ours |= set((real / MANIFEST_NAME).read_text(encoding="utf-8", errors="replace").splitlines())
    foreign = []
    for folder, folders, files in os.walk(real):
        prefix = "".join(f"{part}/" for part in Path(folder).relative_to(real).parts)
        folders[:] = [name for name in folders if prefix or name not in KEPT_NAMES]
        for name in (*files, *(name for name in folders if Path(folder, name).is_symlink())):
            if (
                prefix + name not in ours
                and prefix + name not in KEPT_NAMES
                and not _LEFT_BY_OTHER_PROGRAMS.fullmatch(name)
            ):
                foreign.append(prefix + name)
    return foreign


def _refuse_foreign_files(real: Path, shown: Path) -> None:
    if foreign := _foreign_files(real):
        listed = ", ".join(sorted(foreign)[:3]) + (" and more" if len(foreign) > 3 else "")
        remedy = "Move them away (files for the site go into site_src/static/), or choose another folder."
        raise refusal(
            shown,
            f"The output folder holds files that satpodium did not write: {listed}.",
            remedy,
            Recourse.ANOTHER_OUTPUT,
        )


def _swap(following: Path, output: Path) -> None:
    for name in KEPT_NAMES:
        if (output / name).is_file() and not (following / name).exists():
            shutil.copy2(output / name, following / name)
    if output.exists() and _exchange(following, output):
        return
    try:
        if output.exists():
            move(output, unused_path(following.with_name("previous")))
        move(following, output)
    except PermissionError:
        remedy = "Close the windows and programs that have it or one of its files open."
        raise refusal(output, "The output folder cannot be replaced.", remedy) from None


def _exchange(first: Path, second: Path) -> bool:
    """Linux can swap two folders with no moment in between."""
    at_current_folder, exchange = -100, 2
    swap = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    return bool(swap and swap(at_current_folder, bytes(first), at_current_folder, bytes(second), exchange) == 0)


def _clear_up(work: Path, output: Path) -> None:
    for previous in numbered_paths(work / "previous")[-1:]:
        with suppress(OSError):
            # One that is half removed may have lost its list of files, and would be refused as the output folder.
            if not output.exists() and not _foreign_files(previous):
                move(previous, output)
    for leftover in (*numbered_paths(work / "next"), *numbered_paths(work / "previous")):
        if os.path.lexists(leftover / ".git") and not os.path.lexists(output / ".git"):
            if not output.exists():
                continue  # the repository waits here for the next site
            move(leftover / ".git", output / ".git")
        remove_tree(leftover)
