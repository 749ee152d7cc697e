"""How one entrant's score adds up, line by line."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from satpodium.kinds.points.sentences import Sentences, product
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, EntrantResult, ScoreSum

_MOST_LISTED = 240  # over all counts, so that the page stays light; the table of contacts has the rest


class Line(NamedTuple):
    title: str
    detail: str
    value: int


class Listing(NamedTuple):
    """What a count holds, each with the contact that brought it."""

    title: str
    total: int
    items: list[tuple[str, ContactResult]]


class Need(NamedTuple):
    title: str
    held: int
    least: int


@dataclass(frozen=True)
class Working:
    entrant: EntrantResult
    sentences: Sentences

    @property
    def _sum(self) -> ScoreSum:
        assert self.entrant.sum, "every entrant of a points contest has one"
        return self.entrant.sum

    @property
    def _counts(self) -> dict[str, int]:
        return self.entrant.counts or {}

    @cached_property
    def _counted(self) -> list[ContactResult]:
        return sorted((c for c in self.entrant.contacts if c.verdict == Verdict.COUNTED), key=lambda c: c.time)

    @property
    def points(self) -> int:
        return self._sum.contact_points + sum(self._sum.count_points.values()) + self._sum.granted

    def added(self) -> list[Line]:
        say, words = self.sentences, self.sentences.words
        rows: dict[int | None, list[int]] = {position: [] for position in range(len(say.scoring.contact_points))}
        for contact in self._counted if say.scoring_contacts else ():
            rows.setdefault(contact.points_row, []).append(contact.points)
        lines = [
            Line(
                words.ngettext("{n} contact", "{n} contacts", len(points)),
                words.gettext("No rule gives them points") if position is None else self._rate(position, len(points)),
                sum(points),
            )
            for position, points in rows.items()
            if points
        ]
        for key, points in self._sum.count_points.items():
            detail = f"{words.number(self._counts[key])} × {say.points(say.scoring.counts[key].points)}"
            lines.append(Line(say.title(key), detail, points))
        if self._sum.granted:
            lines.append(Line(words.gettext("Points granted by a ruling"), "", self._sum.granted))
        return lines or [Line(words.gettext("Contact points"), "", 0)]

    def _rate(self, position: int, contacts: int) -> str:
        say = self.sentences
        by_km = say.scoring.contact_points[position].km_per_point
        return say.row(position) if by_km else f"{say.words.number(contacts)} × {say.row(position)}"

    def multipliers(self) -> list[Line]:
        say = self.sentences
        return [
            Line(say.title(key), say.count(count), self._counts[key])
            for key, count in say.scoring.counts.items()
            if count.multiplier
        ]

    def equation(self) -> str:
        """In figures alone, and empty where there is nothing to work out. It needs no contacts."""
        total, words = self._sum, self.sentences.words
        added = [each for each in (total.contact_points, *total.count_points.values(), total.granted) if each] or [0]
        factor = Decimal(total.factor)
        sums = [[*map(words.number, added)], [words.number(line.value) for line in self.multipliers()]]
        sums.append([words.exact(factor)] if factor != 1 else [])
        if sum(map(len, sums)) == 1:
            return ""
        exact = self.points * (1 if total.multiplier is None else total.multiplier) * factor
        rounded = "" if exact == self.entrant.score else f" ≈ {words.number(self.entrant.score)}"
        return f"{product(*sums)} = {words.exact(exact)}{rounded}".replace("+ -", "− ")

    def listings(self) -> list[Listing]:
        held = {key: total for key, total in self._counts.items() if total}
        room, found = _MOST_LISTED, {}
        for done, key in enumerate(sorted(held, key=held.__getitem__)):  # short ones leave their room to the long
            items = [(self.sentences.brought(key, x), c) for c in self._counted for x in (c.brings or {}).get(key, ())]
            found[key] = sorted(items, key=lambda item: item[0])[: room // (len(held) - done)]
            room -= len(found[key])
        return [Listing(self.sentences.title(key), total, found[key]) for key, total in held.items()]

    def next_diploma(self) -> tuple[str, list[Need]] | None:
        diplomas = self.sentences.scoring.diplomas
        levels = list(diplomas)
        ahead = levels[levels.index(self.entrant.diplomas[-1]) + 1 :] if self.entrant.diplomas else levels
        if not ahead or self.entrant.status != "ranked":
            return None
        held = self._counts | {"score": self.entrant.score, "contacts": self._sum.contacts}
        return ahead[0], [Need(self.sentences.title(key), held[key], n) for key, n in diplomas[ahead[0]].items()]

    def notes(self, contact: ContactResult) -> list[str]:
        """What a contact brings, or the rule that keeps it from counting."""
        say = self.sentences
        if contact.verdict == Verdict.NOT_ALLOWED:
            return [say.only]
        if contact.repeat_limit is not None:
            return [say.limit(say.scoring.limits[contact.repeat_limit])]
        return [
            f"{say.title(key)} +{len(new)}: {', '.join(say.brought(key, x) for x in new if x)}".removesuffix(": ")
            for key, new in (contact.brings or {}).items()
        ]

    @cached_property
    def _by_time(self) -> dict[datetime | None, list[ContactResult]]:
        found: dict[datetime | None, list[ContactResult]] = defaultdict(list)
        for contact in self._counted:
            found[contact.time].append(contact)
        return found

    def repeated_call(self, contact: ContactResult) -> str | None:
        """The station of the earlier contact, unless several of that minute could be meant."""
        earlier = self._by_time.get(contact.repeat_of, [])
        if contact.repeat_limit is not None and len(earlier) > 1:
            per = self.sentences.scoring.limits[contact.repeat_limit].per
            for name in (name for fact, name in (("station", "call"), ("satellite", "satellite")) if fact in per):
                earlier = [each for each in earlier if getattr(each, name) == getattr(contact, name)]
        calls = {each.call for each in earlier}
        return calls.pop() if len(calls) == 1 else None
