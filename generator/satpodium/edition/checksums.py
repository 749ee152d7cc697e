"""The files that an edition's results depend on, as a frozen edition remembers them."""

import sys

from satpodium.common.files import checksum
from satpodium.common.text import without_addresses
from satpodium.edition.folder import Folder
from satpodium.edition.unread_files import named_by_the_rules

_SCORED = ("rules.", "entrants.", "rulings.", "orbits.", "results.", "index.md", "logs/", "checklogs/")


def input_checksums(folder: Folder) -> dict[str, str]:
    """Line ends do not count, as git changes them between systems. The names are fit to publish."""
    found: dict[str, str] = {}
    scored = (*_SCORED, *named_by_the_rules(folder))
    for name in sorted(folder.files):
        if name.lower().startswith(scored):
            shown = without_addresses(name)
            digest = checksum(folder.read(name, sys.maxsize).replace(b"\r\n", b"\n"))
            found[shown if shown not in found else f"{shown} ({len(found)})"] = digest
    return found
