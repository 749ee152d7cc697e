"""A two-hour short-wave contest in disguise: many similar callsigns, no locators, and two satellites for its bands."""

from datetime import UTC, datetime, timedelta
from itertools import accumulate
from pathlib import Path
from random import Random
from string import ascii_uppercase

from satpodium.common.files import write_atomically
from satpodium.simulate.log_files import as_adi
from satpodium.simulate.mistakes import Mistakes
from satpodium.simulate.traffic import Line, logs_of
from satpodium.simulate.world import Station

_RULES = """\
title: Made-up crowded contest
period: {start: 2026-03-08 09:00, end: 2026-03-08 10:59}
scoring: {kind: distance, best: 10}
"""
_START = datetime(2026, 3, 8, 9, tzinfo=UTC)
_BANDS = ["RS-44", "AO-7"]
_PREFIXES = ["ES", "LA", "LY", "OH", "OZ", "SM", "YL"]


def simulate_crowd(folder: Path, seed: int, logs: int = 300) -> list[Line]:
    """About 100 lines a log. A fifth of the stations send none."""
    random, calls = Random(seed), dict[str, None]()
    while len(calls) < logs * 5 // 4:
        suffix = "".join(random.choices(ascii_uppercase, k=random.choice((1, 2, 2, 2, 3, 3))))
        calls[f"{random.choice(_PREFIXES)}{random.randrange(10)}{suffix}"] = None
    stations = [Station(call, "", keenness=random.expovariate(1) + 0.02) for call in calls]
    silent = set(stations[logs:])
    for station in stations[logs:]:
        station.keenness **= 2  # many of them hand out only a few contacts
        station.keenness /= 8
    clocks = {each: random.uniform(-240, 240) if random.random() < 0.15 else random.gauss(0, 20) for each in stations}
    keenness = list(accumulate(each.keenness for each in stations))
    contacts = {}
    # Most stay on a band for a quarter of an hour or more; a fifth have two radios.
    plans = {each: random.choices(_BANDS, k=8) for each in stations if random.random() < 0.8}
    for _ in range(logs * 190):
        a, b = sorted(random.choices(stations, cum_weights=keenness, k=2), key=lambda each: each.call)
        band, second = random.choice(_BANDS), random.randrange(7200)
        if a is not b and all(plans[each][second // 900] == band for each in (a, b) if each in plans):
            contacts[a, b, band] = second
    lines = []
    for (a, b, band), second in contacts.items():
        ours, theirs = (
            Line(own, other.call, _START + timedelta(minutes=(second + clocks[own]) // 60), band, "", "")
            for own, other in ((a, b), (b, a))
        )
        ours.partner, ours.sent, theirs.partner, theirs.sent = theirs, a not in silent, ours, b not in silent
        lines += [ours, theirs]
    mistakes = Mistakes(random, _BANDS)
    for slip, share in (
        (mistakes.miscopy_call, 0.012),
        (mistakes.omit, 0.008),
        (mistakes.name_another_satellite, 0.002),
    ):
        for line in random.sample(lines, round(share * len(lines))):
            slip(line)
    write_atomically(folder / "rules.yaml", _RULES)
    for station, log in logs_of(lines).items():
        write_atomically(folder / "logs" / f"{station.call}.adi", as_adi(log))
    return lines
