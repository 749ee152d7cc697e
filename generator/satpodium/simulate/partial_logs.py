"""Logs that hold only a part of a station's contacts, through nobody's fault."""

from math import dist
from random import Random

from satpodium.radio.locators import position
from satpodium.radio.orbits import observer
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line
from satpodium.simulate.world import Station

_LONGEST = 10


def hold_back(random: Random, recipe: Recipe, logs: dict[Station, list[Line]], entrants: list[Station]) -> None:
    brief = random.sample(entrants, round(recipe.longest_only * len(entrants)))
    for log in filter(None, map(logs.get, brief)):
        _send_only(log, sorted(log, key=_length, reverse=True)[:_LONGEST])
    others = [log for station, log in logs.items() if station not in brief]
    ways = [_one_satellite, _all_but_a_day, _cut_short] * recipe.gaps
    for way, log in zip(ways, random.sample(others, min(len(ways), len(others))), strict=False):
        _send_only(log, way(log, random.choice(log)))


def _send_only(log: list[Line], kept: list[Line]) -> None:
    for line in set(log).difference(kept):
        line.sent = line.owner.sends_all = False


def _length(line: Line) -> float:
    ends = line.owner, (line.partner or line).owner
    return dist(*(observer(position((each.locator,)))[0] for each in ends))


def _one_satellite(log: list[Line], chosen: Line) -> list[Line]:
    return [line for line in log if line.satellite == chosen.satellite]


def _all_but_a_day(log: list[Line], chosen: Line) -> list[Line]:
    return [line for line in log if line.time.date() != chosen.time.date()]


def _cut_short(log: list[Line], chosen: Line) -> list[Line]:
    return log[: log.index(chosen) + 1]
