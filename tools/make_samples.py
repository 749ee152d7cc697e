"""Writes this repository's generated files again: python tools/make_samples.py

They are the sample editions, the workflow and the schema, all as 'satpodium init --demo' makes them.
"""

import json
import shutil
from pathlib import Path

from satpodium.common.files import write_atomically
from satpodium.edition.rules_schema import rules_schema
from satpodium.operations.init import WORKFLOW_PATH, workflow
from satpodium.operations.starting.demo import freeze_sample, write_samples

ROOT = Path(__file__).parent.parent


def main() -> None:
    shutil.rmtree(ROOT / "contests", ignore_errors=True)
    for edition in write_samples(ROOT / "contests"):
        freeze_sample(edition)
    write_atomically(ROOT / WORKFLOW_PATH, workflow("."))
    write_atomically(ROOT / "docs" / "rules.schema.json", json.dumps(rules_schema(), indent=1) + "\n")


if __name__ == "__main__":
    main()
