"""Worked examples in rules.yaml: a few contacts, and what the organiser expects of them."""

import re
from datetime import date, time
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    WithJsonSchema,
    model_validator,
)

from satpodium.common.settings import AsWhole, StrictSettings, Text, invalid, refuse_stray_keys
from satpodium.common.text import shorten
from satpodium.edition.setting_types import Amount, Names, SignedCall, certain_moment
from satpodium.radio.bands import band_named
from satpodium.radio.locators import Locators, parse_locators
from satpodium.radio.modes import mode_named

_LOG_FIELD = "log."


def _locators(value: object) -> Locators:
    text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    if not (found := parse_locators(text)):
        raise invalid(f"'{shorten(text)}' is not a locator.", "Write it like JN47 or JN47FI.")
    return found


def _day(value: object) -> int | date:
    if not re.fullmatch("[0-9]{1,4}", str(value)):
        return certain_moment(value).date.day_first
    return int(str(value))


def _clock(value: object) -> time:
    if not (found := re.fullmatch(r"([01]?[0-9]|2[0-3]):?([0-5][0-9])(?::([0-5][0-9]))?", str(value))):
        raise invalid(f"'{shorten(str(value))}' is not a time of day.", "Write it like 14:05. A date goes under 'day'.")
    return time(int(found[1]), int(found[2]), int(found[3] or 0))


def _mode(text: str) -> str:
    if not mode_named(text).group:
        raise invalid(f"'{shorten(text)}' is not a mode.", "Write one like FM, SSB, CW or FT4.")
    return text


def _band(text: str) -> str:
    if not (band := band_named(text)):
        raise invalid(f"'{shorten(text)}' is not a band.", "Write it like 2m or 70cm.")
    return band


_WrittenLocators = Annotated[Locators, BeforeValidator(_locators), WithJsonSchema({"type": ["string", "array"]})]
_TEXT_OR_NUMBER = WithJsonSchema({"type": ["string", "integer"]})


class ExampleContact(StrictSettings):
    model_config = ConfigDict(json_schema_extra={"patternProperties": {r"^log\.": {}}})

    call: SignedCall
    locator: _WrittenLocators = ()
    my_locator: _WrittenLocators = ()
    """By default the example's."""
    satellite: Text = ""
    """By default one that the rules allow; or 'none'."""
    mode: Annotated[Text, AfterValidator(_mode)] = ""
    band: Annotated[Text, AfterValidator(_band)] = ""
    day: Annotated[int | date, BeforeValidator(_day), _TEXT_OR_NUMBER] | None = None
    """1 for the first day of the period, or a date. By default that of the contact before."""
    clock: Annotated[time, BeforeValidator(_clock), _TEXT_OR_NUMBER] | None = Field(None, alias="time")
    """In UTC. By default a minute after the contact before."""
    region: Text = ""
    """In an award: the region whose event log confirms it."""
    log: dict[Text, Text] = {}
    """Further fields of the log, also written as log.NAME."""

    @model_validator(mode="wrap")
    @classmethod
    def _gather_the_log_fields(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict):
            return handler({"call": data} if isinstance(data, str) else data)
        refuse_stray_keys(data, cls.model_fields)
        own = {key: value for key, value in data.items() if not key.lower().startswith(_LOG_FIELD)}
        fields = {key[len(_LOG_FIELD) :]: value for key, value in data.items() if key not in own}
        return handler({"log": fields} | own if fields else own)


_Contacts = list[ExampleContact | str]


class Example(StrictSettings):
    """'check' scores these contacts as one entrant's log, and compares. It is never published."""

    title: Text = ""
    category: Text = ""
    my_locator: _WrittenLocators = ("JN47FI",)
    contacts: Annotated[
        list[ExampleContact], Field(min_length=1), BeforeValidator(lambda v: v, json_schema_input_type=_Contacts)
    ]
    score: Annotated[int, Field(ge=0), AsWhole]
    counts: dict[Text, Amount] = {}
    diplomas: Names | None = None
    """[] for none. In an award, each is named CLASS-DIPLOMA."""
