"""How well the checks name planted faults and spare honest contacts, in untidy simulated contests.

python -m benchmarks.accuracy FOLDER, where the folder holds real element sets named like tle-2026-03.txt.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.crowded import simulate_crowd
from benchmarks.outcome import Outcome
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.operations.starting.presets import PRESETS
from satpodium.simulate.contest import simulate_edition
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line

# The month of the elements that cover each preset's dates.
MONTHS = {"hb9rg-trophy": "2026-03", "am1sat-contest": "2025-09", "am1sat-award": "2023-09"}


def simulate_untidy(folder: Path, preset: str, seed: int, elements: str | None = None) -> list[Line]:
    """With an even seed the checks get no orbits; else every third of the real sets, as from a weekly download."""
    recipe = Recipe(
        seed, entrants=60, contacts=60, lowest_elevation=-1.7,
        faults=3, local_clocks=1, slips=0.08, runs=2, longest_only=0.5, gaps=2,
    )  # fmt: skip
    (folder / "rules.yaml").write_bytes((PRESETS / f"{preset}.yaml").read_bytes())
    lines = simulate_edition(folder, recipe, elements)
    if seed % 2 == 0:
        (folder / "orbits.tle").unlink()
    elif elements:
        (folder / "orbits.tle").write_text(_every_third(elements), encoding="utf-8")
    return lines


def _every_third(elements: str) -> str:
    lines, seen, kept = [line for line in elements.splitlines() if line[:2] in ("1 ", "2 ")], Counter[str](), []
    for first, second in sorted(zip(lines[::2], lines[1::2], strict=True), key=lambda pair: pair[0][18:32]):
        if seen[first[2:7]] % 3 == 0:
            kept += [first, second]
        seen[first[2:7]] += 1
    return "\n".join(kept)


def measure(simulations: list[Callable[[Path], list[Line]]]) -> Outcome:
    outcome = Outcome()
    for simulate in simulations:
        with tempfile.TemporaryDirectory() as name:
            lines = simulate(Path(name))
            outcome.add(load_edition(folder_on_disk(Path(name))), lines)
    return outcome


def measure_untidy(seeds: range, folder: Path | None = None) -> Outcome:
    """Without a folder of element sets, the orbits are made up."""
    simulations: list[Callable[[Path], list[Line]]] = []
    for preset, month in MONTHS.items():
        elements = (folder / f"tle-{month}.txt").read_text(encoding="utf-8") if folder else None
        simulations += [partial(simulate_untidy, preset=preset, seed=seed, elements=elements) for seed in seeds]
    return measure(simulations)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--crowded", action="store_true", help="simulate a short-wave contest instead")
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    if arguments.crowded:
        print(measure([partial(simulate_crowd, seed=seed) for seed in seeds]))
    else:
        print(measure_untidy(seeds, arguments.folder))


if __name__ == "__main__":
    main()
