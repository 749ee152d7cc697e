"""The rules of a points contest in plain sentences."""

from dataclasses import dataclass
from functools import cached_property

from satpodium.kinds.points.filters import LOG_FIELD, Filter, Values
from satpodium.kinds.points.settings import Counted, Limit, PointsRow, PointsScoring
from satpodium.radio.countries import country_named
from satpodium.render.wording.language import Wording

_MOST_IN_A_SENTENCE = 10


@dataclass(frozen=True)
class Sentences:
    scoring: PointsScoring
    words: Wording

    @cached_property
    def _facts(self) -> dict[str, tuple[str, str]]:
        """Each fact as a bare noun, and as the subject of a condition."""
        _ = self.words.gettext
        return {
            "station": (_("station"), _("the other station")),
            "prefix": (_("prefix"), _("the other station's prefix")),
            "country": (_("country"), _("the other station's country")),
            "continent": (_("continent"), _("the other station's continent")),
            "satellite": (_("satellite"), _("the satellite")),
            "orbit": (_("orbit class"), _("the orbit class")),
            "mode": (_("mode"), _("the mode")),
            "band": (_("band"), _("the band")),
            "square": (_("square"), _("the other station's square")),
            "field": (_("locator field"), _("the other station's locator field")),
            "own_square": (_("own square"), _("the own square")),
            "day": (_("UTC day"), _("the UTC day")),
            "month": (_("month"), _("the month")),
        }

    def _fact(self, name: str) -> tuple[str, str]:
        _, field = self.words.gettext, name.removeprefix(LOG_FIELD)
        return self._facts.get(name) or (_("log field {name}", name=field), _("the log field {name}", name=field))

    def _nouns(self, names: list[str]) -> str:
        return self.words.listed(self._fact(name)[0] for name in names)

    def value(self, fact: str, value: str) -> str:
        _ = self.words.gettext
        if fact == "country" and (country := country_named(value)):
            return f"{self.words.country(country.name)} ({country.prefix})"
        if fact == "continent":
            return self.words.continent(value)
        if fact == "mode":
            return {"cw": "CW", "phone": _("phone"), "digital": _("digital")}.get(value, value)
        return self.words.date(value) if fact == "day" else value

    @cached_property
    def _long_lists(self) -> list[tuple[str, Values]]:
        found: list[tuple[str, Values]] = []
        for where in self.scoring.filters():
            found += [x for x in where.facts.items() if len(x[1].values) > _MOST_IN_A_SENTENCE and x not in found]
        return found

    def _list_name(self, fact: str, given: Values) -> str:
        return f"“{given.file}”" if given.file else str(self._long_lists.index((fact, given)) + 1)

    def folded_lists(self) -> list[tuple[str, list[str]]]:
        """Those that are too long for a sentence, each with the name by which the sentences know it."""
        return [
            (self._list_name(fact, given), [self.value(fact, each) for each in given.values])
            for fact, given in self._long_lists
        ]

    def condition(self, where: Filter) -> str:
        """What follows an 'if'."""
        parts = self._clauses(where, negated=False)
        if (inner := where.but_not) and not inner.but_not and len(denial := self._clauses(inner, negated=True)) == 1:
            parts += denial
        elif inner:  # it must fail as a whole, which is not the same as each part failing
            parts.append(self.words.gettext("it is not the case that ({condition})", condition=self.condition(inner)))
        return self.words.listed(parts)

    def _clauses(self, where: Filter, *, negated: bool) -> list[str]:
        _ = self.words.gettext
        clauses = [self._clause(fact, given, negated) for fact, given in where.facts.items()]
        if where.km_over is not None:
            km = self.words.km(where.km_over)
            over = _("the distance is over {distance}", distance=km)
            clauses.append(_("the distance is not over {distance}", distance=km) if negated else over)
        return clauses

    def _clause(self, fact: str, given: Values, negated: bool) -> str:
        _, subject = self.words.gettext, self._fact(fact)[1]
        if (fact, given) in self._long_lists:
            name = self._list_name(fact, given)
            if negated:
                return _("{fact} is not in list {name}", fact=subject, name=name)
            return _("{fact} is in list {name}", fact=subject, name=name)
        values = self.words.either(self.value(fact, each) for each in given.values)
        if negated:
            return _("{fact} is not {values}", fact=subject, values=values)
        return _("{fact} is {values}", fact=subject, values=values)

    def _if(self, text: str, where: Filter) -> str:
        if where.is_empty:
            return text
        return self.words.gettext("{rule}, if {condition}", rule=text, condition=self.condition(where))

    @cached_property
    def only(self) -> str:
        return self.words.gettext("A contact counts only if {condition}.", condition=self.condition(self.scoring.only))

    def points(self, number: int) -> str:
        return self.words.ngettext("{n} point", "{n} points", number)

    def rate(self, row: PointsRow) -> str:
        """What a row gives to one contact."""
        _ = self.words.gettext
        if not row.km_per_point:
            return self.points(row.points)
        step = f"{self.words.exact(row.km_per_point)}\xa0km"
        by_km = _("1 point for each full {distance}", distance=step)
        if row.km_per_point == 1:
            by_km = _("1 point for each kilometre")
        return f"{self.points(row.points)} + {by_km}" if row.points else by_km

    def row(self, position: int) -> str:
        row = self.scoring.contact_points[position]
        if position and row.where.is_empty:
            return self.words.gettext("{points} for any other contact", points=self.rate(row))
        return self._if(self.rate(row), row.where)

    def limit(self, limit: Limit) -> str:
        words = self.words
        text = words.ngettext("At most one contact", "At most {n} contacts", limit.at_most)
        if limit.per:
            text = words.gettext("{contacts} per {facts}", contacts=text, facts=self._nouns(limit.per))
        if minutes := limit.within_minutes:
            span = f"{words.number(minutes)}\xa0min" if minutes % 60 else f"{words.number(minutes // 60)}\xa0h"
            text = words.gettext("{contacts} within {time}", contacts=text, time=span)
        return self._if(text, limit.where)

    def count(self, count: Counted) -> str:
        _ = self.words.gettext
        text = _("one per {facts}", facts=self._nouns(count.each)) if count.each else _("one per contact")
        return self._if(text, count.where)

    def title(self, key: str) -> str:
        """Of a count, or of another measure that a diploma can ask for."""
        if key in self.scoring.counts:
            return self.scoring.counts[key].title or key
        return self.words.gettext("Score") if key == "score" else self.words.gettext("Valid contacts")

    def formula(self, *, granted: bool, factor: bool) -> str:
        _, counts = self.words.gettext, self.scoring.counts
        added = [_("Contact points")] if self.scoring_contacts else []
        added += [f"{self.title(key)} × {self.words.number(x.points)}" for key, x in counts.items() if x.points]
        added += [_("Points granted by a ruling")] * granted
        multipliers = [self.title(key) for key, count in counts.items() if count.multiplier]
        return product(added or ["0"], multipliers, [_("Factor of the category")] * factor)

    @property
    def scoring_contacts(self) -> bool:
        return any(row.points or row.km_per_point for row in self.scoring.contact_points)

    def brought(self, key: str, combination: str) -> str:
        """A value with a space in it cannot be told from its neighbours, so that combination stays as it is."""
        facts, parts = self.scoring.counts[key].each, combination.split(" ")
        if len(facts) == 1:
            return self.value(facts[0], combination)
        return " · ".join(map(self.value, facts, parts)) if len(facts) == len(parts) else combination


def product(*sums: list[str]) -> str:
    """Sums multiplied, with brackets only where they are needed."""
    given = [terms for terms in sums if terms]
    return " × ".join(f"({' + '.join(x)})" if len(x) > 1 and len(given) > 1 else " + ".join(x) for x in given)
