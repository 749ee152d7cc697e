"""A whole made-up edition, for any rules: entrants, logs, check logs and orbits."""

from dataclasses import dataclass, field, replace
from datetime import timedelta
from pathlib import Path
from random import Random

from satpodium._common.dates import midnight
from satpodium._common.files import write_atomically
from satpodium._simulate._faults import Saboteur
from satpodium._simulate._log_files import WRITERS
from satpodium._simulate._sky import made_up_elements
from satpodium._simulate._traffic import Line, Traffic
from satpodium._simulate._world import Station, make_stations, somewhere_in, world
from satpodium.edition._rules import DistanceScoring, RegionsScoring, Rules
from satpodium.edition._rules_file import catalogue_of, load_rules
from satpodium.radio._atlases import atlas, atlas_for
from satpodium.radio._elements import read_elements
from satpodium.radio._orbits import Orbits


@dataclass(frozen=True)
class Recipe:
    seed: int
    entrants: int = 25
    contacts: int = 40  # for each entrant, on average
    areas: list[str] = field(default_factory=lambda: ["europe"] * 5 + ["atlantic"])
    host_locator: str = "JN47FI"  # where the stations that give a bonus stand
    faults: int = 0  # of each kind
    local_clocks: int = 0
    late: int = 0
    endings: list[str] = field(default_factory=lambda: [".adi"])
    lowest_elevation: float = 3.0
    even: bool = False  # all are equally keen and well equipped


def regulars(recipe: Recipe) -> list[Station]:
    """The entrants. They come from one pool whatever the seed, so that editions share stations."""
    pool = make_stations(Random(0), recipe.entrants * 4 // 3, recipe.areas, set())
    return Random(recipe.seed).sample(pool, recipe.entrants)


def simulate_edition(folder: Path, recipe: Recipe, elements: str | None = None) -> list[Line]:
    """Fills a folder that has a rules.yaml, and returns every line with what was planted in it."""
    rules, random = load_rules(folder), Random(recipe.seed)
    start, end = rules.period.start, rules.period.end
    lists = [each.satellites for each in getattr(rules.scoring, "classes", {"": rules.scoring}).values()]
    known = [each for each in catalogue_of(rules).satellites if each.name in world()["satellites"]]
    satellites = [each for each in known if any(each.among(names) for names in lists)]
    elements = elements or made_up_elements(random, satellites, start, end)
    traffic = Traffic(random, Orbits(read_elements(elements, "", [])), satellites, start, end, recipe.lowest_elevation)

    entrants = regulars(recipe)
    categories = {each: random.choice([*rules.categories] or [""]) for each in entrants}
    for station in entrants if not recipe.even else ():
        station.keenness = random.uniform(0.3, 1.6)
        station.satellites = frozenset(s.name for s in satellites if s.orbit == "LEO" or random.random() < 0.5)
    if isinstance(rules.scoring, DistanceScoring):
        lines, hosts = _distance_traffic(traffic, rules.scoring, recipe, entrants), list[Station]()
    else:
        lines, hosts = _regions_traffic(traffic, rules.scoring, recipe, entrants)

    saboteur = Saboteur(traffic, lines, {*entrants, *hosts})
    for station in entrants[: recipe.local_clocks]:
        saboteur.keep_local_time(station, random.choice((1, 2, -5)))
    saboteur.plant(recipe.faults, set(entrants[recipe.local_clocks :]))

    logs: dict[Station, list[Line]] = {}
    for line in sorted(lines, key=lambda line: line.time):
        logs.setdefault(line.owner, []).append(line)
    entrants = [each for each in entrants if each in logs]
    files = {"orbits.tle": elements, "entrants.csv": _entrants_csv(random, rules, recipe, entrants, categories)}
    for station in entrants:
        ending = random.choice(recipe.endings)
        files[f"logs/{station.call}{ending}"] = WRITERS[ending](logs[station])
    for host in filter(logs.__contains__, hosts):
        path = "/".join(filter(None, ["checklogs", host.region, host.call.partition("/")[0]]))
        files[f"{path}.adi"] = WRITERS[".adi"](logs[host])
    for name, text in files.items():
        write_atomically(folder / name, text)
    return lines


def _distance_traffic(
    traffic: Traffic, scoring: DistanceScoring, recipe: Recipe, entrants: list[Station]
) -> list[Line]:
    taken = {each.call for each in entrants}
    others = make_stations(traffic.random, max(300, len(entrants)), [*world()["places"], "europe"], taken)
    # A contact between two entrants is in two logs.
    both = 1 - (len(others) / (len(others) + 1.6 * len(entrants))) ** 2
    lines = traffic.lines(entrants, others, int(recipe.contacts * len(entrants) / (1 + both)))
    for bonus in scoring.bonuses:
        on_air = traffic
        if bonus.day:
            on_air = replace(traffic, start=midnight(bonus.day), end=midnight(bonus.day) + timedelta(days=1))
        host = Station(bonus.station, recipe.host_locator)
        lines += on_air.lines([host], entrants, min(len(entrants) * bonus.times * 3 // 4, 200))
    return lines


def _regions_traffic(
    traffic: Traffic, scoring: RegionsScoring, recipe: Recipe, entrants: list[Station]
) -> tuple[list[Line], list[Station]]:
    places = atlas(atlas_for({code: region.name for code, region in scoring.regions.items()}) or "")
    hosts = [
        Station(f"{scoring.station}/{region.districts[0]}", places[code].locator.upper(), region=code)
        for code, region in scoring.regions.items()
    ]
    if scoring.wildcard:
        hosts.append(Station(scoring.wildcard.station, somewhere_in(traffic.random, hosts[0].locator[:4])))
    share = recipe.contacts * len(entrants) // len(hosts)
    return [line for host in hosts for line in traffic.lines([host], entrants, share)], hosts


def _entrants_csv(
    random: Random, rules: Rules, recipe: Recipe, entrants: list[Station], categories: dict[Station, str]
) -> str:
    end, deadline = rules.period.end, rules.deadline or rules.period.end
    rows = []
    for number, station in enumerate(reversed(entrants)):
        received = deadline + timedelta(days=2) if number < recipe.late else end + (deadline - end) * random.random()
        rows.append(f"{station.call},{station.name},{categories[station]},{station.locator},{received:%Y-%m-%d}\n")
    return "callsign,name,category,locator,received\n" + "".join(sorted(rows))
