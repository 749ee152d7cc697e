"""What entrants send, as files on the organiser's disk."""

from pathlib import Path

from satpodium.common.files import read_bytes
from satpodium.logs.mail.stated import Stated
from satpodium.logs.mail.submission import Submission, submission_of
from satpodium.logs.model import MOST_BYTES

__all__ = ["Stated", "Submission", "read_submission"]


def read_submission(path: Path) -> Submission:
    name = path.as_posix()
    return submission_of(name, read_bytes(path, name, MOST_BYTES))
