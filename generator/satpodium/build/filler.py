"""Fills the next site: from the previous one, else from the cache, else by running the job."""

from collections.abc import Callable, Iterator

from satpodium.build.backlog import Task
from satpodium.build.cache import Cache
from satpodium.build.fingerprints import key_of
from satpodium.build.output import Staging
from satpodium.build.plan import Part, Plan, Progress
from satpodium.build.workers import Workers
from satpodium.common.files import checksum
from satpodium.common.problems import Problem
from satpodium.render.jobs import Job, JobGroup

_FILES_FOR_AN_ENTRANT = 4  # roughly, for the progress bar


class SiteFiller:
    def __init__(self, plan: Plan, cache: Cache, staging: Staging) -> None:
        self._plan, self._cache, self._staging = plan, cache, staging
        self.made = 0

    def make_all(self, workers: Workers, progress: Progress) -> list[Problem]:
        problems: list[Problem] = []
        entrants = sum(len(entry.digest.results.entrants) for _, _, entry in self._plan.editions)
        missing = (each for part in self._plan.parts for each in self._missing(part))
        for key, job, made in workers.run(self._plan.sources, missing):
            digest = checksum(made.content)
            if not self._staging.carry_over(job.path, digest):
                self._staging.write(job.path, made.content)
            # A file with a problem is made again next time: the remedy, such as a font, may lie outside the key.
            if not made.problems:
                self._cache.keep_file(key, job.path, digest, made.content)
            problems += made.problems
            self.made += 1
            done = len(self._staging.sizes)
            progress("Making files", done, max(done + 1, _FILES_FOR_AN_ENTRANT * entrants))
        return sorted(dict.fromkeys(problems), key=str)

    def _missing(self, part: Part) -> Iterator[Task]:
        if part.key is None:
            for job in part.jobs():
                if not self._staging.carry_over(job.path, checksum(job.payload)):
                    self._staging.write(job.path, job.payload)
            return
        yield from self._unless_reused(key_of(self._plan.key, part.key), part.listing)

    def _unless_reused(self, part_key: str, listing: Callable[[], Iterator[Job | JobGroup]]) -> Iterator[Task]:
        if self._reuse(part_key):
            return
        keys = []
        for each in listing():
            if isinstance(each, JobGroup):
                keys.append(key := key_of(self._plan.key, *each.inputs))
                yield from self._unless_reused(key, each.jobs)
            else:
                keys.append(key := key_of(self._plan.key, each.path, each.surroundings, each.payload))
                if not self._reuse(key):
                    yield key, each
        self._cache.keep_part(part_key, keys)

    def _reuse(self, key: str) -> bool:
        if (keys := self._cache.part(key)) is None:
            return self._reuse_file(key)
        if is_whole := all(map(self._reuse, keys)):
            self._cache.keep_part(key, keys)
        return is_whole

    def _reuse_file(self, key: str) -> bool:
        if not (entry := self._cache.file(key)):
            return False
        if not self._staging.carry_over(*entry):
            if (content := self._cache.content(entry[1])) is None:
                return False
            self._staging.write(entry[0], content)
        self._cache.keep_file(key, *entry)
        return True
