"""Warns of personal data in files that git would commit, since such repositories are usually public."""

import re
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from satpodium.common.files import PRIVATE, children, find, walk
from satpodium.common.problems import InputError, Place, Problem, warning
from satpodium.common.settings import parse_settings, setting_name
from satpodium.common.text import ADDRESS, decode
from satpodium.edition.file_names import LOG_ENDINGS, RULES_NAMES, TABLE_ENDINGS
from satpodium.edition.folder import LOG_FOLDERS, folder_on_disk
from satpodium.edition.rules_file import load_rules, read_options
from satpodium.logs.model import MOST_BYTES, ReadOptions
from satpodium.operations.personal_data import in_a_list, in_a_log, in_any_file, members, named_personal_fields

# These are written for the public, and may well give the organiser's address.
_MEANT_TO_BE_READ = re.compile(
    r"(?i)site\.ya?ml|frozen\.json|licen[cs]e.*|.*\.(md|html|css|js|toml|png|jpe?g|gif|webp|svg|pdf)"
)
_SITE_FOLDERS = ("contests", "site_src")
_OFFICE_ENDINGS = (".doc", ".docx", ".odt", ".rtf")


def privacy_warnings(folder: Path) -> Iterator[Problem]:
    """One for each file. It names the sort of thing that was found, never the thing itself."""
    options_of, is_site = cache(_read_options), bool(find(folder, "contests"))
    with_logs: dict[Path, None] = {}
    for path in _would_be_committed(folder):
        parts = path.relative_to(folder).parts
        depth = 0 if not is_site else 3 if parts[0].lower() == "contests" and len(parts) > 3 else None
        edition = None if depth is None else folder.joinpath(*parts[:depth])
        with suppress(OSError):
            if problem := _warning(path, edition, options_of):
                yield problem
        if edition and parts[len(edition.relative_to(folder).parts)].lower() in LOG_FOLDERS:
            with_logs[edition] = None
    for edition in with_logs:
        if names := ", ".join(f"log.{name}" for name in named_personal_fields(options_of(edition))):
            message = f"The rules use {names}, so the logs keep this personal detail, and git would commit it."
            yield warning(Place(edition.as_posix()), message, "Tell the entrants, or keep the repository private.")


def _warning(path: Path, edition: Path | None, options_of: Callable[[Path | None], ReadOptions]) -> Problem | None:
    name, top = path.name.lower(), path.relative_to(edition).parts[0].lower() if edition else ""
    if top not in (*LOG_FOLDERS, PRIVATE) and _MEANT_TO_BE_READ.fullmatch(name):
        return None
    data = path.read_bytes() if path.stat().st_size <= MOST_BYTES else b""
    remedy = f"Move it into {PRIVATE}/, and keep addresses in {PRIVATE}/addresses.csv."
    if top == PRIVATE:
        found = ["what is meant to stay private"]
        remedy = f"Put the line '{PRIVATE}/' into .gitignore, and remove the folder from git if it was committed."
    elif top in LOG_FOLDERS or name.endswith(LOG_ENDINGS) or (edition and name.endswith(_OFFICE_ENDINGS)):
        found = list(in_a_log(path.name, data, options_of(edition)))
        remedy = f"Move it into {PRIVATE}/. Take logs in with 'satpodium add', which stores only the contacts."
    elif edition and name.removesuffix(".txt").endswith(TABLE_ENDINGS):
        found = list(in_a_list(path.name, data))
        remedy = f"Move such columns to a file in {PRIVATE}/, and e-mail addresses to {PRIVATE}/addresses.csv."
    else:
        found = list(in_any_file(path.name, data))
    line, text = None, f"{_text_of(data)}\n{path.name}"
    published = _addresses(_contact(_text_of(data))) if name in RULES_NAMES else {}
    if addresses := {address: at for address, at in _addresses(text).items() if address not in published}:
        found.insert(0, f"e-mail addresses ({len(addresses):,})")
        if not data.startswith((b"PK", b"\xd0\xcf")) and "@" not in path.name:
            line = text.count("\n", 0, min(addresses.values())) + 1
    message = f"Git would commit this file, which holds {' and '.join(dict.fromkeys(found))}."
    return warning(Place(path.as_posix(), line), message, remedy) if found else None


def _read_options(edition: Path | None) -> ReadOptions:
    with suppress(InputError):  # faulty rules are reported elsewhere
        if edition:
            return read_options(load_rules(folder_on_disk(edition)))
    return ReadOptions()


def _contact(rules: str) -> str:
    """Read apart from the other settings, which may be faulty."""
    with suppress(InputError):
        if isinstance(settings := parse_settings(rules, RULES_NAMES[0]).data, dict):
            return next((str(value) for key, value in settings.items() if setting_name(key) == "contact"), "")
    return ""


def _addresses(text: str) -> dict[str, int]:
    """Each with its first position. Searching only around each @ keeps this quick in a large log."""
    found: dict[str, int] = {}
    for sign in re.finditer("@", text):
        for address in ADDRESS.finditer(text, max(sign.start() - 64, 0), sign.end() + 200):
            if address.start() < sign.start() < address.end():
                found.setdefault(address[0].lower().lstrip("'"), sign.start())
    return found


def _text_of(data: bytes) -> str:
    if not data.startswith(b"PK"):
        return decode(data)
    return "\n".join(decode(content) for _, content in members(data))


def _would_be_committed(folder: Path) -> list[Path]:
    """In a site, beside its own two folders, only the files at the top are the contest's business."""
    is_site = find(folder, "contests")
    entries = [path for path in children(folder) if not is_site or path.is_file() or path.name.lower() in _SITE_FOLDERS]
    files = [file for path in entries for file in ([path] if path.is_file() else walk(path, [], base=folder))]
    names = [path.relative_to(folder).as_posix() for path in files]
    if git := shutil.which("git"):
        command = [git, "-C", str(folder), "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        listed = subprocess.run(command, capture_output=True, check=False)
        if listed.returncode == 0:
            committed = set(listed.stdout.decode("utf-8", "replace").split("\0"))
            return [folder / name for name in names if name in committed]
    return [folder / name for name in names if PRIVATE not in name.split("/")]
