"""The two calls of the page's worker. Text in, text out."""

from dataclasses import dataclass

from satpodium.edition.folder import Folder
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import load_rules
from satpodium.entry.model import Entry
from satpodium.entry.reading import read_files
from satpodium.entry.scoring import score_entry
from satpodium.render.page import Page
from satpodium.render.pages.enter import Contest
from satpodium.render.templates import Sources, Templates
from satpodium.results.json import from_json, to_json


@dataclass(frozen=True)
class Checker:
    _page: Page
    _rules: Rules
    _folder: Folder

    def read(self, files: list[tuple[str, bytes]]) -> str:
        """Gives a Reading."""
        return to_json(read_files(self._page, self._rules, files)).decode()

    def score(self, entry: str) -> str:
        """Takes an Entry, and gives a Scoring."""
        return to_json(score_entry(self._page, self._rules, self._folder, from_json(Entry, entry))).decode()


def checker_for(contest: str) -> Checker:
    """Takes a Contest."""
    given = from_json(Contest, contest)
    assert given.surroundings.edition, "the page belongs to an edition"
    folder = Folder(given.surroundings.edition.name, {name: text.encode() for name, text in given.files.items()})
    page = Page(Templates(Sources()), given.surroundings, f"{given.surroundings.edition.path}/enter.html")
    return Checker(page, load_rules(folder), folder)
