"""The values of a filter in their proper spelling. One that can never fit is an error, with the nearest that can."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from satpodium.common.dates import parse_moment
from satpodium.common.problems import InputError, Place, error
from satpodium.common.text import decode, fold, shorten, tidy, unix_lines
from satpodium.edition.kind_settings import RulesSource, SettingPath
from satpodium.kinds.points.filters import Filter, Values
from satpodium.radio.bands import BANDS, band_named, band_of_frequency
from satpodium.radio.callsigns import base_call, clean_call, is_callsign
from satpodium.radio.countries import CONTINENTS, country_named, nearest_country
from satpodium.radio.locators import is_locator
from satpodium.radio.modes import MODE_CLASSES, mode_named, mode_names
from satpodium.radio.prefixes import wpx_prefix
from satpodium.radio.satellites import ORBIT_CLASSES

_MOST_REPORTED = 10


class _NeverFits(Exception):
    """Its argument is the remedy."""


@dataclass(frozen=True)
class Speller:
    source: RulesSource

    def spelt(self, where: Filter, path: SettingPath) -> Filter:
        facts = {name: self._values(name, values, (*path, name)) for name, values in where.facts.items()}
        if where.but_not and where.but_not.is_empty:
            self.source.report("error", (*path, "not"), "An empty 'not' lets no contact fit.", "Name a fact in it.")
        inner = where.but_not and self.spelt(where.but_not, (*path, "not"))
        return where.model_copy(update={"facts": facts, "but_not": inner})

    def _values(self, fact: str, given: Values, path: SettingPath) -> Values:
        here = self.source.file.place("scoring", *path)
        written = self._lines(given.file, here) if given.file else [(here, value) for value in given.values]
        if written == []:
            self.source.problems.append(error(here, f"{fact}: an empty list can never fit.", "Give it a value."))
        spell: Callable[[str], str] = getattr(self, f"_{fact}", str)
        values, faults = [], []
        for place, value in written or ():
            try:
                values.append(spell(value))
            except _NeverFits as fault:
                faults.append(error(place, f"{fact}: '{shorten(value)}' can never fit.", str(fault)))
        self.source.problems.extend(faults[:_MOST_REPORTED])
        return given.model_copy(update={"values": list(dict.fromkeys(values))})

    def _lines(self, wanted: str, asked_at: Place) -> list[tuple[Place, str]] | None:
        folder = self.source.folder
        try:
            if not (name := folder.find(wanted.lower())) or folder.is_folder(name):
                remedy = "Put it beside rules.yaml, with one value to a line."
                raise InputError(error(asked_at, f"There is no file '{shorten(wanted)}'.", remedy))
            lines = unix_lines(decode(folder.read(name))).split("\n")
        except InputError as failure:
            self.source.problems.extend(failure.problems)
            return None
        values = (tidy(line.partition("#")[0]).strip('",; ') for line in lines)
        return [(Place(name, number), value) for number, value in enumerate(values, 1) if value]

    def _station(self, value: str) -> str:
        if not is_callsign(value) or " " in value:
            raise _NeverFits("Write one whole callsign. For its start, use the fact prefix or country.")
        return base_call(value)

    def _prefix(self, value: str) -> str:
        if not re.fullmatch(r"\d?[A-Z]+\d+", prefix := clean_call(value)):
            raise _NeverFits(f"A prefix ends in its digit, like {wpx_prefix(prefix)}. For all of them, use country.")
        return prefix

    def _country(self, value: str) -> str:
        if country := country_named(value):
            return country.prefix
        near = nearest_country(value)
        raise _NeverFits(f"Did you mean {near.prefix} ({near.name})?" if near else "Write a main prefix, like DL.")

    def _continent(self, value: str) -> str:
        if value.upper() not in CONTINENTS:
            codes = {fold(name): code for code, name in CONTINENTS.items()}
            near = get_close_matches(fold(value), codes, n=1)
            raise _NeverFits(_hint(codes[near[0]] if near else value, CONTINENTS))
        return value.upper()

    def _satellite(self, value: str) -> str:
        if known := self.source.catalogue.find(value):
            return known.name
        if value.upper() in ORBIT_CLASSES:
            raise _NeverFits(f"Did you mean 'orbit: {value.upper()}'?")
        if value.lower() == "none":
            raise _NeverFits(f"For contacts without one, write 'not: {{orbit: [{', '.join(ORBIT_CLASSES)}]}}'.")
        near = self.source.catalogue.nearest(value)
        raise _NeverFits(f"Did you mean {near.name}?" if near else "If it is new, add it under 'satellites:'.")

    def _orbit(self, value: str) -> str:
        if value.upper() not in ORBIT_CLASSES:
            known = self.source.catalogue.find(value)
            raise _NeverFits(f"Did you mean 'satellite: {known.name}'?" if known else _hint(value, ORBIT_CLASSES))
        return value.upper()

    def _mode(self, value: str) -> str:
        if value.lower() in MODE_CLASSES:
            return value.lower()
        if not (mode := mode_named(value)).group:
            near = get_close_matches(value.upper(), {name.upper() for name in mode_names()}, n=1)
            raise _NeverFits(f"Did you mean {near[0]}?" if near else "Write cw, phone, digital, or a mode like FM.")
        return mode.submode or mode.mode or mode.group

    def _band(self, value: str) -> str:
        if (name := "".join(value.lower().split())) in BANDS:
            return name
        by_length = next((f"{name}{unit}" for unit in ("m", "cm") if f"{name}{unit}" in BANDS), "")
        near = by_length or band_named(value) or band_of_frequency(value)
        raise _NeverFits(f"Did you mean {near}?" if near else "Write it like 2m or 70cm.")

    def _square(self, value: str) -> str:
        if len(value) != 4 or not is_locator(value.upper()):
            raise _NeverFits(
                f"Did you mean {value[:4].upper()}?" if is_locator(value[:4].upper()) else "Write it like JN47."
            )
        return value.upper()

    _own_square = _square

    def _field(self, value: str) -> str:
        if not re.fullmatch("[A-R]{2}", field := value.upper()):
            raise _NeverFits(f"Did you mean {field[:2]}?" if is_locator(field) else "Write it like JN.")
        return field

    def _day(self, value: str) -> str:
        first, last = (moment.date() for moment in self.source.period)
        moment = parse_moment(value)
        if (
            not moment
            or moment.date.ambiguous
            or moment.clock is not None
            or not first <= moment.date.day_first <= last
        ):
            raise _NeverFits(f"Write a day from {first} to {last}.")
        return str(moment.date.day_first)

    def _month(self, value: str) -> str:
        first, last = (f"{moment:%Y-%m}" for moment in self.source.period)
        found = re.fullmatch(r"(\d{4})-(0?[1-9]|1[0-2])", value)
        if not found or not first <= (month := f"{found[1]}-{found[2]:0>2}") <= last:
            raise _NeverFits(f"Write a month from {first} to {last}.")
        return month


def _hint(value: str, choices: Iterable[str]) -> str:
    near = get_close_matches(value.upper(), list(choices), n=1)
    return f"Did you mean {near[0]}?" if near else f"Use one of: {', '.join(choices)}."
