"""Coasts, borders and regions, in the form that tools/derive_outlines.py describes."""

import json
from functools import cache
from typing import Any

from satpodium.render.theme import THEME

WORLD = "world"


@cache
def outlines(name: str) -> dict[str, Any]:
    found = [path for path in (THEME / "outlines").iterdir() if path.stem == name]
    data: dict[str, Any] = json.loads(found[0].read_bytes()) if found else {"credit": "", "regions": {}}
    return data


def outlines_script(name: str) -> str:
    """A script rather than JSON, which a page opened from disk may not fetch."""
    data = json.dumps(outlines(name), separators=(",", ":"))
    return f"(window.outlines=window.outlines||{{}}).{'world' if name == WORLD else 'atlas'}={data};\n"
