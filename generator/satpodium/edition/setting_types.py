"""The kinds of value that rules and rulings hold, and how each is read."""

import re
from datetime import date, datetime
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from satpodium.common.dates import WrittenMoment, parse_moment
from satpodium.common.settings import AsList, AsWhole, Text, invalid
from satpodium.common.text import shorten
from satpodium.radio.callsigns import base_call, is_callsign


def certain_moment(value: object) -> WrittenMoment:
    moment = parse_moment(str(value))
    if not moment:
        raise invalid(f"'{shorten(str(value))}' is not a date.", "Write it like 2026-03-15 23:59.")
    if moment.date.ambiguous:
        readings = f"{moment.date.day_first} or {moment.date.month_first}"
        raise invalid(f"'{value}' may be {readings}.", "Write the one that you mean, with the year first.")
    return moment


def station(text: str) -> str:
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
Station = Annotated[str, AfterValidator(station)]
Id = Annotated[Text, AfterValidator(_identifier)]
Count = Annotated[int, Field(ge=1, le=1_000_000), AsWhole]
Amount = Annotated[int, Field(ge=0, le=1_000_000), AsWhole]
Names = Annotated[list[Text], AsList]
Minutes = Annotated[int, Field(ge=0, le=1440)]
