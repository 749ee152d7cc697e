"""Entrants' e-mail addresses. They belong in private/addresses.csv, but the list of entrants may have some too."""

import re
from pathlib import Path

from satpodium.common.files import PRIVATE, read_bytes
from satpodium.common.problems import InputError, Problem, warning
from satpodium.common.text import ADDRESS, shorten
from satpodium.edition.file_names import find_table
from satpodium.edition.tables import read_tables
from satpodium.radio.callsigns import base_call


def read_addresses(folder: Path, problems: list[Problem]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for path in filter(None, (find_table(folder, "entrants"), find_table(folder / PRIVATE, "addresses"))):
        own: list[Problem] = []
        try:
            for table in read_tables(read_bytes(path), path.name, []):
                for place, cells in table.rows:
                    written = table.cell(cells, "EMAIL")
                    if addresses := addresses_in(written):
                        found[base_call(table.cell(cells, "CALL"))] = addresses
                    elif written.strip("-"):
                        own.append(warning(place, f"'{shorten(written)}' is no e-mail address.", "Correct it."))
        except InputError as failure:
            own += failure.problems
        problems += (problem.under(path.parent.relative_to(folder)) for problem in own)
    return found


def addresses_in(cell: str) -> list[str]:
    """One or several, bare or as 'Name <address>'. A cell with anything else in it gives none."""
    parts = [
        re.sub(r"^[^<>@:]*<(.*)>$|^mailto:|^'", r"\1", part.strip()) for part in re.split(r"[,;]", cell) if part.strip()
    ]
    return parts if all(part.isascii() and ADDRESS.fullmatch(part) for part in parts) else []
