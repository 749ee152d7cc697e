"""Whole-process times and peak memory on seeded editions, as ratios within this one run.

python -m benchmarks.speed [--large] [--rounds N]
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import psutil
import yaml

from satpodium.build.workers import cores
from satpodium.common.problems import InputError
from satpodium.edition.folder import folder_on_disk
from satpodium.operations.starting.presets import PRESETS
from satpodium.scoring.evaluate import evaluate
from satpodium.simulate.contest import simulate_edition
from satpodium.simulate.recipe import Recipe

ENTRANTS, USUAL_ENTRANTS, CONTACTS = 300, 30, 200
_SATPODIUM = shutil.which("satpodium", path=Path(sys.executable).parent) or "satpodium"
# An installed package has its bytecode, so a checkout must be allowed to keep its own.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
_READERS = {
    "satpodium": "from satpodium.logs.read import *; print(len(read_file(Path(FILE), ReadOptions())[0].contacts))",
    "adif-io": "import adif_io; print(len(adif_io.read_from_file(FILE)[0]))",
}
# More than any one preset asks for.
_POINTS = """
kind: points
only: {not: {mode: [FT4, FT8]}}
limits:
  - {per: [station, satellite, mode]}
  - {per: [satellite, day], where: {mode: FM}, at_most: 5}
contact_points:
  - {where: {mode: [cw, digital]}, points: 3, km_per_point: 500}
  - {points: 1, km_per_point: 500}
counts:
  squares: {each: [square], multiplier: true}
  countries: {each: [country], multiplier: true}
  prefixes: {each: [prefix], points: 25}
  far: {where: {km_over: 5000}, points: 4}
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int  # of all its processes together
    output: str


def run(*command: str | Path, watch_memory: bool = False) -> Run:
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = subprocess.Popen(command, stdout=output, stderr=output, env=_ENVIRONMENT)
        while watch_memory and process.poll() is None:
            with suppress(psutil.Error, subprocess.TimeoutExpired):
                main = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in (main, *main.children(recursive=True))))
                process.wait(0.25)
        process.wait()
        seconds = time.perf_counter() - start
        output.seek(0)
        text = output.read().decode("utf-8", "replace")
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command[0], text)
    return Run(seconds, peak, text)


