"""winmail.dat, into which Outlook packs an e-mail's text and attachments (MS-OXTNEF)."""

import io
from collections.abc import Iterator

from satpodium.logs.mail.message import Mail
from satpodium.logs.mail.outlook import CONTENT, UNICODE, Properties, attach, mail_of, value_of

_NEW_ATTACHMENT = 0x9002
_PROPERTY_LISTS = (0x9003, 0x9005)
_AS_PROPERTY = {0x8004: 0x37, 0x800C: 0x1000, 0x800F: CONTENT, 0x8010: 0x3704}  # subject, text, content, file name
_OBJECT, _MULTIPLE = 0x0D, 0x1000
_OF_ANY_SIZE = (_OBJECT, 0x1E, UNICODE, 0x102)
_SIZES = {0x05: 8, 0x06: 8, 0x07: 8, 0x14: 8, 0x40: 8, 0x48: 16}  # all others take 4 bytes


def is_tnef(data: bytes) -> bool:
    return data.startswith(b"\x78\x9f\x3e\x22")


def read_tnef(data: bytes) -> Mail:
    stream = _Stream(data[6:])
    message: Properties = {}
    attachments: list[Properties] = []
    while len(data) - 6 - stream.tell() > 10:  # a line break may trail
        level, attribute = stream.number(1), stream.number(4) & 0xFFFF
        value = stream.take(stream.number(4))
        stream.read(2)  # the checksum
        if attribute == _NEW_ATTACHMENT or (level == 2 and not attachments):
            attachments.append({})
        target = attachments[-1] if level == 2 else message
        if attribute in _AS_PROPERTY:
            target[_AS_PROPERTY[attribute]] = value
        elif attribute in _PROPERTY_LISTS:
            target.update(_properties(_Stream(value)))
    mail = mail_of(message)
    for properties in attachments:
        attach(mail, properties)
    return mail


class _Stream(io.BytesIO):
    def take(self, size: int) -> bytes:
        if len(data := self.read(size)) < size:
            raise ValueError("cut short")
        return data

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def padded(self) -> bytes:
        data = self.take(self.number(4))
        self.read(-len(data) % 4)
        return data


def _properties(stream: _Stream) -> Iterator[tuple[int, bytes]]:
    for _ in range(stream.number(4)):
        tag, number = stream.number(2), stream.number(2)
        if number >= 0x8000:  # a named property: a GUID, then a text or a number
            stream.take(16)
            if stream.number(4):
                stream.padded()
            else:
                stream.take(4)
        kind = tag & ~_MULTIPLE
        for _ in range(stream.number(4) if tag & _MULTIPLE or kind in _OF_ANY_SIZE else 1):
            value = stream.padded() if kind in _OF_ANY_SIZE else stream.take(_SIZES.get(kind, 4))
            yield number, value[16:] if kind == _OBJECT else value_of(kind, value)
