"""What a column heading or a label means."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from satpodium.common.clocks import Notation
from satpodium.common.dates import DateOrder
from satpodium.common.text import fold
from satpodium.common.zones import Zone, without_zones, zone_in
from satpodium.logs.fields import USED_FIELDS

OWN_SIDE = {"CALL": "STATION_CALLSIGN", "GRIDSQUARE": "MY_GRIDSQUARE"}
_FILLER = re.compile(r"(?i)(?<![a-z])(?:(?:in|en) )?(?:utc|gmt|z|qso|(?:del|du|des) qso|ces?t|mes?z)(?![a-z])")
_DATE_PATTERN = re.compile(
    r"(?<![^\W\d_])(?:([dtjgya])\1{0,3}[-/. ]?m{1,3}[-/. ]?([dtjgya])\2{0,3}|mm?[-/. ]?[dtjg]{1,2}[-/. ]?[yaj]{1,4})"
    r"(?![^\W\d_])"
)
_UNITS = re.compile(r"\b(?:hh?[:.h]?(?:mm|min)(?:[:.]?ss)?|hh?|hrs?|uhr|24 ?h|in|en|em|qso|(?:del|du|des|do) qso)\b")


@cache
def _vocabulary() -> dict[str, str]:
    meanings = {fold(name): name for name in USED_FIELDS}
    for line in (Path(__file__).parent / "data" / "headings.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, _, spellings = line.partition(":")
            if name in ("OWN", "OTHER"):  # words, not whole headings: the colon keeps them apart
                meanings |= {f"{fold(word)}:": name for word in spellings.split(",")}
            else:
                meanings |= {fold(spelling): name for spelling in (name, *spellings.split(",")) if spelling}
    return meanings


def meaning(heading: str, own_headings: Mapping[str, str] | None = None) -> str | None:
    """The field that a heading names. The organiser's own headings go before ours."""
    if not heading or len(heading) > 100:
        return None
    heading = unicodedata.normalize("NFKC", heading)
    without_brackets = re.sub(r"[(\[].*[)\]]", "", heading)
    spellings = [fold(each) for each in (heading, without_brackets, _FILLER.sub("", without_brackets))]
    if own := next(filter(None, map((own_headings or {}).get, spellings)), None):
        return own
    found = _by_its_words(heading) or next(filter(None, map(_vocabulary().get, spellings)), None)
    found = found or _date_or_time(without_brackets or heading)
    if found in ("TIME_ON", "LOCAL_TIME") and (zone := heading_zone(heading)):
        return "TIME_ON" if zone.is_utc else "LOCAL_TIME"
    return found


def heading_zone(heading: str) -> Zone | None:
    return zone_in(unicodedata.normalize("NFKC", heading[:100]))


def heading_date_order(heading: str) -> DateOrder | None:
    """From a pattern such as DD/MM/YY. J is the day in JJ/MM/AA, and the year in JJ.MM.TT."""
    text = unicodedata.normalize("NFKC", heading[:100]).lower()
    if re.search(r"年.?月.?日", text):
        return "year-first"
    if not (pattern := _DATE_PATTERN.search(text)):
        return None
    if not pattern[1]:
        return "month-first"
    return "year-first" if pattern[1] in "ya" or pattern[2] in "dtg" else "day-first"


def heading_notation(heading: str) -> Notation | None:
    return "hhmm" if re.search(r"(?i)\bhhmm\b", heading) else None


def _date_or_time(heading: str) -> str | None:
    """What is left of a heading without its pattern, unit and zone. These can also be all of it."""
    rest = fold(_UNITS.sub(" ", _DATE_PATTERN.sub(" ", without_zones(heading))))
    if rest:
        found = _vocabulary().get(rest)
        return found if found in ("QSO_DATE", "TIME_ON", "LOCAL_TIME") else None
    if heading_date_order(heading):
        return "QSO_DATE"
    zone = heading_zone(heading)
    named = (
        zone
        and zone.offset is not None
        and re.search("[^\\W\\d]", heading)
        and fold(heading) not in ("art", "west", "tu", "est")
    )
    return "TIME_ON" if named or re.search(r"(?i)hh.?mm", heading) else None


def side(heading: str) -> str | None:
    """OWN or OTHER, if a word of the heading says whose it is."""
    sides = {_vocabulary().get(f"{fold(word)}:") for word in re.findall(r"[^\W_]+", heading[:100])} - {None}
    return sides.pop() if len(sides) == 1 else None


def _by_its_words(heading: str) -> str | None:
    """For headings like 'Grid S' and 'Locator (own)', of which there are too many to list."""
    if not (whose := side(heading)):
        return None
    rest = " ".join(word for word in re.findall(r"[^\W_]+", heading) if not side(word))
    name = _vocabulary().get(fold(rest))
    return (OWN_SIDE[name] if whose == "OWN" else name) if name in OWN_SIDE else None
