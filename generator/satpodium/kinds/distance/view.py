"""How a distance contest is shown."""

from collections.abc import Callable
from functools import cached_property, partial

from satpodium.kinds.distance.entry_form import entry_form
from satpodium.kinds.distance.settings import DistanceScoring
from satpodium.render.kind_view import FormRequest, KindView
from satpodium.results.codes import Verdict


class DistanceView(KindView):
    @cached_property
    def _settings(self) -> DistanceScoring:
        return DistanceScoring.model_validate(self.terms.scoring)

    @property
    def locator_length(self) -> int:
        return self._settings.locator_length

    def verdict_texts(self) -> dict[str, str]:
        return {Verdict.SPARE: self.words.gettext("Valid, but not among the longest")}

    @property
    def entry_form(self) -> Callable[[FormRequest], bytes]:
        return partial(entry_form, self._settings)


VIEW = DistanceView