def make_site(site: Path, entrants: int) -> Path:
    """With orbits, planted faults and QR codes, so that nothing is left out. Returns the folder of logs."""
    edition = site / "contests" / "benchmark" / "2026"
    edition.mkdir(parents=True)
    rules = (PRESETS / "hb9rg-trophy.yaml").read_text(encoding="utf-8")
    (edition / "rules.yaml").write_text(rules.replace("status: announced", "sample: true"), encoding="utf-8")
    (site / "site_src").mkdir()
    (site / "site_src" / "site.yaml").write_text("url: https://example.org/results/\n", encoding="utf-8")
    simulate_edition(edition, Recipe(seed=1, entrants=entrants, contacts=CONTACTS, faults=entrants // 10, even=True))
    contacts = sum(path.read_bytes().count(b"<EOR>") for path in (edition / "logs").iterdir())
    print(f"{entrants:,} entrants, {contacts:,} contacts", flush=True)
    return edition / "logs"


def cold_build(site: Path) -> Run:
    for folder in ("output", ".satpodium-cache"):
        shutil.rmtree(site / folder, ignore_errors=True)
    return run(_SATPODIUM, "build", site, watch_memory=True)


def show(name: str, seconds: list[float], against: str, others: list[float], target: float) -> None:
    ratios = sorted(a / b for a, b in zip(seconds, others, strict=True))
    verdict = "met" if median(ratios) <= target else "MISSED"
    print(
        f"{name}: {median(seconds):.2f} s against {median(others):.2f} s for {against}: "
        f"{median(ratios):.3f} ({ratios[0]:.3f} to {ratios[-1]:.3f}), target {target}, {verdict}",
        flush=True,
    )


def baseline(scratch: Path, entrants: int) -> float:
    return run(sys.executable, "-m", "benchmarks.baseline", str(entrants), scratch / "baseline").seconds


def remove_last_contact(log: Path) -> None:
    log.write_bytes(b"".join(log.read_bytes().splitlines(keepends=True)[:-1]))


def changed_build(site: Path, log: Path) -> Run:
    """With the log's last contact removed. It is put back, so that every round builds the same site."""
    whole = log.read_bytes()
    remove_last_contact(log)
    built = run(_SATPODIUM, "build", site)
    log.write_bytes(whole)
    return built


def measure_usual_build(scratch: Path, rounds: int) -> None:
    make_site(site := scratch / "usual", USUAL_ENTRANTS)
    cold_build(site)  # the first run compiles the bytecode
    plain, cold = [], []
    for _ in range(rounds):
        plain.append(baseline(scratch, USUAL_ENTRANTS))
        cold.append(cold_build(site).seconds)
    show(f"cold build, {USUAL_ENTRANTS} entrants", cold, "the baseline", plain, 1.1)


def measure_builds(scratch: Path, rounds: int) -> float:
    log = min(make_site(site := scratch / "site", ENTRANTS).iterdir())
    plain, cold, again, changed = [], [], [], []
    for number in range(rounds):
        plain.append(baseline(scratch, ENTRANTS))
        cold.append((built := cold_build(site)).seconds)
        again.append(run(_SATPODIUM, "build", site).seconds)
        if number == 0:
            imports = run(sys.executable, "-X", "importtime", "-m", "satpodium", "build", site).output
        changed.append((rebuilt := changed_build(site, log)).seconds)
    show(f"cold build, {ENTRANTS} entrants", cold, "the baseline", plain, 0.42)
    print(f"  peak memory {built.peak_bytes / 1e6:,.0f} MB. {_summary(built)}")
    show("unchanged rebuild", again, "the cold build", cold, 0.1)
    print(f"  imports WeasyPrint: {'weasyprint' in imports}")
    show(f"one log of {ENTRANTS} changed", changed, "the baseline", plain, 0.15)
    print(f"  {_summary(rebuilt)}")
    return median(cold)


def measure_reading(scratch: Path, rounds: int) -> None:
    first, *others = (path.read_bytes() for path in sorted(scratch.glob("site/contests/*/*/logs/*")))
    file = scratch / "all.adi"
    file.write_bytes(first + b"".join(data.partition(b"<EOH>")[2] for data in others) * 3)
    runs: dict[str, list[Run]] = {name: [] for name in _READERS}
    for _ in range(rounds):
        for name, code in _READERS.items():
            runs[name].append(run(sys.executable, "-c", f"FILE = {str(file)!r}; {code}"))
    (records,) = {each.output.strip() for found in runs.values() for each in found}
    ours, theirs = ([each.seconds for each in found] for found in runs.values())
    show(f"reading {int(records):,} ADI records", ours, "adif-io", theirs, 1)


def measure_points(scratch: Path, rounds: int) -> None:
    """Loading, checking and scoring the same logs under two rules, in processor time."""
    distance = folder_on_disk(scratch / "site" / "contests" / "benchmark" / "2026")
    rules = yaml.safe_load(distance.read("rules.yaml")) | {"scoring": yaml.safe_load(_POINTS), "examples": []}
    points = distance.changed({"rules.yaml": yaml.safe_dump(rules).encode("utf-8")})
    seconds: tuple[list[float], list[float]] = [], []
    for _ in range(rounds + 1):  # the first round fills the caches
        for folder, times in zip((points, distance), seconds, strict=True):
            start = time.process_time()
            if not (found := evaluate(folder)).results:
                raise InputError(*found.problems)
            times.append(time.process_time() - start)
            del found
    show("scoring a points contest", seconds[0][1:], "a distance contest", seconds[1][1:], 1.5)


def measure_help() -> None:
    pairs = [(run(_SATPODIUM, "--help").seconds, run(sys.executable, "-c", "pass").seconds) for _ in range(15)]
    show("--help", [pair[0] for pair in pairs], "python -c pass", [pair[1] for pair in pairs], 8)


def measure_large(scratch: Path, small_seconds: float) -> None:
    make_site(scratch / "large", 10 * ENTRANTS)
    built = cold_build(scratch / "large")
    show("ten times the entrants", [built.seconds], "the cold build", [small_seconds], 11)
    print(f"  peak memory {built.peak_bytes / 1e6:,.0f} MB. {_summary(built)}")


def _summary(built: Run) -> str:
    return built.output.rpartition("Built ")[2].partition(" Open")[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", action="store_true", help="also build 3,000 entrants")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {cores()} cores")
    with tempfile.TemporaryDirectory() as name:
        measure_usual_build(Path(name), arguments.rounds)
        cold = measure_builds(Path(name), arguments.rounds)
        measure_reading(Path(name), arguments.rounds)
        measure_points(Path(name), arguments.rounds)
        measure_help()
        if arguments.large:
            measure_large(Path(name), cold)


if __name__ == "__main__":
    main()
