"""What loading needs to know of a kind of contest. The defaults are those of a kind that has nothing special."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple, Protocol, Self

from satpodium.common.problems import Problem
from satpodium.common.settings import Settings
from satpodium.edition.claim import Claim

SettingPath = tuple[str | int, ...]
"""Where a setting is, below 'scoring'."""


class SpecialDay(NamedTuple):
    path: SettingPath
    label: str  # like "bonus day"
    day: date


class EventLogs(Protocol):
    """For a kind in which the check logs of an event station say from which region it was worked."""

    @property
    def station(self) -> str: ...

    def region_of_folder(self, file: str) -> str | None: ...

    def assign_region(self, claim: Claim, written: str, problems: list[Problem]) -> None: ...

    def report(self, claims: list[Claim], problems: list[Problem]) -> None: ...


class KindSettings(Settings):
    """The settings under 'scoring'. A subclass narrows `kind` to its own name."""

    kind: str

    def special_stations(self) -> set[str]:
        """The stations that the rules name."""
        return set()

    def special_days(self) -> list[SpecialDay]:
        """They must lie in the period, and move with it to another year."""
        return []

    def contacts_that_count(self) -> int | None:
        """If only so many do, entrants may send no more."""
        return None

    def class_titles(self) -> dict[str, str]:
        """The standings that the kind has besides the categories and overall, by id."""
        return {}

    def satellite_lists(self) -> dict[SettingPath, list[str]]:
        """Each list of orbit classes and names. No satellite may be in two."""
        return {}

    def with_satellites(self, spelt: Callable[[list[str]], list[str]]) -> Self:
        """A copy in which each of those lists has been through `spelt`."""
        return self

    def files_read(self) -> list[str]:
        """The files that the rules name, such as a list of members, from the edition's folder."""
        return []

    def region_codes(self) -> list[str]:
        return []

    def region_column(self) -> str:
        """The field of the logs that names a region."""
        return ""

    def event_logs(self) -> EventLogs | None:
        return None
