"""Finds the series and editions of a site."""

from collections.abc import Iterator
from pathlib import Path

from satpodium.common.files import children, find
from satpodium.common.problems import Problem, error, refusal, warning
from satpodium.edition.file_names import LOG_ENDINGS, is_edition
from satpodium.render.site_jobs import RESERVED_NAMES


def find_editions(site: Path, problems: list[Problem]) -> dict[Path, list[Path]]:
    """Each series' folder, with its editions' folders."""
    contests = find(site, "contests")
    if not contests or not contests.is_dir():
        if is_edition(site):
            remedy = "Put it at contests/SERIES/EDITION inside a folder, and name that folder."
            raise refusal(site, "This is one edition, not a site.", remedy)
        remedy = "Name the site's folder, or make one with 'satpodium init FOLDER'."
        raise refusal(site / "contests", "There is no such folder.", remedy)
    found: dict[Path, list[Path]] = {}
    for series in _distinct(contests, problems):
        if is_edition(series):
            remedy = "Move its files into a folder inside it, named for the year."
            problems.append(error(series, "An edition needs two levels: contests/SERIES/EDITION.", remedy))
        elif series.name.lower() in RESERVED_NAMES or series.name.lower().endswith((".html", ".xml")):
            problems.append(error(series, "The site needs this name for itself.", "Rename the folder."))
        elif editions := [each for each in _distinct(series, problems) if _has_rules(each, problems)]:
            found[series] = editions
    if is_edition(contests):
        problems.append(error(contests, "An edition needs two levels: contests/SERIES/EDITION.", "Move its files."))
    problems += _misplaced(site, contests)
    return found


def _misplaced(site: Path, contests: Path) -> Iterator[Problem]:
    between = [
        *children(contests),
        *(path for series in children(contests) if not is_edition(series) for path in children(series)),
    ]
    strays = {path: "Logs go into an edition's logs/." for path in between if path.suffix.lower() in LOG_ENDINGS}
    strays |= {path: "Logs go into an edition's logs/." for path in children(site) if path.name.lower() == "logs"}
    settings = (
        path for folder in (site, contests) for path in children(folder) if path.name.lower().startswith("site.y")
    )
    strays |= dict.fromkeys(settings, "Move it into site_src/.")
    texts = (path for path in children(site / "site_src") if path.suffix == ".md" and path.stem.lower() != "readme")
    strays |= dict.fromkeys(texts, "Move it into site_src/pages/.")
    return (warning(path, "This is not read where it is.", remedy) for path, remedy in strays.items())


def _distinct(folder: Path, problems: list[Problem]) -> list[Path]:
    seen: dict[str, Path] = {}
    for path in filter(Path.is_dir, children(folder)):
        if (first := seen.setdefault(path.name.lower(), path)) is not path:
            message = f"On Windows and macOS this is the same folder as {first.name}."
            problems.append(error(path, message, "Rename one of them."))
        elif path.name.lower() == "index.html" or not path.name.isprintable() or "\\" in path.name:
            problems.append(error(path, "This cannot be part of a web address.", "Rename the folder."))
            del seen[path.name.lower()]
    return list(seen.values())


def _has_rules(folder: Path, problems: list[Problem]) -> bool:
    if is_edition(folder):
        return True
    inside = [path.name.lower() for path in children(folder)]
    if any(name.startswith(("logs", "entrants", "rules")) for name in inside):
        problems.append(error(folder / "rules.yaml", "There is no such file.", "Add the edition's rules."))
    elif not all(name.endswith((".png", ".jpg", ".jpeg", ".svg", ".gif", ".webp", ".pdf")) for name in inside):
        problems.append(warning(folder, "This is no edition, and is left out.", "Add rules.yaml or results.csv."))
    return False
