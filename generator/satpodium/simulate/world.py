"""Made-up stations. Suffixes from QRA to QUZ are Q codes, which administrations avoid giving out."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random
from string import ascii_uppercase
from typing import Any

import yaml


@dataclass(eq=False)
class Station:
    call: str
    locator: str
    name: str = ""
    region: str = ""  # of an event station
    keenness: float = 1.0
    satellites: frozenset[str] | None = None  # those within reach of its antennas; None for all
    sends_all: bool = True


@cache
def world() -> dict[str, Any]:
    data: dict[str, Any] = yaml.safe_load((Path(__file__).parent / "data" / "world.yaml").read_text(encoding="utf-8"))
    return data


def make_stations(random: Random, count: int, areas: list[str], taken: set[str]) -> list[Station]:
    """An area that is named twice is twice as likely. New callsigns are added to `taken`."""
    stations: list[Station] = []
    misses = 0
    while len(stations) < count:
        prefix, squares = random.choice(list(world()["places"][random.choice(areas)].items()))
        if misses > 20:  # the plain prefixes are running out
            prefix += str(random.randrange(100))
        letters = random.choice("RSTU") + random.choice(ascii_uppercase)
        call = f"{prefix}Q{letters}"
        misses = misses + 1 if call in taken else 0
        if call not in taken:
            taken.add(call)
            name = " ".join(["Sample", *(world()["alphabet"][ord(letter) - ord("A")] for letter in letters)])
            stations.append(Station(call, somewhere_in(random, random.choice(squares)), name))
    return stations


def somewhere_in(random: Random, square: str) -> str:
    south_west, north_east = world()["inland"].get(square, ("AA", "XX"))
    spans = (range(ord(first), ord(last) + 1) for first, last in zip(south_west, north_east, strict=True))
    return square + "".join(chr(random.choices(span)[0]) for span in spans)
