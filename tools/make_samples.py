"""Writes this repository's generated files again: python tools/make_samples.py

They are the sample editions, the workflows, their pins and the schema, all as 'satpodium init --demo' makes them.
"""

import json
import shutil
import tomllib
from pathlib import Path

from satpodium.common.files import write_atomically
from satpodium.edition.rules_schema import rules_schema
from satpodium.operations.starting.demo import freeze_sample, write_samples
from satpodium.operations.starting.pins import pin_files
from satpodium.operations.starting.workflows import workflows

ROOT = Path(__file__).parent.parent


def main() -> None:
    shutil.rmtree(ROOT / "contests", ignore_errors=True)
    for edition in write_samples(ROOT / "contests"):
        freeze_sample(edition)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for name, text in (workflows(".") | pin_files(project["dependencies"])).items():
        write_atomically(ROOT / name, text)
    write_atomically(ROOT / "docs" / "rules.schema.json", json.dumps(rules_schema(), indent=1) + "\n")


if __name__ == "__main__":
    main()
