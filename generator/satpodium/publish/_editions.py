"""An edition for the build: from the cache if none of its files has changed, else evaluated."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from satpodium._common.files import checksum
from satpodium._common.memory import collector_paused
from satpodium._common.problems import Problem, refusal
from satpodium.publish._cache import Cache
from satpodium.publish._fingerprints import edition_key, key_of, program_key
from satpodium.results._digest import Digest, digest
from satpodium.results._json import from_json, to_json
from satpodium.results._public import public
from satpodium.results._records import Results

if TYPE_CHECKING:
    from satpodium.publish._evaluate import Evaluation

Inspector = Callable[[Path, "Evaluation"], None]


@dataclass(slots=True, kw_only=True)
class _Outcome:
    digest: Digest | None = None
    problems: list[Problem]


class EditionSource:
    def __init__(self, folder: Path, skip_unreadable: bool, cache: Cache, inspect: Inspector | None = None) -> None:
        self.folder, self._skip_unreadable, self._inspect = folder, skip_unreadable, inspect
        self._files_key = edition_key(folder)
        self.key = key_of(program_key(), folder.name, self._files_key, str(skip_unreadable))
        self._results: Results | None = None
        entry = cache.file(self.key)
        stored = entry and cache.content(entry[1])
        self._fresh = not stored
        self._stored = stored or to_json(self._evaluate())
        outcome = from_json(_Outcome, self._stored)
        self.digest, self.problems = outcome.digest, [problem.under(folder) for problem in outcome.problems]

    def take_results(self) -> Results:
        """The public results. They are large, so they are handed over rather than kept."""
        if not self._results:
            self._evaluate()
        results, self._results = self._results, None
        assert results, "an edition with errors is never built"
        return results

    def remember(self, cache: Cache) -> None:
        cache.keep_file(self.key, "", checksum(self._stored), self._stored if self._fresh else None)

    def _evaluate(self) -> _Outcome:
        # Late, since loading the readers would be a fifth of a build that finds all in the cache.
        from satpodium.publish._evaluate import evaluate
        from satpodium.publish._freeze import changed_inputs

        with collector_paused():
            found = evaluate(self.folder, skip_unreadable=self._skip_unreadable)
            # Otherwise the cache would file these results under the key of other files.
            if edition_key(self.folder) != self._files_key:
                raise refusal(self.folder, "The edition's files changed during the build.", "Build again.")
            if self._inspect:
                self._inspect(self.folder, found)
            elif found.results and found.results.frozen:
                found.problems += changed_inputs(self.folder, found.results)
            self._results = public(found.results) if found.results else None
            return _Outcome(digest=digest(self._results) if self._results else None, problems=found.problems)
