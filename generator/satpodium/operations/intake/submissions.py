"""What entrants send: log files, or saved e-mails with logs attached."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email import message_from_bytes, policy
from email.message import EmailMessage
from email.utils import parseaddr, parsedate_to_datetime
from pathlib import Path

from satpodium.common.files import read_bytes
from satpodium.common.problems import refusal
from satpodium.common.text import ADDRESS, decode, shorten, tidy
from satpodium.logs.adi import looks_like_adi
from satpodium.logs.cabrillo import looks_like_cabrillo
from satpodium.logs.model import MOST_BYTES
from satpodium.logs.read import looks_like_mail

_FORWARD = re.compile(r"(?i)\s*(fwd?|wg|rv|tr|i|enc):")
_QUOTED_SENDER = re.compile(r"(?im)^[> *]{0,9}(?:from|von|de|da) ?:(.{0,200})")


@dataclass(frozen=True)
class Stated:
    """What the sender says in the e-mail's own text, under a label, as written there."""

    callsign: str = ""
    name: str = ""
    locator: str = ""
    categories: tuple[str, ...] = ()  # ways to read what is said, the fullest first: "3 (Fix)", "3", "Fix"


@dataclass
class Submission:
    name: str
    files: list[tuple[str, bytes]] = field(default_factory=list)
    # What an e-mail tells besides.
    sent: datetime | None = None
    address: str = ""
    stated: Stated = field(default_factory=Stated)
    sender_name: str = ""  # a person's name from the From line, without callsign or address
    forwarded: bool = False  # quoted in the text of another, which hides its date
    words: str = ""  # the subject and the sender's name, which often hold the callsign


def read_submission(path: Path) -> Submission:
    name = path.as_posix()
    data = read_bytes(path, name, MOST_BYTES)
    if path.suffix.lower() == ".msg":
        raise refusal(name, "Outlook's .msg files cannot be read.", "Save the e-mail as .eml, or save its attachment.")
    if path.suffix.lower() != ".eml" and not looks_like_mail(data):
        return Submission(name, [(name, data)])
    try:
        submission = _from_mail(name, message_from_bytes(data.removeprefix(b"\xef\xbb\xbf"), policy=policy.default))
    except Exception:  # the mail library has no single error for a damaged message
        raise refusal(name, "This e-mail cannot be read.", "Save its attachment, and add that.") from None
    if not submission.files:
        raise refusal(name, "This e-mail has no log in it.", "Ask the entrant to attach it.")
    return submission


def _from_mail(name: str, message: EmailMessage) -> Submission:
    # Of a forwarded e-mail, the entrant's own sender and date count.
    forwarded = [part.get_payload(0) for part in message.walk() if part.get_content_type() == "message/rfc822"]
    original = next(
        (each for each in reversed(forwarded) if isinstance(each, EmailMessage) and any(_files(each))), message
    )
    sender, address = parseaddr(str(original.get("Reply-To") or original.get("From", "")))
    submission = Submission(name, [(f"{name}/{file}", data) for file, data in _files(message)], address=address)
    submission.words = tidy(f"{original.get('Subject', '')} {sender}")
    if original is message and _FORWARD.match(str(message.get("Subject", ""))):
        body = message.get_body(("plain",))
        text = body.get_payload(decode=True) if body else b""
        quoted = _QUOTED_SENDER.search(decode(text) if isinstance(text, bytes) else "")
        found = quoted and ADDRESS.search(quoted[1])
        submission.forwarded, submission.address = True, found[0] if found else ""
        submission.words = tidy(f"{message.get('Subject', '')} {ADDRESS.sub('', quoted[1]) if quoted else ''}")
    with suppress(ValueError, TypeError):
        sent = parsedate_to_datetime(str(original.get("Date", "")))
        submission.sent = sent.astimezone(UTC) if sent.tzinfo else sent.replace(tzinfo=UTC)
    return submission


def _files(message: EmailMessage) -> Iterator[tuple[str, bytes]]:
    for part in message.walk():
        data = None if part.is_multipart() else part.get_payload(decode=True)
        if not isinstance(data, bytes):
            continue
        if part.get_filename() or part.is_attachment():
            logo = part.get_content_maintype() == "image" and not part.is_attachment()
            if not logo and "signature" not in part.get_content_subtype():
                yield shorten(re.split(r"[/\\]", part.get_filename() or "")[-1], 100) or "attachment", data
        elif part.get_content_type() == "text/plain":
            text = data.decode("latin-1")
            if looks_like_adi(text) or looks_like_cabrillo(text):
                yield "text", data
