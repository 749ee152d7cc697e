"""The satellite catalogue."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from satpodium.common.text import fold
from satpodium.radio.satellite_spelling import DESIGNATION, Token, after_mode, spelling, tokens_of, without_list_marks

ORBIT_CLASSES = ("LEO", "MEO", "HEO", "GEO")
_ANNOUNCING_WORDS = {"via", "sat", "satellite", "satelite", "satellit", "uber", "over", "por"}
_ALSO_GREETINGS = {"marina", "luca", "oscar51", "oscar52", "oscar73", "oscar88"}
_SIGNING_OFF = {"55", "57", "59", "599", "73", "tnx", "tks", "thx", "tu"}
_PLAINLY_A_SATELLITE = re.compile(r"[^\s\d]+\d\S*|ISS|ARISS|HADES-\w+|(?i:greencube)")
_SQUARE_OR_CALLSIGN = re.compile(r"[A-R]{2}\d\d|[A-Z]O\d[A-Z]+", re.IGNORECASE)
_SUBSQUARE = re.compile(r"[A-R]{2}\d\d[A-X]{2}", re.IGNORECASE)
_LONGEST_TEXT = 500
_LONGEST_NAME = 6  # in tokens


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
        names = [(alias, each) for each in self.satellites for alias in each.aliases]
        names += [(each.name, each) for each in self.satellites]
        oscars = [(f"OSCAR {name[3:]}", each) for name, each in names if re.fullmatch(r"[A-Z]O-\d+", name)]
        self._by_spelling: dict[str, Satellite] = {}
        self._families: set[str] = set()
        spelt = [(tokens_of(name), fold(name), each) for name, each in (*oscars, *names)]
        for tokens, folded, each in spelt:
            self._by_spelling |= {folded: each, spelling(tokens): each}
        for tokens, _, each in spelt:
            stems = (spelling(tokens[:end]) for end in range(1, len(tokens)))
            self._families.update(stem for stem in stems if self._by_spelling.get(stem, each) is not each)

    def named(self, text: str) -> Satellite | None:
        """The satellite of which the text is a name or an alias, and nothing more."""
        return self._by_spelling.get(_spelling_of(text[:_LONGEST_TEXT]))

    def find(self, text: str) -> Satellite | None:
        """The satellite that the whole text means: it may give several names of it, and its mode."""
        if satellite := self.named(text):
            return satellite
        if len(text) > _LONGEST_TEXT or _SUBSQUARE.fullmatch(text):
            return None
        text = without_list_marks(text)
        return self._spelt_out(text) or self._designated(text)

    def nearest(self, text: str) -> Satellite | None:
        """A guess at what an unknown name means, for a person to confirm. Another number is another satellite."""
        if mentioned := self.mentioned_in(text, expected=True):
            return mentioned[0] if len(mentioned) == 1 and self._agrees(text, mentioned[0]) else None
        if satellite := self.find(text[:2].replace("0", "O") + re.sub(r"(?i)o(?=o*(?:\d|$))", "0", text[2:])):
            return satellite
        tokens = tokens_of(text[:_LONGEST_TEXT])
        numbers = [token.text for token in tokens if token.text.isdigit()]
        # HADES-X is a sister of HADES-D, not a slip of the pen.
        family = tokens[0].text if len(tokens) > 1 else " "
        alike = [key for key in self._by_spelling if re.findall(r"\d+", key) == numbers and not key.startswith(family)]
        near = get_close_matches(spelling(tokens), alike, n=1, cutoff=0.7)
        return self._by_spelling[near[0]] if near else None

    def mentioned_in(self, text: str, *, expected: bool = False) -> list[Satellite]:
        """The satellites that a free remark names.

        Many names are also words, squares or reports ("mir", "JO97", "so 50"). Unless a satellite is
        `expected`, these count only after a word like "via", or as the whole remark.
        """
        text = text[:_LONGEST_TEXT]
        tokens = tokens_of(text)
        found: dict[Satellite, None] = {}
        for satellite, start, end in self._whole_names(tokens):
            name = text[tokens[start].start : tokens[end - 1].end]
            word = name + re.split(r"[\W_]", text[tokens[end - 1].end :], maxsplit=1)[0]
            announced = start > 0 and tokens[start - 1].text in _ANNOUNCING_WORDS
            doubtful = _SQUARE_OR_CALLSIGN.fullmatch(word) or fold(name) in _ALSO_GREETINGS
            likely = expected or _PLAINLY_A_SATELLITE.fullmatch(name) or self._spelt_out(text)
            if _SUBSQUARE.fullmatch(word):
                continue
            if announced or (likely and not doubtful):
                found[satellite] = None
        return list(found)

    def _name_at(self, tokens: Sequence[Token], start: int) -> tuple[Satellite, int] | None:
        """The longest name that begins here, and where it ends."""
        for end in range(min(start + _LONGEST_NAME, len(tokens)), start, -1):
            if satellite := self._by_spelling.get(spelling(tokens[start:end])):
                lettered = satellite.name == "AO-7" and end < len(tokens) and tokens[end].text in ("a", "b", "c")
                return satellite, end + lettered  # its modes are known by their letters
        words = [token.text for token in tokens[start : start + 3]]
        # Saudi-OSCAR 50 is SO-50 written out.
        if len(words) == 3 and words[1] == "oscar" and words[0] not in _ANNOUNCING_WORDS:
            satellite = self._by_spelling.get(f"{words[0][:1]}o{words[2]}")
            return (satellite, start + 3) if satellite else None
        return None

    def _spelt_out(self, text: str) -> Satellite | None:
        """A name, followed by nothing but modes and the same satellite's other names or number."""
        tokens = tokens_of(text)
        if not (first := self._name_at(tokens, 0)):
            return None
        satellite, at = first
        while at < len(tokens):
            if other := self._name_at(tokens, at):
                end = other[1] if other[0] is satellite else at
            else:
                end = at + 1 if tokens[at].text == str(satellite.norad) else after_mode(tokens, at)
            if end == at:
                return None
            at = end
        return satellite

    def _designated(self, text: str) -> Satellite | None:
        """In 'ECHO (AO-51)' the designation decides, unless the rest contradicts it."""
        parts = [part.strip(" _") for part in re.split(r"[()\[\]]", text)]
        for part in parts:
            if DESIGNATION.fullmatch(part) and (satellite := self.named(part)):
                numbers = {int(other) for other in parts if other.isdecimal()}
                return satellite if numbers <= {satellite.norad} and self._agrees(text, satellite) else None
        return None

    def _agrees(self, text: str, satellite: Satellite) -> bool:
        """Whether the text names no other satellite, known or not."""
        named = [each for each, _, _ in self._whole_names(tokens_of(text))]
        return all(each is satellite for each in (*named, *map(self.named, DESIGNATION.findall(text))))

    def _whole_names(self, tokens: Sequence[Token]) -> Iterator[tuple[Satellite, int, int]]:
        """Each name that is not a part of a longer, unknown one, with its start and end."""
        start = last_end = 0
        while start < len(tokens):
            found = self._name_at(tokens, start) if tokens[start].gap else None
            if not found:
                start += 1
                continue
            satellite, end = found
            designation = bool(DESIGNATION.fullmatch(spelling(tokens[start:end])))
            begins = designation or not tokens[start].joined or start == last_end or _leads_in(tokens, start)
            if begins and self._ends(tokens, start, end, designation=designation):
                yield satellite, start, end
            start = last_end = end

    def _ends(self, tokens: Sequence[Token], start: int, end: int, *, designation: bool) -> bool:
        if end == len(tokens) or after_mode(tokens, end) > end:
            return True
        following = tokens[end]
        if following.gap and self._name_at(tokens, end):
            return True
        if following.joined:
            return designation and bool(following.gap) and following.text.isalpha() and len(following.text) > 1
        # After a family's name, "HADES E3" or "PSAT 3" is a new member.
        in_family = following.gap.isspace() and spelling(tokens[start:end]) in self._families
        return not in_family or len(following.text) > 3 or following.text in _SIGNING_OFF


@lru_cache(maxsize=4096)
def _spelling_of(text: str) -> str:
    """Every contact asks, and a contest has few names."""
    return spelling(tokens_of(text))


def _leads_in(tokens: Sequence[Token], start: int) -> bool:
    return tokens[start - 1].text in _ANNOUNCING_WORDS or after_mode(tokens, start - 1) == start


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
