"""The build, from top to bottom."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from satpodium._common.files import checksum
from satpodium._common.problems import InputError, Problem, has_errors, warning
from satpodium.publish._cache import Cache
from satpodium.publish._fingerprints import key_of
from satpodium.publish._output import Staging, refuse_overlap, replacing
from satpodium.publish._plan import Options, Part, Plan, Progress, gather
from satpodium.publish._workers import Workers, cores
from satpodium.render._asset_jobs import font_jobs
from satpodium.render._jobs import Job

_PAGES_LIMIT, _GIT_FILE_LIMIT, _NEARLY = 1_000_000_000, 100_000_000, 0.8
_FILES_FOR_AN_ENTRANT = 4
_LOG_BYTES_WORTH_WORKERS = 300_000


@dataclass(frozen=True)
class Built:
    plan: Plan
    problems: list[Problem]
    files: int
    made: int  # the others were there from an earlier build
    size: int


def build(
    options: Options,
    output: Path,
    progress: Progress,
    *,
    cache_folder: Path | None,
    jobs: int | None = None,
    strict: bool = False,
) -> Built:
    """Raises InputError with every problem found, and then leaves the output as it was."""
    inputs = [options.site / "contests", options.site / "site_src", *filter(None, [cache_folder])]
    refuse_overlap(output, options.site, inputs)
    cache = Cache(cache_folder)
    with Workers(jobs or cores()) as workers:
        if options.certificates and cache.is_empty and _is_large(options.site):
            workers.warm_up(font_jobs())
        plan = gather(options, cache, progress)
        problems = list(plan.problems)
        _stop_if_needed(problems, strict)
        refuse_overlap(output, options.site, [edition.folder for edition, _, _ in plan.editions])
        try:
            with replacing(output, lambda: progress("Waiting for another build", 0, 0)) as staging:
                maker = _Maker(plan, cache, staging)
                problems += maker.make_all(workers, progress)
                problems += size_warnings(staging.sizes, output)
                _stop_if_needed(problems, strict)
                for edition, _, _ in plan.editions:
                    edition.remember(cache)
                cache.save(spare_pdfs=not options.certificates)
        except InputError as failure:
            raise InputError(*dict.fromkeys([*problems, *failure.problems])) from None
    return Built(plan, problems, len(staging.sizes), maker.made, sum(staging.sizes.values()))


def _stop_if_needed(problems: list[Problem], strict: bool) -> None:
    if has_errors(problems) or (strict and any(problem.level == "warning" for problem in problems)):
        raise InputError(*problems)


def _is_large(site: Path) -> bool:
    sizes = (path.stat().st_size for path in site.glob("contests/*/*/logs/**/*") if path.is_file())
    return sum(sizes) > _LOG_BYTES_WORTH_WORKERS


def size_warnings(sizes: dict[str, int], output: Path) -> Iterator[Problem]:
    if (total := sum(sizes.values())) > _NEARLY * _PAGES_LIMIT:
        message = f"The site has {total // 1_000_000:,} MB, and GitHub Pages holds 1,000 MB."
        yield warning(output, message, "Move old series to a site of their own, or use a smaller logo.")
    for path, size in sorted(sizes.items()):
        if size > _NEARLY * _GIT_FILE_LIMIT:
            message = f"The file has {size // 1_000_000:,} MB, and GitHub takes no file over 100 MB into a branch."
            yield warning(output / path, message, "Publish with the Actions workflow rather than with deploy.")


class _Maker:
    """Fills the next site: from the previous one, else from the cache, else by running the job."""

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
        return sorted(problems, key=str)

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
                keys.append(key := key_of(self._plan.key, job.path, job.scene, job.payload))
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
