"""Entrants whose certificate would bear no name."""

from collections.abc import Iterator

from satpodium.common.problems import Problem, warning
from satpodium.edition.model import Edition


def nameless(edition: Edition) -> Iterator[Problem]:
    for callsign, entrant in edition.entrants.items():
        if not entrant.name and entrant.status == "ranked":
            message = f"{callsign} has no name, so a certificate would show the callsign alone."
            yield warning("entrants.csv", message, "Write it in the column 'name'.")
