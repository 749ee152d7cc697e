"""An edition's files, wherever they are: on a disk, in memory, or as they would be after a change."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from satpodium.common.files import LARGEST_FILE, PRIVATE, children, match_name, read_bytes, too_large, walk
from satpodium.common.problems import Problem, refusal
from satpodium.common.settings import LARGEST_SETTINGS_FILE, SettingsFile, settings_from
from satpodium.edition.journal import PENDING, before_the_change

LOG_FOLDERS = ("logs", "checklogs")


@dataclass(frozen=True)
class Folder:
    """Files are named from the edition's folder, with slashes. One on a disk is read only when it is asked for."""

    name: str
    files: Mapping[str, Path | bytes]
    subfolders: tuple[str, ...] = ()  # also those that are empty, or whose files are not listed
    bad_links: list[Problem] = field(default_factory=list)

    def entries(self) -> list[str]:
        """The files and folders at the top."""
        return sorted({*self.subfolders, *(name.partition("/")[0] for name in self.files)})

    def is_folder(self, entry: str) -> bool:
        return entry not in self.files

    def find(self, *names: str) -> str | None:
        """The entry with one of these names, in any letter case."""
        return match_name(self.entries(), names)

    def below(self, subfolder: str) -> list[str]:
        """Every file in it, in an order that is the same on every system."""
        prefix = f"{self.find(subfolder)}/"
        return sorted((name for name in self.files if name.startswith(prefix)), key=lambda name: name.split("/"))

    def bad_links_below(self, subfolder: str) -> list[Problem]:
        return [link for link in self.bad_links if link.place.file.partition("/")[0].lower() == subfolder]

    def read(self, name: str, limit: int = LARGEST_FILE) -> bytes:
        source = self.files.get(name)
        if source is None:
            raise refusal(name, "There is no such file.", "Check the name and the folder.")
        if isinstance(source, Path):
            return read_bytes(source, name, limit)
        if len(source) > limit:
            raise too_large(name, limit)
        return source

    def read_settings(self, name: str, problems: list[Problem]) -> SettingsFile:
        return settings_from(self.read(name, LARGEST_SETTINGS_FILE), name, problems)

    def changed(self, changes: Mapping[str, bytes | None]) -> "Folder":
        """With these files written, or removed where there is None."""
        files = {name: source for name, source in {**self.files, **changes}.items() if source is not None}
        return replace(self, files=files)


def folder_on_disk(path: Path) -> Folder:
    """Lists the files at the top, and all of those in the folders of logs. A change that was cut off is not seen."""
    entries, bad_links = children(path), list[Problem]()
    subfolders = [entry for entry in entries if entry.is_dir()]
    files = [entry for entry in entries if entry not in subfolders]
    for subfolder in subfolders:
        if subfolder.name.lower() in LOG_FOLDERS:
            files += walk(subfolder, bad_links, base=path)
    named = {file.relative_to(path).as_posix(): file for file in files}
    if (path / PENDING).is_dir():
        restored = before_the_change(path, path / PENDING)
        named = {name: file for name, file in (named | restored).items() if file and not name.startswith(f"{PRIVATE}/")}
    return Folder(path.resolve().name, named, tuple(each.name for each in subfolders), bad_links)
