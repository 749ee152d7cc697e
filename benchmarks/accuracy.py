"""How well the cross-check and the orbit check name planted faults, on contacts simulated over real orbits.

python -m benchmarks.accuracy FOLDER, where the folder holds element sets named like tle-2026-03.txt.
"""

import argparse
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from satpodium.common.dates import iso
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.operations.starting.presets import PRESETS
from satpodium.results.codes import DOUBTS
from satpodium.results.records import ContactResult
from satpodium.scoring.score import score_edition
from satpodium.simulate.contest import simulate_edition
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line

# The preset whose dates each month's elements cover.
_PRESETS = {"2026-03": "hb9rg-trophy", "2025-09": "am1sat-contest", "2023-09": "am1sat-award"}


@dataclass
class Outcome:
    planted: Counter[str] = field(default_factory=Counter)
    named: Counter[str] = field(default_factory=Counter)
    honest: int = 0
    accused: list[str] = field(default_factory=list)
    unsettled: int = 0  # honest contacts marked "either log may be right"

    @property
    def share_named(self) -> float:
        return self.named.total() / self.planted.total()


def try_edition(outcome: Outcome, preset: str, seed: int, elements: str | None) -> None:
    """The contacts follow all the elements. The checker gets only every third set, as from a weekly download."""
    recipe = Recipe(seed, entrants=60, contacts=60, faults=15, local_clocks=2, lowest_elevation=-1.7)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "rules.yaml").write_bytes((PRESETS / f"{preset}.yaml").read_bytes())
        lines = simulate_edition(folder, recipe, elements)
        if elements:
            (folder / "orbits.tle").write_text(_every_third(elements), encoding="utf-8")
        entrants = score_edition(load_edition(folder_on_disk(folder))).results.entrants
    found = {
        (key, c.call, c.time, c.satellite, *c.locators): c
        for key, entrant in entrants.items()
        for c in entrant.contacts
    }
    for line in lines:
        if line.owner.call in entrants:
            _judge(outcome, line, found[line.owner.call, line.call, line.time, line.satellite, line.locator])


def _judge(outcome: Outcome, line: Line, contact: ContactResult) -> None:
    doubts = {contact.check, contact.orbit} & set(DOUBTS)
    if line.fault in DOUBTS:
        outcome.planted[line.fault] += 1
        outcome.named[line.fault] += line.fault in doubts and _suggests_the_truth(line, contact)
    elif not line.fault:
        outcome.honest += 1
        if doubts == {contact.check} and contact.check_note == "unsettled":
            outcome.unsettled += 1
        elif doubts:
            outcome.accused.append(f"{line.owner.call} with {line.call} at {iso(line.time)}: {doubts}")


def _suggests_the_truth(line: Line, contact: ContactResult) -> bool:
    other = line.partner
    if not other:
        return False
    truths = {"busted_call": other.owner.call, "busted_locator": other.my_locator, "wrong_satellite": other.satellite}
    return line.fault not in truths or contact.suggestion == truths[line.fault]


def _every_third(elements: str) -> str:
    lines, seen, kept = [line for line in elements.splitlines() if line[:2] in ("1 ", "2 ")], Counter[str](), []
    for first, second in sorted(zip(lines[::2], lines[1::2], strict=True), key=lambda pair: pair[0][18:32]):
        if seen[first[2:7]] % 3 == 0:
            kept += [first, second]
        seen[first[2:7]] += 1
    return "\n".join(kept)


def measure(folder: Path, seeds: range) -> Outcome:
    outcome = Outcome()
    for month, preset in _PRESETS.items():
        for seed in seeds:
            try_edition(outcome, preset, seed, (folder / f"tle-{month}.txt").read_text(encoding="utf-8"))
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    outcome = measure(arguments.folder, range(arguments.first_seed, arguments.first_seed + arguments.seeds))
    for fault, planted in sorted(outcome.planted.items()):
        print(f"{fault}: {outcome.named[fault]:,} of {planted:,}")
    print(f"named correctly: {outcome.named.total():,} of {outcome.planted.total():,}, {outcome.share_named:.2%}")
    print(f"honest contacts: {outcome.honest:,}; accused: {len(outcome.accused)}; left open: {outcome.unsettled}")
    print(*outcome.accused, sep="\n")


if __name__ == "__main__":
    main()
