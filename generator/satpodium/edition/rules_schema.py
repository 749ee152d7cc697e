"""The rules, with the settings of every registered kind under 'scoring'."""

from functools import cache, reduce
from operator import or_
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, create_model

from satpodium.edition.kind_settings import KindSettings
from satpodium.edition.rules import BasicRules, Rules
from satpodium.registry import KINDS, kind_part

AnyRules = TypeVar("AnyRules", bound=BasicRules)


def with_every_kind(model: type[AnyRules]) -> type[AnyRules]:
    kinds = tuple(kind_part(kind, "settings").SETTINGS for kind in KINDS)
    extended: type[AnyRules] = _extended(model, kinds)
    return extended


def rules_schema() -> dict[str, Any]:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **with_every_kind(Rules).model_json_schema(),
        "title": "satpodium rules.yaml",
    }


@cache
def _extended(model: type[BasicRules], kinds: tuple[type[KindSettings], ...]) -> Any:
    scoring: Any = Annotated[reduce(or_, kinds), Field(discriminator="kind"), BeforeValidator(_plain_kind)]
    declared = (scoring, ...) if model.model_fields["scoring"].is_required() else (scoring | None, None)
    return create_model(model.__name__, __base__=model, __doc__=model.__doc__, scoring=declared)


def _plain_kind(value: object) -> object:
    if not isinstance(value, dict):
        return value
    return {
        "kind" if key.lower() == "kind" else key: str(item).lower() if key.lower() == "kind" else item
        for key, item in value.items()
    }
