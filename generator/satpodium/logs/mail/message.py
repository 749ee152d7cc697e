"""An e-mail, whatever program saved it."""

import re
from dataclasses import dataclass, field
from datetime import datetime

from satpodium.common.text import ADDRESS, shorten, tidy
from satpodium.radio.callsigns import callsigns_in

DEEPEST_MAIL = 10

_NO_PERSON = re.compile(
    r"(?i)\b(info|admin|mail|e-?mail|user|contest|news\w*|team|office|via|no-?reply|iphone|ipad|logs?|station|"
    r"\w*club|amsat|amateur\w*|radio)\b"
)


@dataclass
class Mail:
    sender: str = ""  # the name in the From line
    address: str = ""
    to: str = ""
    subject: str = ""
    sent: datetime | None = None  # in the sender's zone
    text: str = ""
    html: str = ""
    attachments: list[tuple[str, bytes]] = field(default_factory=list)
    enclosed: list["Mail"] = field(default_factory=list)

    def attach(self, name: str, data: bytes) -> None:
        self.attachments.append((shorten(re.split(r"[/\\]", name)[-1], 100) or "attachment", data))

    def absorb(self, wrapped: "Mail") -> None:
        """Takes in the content of a wrapping such as winmail.dat."""
        self.text, self.html = self.text if self.text.strip() else wrapped.text, self.html or wrapped.html
        self.attachments += wrapped.attachments
        self.enclosed += wrapped.enclosed


def personal_name(written: str) -> str:
    """Without callsign, address or remarks; empty if what is left is no name."""
    text = re.sub(r"\S+", lambda word: "" if callsigns_in(word[0]) else word[0], ADDRESS.sub("", tidy(written[:200])))
    text = tidy(re.sub(r"\(.*?\)|\[.*?\]|[<>\"*()]", " ", text)).strip(" ,;:-–|/'")
    is_name = re.fullmatch(r"(?:[^\W\d_]|[ .,'’-]){2,80}", text) and len(text.split()) <= 6
    return text if is_name else ""


def sender_name(mail: Mail) -> str:
    name = personal_name(mail.sender)
    if _NO_PERSON.search(name) or (" " not in name and (name.islower() or "." in name)):  # an account's name
        return ""
    family, comma, given = name.partition(",")
    return tidy(f"{given} {family}") if comma and "," not in given and "." not in given[-1:] else name
