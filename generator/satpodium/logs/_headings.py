"""What a column heading or a label means."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from satpodium._common.text import fold
from satpodium.logs._contacts import USED_FIELDS


@cache
def _vocabulary() -> dict[str, str]:
    meanings = {fold(name): name for name in USED_FIELDS}
    for line in (Path(__file__).parent / "data" / "headings.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, _, spellings = line.partition(":")
            meanings |= {fold(spelling): name for spelling in (name, *spellings.split(",")) if spelling}
    return meanings


def meaning(heading: str, own_headings: Mapping[str, str] | None = None) -> str | None:
    """The field that a heading names. The organiser's own headings go before ours."""
    if not heading or len(heading) > 100:
        return None
    without_brackets = re.sub(r"[(\[].*[)\]]", "", heading)
    without_zone = re.sub(
        r"(?i)(?<![a-z])(?:(?:in|en) )?(?:utc|gmt|z|qso|(?:del|du|des) qso)(?![a-z])", "", without_brackets
    )
    for spelling in map(fold, (heading, without_brackets, without_zone)):
        if found := (own_headings or {}).get(spelling) or _vocabulary().get(spelling):
            return found
    return None
