"""rulings.yaml: its settings, and how each is read."""

from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, field_validator

from satpodium.common.problems import Place, Problem
from satpodium.common.settings import AsName, AsWhole, Format, Settings, Text, invalid
from satpodium.edition.folder import Folder
from satpodium.edition.setting_types import Count, Start, Station, certain_moment
from satpodium.logs.particulars import serial_number
from satpodium.radio.bands import band_named
from satpodium.radio.locators import parse_locators
from satpodium.radio.modes import mode_named

RULINGS_NAMES = ("rulings.yaml", "rulings.yml")
BLANK = "<fill in>"
Action = Literal["strike", "accept", "correct", "shift_clock", "accept_late", "check_log", "disqualify", "grant"]


def _locator(text: str) -> str:
    if not parse_locators(text):
        raise invalid(f"'{text}' is not a locator.", "Write it like JN47 or JN47ej.")
    return ",".join(parse_locators(text))


def _mode(text: str) -> str:
    if not (mode := mode_named(text)).group:
        raise invalid(f"'{text}' is not a mode.", "Write it like CW, SSB, FM or FT4.")
    return mode.submode or mode.name


def _band(text: str) -> str:
    if not (band := band_named(text)):
        raise invalid(f"'{text}' is not a band.", "Write it like 2m or 70cm.")
    return band


def _serial(text: str) -> str:
    if not (serial := serial_number(text)):
        raise invalid(f"'{text}' is not a serial number.", "Write the number alone, like 012.")
    return serial


def _written_time(text: str) -> str:
    certain_moment(text)
    return text


Locator = Annotated[Text, AfterValidator(_locator)]
WrittenTime = Annotated[Text, AfterValidator(_written_time)]


class _FilledIn(Settings):
    @field_validator("*", mode="before")
    @classmethod
    def _no_blank(cls, value: object) -> object:
        if value == BLANK:
            raise invalid("This is yet to be filled in.", f"Write the right value in place of {BLANK}.")
        return value


class Selection(Settings):
    """Which contact, or which stretch of them, as the log has it."""

    call: Text | None = None
    time: WrittenTime | None = None
    until: WrittenTime | None = None
    satellite: Text | None = None
    locator: Locator | None = None
    line: Count | None = None
    until_line: Count | None = None

    @property
    def is_stretch(self) -> bool:
        return bool(self.until or self.until_line)

    def holds_time(self, time: datetime) -> bool:
        first, last = _span(self.time, self.until)
        return (not first or first <= time) and (not last or time <= last)

    def holds_line(self, line: int) -> bool:
        return (self.line or 0) <= line <= (self.until_line or self.line or line)

    def ends_before_it_begins(self) -> bool:
        first, last = _span(self.time, self.until)
        return bool(first and last and last < first) or (self.until_line or self.line or 0) < (self.line or 0)


@lru_cache(maxsize=64)
def _span(time: str | None, until: str | None) -> tuple[datetime | None, datetime | None]:
    end = until or time
    return certain_moment(time).first() if time else None, certain_moment(end).last() if end else None


class Correction(_FilledIn):
    call: Text | None = None
    time: Start | None = None
    satellite: Text | None = None
    locator: Locator | None = None
    my_locator: Locator | None = None
    mode: Annotated[Text, AfterValidator(_mode)] | None = None
    band: Annotated[Text, AfterValidator(_band)] | None = None
    serial_received: Annotated[Text, AfterValidator(_serial)] | None = None
    region: Text | None = None


class Ruling(_FilledIn):
    station: Station
    action: Annotated[Action, AsName]
    reason: Annotated[Text, Field(min_length=1)]
    contact: Selection | None = None
    file: Text | None = None
    matches: Count = 1
    set: Correction | None = None
    region: Text | None = None
    minutes: Annotated[int, Field(ge=-1_000_000, le=1_000_000), AsWhole] | None = None
    points: Annotated[int, Field(ge=-1_000_000, le=1_000_000), AsWhole] | None = None


class Rulings(Settings):
    format: Format = 1
    rulings: list[Ruling] = []


def read_rulings(folder: Folder, problems: list[Problem]) -> list[tuple[Ruling, Place]]:
    name = folder.find(*RULINGS_NAMES)
    if not name:
        return []
    file = folder.read_settings(name, problems)
    if isinstance(file.data, list):  # the heading 'rulings:' may be left out
        lines = {("rulings", *path): line for path, line in file.lines.items()}
        file = replace(file, data={"rulings": file.data}, lines=lines)
    return [(ruling, file.place("rulings", index)) for index, ruling in enumerate(file.as_model(Rulings).rulings)]
