"""The build, from top to bottom."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.filler import SiteFiller
from satpodium.build.output import refuse_overlap, replacing
from satpodium.build.plan import Options, Plan, Progress, gather
from satpodium.build.workers import Workers, cores
from satpodium.common.problems import InputError, Problem, has_errors, warning
from satpodium.render.asset_jobs import font_jobs

_PAGES_LIMIT, _GIT_FILE_LIMIT, _NEARLY = 1_000_000_000, 100_000_000, 0.8
_LARGE_CERTIFICATE = 500_000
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

        def warm_up(editions: Iterable[Path]) -> None:
            if options.certificates and _are_large(editions):
                workers.warm_up(font_jobs() if cache.is_empty else [])

        if cache.is_empty:
            warm_up(options.site.glob("contests/*/*"))
        plan = gather(options, cache, progress, before_scoring=lambda edition: warm_up([edition]))
        problems = list(plan.problems)
        _stop_if_needed(problems, strict)
        refuse_overlap(output, options.site, [edition.folder for edition, _, _ in plan.editions])
        try:
            with replacing(output, lambda: progress("Waiting for another build", 0, 0)) as staging:
                filler = SiteFiller(plan, cache, staging)
                problems += filler.make_all(workers, progress)
                problems += size_warnings(staging.sizes, output)
                _stop_if_needed(problems, strict)
                for edition, _, _ in plan.editions:
                    edition.remember(cache)
                cache.save(spare_pdfs=not options.certificates)
        except InputError as failure:
            raise InputError(*dict.fromkeys([*problems, *failure.problems])) from None
    return Built(plan, problems, len(staging.sizes), filler.made, sum(staging.sizes.values()))


def _stop_if_needed(problems: list[Problem], strict: bool) -> None:
    if has_errors(problems) or (strict and any(problem.level == "warning" for problem in problems)):
        raise InputError(*problems)


def _are_large(editions: Iterable[Path]) -> bool:
    sizes = (path.stat().st_size for each in editions for path in each.glob("logs/**/*") if path.is_file())
    return sum(sizes) > _LOG_BYTES_WORTH_WORKERS


def size_warnings(sizes: dict[str, int], output: Path) -> Iterator[Problem]:
    if (total := sum(sizes.values())) > _NEARLY * _PAGES_LIMIT:
        message = f"The site has {total // 1_000_000:,} MB, and GitHub Pages holds 1,000 MB."
        yield warning(
            output, message, "Move old series to a site of their own, or use simpler pictures on certificates."
        )
    printed = (size for path, size in sizes.items() if re.search(r"/(certificate|diploma[^/]*)\.pdf$", path))
    if large := [size for size in printed if size > _LARGE_CERTIFICATE]:
        message = f"Certificates have up to {max(large) // 1000:,} kB each, and {sum(large) / 1e6:,.1f} MB together."
        yield warning(output, message, "Use a background with less fine detail, and simpler pictures.")
    for path, size in sorted(sizes.items()):
        if size > _NEARLY * _GIT_FILE_LIMIT:
            message = f"The file has {size // 1_000_000:,} MB, and GitHub takes no file over 100 MB into a branch."
            yield warning(output / path, message, "Publish with the Actions workflow rather than with deploy.")
