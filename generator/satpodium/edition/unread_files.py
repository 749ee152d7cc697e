"""Names whatever lies in an edition's folder and is read by nothing."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from unicodedata import normalize
from urllib.parse import unquote

from satpodium.common.files import PRIVATE
from satpodium.common.problems import InputError, Problem, note, warning
from satpodium.common.text import decode, fold
from satpodium.edition.file_names import FROZEN_NAME, LOG_ENDINGS, ORBITS_NAMES, RULES_NAMES, table_names
from satpodium.edition.folder import LOG_FOLDERS, Folder
from satpodium.edition.rules_file import load_rules
from satpodium.edition.rulings_file import RULINGS_NAMES
from satpodium.radio.callsigns import is_callsign

# Each entry is the names that one file may have, the usual one first.
_TEXTS = (("index.md",), ("site.yaml", "site.yml"))
_ALWAYS_READ = (RULES_NAMES, tuple(table_names("results")), (FROZEN_NAME,), *_TEXTS)
_READ_WITH_LOGS = (RULINGS_NAMES, tuple(table_names("entrants")), ORBITS_NAMES)
_CAN_BE_SHOWN = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".ico", ".pdf")
_FOR_THE_REPOSITORY = re.compile(r"(?i)(readme|licen[cs]e)(\.\w+)?")
_PUT_AWAY = f"move it into {PRIVATE}/ or remove it"


def unread_files(folder: Folder, *, table_only: bool = False) -> list[Problem]:
    """What lies in private/ is the organiser's own business, and the folders of logs report on their own files."""
    files: list[tuple[str, ...]] = [*_ALWAYS_READ, *_READ_WITH_LOGS]
    strays = [entry for entry in folder.entries() if not _is_read(folder, entry, files)]
    if strays:
        named = named_by_the_rules(folder)
        files += [(name,) for name in named if "/" not in name]
        texts = _texts(folder) + "\n".join(named)
        strays = [entry for entry in strays if not (_is_read(folder, entry, files) or _is_linked(folder, entry, texts))]
    return [*(_stray(folder, entry, files) for entry in strays), *(_beside_a_table(folder) if table_only else ())]


def _is_read(folder: Folder, entry: str, files: Iterable[tuple[str, ...]]) -> bool:
    if folder.is_folder(entry):
        return entry.lower() in (*LOG_FOLDERS, PRIVATE)
    return any(entry.lower() in (name, f"{name}.txt") for names in files for name in names)


def named_by_the_rules(folder: Folder) -> list[str]:
    with suppress(InputError):  # an old table has no rules to score by, and a fault in them is reported elsewhere
        return [name.lower() for name in load_rules(folder).scoring.files_read()]
    return []


def _texts(folder: Folder) -> str:
    found = ""
    for entry in folder.entries():
        if not folder.is_folder(entry) and _is_read(folder, entry, _TEXTS):
            with suppress(InputError):
                found += f"{decode(folder.read(entry))}\n"
    return normalize("NFC", unquote(found)).lower()


def _is_linked(folder: Folder, entry: str, texts: str) -> bool:
    name = re.escape(normalize("NFC", entry).lower())
    if folder.is_folder(entry):
        return bool(re.search(rf"(?<![\w-]){name}[/\\]\w", texts))
    return entry.lower().endswith(_CAN_BE_SHOWN) and bool(re.search(rf"(?<![\w-]){name}(?!\w)", texts))


def _stray(folder: Folder, entry: str, files: list[tuple[str, ...]]) -> Problem:
    is_folder, lower = folder.is_folder(entry), entry.lower()
    message = f"Nothing reads this {'folder' if is_folder else 'file'}."
    if not is_folder and lower.endswith(_CAN_BE_SHOWN):
        if not (names := _nearest(entry, [RULINGS_NAMES, tuple(table_names("entrants"))])):
            return note(entry, message, f"To show it, link to it from index.md; else {_PUT_AWAY}.")
    elif _FOR_THE_REPOSITORY.fullmatch(entry):
        return note(entry, message, "A text for the edition's page goes into index.md.")
    else:
        names = None if lower.endswith(LOG_ENDINGS) else _nearest(entry, files)
    if names:
        return warning(entry, message, _how_to_have_it_read(folder, entry, names))
    near = _nearest(entry, [(name,) for name in (*LOG_FOLDERS, PRIVATE)])
    if is_folder and near == (PRIVATE,):
        return warning(entry, message, f"Did you mean '{PRIVATE}'? Git ignores only that name.")
    like_a_log = lower.endswith(LOG_ENDINGS) or is_callsign(re.split(r"[ ._-]", entry)[0])
    if like_a_log or near or (is_folder and "log" in lower.replace("logo", "")):
        hint = f"Did you mean '{near[0]}'? " if near and is_folder else ""
        return warning(entry, "This is not read where it is.", f"{hint}Logs go into logs/ or checklogs/.")
    return warning(entry, message, f"If it is a log, move it into logs/; else {_PUT_AWAY}.")


def _nearest(entry: str, files: list[tuple[str, ...]]) -> tuple[str, ...] | None:
    """Word by word, since copies are called 'Copy of rulings', 'rulings (1)' or 'rulings-LAPTOP-4F2'."""
    stems = {fold(names[0].partition(".")[0]): names for names in files}
    stem = entry.rpartition(".")[0] or entry
    for cutoff in (1, 0.75):
        for word in map(fold, (stem, *re.findall(r"[^\W\d_]+", stem))):
            if close := get_close_matches(word, stems, n=1, cutoff=cutoff):
                return stems[close[0]]
    by_ending = {"tle": ORBITS_NAMES, "md": _TEXTS[0], "yaml": RULINGS_NAMES, "yml": RULINGS_NAMES}
    likely = by_ending.get(entry.lower().rpartition(".")[2])
    return likely if likely in files else None


def _how_to_have_it_read(folder: Folder, entry: str, names: tuple[str, ...]) -> str:
    present = [each for each in folder.entries() if not folder.is_folder(each) and _is_read(folder, each, [names])]
    if present:
        return f"Only '{present[0]}' is read. Copy into that what should count, then {_PUT_AWAY}."
    ending = f".{entry.lower().rpartition('.')[2]}"
    right = next((name for name in names if name.endswith(ending)), names[0])
    if folder.is_folder(entry):
        return f"Did you mean '{right}'? That is one file, beside rules.yaml."
    if ending in (".doc", ".docx", ".odt", ".rtf", ".pages", ".numbers", ".pdf"):
        return f"Did you mean '{right}'? Save it as plain text under that name; renaming is not enough."
    return f"Did you mean '{right}'? Rename it, or else {_PUT_AWAY}."


def _beside_a_table(folder: Folder) -> Iterator[Problem]:
    """The empty files that an edition starts with say nothing, and so lose nothing."""
    unused = [
        entry
        for entry in folder.entries()
        if (entry.lower() == "checklogs" and folder.below("checklogs"))
        or (not folder.is_folder(entry) and _is_read(folder, entry, _READ_WITH_LOGS) and _has_content(folder, entry))
    ]
    for entry in unused:
        message = "The edition has no logs and is shown from its table of results, so this is not read."
        yield warning(entry, message, f"Make any change in that table, then {_PUT_AWAY}.")


def _has_content(folder: Folder, name: str) -> bool:
    return len(re.findall(r"(?m)^[ \t]*[^#\s]", decode(folder.read(name)))) > 1
