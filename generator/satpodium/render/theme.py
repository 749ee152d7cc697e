"""Where the theme and its fonts are."""

from importlib.util import find_spec
from pathlib import Path

THEME = Path(__file__).parent.parent / "theme"
FONTS = {("Sans", "Regular"): 400, ("Sans", "Semibold"): 600, ("Serif", "Semibold"): 600}  # with their CSS weights


def package_folder(name: str) -> Path:
    """Without importing it: some data packages have start-up code that we do not need."""
    spec = find_spec(name)
    if not spec or not spec.submodule_search_locations:
        raise ModuleNotFoundError(name)
    return Path(next(iter(spec.submodule_search_locations)))


def font_file(family: str, weight: str) -> Path:
    """`family` is Sans or Serif."""
    return package_folder(f"font_source_{family.lower()}_pro") / "files" / f"Source{family}Pro-{weight}.ttf"
