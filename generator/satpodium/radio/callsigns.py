"""Callsigns, and the station behind one."""

import re
from functools import lru_cache

from satpodium.common.text import tidy
from satpodium.radio.locators import is_locator

_CALLSIGN = re.compile(r"(?:[A-Z]{1,2}|\d[A-Z]{1,2}|[A-Z]\d)\d{1,5}[A-Z](?:[A-Z0-9]{0,8}[A-Z])?")
_ENDS_IN_A_DIGIT = re.compile(rf"{_CALLSIGN.pattern}\d{{1,4}}")  # special callsigns, such as TM1QRA24
# Prefixes that end in a letter, and so have the shape of a whole callsign.
_LETTERED_PREFIX = re.compile(
    r"VP2[EMV]|VP6D|VP8[A-Z]|VK[09][A-Z]|CE0[A-Z]|XQ0[A-Z]|P[P-Y]0[FST]|FT\d[A-Z]|FO0[A-Z]|3D2[CR]"
    r"|3Y0[BP]|KH[578][A-Z]|HK0[A-Z]|JD1[MO]|E51[NS]|R1[FM]|4U1[A-Z]"
)


@lru_cache(maxsize=65536)
def clean_call(text: str) -> str:
    """As logged, but in capitals, without spaces, and with a slashed zero as a zero."""
    return tidy(text[:200]).upper().replace(" ", "").replace("Ø", "0").replace("\\", "/")[:64]


@lru_cache(maxsize=65536)
def base_call(call: str) -> str:
    """The station's own callsign, without prefixes, suffixes or a packet SSID."""
    parts = re.findall(r"[A-Z0-9]+", clean_call(call))
    return max(parts, key=_likeness_to_a_callsign, default=clean_call(call))


def _has_the_shape(word: str) -> bool:
    return bool(_CALLSIGN.fullmatch(word) or (_ENDS_IN_A_DIGIT.fullmatch(word) and not is_locator(word)))


def _likeness_to_a_callsign(part: str) -> tuple[bool, bool, bool, int, int, str]:
    suffix_letters = len(part) - len(part.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
    whole = _has_the_shape(part)
    return whole, not _LETTERED_PREFIX.fullmatch(part), not is_locator(part), len(part), suffix_letters, part


def is_callsign(text: str) -> bool:
    call = clean_call(text)
    return bool(re.fullmatch(r"[A-Z0-9/]+(-\d\d?)?", call) and _has_the_shape(base_call(call)))


def callsigns_in(text: str) -> list[str]:
    """The words of a file name or a subject line that are shaped like callsigns."""
    words = re.findall(r"[A-Z0-9]+", text.upper().replace("Ø", "0"))
    found = [word for word in dict.fromkeys(words) if _has_the_shape(word)]
    return [word for word in found if not _LETTERED_PREFIX.fullmatch(word)] or found


def district(call: str) -> int | None:
    """The call district that a callsign is signed from: 3 in both XX1XX/3 and EA3/XX1XX."""
    base = base_call(call)
    digits = [part[-1] for part in clean_call(call).split("/") if part != base and part[-1:].isdecimal()]
    return int(digits[0]) if digits else None


def slips_between(first: str, second: str) -> int:
    """How many wrong, missing or swapped characters turn one text into the other."""
    rows = [list(range(len(second) + 1))]
    for i, a in enumerate(first, 1):
        row = [i]
        for j, b in enumerate(second, 1):
            best = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a != b))
            if i > 1 and j > 1 and a == second[j - 2] and b == first[i - 2]:
                best = min(best, rows[-2][j - 2] + 1)
            row.append(best)
        rows.append(row)
    return rows[-1][-1]
