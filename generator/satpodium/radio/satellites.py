"""The satellite catalogue."""

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from satpodium.common.text import fold

ORBIT_CLASSES = ("LEO", "MEO", "HEO", "GEO")
_ANNOUNCING_WORDS = {"via", "sat", "satellite", "satelite", "satellit", "uber", "over", "por"}


@dataclass(frozen=True, slots=True)
class Satellite:
    name: str
    orbit: str
    aliases: tuple[str, ...] = ()
    norad: int | None = None
    apogee_km: int | None = None

    def among(self, names: Iterable[str]) -> bool:
        """Whether a list of catalogue names and orbit classes includes this satellite."""
        return any(name in (self.name, self.orbit) for name in names)


class Catalogue:
    """Looks satellites up ignoring case and punctuation. Later entries replace earlier ones."""

    def __init__(self, satellites: Iterable[Satellite]) -> None:
        self.satellites = list({fold(each.name): each for each in satellites}.values())
        self._by_spelling = {fold(alias): each for each in self.satellites for alias in each.aliases}
        self._by_spelling |= {fold(each.name): each for each in self.satellites}

    def find(self, text: str) -> Satellite | None:
        return self._by_spelling.get(fold(text))

    def nearest(self, text: str) -> Satellite | None:
        """A guess at what an unknown name means, for a person to confirm."""
        if mentioned := self.mentioned_in(text, expected=True):
            return mentioned[0]
        spelling = fold(text)
        for guess in (spelling[:2].replace("0", "o") + spelling[2:], spelling.replace("o", "0")):
            if guess in self._by_spelling:
                return self._by_spelling[guess]
        near = get_close_matches(spelling, self._by_spelling, n=1, cutoff=0.5)
        return self._by_spelling[near[0]] if near else None

    def mentioned_in(self, text: str, *, expected: bool = False) -> list[Satellite]:
        """The satellites that a free remark names.

        Many names are also words, squares or reports ("mir", "JO97", "so 50"). Unless a satellite is
        `expected`, these count only after a word like "via", or as the whole remark.
        """
        words = list(re.finditer(r"[^\W_]+", text[:500]))
        found: dict[Satellite, None] = {}
        start = 0
        while start < len(words):
            taken = 1
            for count in range(min(3, len(words) - start), 0, -1):
                phrase = text[words[start].start() : words[start + count - 1].end()]
                if satellite := self.find(phrase):
                    announced = start > 0 and fold(words[start - 1][0]) in _ANNOUNCING_WORDS
                    square = re.fullmatch(r"[A-Ra-r]{2}\d\d", phrase)
                    plain = re.fullmatch(r"[^\s\d]+\d\S*|ISS|ARISS|(?i:greencube)", phrase)
                    if announced or (not square and (plain or expected or count == len(words))):
                        found[satellite], taken = None, count
                        break
            start += taken
        return list(found)


@cache
def built_in_catalogue() -> Catalogue:
    with (Path(__file__).parent / "data" / "satellites.csv").open(encoding="utf-8", newline="") as file:
        return Catalogue(
            Satellite(
                name=row["name"],
                orbit=row["orbit"],
                aliases=tuple(filter(None, row["aliases"].split("|"))),
                norad=int(row["norad"]) if row["norad"] else None,
                apogee_km=int(row["apogee_km"]) if row["apogee_km"] else None,
            )
            for row in csv.DictReader(file)
        )
