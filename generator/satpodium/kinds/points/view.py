"""How a points contest is shown."""

from functools import cached_property

from satpodium.kinds.points.settings import PointsScoring
from satpodium.render.kind_view import KindView


class PointsView(KindView):
    @cached_property
    def _settings(self) -> PointsScoring:
        return PointsScoring.model_validate(self.terms.scoring)

    @property
    def locator_length(self) -> int:
        return self._settings.locator_length


VIEW = PointsView
