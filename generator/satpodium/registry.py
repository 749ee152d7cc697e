"""The kinds of contest. A kind is one line here, and one package that holds:

- settings.py, whose SETTINGS is a subclass of edition.kind_settings.KindSettings
- scoring.py, whose SCORER is made from an Edition and those settings, and fits scoring.tally.Scorer
- view.py, whose VIEW is a subclass of render.kind_view.KindView
- templates/, with those of theme/kind/ that it words differently
- simulation.py, if samples or benchmarks need made-up logs of it

Each part is imported only when it is needed, so that scoring loads nothing that draws.
"""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Literal

KINDS = {
    "distance": "satpodium.kinds.distance",
    "regions": "satpodium.kinds.regions",
    "points": "satpodium.kinds.points",
}


def kind_part(kind: str, part: Literal["settings", "scoring", "view", "simulation"]) -> ModuleType:
    return import_module(f"{KINDS[kind]}.{part}")


def kind_folder(kind: str) -> Path:
    return Path(import_module(KINDS[kind]).__path__[0])
