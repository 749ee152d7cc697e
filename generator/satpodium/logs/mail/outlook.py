"""Outlook's .msg files. The libraries are imported late, so that other e-mails need none."""

import io
import re
import struct
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from satpodium.common.text import decode, unix_lines
from satpodium.logs.mail.message import DEEPEST_MAIL, Mail
from satpodium.logs.mail.mime import read_mime
from satpodium.logs.model import MOST_BYTES

Properties = dict[int, bytes]
"""By MAPI's property number. Text is in UTF-8, or in the sender's code page."""

UNICODE = 0x1F
CONTENT = 0x3701
_SUBJECT, _SUBMITTED, _HEADERS, _DELIVERED = 0x37, 0x39, 0x7D, 0xE06
_BODY, _RTF, _HTML = 0x1000, 0x1009, 0x1013
_SENDER_NAMES, _SENDER_ADDRESSES = (0x42, 0xC1A), (0x5D02, 0x5D01, 0x65, 0xC1F)
_FILE_NAMES, _MEDIA_TYPE, _CONTENT_ID = (0x3707, 0x3704, 0x3001), 0x370E, 0x3712
_STREAM = "__substg1.0_"
_MOST_RTF = 5_000_000


def is_msg(data: bytes) -> bool:
    return data.startswith(b"\xd0\xcf\x11\xe0") and _STREAM.encode("utf-16-le") in data


def read_msg(data: bytes) -> Mail:
    import olefile

    with olefile.OleFileIO(io.BytesIO(data)) as file:
        if sum(file.get_size(path) for path in file.listdir()) > MOST_BYTES:
            raise ValueError("streams overlap")
        return _message(file, file.root, [])


def _message(file: Any, storage: Any, path: list[str]) -> Mail:
    mail = mail_of(_properties(file, storage, path, header=24 if path else 32))
    for attachment in (kid for kid in storage.kids if kid.name.startswith("__attach")):
        inner = next((kid for kid in attachment.kids if kid.name.upper().endswith("3701000D")), None)
        if not inner:
            attach(mail, _properties(file, attachment, [*path, attachment.name], header=8))
        elif len(path) < 2 * DEEPEST_MAIL:
            mail.enclosed.append(_message(file, inner, [*path, attachment.name, inner.name]))
    return mail


def _properties(file: Any, storage: Any, path: list[str], header: int) -> Properties:
    found = {}
    for name in (kid.name for kid in storage.kids if not kid.kids):
        if tag := re.fullmatch(rf"(?i){_STREAM}([0-9A-F]{{4}})(001E|001F|0102)", name):
            found[int(tag[1], 16)] = value_of(int(tag[2], 16), file.openstream([*path, name]).read())
        elif name.startswith("__properties"):
            table = file.openstream([*path, name]).read()[header:]
            rows = struct.iter_unpack("<HH4x8s", table[: len(table) // 16 * 16])
            found |= {number: value for _, number, value in rows if number in (_SUBMITTED, _DELIVERED)}
    return found


def value_of(kind: int, data: bytes) -> bytes:
    return data.decode("utf-16-le", "replace").encode() if kind == UNICODE else data


def _text(properties: Properties, *numbers: int) -> str:
    return next(filter(None, (unix_lines(decode(properties.get(n, b"").rstrip(b"\0"))) for n in numbers)), "")


def mail_of(properties: Properties) -> Mail:
    head = read_mime(re.sub(r"^Microsoft Mail.*\n", "", _text(properties, _HEADERS)).encode())
    addresses = (_text(properties, number) for number in _SENDER_ADDRESSES)
    mail = Mail(
        head.sender or _text(properties, *_SENDER_NAMES),
        head.address or next((each for each in addresses if "@" in each), ""),
        head.to,
        _text(properties, _SUBJECT) or head.subject,
        head.sent,
        _text(properties, _BODY),
        _text(properties, _HTML),
    )
    if not mail.sent and (
        ticks := int.from_bytes(properties.get(_SUBMITTED) or properties.get(_DELIVERED, b""), "little")
    ):
        mail.sent = datetime(1601, 1, 1, tzinfo=UTC) + timedelta(seconds=ticks // 10_000_000)
    if not mail.html and 0 < len(properties.get(_RTF, b"")) < _MOST_RTF:
        with suppress(Exception):  # the libraries have no single error, and the attachments may be all that matters
            mail.text = _rich_text(properties[_RTF], mail.text)
    return mail


def _rich_text(packed: bytes, plain: str) -> str:
    """Only the rich text keeps the rows of a table."""
    from compressed_rtf import decompress
    from striprtf.striprtf import rtf_to_text

    rich = decompress(packed).decode("latin-1")
    if plain.strip() and ("\\trowd" not in rich or "\\fromhtml" in rich):
        return plain
    text: str = rtf_to_text(rich, errors="replace")  # type: ignore[no-untyped-call]
    return text.replace("|\n", "\n").replace("|", "\t")


def attach(mail: Mail, properties: Properties) -> None:
    kind, data = _text(properties, _MEDIA_TYPE), properties.get(CONTENT, b"")
    if kind == "multipart/signed":  # the whole of a signed e-mail
        mail.absorb(read_mime(data))
    elif not (kind.startswith("image/") and _CONTENT_ID in properties):
        mail.attach(_text(properties, *_FILE_NAMES), data)
