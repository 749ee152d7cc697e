"""Made-up contacts: entrants with anybody, and with the stations that give a bonus."""

from dataclasses import replace
from datetime import timedelta

from satpodium.common.dates import midnight
from satpodium.kinds.distance.settings import DistanceScoring
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line, Traffic
from satpodium.simulate.world import Station


def contacts_and_hosts(
    traffic: Traffic, scoring: DistanceScoring, recipe: Recipe, entrants: list[Station]
) -> tuple[list[Line], list[Station]]:
    lines = traffic.with_anybody(entrants, recipe.contacts)
    for bonus in scoring.bonuses:
        on_air = traffic
        if bonus.day:
            on_air = replace(traffic, start=midnight(bonus.day), end=midnight(bonus.day) + timedelta(days=1))
        host = Station(bonus.station, recipe.host_locator)
        lines += on_air.lines([host], entrants, min(len(entrants) * bonus.times * 3 // 4, 200))
    return lines, []
