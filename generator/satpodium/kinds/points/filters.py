"""A filter: facts about a contact, each with the values that fit."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, ModelWrapValidatorHandler, WithJsonSchema, model_validator

from satpodium.common.problems import choices_hint
from satpodium.common.settings import Settings, Text, invalid, refuse_stray_keys, setting_name
from satpodium.edition.kind_settings import SettingPath
from satpodium.edition.setting_types import Amount, Names

FACTS = (
    *("station", "prefix", "country", "continent", "satellite", "orbit", "mode", "band"),
    *("square", "field", "own_square", "day", "month"),
)
LOG_FIELD = "log."
_SCALAR = {"type": ["string", "number", "boolean"]}
_FILE = {
    "type": "object",
    "properties": {"file": {"type": "string"}},
    "required": ["file"],
    "additionalProperties": False,
}
_VALUES = {"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}, _FILE]}


def fact_name(written: str) -> str:
    """Raises for one that there is not."""
    name = setting_name(written)
    if name.startswith(LOG_FIELD) and (field := written.strip()[len(LOG_FIELD) :].strip()):
        return LOG_FIELD + field.upper()
    if name not in FACTS:
        meant = {"call": "station", "callsign": "station", "grid": "square", "locator": "square", "dxcc": "country"}
        hint = choices_hint(meant.get(name, name), FACTS)
        raise invalid(f"There is no fact '{written}'.", f"{hint} For a field of the log, write log.{name.upper()}.")
    return name


class Values(Settings):
    """Written as one value, a list, or {file: NAME}. Once the rules are loaded, `values` holds the file's too."""

    values: Names = []
    file: Text | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _as_written(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        return handler(data if isinstance(data, dict | Values) else {"values": data})


class Filter(Settings):
    """Fits a contact if every fact that it names has one of the values."""

    model_config = ConfigDict(populate_by_name=True)

    facts: dict[str, Values] = {}
    km_over: Amount | None = None
    but_not: "Filter | None" = Field(None, alias="not")

    @model_validator(mode="wrap")
    @classmethod
    def _gather_the_facts(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict) or "facts" in data:  # as the results publish it
            return handler(data)
        refuse_stray_keys(data, ())
        own = {key: value for key, value in data.items() if setting_name(key) in ("km_over", "not")}
        return handler(own | {"facts": {fact_name(key): value for key, value in data.items() if key not in own}})

    @property
    def is_empty(self) -> bool:
        return not self.facts and self.km_over is None and self.but_not is None

    def parts(self, path: SettingPath = ()) -> Iterator[tuple[SettingPath, "Filter"]]:
        """Itself and the filters inside it."""
        yield path, self
        if self.but_not:
            yield from self.but_not.parts((*path, "not"))


Where = Annotated[
    Filter,
    WithJsonSchema(
        {
            "type": "object",
            "properties": dict.fromkeys(FACTS, _VALUES) | {"km_over": {"type": "integer"}, "not": {"type": "object"}},
            "patternProperties": {r"^log\.": _VALUES},
            "additionalProperties": False,
        }
    ),
]
