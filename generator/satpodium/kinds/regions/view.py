"""How a regions award is shown."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from satpodium.kinds.regions.settings import RegionsScoring
from satpodium.render.certificates.awards import Award
from satpodium.render.kind_view import ContactColumn, KindView
from satpodium.results.records import ContactResult, EntrantResult, Results


@dataclass(slots=True)
class NextDiploma:
    level: str
    needed: int
    missing: int


class RegionsView(KindView):
    @cached_property
    def _settings(self) -> RegionsScoring:
        return RegionsScoring.model_validate({key: each for key, each in self.terms.scoring.items() if key != "atlas"})

    @property
    def atlas(self) -> str | None:
        name = self.terms.scoring.get("atlas")
        return str(name) if name else None

    @cached_property
    def region_names(self) -> dict[str, str]:
        return {code: region.name for code, region in self._settings.regions.items()}

    @property
    def awaits_event_logs(self) -> bool:
        return True

    def contact_column(self) -> ContactColumn:
        return ContactColumn(self.words.gettext("Region"), numeric=False)

    def contact_cell(self, contact: ContactResult) -> str:
        if contact.region:
            return self.region_names.get(contact.region, contact.region)
        return self.words.gettext("Wildcard") if contact.wildcard else ""

    def holders(self, results: Results) -> dict[str, Counter[str]]:
        """By class and region, how many entrants hold it. The disqualified are left out."""
        found = {key: Counter[str]() for key in self._settings.classes}
        for entrant in results.entrants.values():
            if entrant.status != "disqualified":
                for key, held in entrant.classes.items():
                    found[key].update(held.regions)
        return found

    def entrant_values(self, entrant: EntrantResult) -> dict[str, object]:
        return {"next_diplomas": {key: self._next_diploma(key, held.score) for key, held in entrant.classes.items()}}

    @property
    def diploma_levels(self) -> list[str]:
        return [level for each in self._settings.classes.values() for level in each.diplomas]

    def diploma_figures(self, entrant: EntrantResult, award: Award) -> list[tuple[str, str]]:
        _, held = self.words.gettext, entrant.classes[award.satellite_class or ""]
        return [
            (_("Score"), self.words.number(held.score)),
            (_("Regions worked"), _("{number} of {total}", number=len(held.regions), total=len(self.region_names))),
            (_("Reached"), self.words.short(held.reached.date(), "yMMMd") if held.reached else ""),
        ]

    def _next_diploma(self, key: str, score: int) -> NextDiploma | None:
        levels = self._settings.classes[key].diplomas.items()
        ahead = [NextDiploma(level, needed, needed - score) for level, needed in levels if needed > score]
        return min(ahead, key=lambda each: (each.needed, each.level), default=None)


VIEW = RegionsView
