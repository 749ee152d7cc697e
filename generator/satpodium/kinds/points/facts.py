"""The facts about a contact, and whether it fits a filter."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import product

from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition
from satpodium.kinds.points.filters import LOG_FIELD, Filter
from satpodium.radio.countries import country_of
from satpodium.radio.locators import squares
from satpodium.radio.prefixes import wpx_prefix

Fact = Callable[[Claim], tuple[str, ...]]
"""No value if it is missing, and several on a grid line."""
Fits = Callable[[Claim, int | None], bool]
"""Takes the contact's whole kilometres too."""

_NUMBER = re.compile(r"[+-]?\d{1,15}(\.\d{1,9})?")


@lru_cache(maxsize=65536)
def comparable(value: str) -> str:
    """Without regard to case, and a number as a number."""
    return f"{Decimal(value).normalize():f}" if _NUMBER.fullmatch(value) else " ".join(value.upper().split())


@lru_cache(maxsize=4096)
def _day(day: date) -> str:
    return day.isoformat()


def _one(value: str | None) -> tuple[str, ...]:
    return (value,) if value else ()


_PLAIN: dict[str, Fact] = {
    "station": lambda claim: (claim.station,),
    "prefix": lambda claim: (wpx_prefix(claim.call),),
    "satellite": lambda claim: _one(claim.satellite_name),
    "orbit": lambda claim: (claim.satellite.orbit,) if claim.satellite else (),
    "mode": lambda claim: _one(claim.particulars.mode.group),
    "band": lambda claim: _one(claim.particulars.band),
    "square": lambda claim: squares(claim.locators),
    "field": lambda claim: tuple({locator[:2]: None for locator in claim.locators}),
    "own_square": lambda claim: squares(claim.my_locators),
    "day": lambda claim: (_day(claim.time.date()),),
    "month": lambda claim: (_day(claim.time.date())[:7],),
}


@dataclass(frozen=True)
class Facts:
    edition: Edition

    def fact(self, name: str) -> Fact:
        if name.startswith(LOG_FIELD):
            field = name.removeprefix(LOG_FIELD)
            return lambda claim: tuple([comparable(value) for key, value in claim.particulars.named if key == field])
        if name not in ("country", "continent"):
            return _PLAIN[name]
        corrections, part = self.edition.rules.countries, 0 if name == "country" else 2
        return lambda claim: (country[part],) if (country := country_of(claim.call, corrections)) else ()

    def combinations(self, names: list[str], *, missing: tuple[str, ...]) -> Callable[[Claim], list[tuple[str, ...]]]:
        """`missing` stands in for a fact that a contact lacks."""
        facts = [self.fact(name) for name in names]
        return lambda claim: list(product(*[fact(claim) or missing for fact in facts]))

    def fits(self, where: Filter) -> Fits:
        tests = [(self._compared(name), self._wanted(name, given.values)) for name, given in where.facts.items()]
        over, but_not = where.km_over, self.fits(where.but_not) if where.but_not else None

        def fits(claim: Claim, km: int | None) -> bool:
            for fact, wanted in tests:
                if wanted.isdisjoint(fact(claim)):
                    return False
            return (over is None or (km is not None and km > over)) and not (but_not and but_not(claim, km))

        return fits

    def _compared(self, name: str) -> Fact:
        """A filter may name a mode by its class, its mode or its submode."""
        return (lambda claim: claim.particulars.mode) if name == "mode" else self.fact(name)

    def _wanted(self, name: str, values: list[str]) -> frozenset[str]:
        if name == "station":
            return frozenset(self.edition.licences.get(value, value) for value in values)
        return frozenset(map(comparable, values) if name.startswith(LOG_FIELD) else values)
