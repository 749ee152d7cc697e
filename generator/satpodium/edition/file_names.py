"""The names of an edition's files. Kept apart, so that finding editions need not load their readers."""

from pathlib import Path

from satpodium.common.files import find
from satpodium.common.problems import InputError

RULES_NAMES = ("rules.yaml", "rules.yml")
ORBITS_NAMES = ("orbits.tle", "orbits.txt", "orbits.csv", "orbits.json")
FROZEN_NAME = "frozen.json"
TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
LOG_ENDINGS = (".adi", ".adif", ".adx", ".cbr", ".edi", ".zip", ".eml")


def table_names(stem: str) -> list[str]:
    return [f"{stem}{ending}" for ending in TABLE_ENDINGS]


def find_table(folder: Path, stem: str) -> Path | None:
    return find(folder, *table_names(stem))


def is_edition(folder: Path) -> bool:
    try:
        return bool(find(folder, *RULES_NAMES) or find(folder, FROZEN_NAME) or find_table(folder, "results"))
    except InputError:  # two files of one kind, which evaluating will report
        return True
