"""Tells whether a plan that was made earlier still describes an edition."""

from pathlib import Path

from satpodium.common.files import checksum
from satpodium.edition.address_book import read_addresses
from satpodium.edition.checksums import input_checksums
from satpodium.edition.folder import folder_on_disk


def fingerprint(edition: Path) -> str:
    """Changes with anything on which a plan's files or its effect depend."""
    folder = folder_on_disk(edition)
    return digest(
        input_checksums(folder),
        [each for each in folder.entries() if each in folder.files],
        read_addresses(edition, []),
    )


def digest(*parts: object) -> str:
    return checksum(ascii(parts).encode())[:20]
