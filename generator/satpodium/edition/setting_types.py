"""The kinds of value that rules and rulings hold, and how each is read."""

import re
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from satpodium.common.dates import WrittenMoment, parse_moment
from satpodium.common.settings import AsDecimal, AsList, AsWhole, Text, invalid
from satpodium.common.text import ADDRESS, shorten
from satpodium.radio.callsigns import base_call, clean_call, is_callsign
from satpodium.radio.countries import country_named, nearest_country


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


def _address(text: str) -> str:
    address = f"https://{text}" if text.lower().startswith("www.") else text.removeprefix("mailto:")
    if not (ADDRESS.fullmatch(address) or re.fullmatch(r"https?://[^\s<>\"/]+[^\s<>\"]*", address)):
        raise invalid(
            f"'{shorten(text)}' is no address.", "Write it like logs@example.org or https://example.org/logs."
        )
    return address


def _signed_call(text: str) -> str:
    station(text)
    return clean_call(text)


def country_name(text: str) -> str:
    if country := country_named(text):
        return country.prefix
    near = nearest_country(text)
    remedy = f"Did you mean {near.prefix} ({near.name})?" if near else "Write one like DL, EA8 or K."
    raise invalid(f"'{shorten(text)}' is no country's main prefix.", remedy)


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[^\W_][\w -]{0,39}", text):
        raise invalid(f"'{shorten(text)}' cannot be an id.", "Use letters, digits and hyphens; words go in 'title'.")
    return text


_WRITTEN_DATE = WithJsonSchema({"type": "string", "examples": ["2026-03-15 23:59"]})
Start = Annotated[datetime, BeforeValidator(lambda value: certain_moment(value).first()), _WRITTEN_DATE]
End = Annotated[datetime, BeforeValidator(lambda value: certain_moment(value).last()), _WRITTEN_DATE]
Day = Annotated[date, BeforeValidator(lambda value: certain_moment(value).date.day_first), _WRITTEN_DATE]
Station = Annotated[str, AfterValidator(station)]
Address = Annotated[Text, AfterValidator(_address)]
SignedCall = Annotated[Text, AfterValidator(_signed_call)]
CountryName = Annotated[Text, AfterValidator(country_name)]
Factor = Annotated[
    Decimal, Field(gt=0, le=1_000_000, decimal_places=6), AsDecimal, WithJsonSchema({"type": ["number", "string"]})
]
Id = Annotated[Text, AfterValidator(_identifier)]
Count = Annotated[int, Field(ge=1, le=1_000_000), AsWhole]
Amount = Annotated[int, Field(ge=0, le=1_000_000), AsWhole]
Names = Annotated[list[Text], AsList]
Minutes = Annotated[int, Field(ge=0, le=1440)]
