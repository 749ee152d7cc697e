"""Which PDFs an entrant gets."""

import re
from dataclasses import dataclass

from satpodium.common.text import fold
from satpodium.results.records import EntrantResult, PublishedRules


@dataclass(slots=True, kw_only=True)
class Award:
    file: str
    satellite_class: str | None = None  # for a diploma within one class
    level: str | None = None  # set for a diploma


def awards(entrant: EntrantResult, terms: PublishedRules) -> list[Award]:
    if entrant.status != "ranked" or not terms.from_logs:
        return []
    found = [Award(file="certificate.pdf")]
    for key, held in entrant.classes.items():
        for level in reversed(held.diplomas):
            name = _file_part(key) if level == held.diplomas[-1] else f"{_file_part(key)}-{fold(level)}"
            found.append(Award(file=f"diploma-{name}.pdf", satellite_class=key, level=level))
    if not entrant.classes:
        found += (Award(file="diploma.pdf", level=level) for level in entrant.diplomas[-1:])
    return found


def _file_part(key: str) -> str:
    return re.sub(r"[^\w-]+", "-", key.lower())
