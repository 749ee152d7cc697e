"""How a points contest is shown."""

from collections.abc import Callable
from functools import cached_property

from satpodium.kinds.points.sentences import Sentences
from satpodium.kinds.points.settings import NO_SATELLITE, PointsScoring
from satpodium.kinds.points.working import Working
from satpodium.logs.fields import stored_name
from satpodium.render.certificates.awards import Award
from satpodium.render.kind_view import ContactColumn, Explanation, KindView
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, EntrantResult


class PointsView(KindView):
    @cached_property
    def settings(self) -> PointsScoring:
        return PointsScoring.model_validate(self.terms.scoring)

    @cached_property
    def sentences(self) -> Sentences:
        return Sentences(self.settings, self.words)

    def working(self, entrant: EntrantResult) -> Working:
        return Working(entrant, self.sentences)

    @property
    def locator_length(self) -> int:
        return self.settings.locator_length

    @cached_property
    def satellite_names(self) -> list[str]:
        return [name for name in self.settings.satellites if name != NO_SATELLITE]

    @property
    def has_satellites(self) -> bool:
        return bool(self.satellite_names)

    @cached_property
    def count_titles(self) -> dict[str, str]:
        return {key: self.sentences.title(key) for key in self.settings.counts}

    def verdict_texts(self) -> dict[str, str]:
        if self.has_satellites:
            return {}
        text = self.words.gettext("Made by a path that is not part of this contest")
        return {Verdict.SATELLITE_NOT_ALLOWED: text, Verdict.UNKNOWN_SATELLITE: text}

    def contact_column(self) -> ContactColumn:
        if not self.sentences.scoring_contacts:
            return super().contact_column()
        return ContactColumn(self.words.gettext("Points"), numeric=True, in_km=False)

    def contact_cell(self, contact: ContactResult) -> str:
        if self.sentences.scoring_contacts:
            return self.words.number(contact.points) if contact.verdict == Verdict.COUNTED else ""
        return super().contact_cell(contact)

    @cached_property
    def _shows_band(self) -> bool:
        return "band" in self.settings.facts_used()

    def route(self, contact: ContactResult) -> str:
        satellite = contact.satellite if self.has_satellites else None
        band = contact.band if self._shows_band or not satellite else None
        return " · ".join(filter(None, (satellite, band, contact.mode)))

    def explainer(self, entrant: EntrantResult) -> Callable[[ContactResult], Explanation]:
        working = self.working(entrant)
        with_km = self.settings.uses_kilometres() and self.sentences.scoring_contacts
        return lambda contact: Explanation(working.notes(contact), working.repeated_call(contact), with_km)

    @cached_property
    def _counts_of_squares(self) -> set[str]:
        return {key for key, count in self.settings.counts.items() if {"square", "field"} & set(count.each)}

    @cached_property
    def _counts_of_own_squares(self) -> set[str]:
        return {key for key, count in self.settings.counts.items() if "own_square" in count.each}

    @property
    def shading(self) -> str:
        if self._counts_of_own_squares:
            return self.words.gettext("Square that counts")
        return self.words.gettext("Brings a square") if self._counts_of_squares else super().shading

    def shades_own_square(self, contact: ContactResult) -> bool:
        return not self._counts_of_own_squares.isdisjoint(contact.brings or ())

    def shades(self, contact: ContactResult) -> bool:
        if self._counts_of_squares or self._counts_of_own_squares:
            return not self._counts_of_squares.isdisjoint(contact.brings or ())
        return super().shades(contact)

    def entry_columns(self) -> dict[str, str]:
        _, settings = self.words.gettext, self.settings
        columns = {"BAND": _("Band")} if self._shows_band or settings.admits_no_satellite() else {}
        columns |= {"MODE": _("Mode")} if "mode" in settings.facts_used() else {}
        return columns | {stored_name(name): name for name in settings.log_fields()}

    def scored_fields(self) -> list[str]:
        fields = {"mode": "MODE", "band": "BAND", "square": "GRIDSQUARE", "field": "GRIDSQUARE"}
        fields |= {"own_square": "MY_GRIDSQUARE"}
        used = [fields[name] for name in self.settings.facts_used() if name in fields]
        return [*dict.fromkeys(used), *map(stored_name, self.settings.log_fields())]

    def entrant_values(self, entrant: EntrantResult) -> dict[str, object]:
        return {"equation": self.working(entrant).equation()}

    def certificate_figure(self, entrant: EntrantResult) -> tuple[str, str] | None:
        multipliers = self.working(entrant).multipliers()
        if len(multipliers) == 1:
            return multipliers[0].title, self.words.number(multipliers[0].value)
        total = sum(line.value for line in multipliers)
        return (self.words.gettext("Multiplier"), self.words.number(total)) if multipliers else None

    @property
    def diploma_levels(self) -> list[str]:
        return list(self.settings.diplomas)

    def diploma_figures(self, entrant: EntrantResult, award: Award) -> list[tuple[str, str]]:
        """The score, then what this diploma asks for."""
        held = (entrant.counts or {}) | {"score": entrant.score, "contacts": entrant.sum.contacts if entrant.sum else 0}
        keys = dict.fromkeys(("score", *self.settings.diplomas[award.level or ""], "contacts"))
        return [(self.sentences.title(key), self.words.number(held[key])) for key in keys][:3]


VIEW = PointsView
