"""A site's workflows: as they are written first, and renewed without losing what the organiser changed."""

import json
import re
from pathlib import Path

from satpodium.common.files import checksum
from satpodium.common.problems import argument, refusal

SITE_WORKFLOW, ORBITS_WORKFLOW = ".github/workflows/site.yml", ".github/workflows/orbits.yml"
_TEMPLATES = {SITE_WORKFLOW: "workflow.yml", ORBITS_WORKFLOW: "orbits.yml"}
_SOURCE = re.compile(r"(?m)^  SATPODIUM_SOURCE:.*")
_OPTIONS = re.compile(r"(?m)^  SATPODIUM_OPTIONS:.*")
_SEAL = "# 'satpodium init' renews this file unless it has been edited, which it tells by this: "


def workflows(source: str) -> dict[str, str]:
    if "${{" in source or not source.isprintable() or source.startswith("-"):
        raise refusal(
            argument("source"), "pip cannot install from this.", "Write it like git+https://HOST/REPOSITORY@TAG."
        )
    scaffold = Path(__file__).parent / "scaffold"
    texts = {path: (scaffold / name).read_text(encoding="utf-8") for path, name in _TEMPLATES.items()}
    return {path: text.replace("%SOURCE%", json.dumps(source)) + _seal(text) for path, text in texts.items()}


def is_unedited(text: str) -> bool:
    """The source and the options may have been set."""
    body = text.partition(_SEAL)[0]
    return text == body + _seal(body)


def installs_satpodium(text: str) -> bool:
    return bool(_SOURCE.search(text))


def renewed(old: str, new: str) -> str:
    """An edited workflow gets only the new source. Another is replaced, but for its options."""
    return _with_line(new, _OPTIONS, old) if is_unedited(old) else _with_line(old, _SOURCE, new)


def _with_line(text: str, line: re.Pattern[str], donor: str) -> str:
    given = line.search(donor)
    return line.sub(lambda _: given[0], text) if given else text


def _seal(text: str) -> str:
    return f"{_SEAL}{checksum(_OPTIONS.sub('', _SOURCE.sub('', text)).encode())[:12]}\n"
