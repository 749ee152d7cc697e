"""Writes a letter to each entrant, and sends them."""

from collections.abc import Iterable
from pathlib import Path

from satpodium.build.plan import Options, Progress
from satpodium.common.problems import Problem, argument, refusal
from satpodium.deliver.mail import Draft, mail_folder, write_drafts
from satpodium.radio.callsigns import base_call


def draft_letters(
    edition: Path, progress: Progress, *, certificates: bool, skip_unreadable: bool, url: str | None
) -> tuple[Path, list[Draft], list[Problem]]:
    """The folder of the drafts, the drafts, and the problems."""
    if len(edition.parts) < 3 or ".." in edition.parts:  # the site is three folders up
        edition = edition.resolve()
    options = Options(edition.parent.parent.parent, certificates, skip_unreadable, url)
    return mail_folder(edition), *write_drafts(edition, options, progress)


def stations_to_repeat(callsigns: Iterable[str], drafts: list[Draft]) -> set[str]:
    repeated = set(map(base_call, callsigns))
    if strangers := repeated - {draft.callsign for draft in drafts}:
        raise refusal(argument("again"), f"{', '.join(sorted(strangers))} is no entrant.", "Check the callsign.")
    return repeated
