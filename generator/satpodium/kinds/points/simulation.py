"""Made-up contacts: entrants with anybody."""

from satpodium.kinds.points.settings import PointsScoring
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line, Traffic
from satpodium.simulate.world import Station


def contacts_and_hosts(
    traffic: Traffic, _scoring: PointsScoring, recipe: Recipe, entrants: list[Station]
) -> tuple[list[Line], list[Station]]:
    return traffic.with_anybody(entrants, recipe.contacts), []
