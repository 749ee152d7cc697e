"""The sample editions."""

import re
from pathlib import Path
from random import Random
from typing import Any

import yaml

from satpodium.common.dates import minute_text
from satpodium.common.files import find, write_atomically
from satpodium.common.problems import InputError
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules_file import load_rules
from satpodium.operations.freeze import frozen_file, plan_freeze
from satpodium.operations.new import moved_to
from satpodium.operations.starting.presets import PRESETS
from satpodium.operations.starting.titles import in_language
from satpodium.simulate.contest import regulars, simulate_edition
from satpodium.simulate.recipe import Recipe
from satpodium.simulate.traffic import Line

_SAMPLES = Path(__file__).parent / "scaffold" / "samples.yaml"
_MARK = "# Marks every page and certificate as made up.\nsample: true\n"


def write_samples(contests: Path) -> list[Path]:
    """Leaves alone a series that exists. Returns the editions that are meant to be frozen."""
    samples = yaml.safe_load(_SAMPLES.read_text(encoding="utf-8"))
    wanted = {series: text for series, text in samples["series"].items() if not find(contests, series)}
    for series, text in wanted.items():
        write_atomically(contests / series / "index.md", f"{text}\n")
    editions = {
        contests / each["series"] / str(each["year"]): each for each in samples["editions"] if each["series"] in wanted
    }
    for folder, sample in editions.items():
        _write_sample(folder, sample)
    return [folder for folder, sample in editions.items() if sample.get("freeze")]


def _write_sample(folder: Path, sample: dict[str, Any]) -> None:
    preset = PRESETS / f"{sample['series']}.yaml"
    rules = moved_to(sample["year"], preset.read_text(encoding="utf-8"), preset.name)
    language = f"language: {sample['language']}\n" if "language" in sample else ""
    rules = rules.replace("status: announced\n", f"status: {sample.get('status', 'final')}\n{_MARK}{language}")
    rules = re.sub(r"# contact: .*\n# ", f"contact: {sample['series']}@example.org\n", rules)
    rules = rules.replace(" Remove the # to use them.", "")
    rules = in_language(rules, sample.get("language", "en"), preset.name)
    for english, translated in sample.get("words", {}).items():
        rules = rules.replace(english, translated)
    write_atomically(folder / "rules.yaml", rules)
    if "text" in sample:
        write_atomically(folder / "index.md", f"{sample['text']}\n")
    if sample.get("table"):
        write_atomically(folder / "results.csv", _table(folder, Recipe(**sample["recipe"])))
    elif "recipe" in sample:
        lines = simulate_edition(folder, Recipe(**sample["recipe"]))
        rulings = [_ruling(lines, fault, ruling) for fault, ruling in sample.get("rulings", {}).items()]
        if rulings:
            write_atomically(folder / "rulings.yaml", yaml.safe_dump({"rulings": rulings}, sort_keys=False, width=200))


def _table(folder: Path, recipe: Recipe) -> str:
    random, categories = Random(recipe.seed), list(load_rules(folder_on_disk(folder)).categories)
    rows = [(random.randint(9_000, 70_000), random.choice(categories), each) for each in regulars(recipe)[:18]]
    lines = [f"{each.call},{each.name},{category},{score}\n" for score, category, each in rows]
    return "Made-up sample results\ncallsign,name,category,score\n" + "".join(sorted(lines))


def _ruling(lines: list[Line], fault: str, ruling: dict[str, str]) -> dict[str, object]:
    line = next(line for line in lines if fault in line.faults)
    found: dict[str, object] = {"station": line.owner.call, "action": ruling["action"]}
    found["contact"] = {"call": line.call, "time": minute_text(line.time)}
    if ruling["action"] == "correct" and line.partner:
        found["set"] = {"locator": line.partner.my_locator}
    return found | {"reason": ruling["reason"]}


def freeze_sample(edition: Path) -> None:
    """Without a history, as nobody has changed anything."""
    done = plan_freeze(folder_on_disk(edition))
    if not done.results:
        raise InputError(*done.problems).under(edition)
    write_atomically(edition / FROZEN_NAME, frozen_file(done.results))
