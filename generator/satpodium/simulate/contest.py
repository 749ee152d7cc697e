"""A whole made-up edition, for any rules: entrants, logs, check logs and orbits."""

from datetime import timedelta
from pathlib import Path
from random import Random

from satpodium.common.files import write_atomically
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import catalogue_of, load_rules
from satpodium.radio.elements import read_elements
from satpodium.radio.orbits import Orbits
from satpodium.registry import kind_part
from satpodium.simulate.faults import Saboteur
from satpodium.simulate.log_files import WRITERS
from satpodium.simulate.mistakes import Mistakes
from satpodium.simulate.partial_logs import hold_back
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.sky import made_up_elements
from satpodium.simulate.traffic import Line, Traffic, logs_of
from satpodium.simulate.world import Station, make_stations, world


def regulars(recipe: Recipe) -> list[Station]:
    """The entrants. They come from one pool whatever the seed, so that editions share stations."""
    pool = make_stations(Random(0), recipe.entrants * 4 // 3, recipe.areas, set())
    return Random(recipe.seed).sample(pool, recipe.entrants)


def simulate_edition(folder: Path, recipe: Recipe, elements: str | None = None) -> list[Line]:
    """Fills a folder that has a rules.yaml, and returns every line with what was planted in it."""
    rules, random = load_rules(folder_on_disk(folder)), Random(recipe.seed)
    start, end = rules.period.start, rules.period.end
    lists = rules.scoring.satellite_lists().values()
    known = [each for each in catalogue_of(rules).satellites if each.name in world()["satellites"]]
    satellites = [each for each in known if any(each.among(names) for names in lists)]
    elements = elements or made_up_elements(random, satellites, start, end)
    traffic = Traffic(random, Orbits(read_elements(elements, "", [])), satellites, start, end, recipe.lowest_elevation)

    entrants = regulars(recipe)
    categories = {each: random.choice([*rules.categories] or [""]) for each in entrants}
    for station in entrants if not recipe.even else ():
        station.keenness = random.uniform(0.3, 1.6)
        station.satellites = frozenset(s.name for s in satellites if s.orbit == "LEO" or random.random() < 0.5)
    # Hosts are the stations that send a check log.
    simulation = kind_part(rules.scoring.kind, "simulation")
    simulated: tuple[list[Line], list[Station]] = simulation.contacts_and_hosts(
        traffic, rules.scoring, recipe, entrants
    )
    lines, hosts = simulated

    saboteur = Saboteur(traffic, lines, {*entrants, *hosts})
    for station in entrants[: recipe.local_clocks]:
        saboteur.keep_local_time(station, random.choice((1, 2, -5)))
    saboteur.plant(recipe.faults, set(entrants[recipe.local_clocks :]))

    senders = {*entrants, *hosts}
    for line in lines:
        line.sent &= line.owner in senders
    mistakes = Mistakes(random, [each.name for each in satellites])
    mistakes.make_runs(list(logs_of(lines).values()), recipe.runs)
    mistakes.make_slips(lines, recipe.slips)
    hold_back(random, recipe, logs_of(lines), entrants)

    logs = logs_of(lines)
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


def _entrants_csv(
    random: Random, rules: Rules, recipe: Recipe, entrants: list[Station], categories: dict[Station, str]
) -> str:
    end, deadline = rules.period.end, rules.deadline or rules.period.end
    rows = []
    for number, station in enumerate(reversed(entrants)):
        received = deadline + timedelta(days=2) if number < recipe.late else end + (deadline - end) * random.random()
        rows.append(f"{station.call},{station.name},{categories[station]},{station.locator},{received:%Y-%m-%d}\n")
    return "callsign,name,category,locator,received\n" + "".join(sorted(rows))
