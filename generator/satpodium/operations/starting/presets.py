"""The built-in contests: each is a file of rules."""

from pathlib import Path

PRESETS = Path(__file__).parent / "contests"


def presets() -> dict[str, Path]:
    return {path.stem: path for path in sorted(PRESETS.glob("*.yaml"))}
