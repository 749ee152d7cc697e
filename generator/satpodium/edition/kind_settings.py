"""What loading needs to know of a kind of contest. The defaults are those of a kind that has nothing special."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from typing import ClassVar, NamedTuple, Protocol, Self

from satpodium.common.problems import Level, Problem
from satpodium.common.settings import Settings, SettingsFile
from satpodium.edition.claim import Claim
from satpodium.edition.folder import Folder
from satpodium.radio.satellites import Catalogue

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


@dataclass(frozen=True)
class RulesSource:
    """Where the settings stand, for a kind that checks them against each other or reads further files."""

    file: SettingsFile
    folder: Folder
    catalogue: Catalogue
    period: tuple[datetime, datetime]
    problems: list[Problem]

    def report(self, level: Level, path: SettingPath, message: str, remedy: str) -> None:
        self.problems.append(Problem(level, self.file.place("scoring", *path), message, remedy))


class KindSettings(Settings):
    """The settings under 'scoring'. A subclass narrows `kind` to its own name."""

    kind: str

    takes_adjustments: ClassVar[bool] = False
    """Whether its score has a place for a category's factor and for points that a ruling grants."""

    def checked(self, source: RulesSource) -> Self:
        """A copy with every value in its proper spelling and every list read. Faults go to the source."""
        return self

    def admits_no_satellite(self) -> bool:
        """Whether contacts without a satellite can count."""
        return False

    def needs_own_locator(self) -> bool:
        """Whether a contact cannot score without one."""
        return True

    def reads_locators(self) -> bool:
        """Whether a log without locators lacks something."""
        return True

    def log_fields(self) -> list[str]:
        """The further fields of the logs that the rules name, in capitals."""
        return []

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
