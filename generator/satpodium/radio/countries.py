"""DXCC entities, and in which of them a callsign is."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from satpodium.common.text import fold
from satpodium.radio.callsigns import base_call, clean_call, is_callsign
from satpodium.radio.prefixes import designator, is_at_sea_or_in_the_air, signed_digit, wpx_prefix

CONTINENTS = {
    "AF": "Africa",
    "AN": "Antarctica",
    "AS": "Asia",
    "EU": "Europe",
    "NA": "North America",
    "OC": "Oceania",
    "SA": "South America",
}
_OF_THE_USA = re.compile(r"A[A-L]|[KNW]")
_GUANTANAMO = re.compile(r"KG4[A-Z]{2}")  # with one or three letters, KG4 is on the mainland


class Country(NamedTuple):
    prefix: str  # the main one, which names it
    name: str
    continent: str


class _Table(NamedTuple):
    by_name: dict[str, Country]  # by main prefix, in capitals
    by_start: dict[str, Country]  # also whole callsigns, after an equals sign


@cache
def _table() -> _Table:
    table = _Table({}, {})
    for line in (Path(__file__).parent / "data" / "countries.tsv").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            prefix, name, continent, starts = line.split("\t")
            table.by_name.setdefault(prefix.upper(), country := Country(prefix, name, continent))
            table.by_start.update(dict.fromkeys(starts.split(), country))
    return table


def country_named(prefix: str) -> Country | None:
    return _table().by_name.get(prefix.upper())


def nearest_country(text: str) -> Country | None:
    """For a hint: the one meant by a name such as Germany, or by another prefix such as HB9."""
    names = {fold(country.name): country for country in _table().by_name.values()}
    wanted = {"usa": "unitedstates", "us": "unitedstates", "uk": "england"}.get(fold(text), fold(text))
    if wanted in names or (len(wanted) <= 4 and _by_start(wanted.upper())):
        return names.get(wanted) or _by_start(wanted.upper())
    holding = sorted((name for name in names if wanted and wanted in name), key=len)
    return next((names[name] for name in holding or get_close_matches(wanted, names, n=1)), None)


def country_of(call: str, corrections: Mapping[str, str]) -> Country | None:
    """`corrections` give main prefixes. One for a bare callsign does not hold where that is signed from abroad."""
    if corrections:
        at_home = not (designator(call) or is_at_sea_or_in_the_air(call))
        if corrected := corrections.get(clean_call(call)) or (at_home and corrections.get(base_call(call))):
            return country_named(corrected)
    return _by_the_table(clean_call(call))


@lru_cache(maxsize=65536)
def _by_the_table(call: str) -> Country | None:
    if is_at_sea_or_in_the_air(call) or not is_callsign(call):
        return None
    exceptions, base = _table().by_start, base_call(call)
    if found := exceptions.get(f"={call}") or _by_start(designator(call)):
        return found
    if signed_digit(call):  # KH6QRA/4 is in the fourth district, not on Midway
        return country_named("K") if _OF_THE_USA.match(base) else _by_start(wpx_prefix(call)) or _by_start(base)
    mainland = base.startswith("KG4") and not _GUANTANAMO.fullmatch(base)
    return exceptions.get(f"={base}") or (country_named("K") if mainland else _by_start(base))


def _by_start(text: str) -> Country | None:
    starts = _table().by_start
    return next((starts[text[:end]] for end in range(len(text), 0, -1) if text[:end] in starts), None)
