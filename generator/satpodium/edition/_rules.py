"""rules.yaml: its settings, their defaults, and how each is read."""

import re
from datetime import date, datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from satpodium._common.dates import DateOrder, WrittenMoment, parse_moment
from satpodium._common.languages import Language
from satpodium._common.settings import AsDecimal, AsList, AsName, AsWhole, AsWord, Format, Settings, Text, invalid
from satpodium._common.text import shorten
from satpodium.radio._callsigns import base_call, is_callsign
from satpodium.radio._distance import MEAN_RADIUS_KM
from satpodium.radio._satellites import ORBIT_CLASSES

OVERALL = "overall"


def certain_moment(value: object) -> WrittenMoment:
    moment = parse_moment(str(value))
    if not moment:
        raise invalid(f"'{shorten(str(value))}' is not a date.", "Write it like 2026-03-15 23:59.")
    if moment.date.ambiguous:
        readings = f"{moment.date.day_first} or {moment.date.month_first}"
        raise invalid(f"'{value}' may be {readings}.", "Write the one that you mean, with the year first.")
    return moment


def _station(text: str) -> str:
    if not is_callsign(text):
        raise invalid(f"'{shorten(text)}' is not a callsign.", "Write the station's callsign.")
    return base_call(text)


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[^\W_][\w -]{0,39}", text):
        raise invalid(f"'{shorten(text)}' cannot be an id.", "Use letters, digits and hyphens; words go in 'title'.")
    return text


_WRITTEN_DATE = WithJsonSchema({"type": "string", "examples": ["2026-03-15 23:59"]})
Start = Annotated[datetime, BeforeValidator(lambda value: certain_moment(value).first()), _WRITTEN_DATE]
End = Annotated[datetime, BeforeValidator(lambda value: certain_moment(value).last()), _WRITTEN_DATE]
Day = Annotated[date, BeforeValidator(lambda value: certain_moment(value).date.day_first), _WRITTEN_DATE]
Station = Annotated[str, AfterValidator(_station)]
Id = Annotated[Text, AfterValidator(_identifier)]
Count = Annotated[int, Field(ge=1, le=1_000_000), AsWhole]
Amount = Annotated[int, Field(ge=0, le=1_000_000), AsWhole]
Names = Annotated[list[Text], AsList]
Status = Literal["announced", "running", "provisional", "final"]
Finding = Literal[
    "not_in_log", "busted_call", "busted_locator", "wrong_satellite", "wrong_time", "no_log", "below_horizon"
]
Column = Literal["call", "date", "time", "satellite", "locator", "my_locator", "my_call", "comment", "name", "category"]


class Period(Settings):
    start: Start
    """In UTC."""
    end: End
    """In UTC. Written to the minute, it includes that whole minute."""


class Category(Settings):
    title: Text = ""
    aliases: Names = []
    """Other ways in which entrants name it, such as its number."""
    one_square: bool = False
    """Only contacts made from the entrant's home square count."""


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


class DistanceScoring(Settings):
    """The sum of the longest contacts."""

    kind: Literal["distance"]
    satellites: Names = list(ORBIT_CLASSES)
    """Orbit classes and names."""
    best: Count
    """How many of the longest contacts count."""
    locator_length: Annotated[Literal[4, 6, 8, 10], AsWhole] = 6
    short_locators: Annotated[Literal["centre", "refuse"], AsWord] = "centre"
    """What becomes of a locator that is shorter than locator_length."""
    grid_lines: Annotated[Literal["mean", "first"], AsWord] = "mean"
    """Where a station with two or four locators stands."""
    earth: Annotated[Literal["sphere", "wgs84"], AsWord] = "sphere"
    radius_km: Annotated[float, Field(ge=6300, le=6400), AsDecimal] = MEAN_RADIUS_KM
    rounding: Annotated[Literal["nearest", "down", "up"], AsWord] = "nearest"
    """How each contact becomes whole kilometres."""
    own_move_is_new: bool = False
    """Whether the entrant's own move to another square also makes a contact new."""
    same_minute_is_repeat: bool = True
    """Whether one station, satellite and minute is one contact, whatever the squares."""
    impossible_margin_km: Amount = 1000
    """How far a contact may exceed the satellite's footprint."""
    bonuses: list[Bonus] = []


