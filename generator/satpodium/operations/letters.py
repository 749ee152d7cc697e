"""Writes a letter to each entrant, and sends them."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from satpodium.build.plan import Options, Progress
from satpodium.common.files import checksum, children
from satpodium.common.problems import Problem, argument, refusal
from satpodium.deliver.mail import Draft, mail_folder, write_drafts
from satpodium.deliver.outgoing import read_wording
from satpodium.deliver.smtp import Account, Journal, send
from satpodium.operations.publish import can_make_pdfs, published_status, quietly
from satpodium.radio.callsigns import base_call


@dataclass(frozen=True)
class Written:
    """A draft as it is on the disk."""

    path: Path
    recipients: tuple[str, ...]
    text: str
    state: str  # unsent, sending or sent

    @property
    def callsign(self) -> str:
        return self.path.stem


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


def write_letters(edition: Path) -> tuple[list[Draft], list[Problem]]:
    """With the PDFs if this computer can make them."""
    return draft_letters(edition, quietly, certificates=can_make_pdfs(), skip_unreadable=False, url=None)[1:]


def written_letters(edition: Path) -> list[Written]:
    folder, status = mail_folder(edition), published_status(edition)
    journal = Journal(folder)
    paths = (path for path in children(folder) if path.suffix == ".eml" and path.is_file())
    inside = (path for path in paths if path.resolve().is_relative_to(edition.resolve()))
    return [Written(path, *read_wording(path), journal.state_of(path.stem, status)) for path in inside]


def letters_checksum(letters: list[Written]) -> str:
    return checksum(repr([(each.callsign, each.recipients, each.text) for each in letters]).encode())


def send_as_shown(edition: Path, seen: str, account: Account, again: Iterable[str]) -> tuple[int, list[Problem]]:
    """How many were sent. `seen` is the checksum of the letters that the organiser has looked at."""
    drafts, problems = write_letters(edition)
    if letters_checksum(written_letters(edition)) != seen:
        message = "The letters have changed since they were shown."
        raise refusal(mail_folder(edition), message, "Nothing is sent. Look at the new drafts, and send again.")
    sent: list[Draft] = []
    if drafts:
        problems += send(drafts, account, stations_to_repeat(again, drafts), sent.append)
    return len(sent), problems
