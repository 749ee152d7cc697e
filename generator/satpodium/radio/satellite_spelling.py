"""Cuts a satellite's name into words and numbers, and knows what trackers write after a name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from satpodium.common.text import fold

_MODE = re.compile(
    r"fm|ssb|usb|lsb|cw|nb|wb|narrow(band)?|wide(band)?|lin|linear|voice|phone|crew|data|digi|digital|digipeater"
    r"|aprs|packet|pkt|sstv|ssdv|datv|tlm|telemetry|beacon|[abg]?[fp]sk|gmsk|rtty|codec 2|ft [48]|vhf|uhf|uv|vu|lv"
    r"|[vulsc] [vusxa]|mod[eo] [a-z]{1,2}|mod[eo]|transponder|repeater|rptr?|xpdr|crossband|cross band"
    r"|qso|contact|contacto|kontakt"
)
DESIGNATION = re.compile(r"(?<![a-z])(?:[a-z]o|oscar|rs)[\W_]{0,3}\d+s?", re.IGNORECASE)


class Token(NamedTuple):
    """A run of letters or of digits."""

    text: str
    """Folded, and without leading zeros."""
    gap: str
    """What stands between it and the token before."""
    start: int
    end: int

    @property
    def joined(self) -> bool:
        """Whether it goes on with the word before it, as the E and the 2 of HADES-E2 do."""
        return re.fullmatch(r"[-_\u2010-\u2015\u2212]?", self.gap) is not None


def tokens_of(text: str) -> list[Token]:
    tokens: list[Token] = []
    end = 0
    for run in re.finditer(r"\d+|(?:[^\W\d_][\u0300-\u036f]*)+", text):
        gap = text[end : run.start()] if tokens else " "
        tokens.append(Token(fold(run[0]).lstrip("0") or "0", gap, *run.span()))
        end = run.end()
    return tokens


def spelling(tokens: Sequence[Token]) -> str:
    """Punctuation counts only between numbers: 'AO-7 3' is not AO-73."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(token.text for token in tokens))


def after_mode(tokens: Sequence[Token], at: int) -> int:
    """Where the mode or transponder that begins at `at` ends. That is `at` if there is none."""
    for end in (at + 2, at + 1):
        if end <= len(tokens) and _MODE.fullmatch(" ".join(token.text for token in tokens[at:end])):
            return end
    return at


def without_list_marks(text: str) -> str:
    """Lists of element sets add a line number and the rocket stage, and cut long names short with a star."""
    return re.sub(r"^0 |&[^&()]*R/B|\([^()]*\*\)?$", "", text.strip(), flags=re.IGNORECASE)
