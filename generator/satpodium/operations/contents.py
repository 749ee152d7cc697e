"""Starts a site under its own title, and lists what it holds without scoring anything."""

from dataclasses import dataclass
from pathlib import Path

from satpodium.build.sources.folder import find_editions
from satpodium.common.files import find, write_atomically
from satpodium.common.languages import LANGUAGES
from satpodium.common.problems import InputError, Problem, argument, choices_hint, refusal
from satpodium.common.text import tidy
from satpodium.common.yaml_edit import with_setting
from satpodium.edition.file_names import FROZEN_NAME, RULES_NAMES, is_edition
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules import BasicRules
from satpodium.edition.rules_file import checked_rules
from satpodium.operations.init import init_site
from satpodium.operations.stage import next_year

_SITE_SETTINGS = "site_src/site.yaml"


@dataclass(frozen=True)
class Listed:
    folder: Path
    rules: BasicRules | None  # None if there are none, or they cannot be read
    frozen: bool


@dataclass(frozen=True)
class Series:
    name: str
    editions: list[Listed]  # the latest first
    next_year: int | None  # None if no edition has rules to go on from


def is_site(folder: Path) -> bool:
    if is_edition(folder):
        find_editions(folder, [])  # refuses, and says where an edition belongs
    return bool(find(folder, "contests"))


def start_site(folder: Path, title: str, language: str) -> None:
    """Files that are there already stay as they are."""
    if not tidy(title):
        raise refusal(argument("title"), "The title is empty.", "Give the site a title.")
    if language not in LANGUAGES:
        raise refusal(argument("language"), "There is no such translation.", choices_hint(language, LANGUAGES))
    if _SITE_SETTINGS not in init_site(folder, None).kept:
        text = with_setting((folder / _SITE_SETTINGS).read_text(encoding="utf-8"), "title", tidy(title))
        write_atomically(folder / _SITE_SETTINGS, with_setting(text, "language", language))


def series_of(site: Path, problems: list[Problem]) -> list[Series]:
    found = []
    for series, folders in find_editions(site, problems).items():
        editions = [_listed(folder) for folder in reversed(folders)]
        starts = {each.folder: each.rules.period.start for each in editions if each.rules and each.rules.period}
        has_rules = any(each.rules and each.rules.scoring for each in editions)
        latest = max(starts, key=starts.__getitem__) if starts and has_rules else None
        found.append(Series(series.name, editions, next_year(latest, starts[latest]) if latest else None))
    return found


def _listed(edition: Path) -> Listed:
    try:
        folder = folder_on_disk(edition)
        name = folder.find(*RULES_NAMES)
        rules = checked_rules(folder.read_settings(name, []), BasicRules) if name else None
        return Listed(edition, rules, bool(folder.find(FROZEN_NAME)))
    except InputError:  # the edition's own page says what is wrong
        return Listed(edition, None, frozen=False)
