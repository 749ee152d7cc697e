"""Made-up contacts: entrants with the event station in each region."""

from satpodium.kinds.regions.settings import RegionsScoring
from satpodium.radio.atlases import atlas
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line, Traffic
from satpodium.simulate.world import Station, somewhere_in


def contacts_and_hosts(
    traffic: Traffic, scoring: RegionsScoring, recipe: Recipe, entrants: list[Station]
) -> tuple[list[Line], list[Station]]:
    places = atlas(scoring.atlas() or "")
    hosts = [
        Station(f"{scoring.station}/{region.districts[0]}", places[code].locator.upper(), region=code)
        for code, region in scoring.regions.items()
    ]
    if scoring.wildcard:
        hosts.append(Station(scoring.wildcard.station, somewhere_in(traffic.random, hosts[0].locator[:4])))
    share = recipe.contacts * len(entrants) // len(hosts)
    return [line for host in hosts for line in traffic.lines([host], entrants, share)], hosts
