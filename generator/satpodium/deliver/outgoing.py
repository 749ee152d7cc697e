"""Makes a draft ready for the mail server, also one that a mail program has saved."""

import codecs
import re
from dataclasses import dataclass
from email import message_from_bytes
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr
from pathlib import Path

from satpodium.common.files import read_bytes
from satpodium.common.problems import refusal
from satpodium.deliver.mail import UNFOLDED

# What is set anew, and what mail programs note for themselves, such as the account and its folders.
_DROPPED = re.compile(
    r"from|sender|date|message-id|bcc|fcc|return-path|received|dkim-signature|resent-.*"
    r"|x-(unsent|identity-key|account-key|mozilla-.*|apple-.*|uniform-type-identifier|universally-unique-identifier)",
    re.I,
)
_RECIPIENTS = ("to", "cc", "bcc")
_QUOTED_OR_SEMICOLON = re.compile(r'("(?:\\.|[^"\\])*")|;')
_REMEDY = "Mend it in your mail program, or delete it to have it written afresh."


@dataclass(frozen=True)
class Letter:
    recipients: list[str]
    content: bytes


def domain_of(sender: str) -> str:
    return parseaddr(sender)[1].rpartition("@")[2].encode("idna").decode()


def read_letter(path: Path, sender: str) -> Letter | None:
    """None if the draft is addressed to nobody."""
    data = read_bytes(path, str(path))
    try:
        message = _parsed(data)
        if not _addresses(message, "to"):
            return None
        recipients = list(dict.fromkeys(each for name in _RECIPIENTS for each in _addresses(message, name)))
        _stamp(message, sender)
        international = not "".join([parseaddr(sender)[1], *recipients]).isascii()
        content = message.as_bytes(policy=UNFOLDED.clone(utf8=international))
    except Exception as failure:  # the mail library fails in many ways on damaged headers
        raise refusal(path, f"This draft cannot be read, and is not sent: {failure}.", _REMEDY) from None
    for address in recipients:
        if not re.fullmatch(r"[^@\s]+@[^@\s]+", address):
            raise refusal(path, f"'{address}' is no e-mail address, so this draft is not sent.", _REMEDY)
    return Letter(recipients, content)


def read_wording(path: Path) -> tuple[tuple[str, ...], str]:
    """To whom a draft goes, and its subject and text."""
    data = read_bytes(path, str(path))
    try:
        message = _parsed(data)
        body = message.get_body(("plain", "html"))
        return tuple(_addresses(message, "to")), f"{message['Subject'] or ''}\n\n{body.get_content() if body else ''}"
    except Exception:  # sending reports a damaged draft
        return (), ""


def _parsed(data: bytes) -> EmailMessage:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # Notepad's "Unicode"
        data = data.decode("utf-16").encode()
    message = message_from_bytes(data.removeprefix(codecs.BOM_UTF8).lstrip(), EmailMessage, policy=UNFOLDED)
    for name in ("To", "Cc", "Bcc", "Reply-To", "Subject"):
        values = [_typed(value) for key, value in message.raw_items() if key.lower() == name.lower()]
        del message[name]
        if name == "Subject":
            value = "".join(values[:1])
        else:  # Outlook separates addresses with semicolons, which otherwise only end a group
            value = ", ".join(filter(None, values))
            value = value if ":" in value else _QUOTED_OR_SEMICOLON.sub(lambda found: found[1] or ",", value)
        if value := value.strip(" " if name == "Subject" else ", "):
            message[name] = value
    return message


def _typed(header: str) -> str:
    """An editor leaves accents in a header as they are, in UTF-8 or in the code page of Windows."""
    data = b"".join(header.encode("ascii", "surrogateescape").splitlines())
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _addresses(message: EmailMessage, name: str) -> list[str]:
    return [each.addr_spec for each in message[name].addresses] if name in message else []


def _stamp(message: EmailMessage, sender: str) -> None:
    """The sender is always the account's, since servers refuse any other."""
    for name in filter(_DROPPED.fullmatch, message.keys()):
        del message[name]
    message["From"], message["Date"] = sender, formatdate(usegmt=True)
    message["Message-ID"] = make_msgid(domain=domain_of(sender))
