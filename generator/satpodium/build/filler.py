"""Fills the next site: from the previous one, else from the cache, else by running the job."""

from collections.abc import Iterator

from satpodium.build.cache import Cache
from satpodium.build.fingerprints import key_of
from satpodium.build.output import Staging
from satpodium.build.plan import Part, Plan, Progress
from satpodium.build.workers import Workers
from satpodium.common.files import checksum
from satpodium.common.problems import Problem
from satpodium.render.jobs import Job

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

    def _missing(self, part: Part) -> Iterator[tuple[str, Job]]:
        if part.key is None:
            for job in part.jobs():
                if not self._staging.carry_over(job.path, checksum(job.payload)):
                    self._staging.write(job.path, job.payload)
            return
        part_key = key_of(self._plan.key, part.key)
        keys = self._cache.part(part_key)
        if keys is None or not all(map(self._reuse, keys)):
            keys = []
            for job in part.jobs():
                keys.append(key := key_of(self._plan.key, job.path, job.surroundings, job.payload))
                if not self._reuse(key):
                    yield key, job
        self._cache.keep_part(part_key, keys)

    def _reuse(self, key: str) -> bool:
        if not (entry := self._cache.file(key)):
            return False
        if not self._staging.carry_over(*entry):
            if (content := self._cache.content(entry[1])) is None:
                return False
            self._staging.write(entry[0], content)
        self._cache.keep_file(key, *entry)
        return True