class Wildcard(Settings):
    station: Station
    times: Count = 1


class SatelliteClass(Settings):
    title: Text = ""
    satellites: Names
    diplomas: dict[Id, Count] = {}
    """Each diploma's name, and the score that earns it."""


class Region(Settings):
    name: Text
    districts: Annotated[list[Annotated[int, Field(ge=0, le=9)]], AsList] = []
    states: Names = []
    """The codes that ADIF's STATE field has in this region."""


class RegionsScoring(Settings):
    """The number of regions from which an event station was worked."""

    kind: Literal["regions"]
    station: Station
    wildcard: Wildcard | None = None
    classes: Annotated[dict[Id, SatelliteClass], Field(min_length=1)]
    regions: Annotated[dict[Id, Region], Field(min_length=1)]
    region_field: Text = ""
    """The field or column of the event logs that names the region, for operators who moved."""
    tolerance_minutes: Annotated[int, Field(ge=0, le=1440)] = 10
    ties: Annotated[Literal["first_to_reach", "shortest_time"], AsName] = "first_to_reach"
    diplomas_given: Annotated[Literal["highest", "all"], AsWord] = "highest"
    overall_wildcards: Amount | None = None
    """How many wildcards count in the overall score; by default the wildcard's times."""


def _plain_kind(value: object) -> object:
    if not isinstance(value, dict):
        return value
    return {
        "kind" if key.lower() == "kind" else key: str(item).lower() if key.lower() == "kind" else item
        for key, item in value.items()
    }


Scoring = Annotated[DistanceScoring | RegionsScoring, Field(discriminator="kind"), BeforeValidator(_plain_kind)]


class Trophy(Settings):
    title: Text
    standing: Text = OVERALL
    """A category, a class, or overall."""
    unless_winner_of: Text | None = None
    """Passes this trophy to the best entrant who did not win that one."""


class OwnSatellite(Settings):
    """Adds a satellite, or corrects what is given of one in the catalogue."""

    orbit: Annotated[Literal["LEO", "MEO", "HEO", "GEO"] | None, BeforeValidator(lambda v: str(v).upper())] = None
    aliases: Names = []
    norad: Annotated[int, Field(ge=1), AsWhole] | None = None
    apogee_km: Count | None = None


class LogSettings(Settings):
    date_order: Annotated[DateOrder | None, AsWord] = None
    """Decides dates like 04/03/2026 where neither the file nor the period does."""
    headings: dict[Text, Annotated[Column, AsName]] = {}
    """The headings of your own form, and what each column holds."""


class Checks(Settings):
    tolerance_minutes: Annotated[int, Field(ge=0, le=1440)] = 10
    """How far two logs may differ in time."""
    cost_the_contact: Annotated[list[Annotated[Finding, AsName]], AsList] = []
    """Findings that make a contact invalid. All others are advice."""


class Heading(Settings):
    """All that an edition needs if only its table of results survives."""

    format: Format = 1
    title: Text
    organiser: Text = ""
    period: Period | None = None
    deadline: End | None = None
    """Logs received after it are late."""
    status: Annotated[Status | None, AsWord] = None
    """Scores are hidden while announced or running. By default provisional, once there are logs."""
    sample: bool = False
    """Marks every page and certificate as made up."""
    language: Language | None = None
    categories: dict[Id, Category] = {}
    scoring: Scoring | None = None
    trophies: dict[Id, Trophy] = {}
    satellites: dict[Text, OwnSatellite] = {}
    logs: LogSettings = LogSettings.model_construct()
    checks: Checks = Checks.model_construct()

    def standing_titles(self) -> dict[str, str]:
        """Without overall, which every edition has."""
        groups = self.scoring.classes if isinstance(self.scoring, RegionsScoring) else {}
        titles = {key: group.title or key for key, group in groups.items()}
        return titles | {key: category.title or key for key, category in self.categories.items()}


class Rules(Heading):
    """The rules of one edition of a contest."""

    period: Period
    scoring: Scoring
