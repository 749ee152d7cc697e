"""An edition for the build: from the cache if none of its files has changed, else evaluated."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from satpodium.build.cache import Cache
from satpodium.build.fingerprints import edition_key, key_of, program_key
from satpodium.common.files import checksum
from satpodium.common.memory import collector_paused
from satpodium.common.problems import Problem, refusal
from satpodium.edition.folder import folder_on_disk
from satpodium.results.digest import Digest, digest
from satpodium.results.json import from_json, to_json
from satpodium.results.public import public
from satpodium.results.records import Results
from satpodium.scoring.frozen import changed_inputs

if TYPE_CHECKING:
    from satpodium.scoring.evaluate import Evaluation

Inspector = Callable[[Path, "Evaluation"], None]


@dataclass(slots=True, kw_only=True)
class _Outcome:
    digest: Digest | None = None
    problems: list[Problem]


@dataclass
class EditionSource:
    folder: Path
    key: str
    digest: Digest | None
    problems: list[Problem]
    _stored: bytes  # the outcome, as the cache holds it
    _fresh: bool
    _results: Results | None
    _evaluate: Callable[[], tuple[Results | None, list[Problem]]]

    def take_results(self) -> Results:
        """The public results. They are large, so they are handed over rather than kept."""
        results, self._results = self._results or self._evaluate()[0], None
        assert results, "an edition with errors is never built"
        return results

    def remember(self, cache: Cache) -> None:
        cache.keep_file(self.key, "", checksum(self._stored), self._stored if self._fresh else None)


def edition_source(
    path: Path,
    skip_unreadable: bool,
    cache: Cache,
    inspect: Inspector | None = None,
    before_scoring: Callable[[Path], None] | None = None,
) -> EditionSource:
    files_key = edition_key(folder_on_disk(path))
    key = key_of(program_key(), path.name, files_key, str(skip_unreadable))
    evaluate = partial(_public_results, path, files_key, skip_unreadable, inspect)
    entry = cache.file(key)
    stored, results = entry and cache.content(entry[1]), None
    fresh = not stored
    if not stored:
        if before_scoring:
            before_scoring(path)
        with collector_paused():
            results, problems = evaluate()
            stored = to_json(_Outcome(digest=digest(results) if results else None, problems=problems))
    outcome = from_json(_Outcome, stored)
    problems = [problem.under(path) for problem in outcome.problems]
    return EditionSource(path, key, outcome.digest, problems, stored, fresh, results, evaluate)


def _public_results(
    path: Path, files_key: str, skip_unreadable: bool, inspect: Inspector | None
) -> tuple[Results | None, list[Problem]]:
    # Late, since loading the readers would be a fifth of a build that finds all in the cache.
    from satpodium.scoring.evaluate import evaluate

    with collector_paused():
        folder = folder_on_disk(path)
        found = evaluate(folder, skip_unreadable=skip_unreadable)
        # Otherwise the cache would file these results under the key of other files.
        if edition_key(folder_on_disk(path)) != files_key:
            raise refusal(path, "The edition's files changed during the build.", "Build again.")
        if inspect:
            inspect(path, found)
        elif found.results and found.results.frozen:
            found.problems += changed_inputs(folder, found.results)
        return public(found.results) if found.results else None, found.problems
