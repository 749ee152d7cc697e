"""Sets of regions that ship with their provinces and outlines."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from satpodium.common.text import fold

_DATA = Path(__file__).parent / "data"


@dataclass(frozen=True, slots=True)
class AtlasRegion:
    name: str
    locator: str
    states: tuple[str, ...]  # as ADIF's STATE field names them


@cache
def atlas(name: str) -> dict[str, AtlasRegion]:
    with (_DATA / f"{name}-regions.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["code"]: AtlasRegion(row["name"], row["locator"], tuple(row["adif_states"].split("|")))
            for row in csv.DictReader(file)
        }


def atlas_for(regions: Mapping[str, str]) -> str | None:
    """The atlas that has all these codes and, since codes are short, many of their names too."""
    for path in sorted(_DATA.glob("*-regions.csv")):
        name = path.name.removesuffix("-regions.csv")
        known = atlas(name)
        if regions.keys() <= known.keys():
            alike = sum(fold(known[code].name) in fold(title) for code, title in regions.items())
            if 3 * alike >= len(regions):
                return name
    return None
