"""An organiser's own site repository."""

import json
import os
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from satpodium.common.files import write_atomically
from satpodium.common.problems import argument, refusal
from satpodium.edition.rules_schema import rules_schema
from satpodium.operations.new import SCHEMA_NAME
from satpodium.operations.starting.source import WHEEL_NAME, public_source, wheel_of

WORKFLOW_PATH = ".github/workflows/site.yml"
_SCAFFOLD = Path(__file__).parent / "starting" / "scaffold"
_COPIED = {
    "README.md": "README.md",
    "site_src/site.yaml": "site.yaml",
    ".gitignore": "gitignore",
    ".gitattributes": "gitattributes",
}


@dataclass(frozen=True)
class Initialised:
    kept: list[str]  # were there already
    source: str | None  # None if the workflow was
    ignores_mail: bool  # a .gitignore that was kept may not


def workflow(source: str) -> str:
    if "${{" in source or not source.isprintable() or source.startswith("-"):
        raise refusal(
            argument("source"), "pip cannot install from this.", "Write it like git+https://HOST/REPOSITORY@TAG."
        )
    return (_SCAFFOLD / "workflow.yml").read_text(encoding="utf-8").replace("%SOURCE%", json.dumps(source))


def init_site(folder: Path, source: str | None, *, demo: bool = False) -> Initialised:
    if folder.exists() and not folder.is_dir():
        raise refusal(folder, "This is a file.", "Name a folder.")
    files: dict[str, str | bytes] = {name: (_SCAFFOLD / own).read_bytes() for name, own in _COPIED.items()}
    files |= {"contests/.gitkeep": "", SCHEMA_NAME: json.dumps(rules_schema(), indent=1) + "\n"}
    installed = distribution("satpodium")
    source = source or public_source(installed.read_text("direct_url.json"))
    if not source:
        source = f"./vendor/{WHEEL_NAME}"
        if not os.path.lexists(folder / WORKFLOW_PATH):
            files[f"vendor/{WHEEL_NAME}"] = wheel_of(installed)
    files[WORKFLOW_PATH] = workflow(source)
    kept = [name for name in files if os.path.lexists(folder / name)]
    for name, content in files.items():
        if name not in kept:
            write_atomically(folder / name, content)
    if demo:
        from satpodium.operations.starting.demo import (
            freeze_sample,  # late
            write_samples,
        )

        for edition in write_samples(folder / "contests"):
            freeze_sample(edition)
    ignores_mail = b"*.eml" in (folder / ".gitignore").read_bytes()
    return Initialised(kept, None if WORKFLOW_PATH in kept else source, ignores_mail)
