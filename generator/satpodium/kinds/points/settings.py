"""The settings of a points contest."""

from collections.abc import Callable, Iterator
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ModelWrapValidatorHandler, model_validator

from satpodium.common.settings import AsList, StrictSettings, Text, refuse_stray_keys
from satpodium.edition.distance_settings import DistanceSettings
from satpodium.edition.kind_settings import RulesSource, SettingPath
from satpodium.edition.setting_types import Amount, Count, Factor, Id, Names
from satpodium.kinds.points.filters import LOG_FIELD, Filter, Where, fact_name
from satpodium.radio.satellites import ORBIT_CLASSES

NO_SATELLITE = "none"
Facts = Annotated[list[Annotated[Text, AfterValidator(fact_name)]], AsList]
_ANY = Filter.model_construct()


class Limit(StrictSettings):
    per: Facts
    """The facts in which a repeat is the same as an earlier contact."""
    where: Where = _ANY
    """The contacts that it concerns."""
    at_most: Count = 1
    within_minutes: Count | None = None
    """Only contacts less than so long before matter."""


class PointsRow(StrictSettings):
    where: Where = _ANY
    points: Amount = 0
    km_per_point: Factor | None = None
    """A further point for every so many whole kilometres."""


class Counted(StrictSettings):
    title: Text = ""
    each: Facts = []
    """The facts whose different values are counted; without any, contacts are."""
    where: Where = _ANY
    points: Amount = 0
    """For each one."""
    multiplier: bool = False


def _rows(value: object) -> object:
    rows = [value] if isinstance(value, str) else _listed(value)
    return [{"points": row} if isinstance(row, str) else row for row in rows] if isinstance(rows, list) else rows


def _listed(value: object) -> object:
    return [value] if isinstance(value, dict) else value


def _minimums(value: object) -> object:
    refuse_stray_keys(value, ())
    return {"score": value} if isinstance(value, str) else value


Minimums = Annotated[
    dict[Text, Amount], Field(min_length=1), BeforeValidator(_minimums, json_schema_input_type=dict[str, int] | int)
]


class PointsScoring(DistanceSettings):
    """Points for contacts and for counts, times multipliers."""

    takes_adjustments: ClassVar[bool] = True

    kind: Literal["points"]
    satellites: Names = list(ORBIT_CLASSES)
    """Orbit classes and names; 'none' admits contacts without a satellite."""
    only: Where = _ANY
    """A filter that every contact must pass."""
    needs_locator: bool = False
    """Whether a contact needs a received locator, although no kilometres are scored."""
    limits: Annotated[list[Limit], BeforeValidator(_listed)]
    """What makes a contact a repeat; [] for nothing."""
    contact_points: Annotated[
        list[PointsRow], BeforeValidator(_rows, json_schema_input_type=list[PointsRow | int] | int)
    ]
    """The first row that fits gives the points. A bare number holds for every contact."""
    counts: dict[Id, Counted] = {}
    diplomas: dict[Id, Minimums] = {}
    """Lowest first, each with minimums for score, contacts or a count."""

    @model_validator(mode="wrap")
    @classmethod
    def _no_stray_keys(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        refuse_stray_keys(data, cls.model_fields)
        return handler(data)

    def checked(self, source: RulesSource) -> Self:
        from satpodium.kinds.points.mistakes import report_mistakes  # which needs these classes
        from satpodium.kinds.points.values import Speller

        spelt = self._with_filters(Speller(source).spelt)
        names = {name.lower(): name for name in ("score", "contacts", *self.counts)}
        diplomas = {
            key: {names.get(n.lower(), n): least for n, least in each.items()} for key, each in self.diplomas.items()
        }
        report_mistakes(spelt := spelt.model_copy(update={"diplomas": diplomas}), source)
        return spelt

    def _with_filters(self, change: Callable[[Filter, SettingPath], Filter]) -> Self:
        def changed(item: Limit | PointsRow | Counted, *path: str | int) -> Limit | PointsRow | Counted:
            return item.model_copy(update={"where": change(item.where, (*path, "where"))})

        update = {
            "only": change(self.only, ("only",)),
            "limits": [changed(each, "limits", index) for index, each in enumerate(self.limits)],
            "contact_points": [changed(each, "contact_points", i) for i, each in enumerate(self.contact_points)],
            "counts": {key: changed(each, "counts", key) for key, each in self.counts.items()},
        }
        return self.model_copy(update=update)

    def filters(self) -> Iterator[Filter]:
        """Also those inside another."""
        items: list[Limit | PointsRow | Counted] = [*self.limits, *self.contact_points, *self.counts.values()]
        for outer in (self.only, *(item.where for item in items)):
            yield from (part for _, part in outer.parts())

    def facts_used(self) -> list[str]:
        listed = (*(limit.per for limit in self.limits), *(count.each for count in self.counts.values()))
        return list(dict.fromkeys(name for names in (*listed, *(f.facts for f in self.filters())) for name in names))

    def scores_kilometres(self) -> bool:
        return any(row.km_per_point for row in self.contact_points)

    def uses_kilometres(self) -> bool:
        return self.scores_kilometres() or any(each.km_over is not None for each in self.filters())

    def uses_locators(self) -> bool:
        """Only then does a contact that is too long for its satellite matter."""
        return self.uses_kilometres() or not {"square", "own_square", "field"}.isdisjoint(self.facts_used())

    def admits_no_satellite(self) -> bool:
        return NO_SATELLITE in map(str.lower, self.satellites)

    def needs_own_locator(self) -> bool:
        return self.scores_kilometres()

    def reads_locators(self) -> bool:
        return self.needs_locator or self.uses_locators()

    def log_fields(self) -> list[str]:
        return [name.removeprefix(LOG_FIELD) for name in self.facts_used() if name.startswith(LOG_FIELD)]

    def files_read(self) -> list[str]:
        return [values.file for each in self.filters() for values in each.facts.values() if values.file]

    def satellite_lists(self) -> dict[SettingPath, list[str]]:
        return {(): [name for name in self.satellites if name.lower() != NO_SATELLITE]}

    def with_satellites(self, spelt: Callable[[list[str]], list[str]]) -> Self:
        names = spelt(self.satellite_lists()[()]) + [NO_SATELLITE] * self.admits_no_satellite()
        return self.model_copy(update={"satellites": names})


SETTINGS = PointsScoring
