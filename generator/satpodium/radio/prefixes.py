"""The part of a callsign that says where the station is."""

import re
from functools import lru_cache

from satpodium.radio.callsigns import base_call, clean_call
from satpodium.radio.locators import is_locator

_PREFIX = re.compile(r"\d?[A-Z]+\d+")
_DESIGNATOR = re.compile(r"[A-Z]{1,2}|\d[A-Z]{1,2}|\d?[A-Z]{1,2}\d{1,2}[A-Z]?")
# Behind a callsign these say how it operates, although most could be a country's letters too.
_NO_PLACE = {*"ABDEJLMNPRST", "AE", "AG", "AM", "FF", "KT", "LH", "MM", "PM", "YL"}


def is_at_sea_or_in_the_air(call: str) -> bool:
    return not {"MM", "AM"}.isdisjoint(_affixes(call)[1])


@lru_cache(maxsize=65536)
def designator(call: str) -> str:
    """The letters of the place that it is signed from, as in OE/DL1QRB; empty at home."""
    before, after = _affixes(call)
    parts = (*before, *(part for part in after if part not in _NO_PLACE))
    return next((part for part in parts if _DESIGNATOR.fullmatch(part) and not is_locator(part)), "")


@lru_cache(maxsize=65536)
def wpx_prefix(call: str) -> str:
    """By the rules of the WPX award: DL1 for DL1QRB/P, OE0 for OE/DL1QRB, W4 for W1QRB/4."""
    place = designator(call) or base_call(call)
    prefix = found[0] if (found := _PREFIX.match(place)) else f"{place[:3] if place[:1].isdigit() else place[:2]}0"
    return prefix[:-1] + digit if (digit := signed_digit(call)) else prefix


def signed_digit(call: str) -> str:
    return next((part for part in _affixes(call)[1] if len(part) == 1 and part.isdecimal()), "")


def _affixes(call: str) -> tuple[list[str], list[str]]:
    parts, base = clean_call(call).partition("-")[0].split("/"), base_call(call)
    at = parts.index(base) if base in parts else 0
    return parts[:at], parts[at + 1 :]
