"""Entrants' e-mail addresses. They belong in private/addresses.csv, but the list of entrants may have some too."""

import re
from pathlib import Path

from satpodium.common.files import PRIVATE, match_name
from satpodium.common.problems import InputError, Problem, warning
from satpodium.common.text import ADDRESS, shorten
from satpodium.edition.file_names import find_table, table_names
from satpodium.edition.folder import Folder
from satpodium.edition.tables import read_tables
from satpodium.radio.callsigns import base_call


def read_addresses(edition: Path, problems: list[Problem]) -> dict[str, list[str]]:
    paths = filter(None, (find_table(edition, "entrants"), find_table(edition / PRIVATE, "addresses")))
    return known_addresses(Folder(edition.name, {p.relative_to(edition).as_posix(): p for p in paths}), problems)


def address_table(folder: Folder) -> str | None:
    return match_name(folder.files, table_names(f"{PRIVATE}/addresses"))


def known_addresses(folder: Folder, problems: list[Problem]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in filter(None, (folder.find(*table_names("entrants")), address_table(folder))):
        try:
            for table in read_tables(folder.read(name), name, []):
                for place, cells in table.rows:
                    written = table.cell(cells, "EMAIL")
                    if addresses := addresses_in(written):
                        found[base_call(table.cell(cells, "CALL"))] = addresses
                    elif written.strip("-"):
                        problems.append(warning(place, f"'{shorten(written)}' is no e-mail address.", "Correct it."))
        except InputError as failure:
            problems += failure.problems
    return found


def addresses_in(cell: str) -> list[str]:
    """One or several, bare or as 'Name <address>'. A cell with anything else in it gives none."""
    parts = [
        re.sub(r"^[^<>@:]*<(.*)>$|^mailto:|^'", r"\1", part.strip()) for part in re.split(r"[,;]", cell) if part.strip()
    ]
    return parts if all(part.isascii() and ADDRESS.fullmatch(part) for part in parts) else []
