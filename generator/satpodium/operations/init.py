"""An organiser's own site repository."""

import json
import os
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from satpodium.common.files import read_bytes, remove, write_together
from satpodium.common.problems import refusal
from satpodium.common.text import decode, unix_lines
from satpodium.edition.rules_schema import rules_schema
from satpodium.operations.new import SCHEMA_NAME
from satpodium.operations.starting.pins import pin_files
from satpodium.operations.starting.source import WHEEL_NAME, public_source, wheel_of
from satpodium.operations.starting.workflows import SITE_WORKFLOW, installs_satpodium, is_unedited, renewed, workflows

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
    source: str | None  # None if the workflow is the organiser's own, and installs nothing
    ignores_mail: bool  # a .gitignore that was kept may not
    renewed: list[str]  # were there, from another satpodium
    edited: list[str]  # workflows that keep their steps, and got only the new source


def init_site(folder: Path, source: str | None, *, demo: bool = False) -> Initialised:
    """In a site that exists, it renews what ties the site to one satpodium, and keeps all else."""
    if folder.exists() and not folder.is_dir():
        raise refusal(folder, "This is a file.", "Name a folder.")
    files: dict[str, str | bytes] = {name: (_SCAFFOLD / own).read_bytes() for name, own in _COPIED.items()}
    files["contests/.gitkeep"] = ""
    kept = [name for name in files if os.path.lexists(folder / name)]
    installed = distribution("satpodium")
    ours: dict[str, str | bytes] = {SCHEMA_NAME: json.dumps(rules_schema(), indent=1) + "\n"}
    ours |= pin_files(installed.requires or ())
    source = source or public_source(installed.read_text("direct_url.json"))
    if not source:
        source = f"./vendor/{WHEEL_NAME}"
        ours[f"vendor/{WHEEL_NAME}"] = wheel_of(installed)
    edited = []
    for name, new in workflows(source).items():
        old = _text(folder / name) if os.path.lexists(folder / name) else new
        if not installs_satpodium(old):
            kept.append(name)
            continue
        ours[name] = renewed(old, new)
        if not is_unedited(old):
            edited.append(name)
    changed = {name: content for name, content in ours.items() if not _holds(folder / name, content)}
    replaced = [name for name in changed if os.path.lexists(folder / name)]
    write_together({folder / name: content for name, content in (files | changed).items() if name not in kept})
    _remove_unused_copies(folder)
    if demo:
        from satpodium.operations.starting.demo import (
            freeze_sample,  # late
            write_samples,
        )

        for edition in write_samples(folder / "contests"):
            freeze_sample(edition)
    ignores_mail = b"*.eml" in (folder / ".gitignore").read_bytes()
    return Initialised(kept, None if SITE_WORKFLOW in kept else source, ignores_mail, replaced, edited)


def _text(path: Path) -> str:
    return unix_lines(decode(read_bytes(path, path.as_posix())))


def _holds(path: Path, content: str | bytes) -> bool:
    return path.is_file() and content == (_text(path) if isinstance(content, str) else path.read_bytes())


def _remove_unused_copies(folder: Path) -> None:
    in_use = "".join(map(_text, (folder / SITE_WORKFLOW).parent.glob("*.y*ml")))
    for wheel in folder.glob("vendor/satpodium-*.whl"):
        if wheel.name not in in_use:
            remove(wheel)
