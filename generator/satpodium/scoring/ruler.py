"""How long a contact is, how long it can be, and where an entrant is at home."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from satpodium.edition.claim import Claim, Decision
from satpodium.edition.distance_settings import DistanceSettings
from satpodium.edition.model import Edition, Entrant
from satpodium.radio.distance import span_km, sphere_km, wgs84_km, whole_km
from satpodium.radio.locators import Locators, position, squares
from satpodium.radio.satellites import Satellite
from satpodium.results.records import SatelliteFacts
from satpodium.scoring.tally import Decisions

_ROUNDING: dict[str, Callable[[float], int]] = {"nearest": whole_km, "down": math.floor, "up": math.ceil}


@dataclass(frozen=True)
class Ruler:
    _edition: Edition
    _scoring: DistanceSettings
    _satellites: list[str]  # orbit classes and names

    @cached_property
    def _allowed(self) -> list[Satellite]:
        return [each for each in self._edition.catalogue.satellites if each.among(self._satellites)]

    @cached_property
    def limits(self) -> dict[str, int | None]:
        """The longest whole distance that each allowed satellite can span."""
        radius, margin = self._scoring.radius_km, self._scoring.impossible_margin_km
        return {each.name: each.apogee_km and int(span_km(each.apogee_km, radius) + margin) for each in self._allowed}

    def satellites(self) -> list[SatelliteFacts]:
        return [
            SatelliteFacts(name=each.name, orbit=each.orbit, aliases=each.aliases, limit_km=self.limits[each.name])
            for each in self._allowed
        ]

    def home(self, entrant: Entrant, decisions: Decisions) -> Locators:
        """Empty for entrants who may move."""
        if not entrant.category or not self._edition.rules.categories[entrant.category].one_square:
            return ()
        if entrant.home:
            return squares(entrant.home)
        period = self._edition.rules.period
        in_period = sorted((c for c in entrant.claims if period.start <= c.time <= period.end), key=lambda c: c.time)
        used = Counter(
            square for c in in_period if decisions.get(c) != Decision.STRIKE for square in squares(c.my_locators)
        )
        return tuple(square for square, _ in used.most_common(1))  # among equals, the first met

    def km(self, mine: Locators, theirs: Locators) -> int:
        scoring = self._scoring
        if scoring.grid_lines == "first":
            mine, theirs = mine[:1], theirs[:1]
        here, there = position(mine, scoring.locator_length), position(theirs, scoring.locator_length)
        exact = wgs84_km(here, there) if scoring.earth == "wgs84" else sphere_km(here, there, scoring.radius_km)
        return _ROUNDING[scoring.rounding](exact)

    def is_short(self, claim: Claim) -> bool:
        ends = claim.locators + claim.my_locators
        return not ends or min(map(len, ends)) < self._scoring.locator_length
