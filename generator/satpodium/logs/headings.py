"""What a column heading or a label means."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from satpodium.common.text import fold
from satpodium.logs.fields import USED_FIELDS

OWN_SIDE = {"CALL": "STATION_CALLSIGN", "GRIDSQUARE": "MY_GRIDSQUARE"}
_FILLER = re.compile(r"(?i)(?<![a-z])(?:(?:in|en) )?(?:utc|gmt|z|qso|(?:del|du|des) qso|ces?t|mes?z)(?![a-z])")
_LOCAL_ZONE = re.compile(r"(?i)\b(?:ces?t|mes?z|[ecmp][sd]t|bst|jst|lt|lo[ck]al\w?|(?:utc|gmt) ?[+-] ?0?[1-9])")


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
    without_brackets = re.sub(r"[(\[].*[)\]]", "", heading)
    spellings = [fold(each) for each in (heading, without_brackets, _FILLER.sub("", without_brackets))]
    if own := next(filter(None, map((own_headings or {}).get, spellings)), None):
        return own
    found = _by_its_words(heading) or next(filter(None, map(_vocabulary().get, spellings)), None)
    return "LOCAL_TIME" if found == "TIME_ON" and _LOCAL_ZONE.search(heading) else found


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
