"""An .eml file."""

import re
from contextlib import suppress
from datetime import UTC
from email import message_from_bytes, policy
from email.message import EmailMessage
from email.utils import parseaddr, parsedate_to_datetime

from satpodium.common.text import decode, unix_lines
from satpodium.logs.mail.message import Mail

_SIGNED_CONTENT = bytes.fromhex("06092a864886f70d010701a0")  # PKCS #7: the type "data", and the tag of its content


def read_mime(data: bytes) -> Mail:
    return _mail(_parsed(data))


def _parsed(data: bytes) -> EmailMessage:
    return message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip(), policy=policy.default)


def _mail(message: EmailMessage) -> Mail:
    name, address = parseaddr(str(message.get("From", "")))
    reply_name, reply_address = parseaddr(str(message.get("Reply-To", "")))
    mail = Mail(reply_name or name, reply_address or address, str(message.get("To", "")))
    mail.subject = str(message.get("Subject", ""))
    with suppress(ValueError, TypeError):
        sent = parsedate_to_datetime(str(message.get("Date", "")))
        mail.sent = sent if sent.tzinfo else sent.replace(tzinfo=UTC)
    _collect(message, mail)
    return mail


def _collect(part: EmailMessage, mail: Mail) -> None:
    kind, name = part.get_content_type(), part.get_filename() or ""
    if part.is_multipart():
        for inner in part.get_payload():
            if isinstance(inner, EmailMessage) and kind == "message/rfc822":
                mail.enclosed.append(_mail(inner))
            elif isinstance(inner, EmailMessage):
                _collect(inner, mail)
        return
    data = part.get_payload(decode=True)
    if not isinstance(data, bytes) or "signature" in kind or kind in ("application/applefile", "application/pgp-keys"):
        return
    if kind.endswith("pkcs7-mime") and (content := _signed_content(data)):
        _collect(_parsed(content), mail)
    elif name or part.is_attachment() or part.get_content_maintype() == "application":
        if part.get_content_maintype() != "image" or part.is_attachment():
            mail.attach(name, data)
    elif kind == "text/html":
        mail.html += _text(part, data)
    elif kind == "text/plain":
        text = _text(part, data)
        if str(part.get_param("format", "")).lower() == "flowed":
            text = _unwrapped(text, delete_space=str(part.get_param("delsp", "")).lower() == "yes")
        mail.text += text + "\n"


def _text(part: EmailMessage, data: bytes) -> str:
    try:
        return unix_lines(data.decode(part.get_content_charset() or "ascii"))
    except (LookupError, ValueError):
        return unix_lines(decode(data))


def _unwrapped(text: str, *, delete_space: bool) -> str:
    """In format=flowed (RFC 3676), a line that ends in a space goes on in the next."""
    lines: list[list[str]] = []
    open_depth = None
    for line in text.split("\n"):
        depth = len(line) - len(line.lstrip(">"))
        line = line[depth:].removeprefix(" ")
        goes_on = line.endswith(" ") and line != "-- "
        if open_depth != depth or line == "-- ":
            lines.append(["> " * depth])
        lines[-1].append(line[:-1] if goes_on and delete_space else line)
        open_depth = depth if goes_on else None
    return "\n".join(map("".join, lines))


def _signed_content(data: bytes) -> bytes:
    """What an S/MIME signature wraps: one string of bytes, or a run of them. Nothing if it is encrypted."""
    found = re.search(re.escape(_SIGNED_CONTENT), data[:500])
    if not found:
        return b""
    pieces, at = [], _length(data, found.end())[1]
    while data[at : at + 1] in (b"\x04", b"\x24"):
        is_piece = data[at] == 4
        size, at = _length(data, at + 1)
        if is_piece:
            pieces.append(data[at : at + size])
            at += size
    return b"".join(pieces)


def _length(data: bytes, at: int) -> tuple[int, int]:
    """An ASN.1 length, and where the content begins."""
    if data[at] < 0x80:
        return data[at], at + 1
    end = at + 1 + data[at] - 0x80
    return int.from_bytes(data[at + 1 : end]), end
