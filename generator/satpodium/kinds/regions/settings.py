"""The settings of a regions award."""

from collections.abc import Callable
from typing import Annotated, Literal, Self

from pydantic import Field

from satpodium.common.settings import AsName, AsWord, Settings, Text
from satpodium.edition.kind_settings import EventLogs, KindSettings, SettingPath
from satpodium.edition.setting_types import Amount, Count, Id, Minutes, Names, Station
from satpodium.kinds.regions.event_logs import RegionLogs
from satpodium.kinds.regions.region import Region, atlas_of


class Wildcard(Settings):
    station: Station
    times: Count = 1


class SatelliteClass(Settings):
    title: Text = ""
    satellites: Names
    diplomas: dict[Id, Count] = {}
    """Each diploma's name, and the score that earns it."""


class RegionsScoring(KindSettings):
    """The number of regions from which an event station was worked."""

    kind: Literal["regions"]
    station: Station
    wildcard: Wildcard | None = None
    classes: Annotated[dict[Id, SatelliteClass], Field(min_length=1)]
    regions: Annotated[dict[Id, Region], Field(min_length=1)]
    region_field: Text = ""
    """The field or column of the event logs that names the region, for operators who moved."""
    tolerance_minutes: Minutes = 10
    ties: Annotated[Literal["first_to_reach", "shortest_time"], AsName] = "first_to_reach"
    diplomas_given: Annotated[Literal["highest", "all"], AsWord] = "highest"
    overall_wildcards: Amount | None = None
    """How many wildcards count in the overall score; by default the wildcard's times."""

    def special_stations(self) -> set[str]:
        return {self.station, self.wildcard.station} if self.wildcard else {self.station}

    def class_titles(self) -> dict[str, str]:
        return {key: group.title or key for key, group in self.classes.items()}

    def satellite_lists(self) -> dict[SettingPath, list[str]]:
        return {("classes", key): group.satellites for key, group in self.classes.items()}

    def with_satellites(self, spelt: Callable[[list[str]], list[str]]) -> Self:
        classes = {
            key: group.model_copy(update={"satellites": spelt(group.satellites)}) for key, group in self.classes.items()
        }
        return self.model_copy(update={"classes": classes})

    def region_codes(self) -> list[str]:
        return list(self.regions)

    def region_column(self) -> str:
        return self.region_field.upper()

    def event_logs(self) -> EventLogs:
        return RegionLogs(self.station, self.regions, self.region_field)

    def atlas(self) -> str | None:
        return atlas_of(self.regions)


SETTINGS = RegionsScoring
