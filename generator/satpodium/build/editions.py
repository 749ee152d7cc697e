"""An edition for the build: from the cache if none of its files has changed, else evaluated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from satpodium.build.cache import Cache
from satpodium.build.crew import Crew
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
    """Problems are named from the site's folder."""

    folder: Path
    key: str
    _files_key: str
    _skip_unreadable: bool
    _inspect: Inspector | None
    _cache: Cache
    _crew: Crew
    digest: Digest | None = None
    problems: list[Problem] = field(default_factory=list)
    _results: Results | None = None
    _for_the_cache: dict[str, bytes] = field(default_factory=dict)

    @property
    def _logs_key(self) -> str:
        return key_of("logs", self.folder.parent.name, self.folder.name)

    def load(self) -> None:
        if not (stored := self._cache.stored(self.key)):
            with collector_paused():
                self._results, problems = self._evaluate()
                stored = to_json(_Outcome(digest=digest(self._results) if self._results else None, problems=problems))
            self._for_the_cache[self.key] = stored
        outcome = from_json(_Outcome, stored)
        self.digest, self.problems = outcome.digest, [problem.under(self.folder) for problem in outcome.problems]

    def take_results(self) -> Results:
        """The public results. They are large, so they are handed over rather than kept."""
        results, self._results = self._results or self._evaluate()[0], None
        assert results, "an edition with errors is never built"
        return results

    def remember(self) -> None:
        for key in (self.key, self._logs_key):
            if content := self._for_the_cache.get(key):
                self._cache.keep_file(key, "", checksum(content), content)
            elif entry := self._cache.file(key):
                self._cache.keep_file(key, *entry)

    def _evaluate(self) -> tuple[Results | None, list[Problem]]:
        self._crew.expect([self.folder])
        # Late, since loading the readers would be a fifth of a build that finds all in the cache.
        from satpodium.build.log_store import LogStore
        from satpodium.build.packed_logs import packed, unpacked
        from satpodium.scoring.evaluate import evaluate

        with collector_paused():
            folder = folder_on_disk(self.folder)
            logs = LogStore(self._crew, unpacked(self._cache.stored(self._logs_key) or b"") or {})
            found = evaluate(folder, skip_unreadable=self._skip_unreadable, read=logs.read)
            self._for_the_cache[self._logs_key] = packed(logs.kept)
            # Otherwise the cache would file these results under the key of other files.
            if edition_key(folder_on_disk(self.folder)) != self._files_key:
                raise refusal(self.folder, "The edition's files changed during the build.", "Build again.")
            if self._inspect:
                self._inspect(self.folder, found)
            elif found.results and found.results.frozen:
                found.problems += changed_inputs(folder, found.results)
            return public(found.results) if found.results else None, found.problems


def edition_source(
    path: Path, skip_unreadable: bool, cache: Cache, inspect: Inspector | None, crew: Crew
) -> EditionSource:
    files_key = edition_key(folder_on_disk(path))
    key = key_of(program_key(), path.name, files_key, str(skip_unreadable))
    source = EditionSource(path, key, files_key, skip_unreadable, inspect, cache, crew)
    source.load()
    return source
