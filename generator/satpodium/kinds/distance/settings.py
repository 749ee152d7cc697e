"""The settings of a distance contest."""

from collections.abc import Callable
from typing import Annotated, Literal, Self

from satpodium.common.settings import AsWord, Settings
from satpodium.edition.distance_settings import DistanceSettings
from satpodium.edition.kind_settings import SettingPath, SpecialDay
from satpodium.edition.setting_types import Amount, Count, Day, Names, Station
from satpodium.radio.satellites import ORBIT_CLASSES


class Bonus(Settings):
    station: Station
    points: Amount
    times: Count = 1
    """How often it can be earned."""
    day: Day | None = None
    """The only day on which it can be earned."""
    once_per: Annotated[Literal["satellite"] | None, AsWord] = None
    any_path: bool = False
    """Also earned without a satellite, or over one that is not allowed."""
    distance: bool = True
    """Whether contacts with this station also earn their distance."""


class DistanceScoring(DistanceSettings):
    """The sum of the longest contacts."""

    kind: Literal["distance"]
    satellites: Names = list(ORBIT_CLASSES)
    """Orbit classes and names."""
    best: Count
    """How many of the longest contacts count."""
    own_move_is_new: bool = False
    """Whether the entrant's own move to another square also makes a contact new."""
    same_minute_is_repeat: bool = True
    """Whether one station, satellite and minute is one contact, whatever the squares."""
    bonuses: list[Bonus] = []

    def special_stations(self) -> set[str]:
        return {bonus.station for bonus in self.bonuses}

    def special_days(self) -> list[SpecialDay]:
        days = enumerate(bonus.day for bonus in self.bonuses)
        return [SpecialDay(("bonuses", index, "day"), "bonus day", day) for index, day in days if day]

    def contacts_that_count(self) -> int:
        return self.best

    def satellite_lists(self) -> dict[SettingPath, list[str]]:
        return {(): self.satellites}

    def with_satellites(self, spelt: Callable[[list[str]], list[str]]) -> Self:
        return self.model_copy(update={"satellites": spelt(self.satellites)})


SETTINGS = DistanceScoring
