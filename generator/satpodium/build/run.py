"""The build, from top to bottom."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.crew import Crew
from satpodium.build.filler import SiteFiller
from satpodium.build.output import refuse_overlap, replacing
from satpodium.build.plan import Options, Plan, Progress, gather
from satpodium.build.workers import Workers, cores
from satpodium.common.problems import InputError, Problem, has_errors, warning

_PAGES_LIMIT, _GIT_FILE_LIMIT, _NEARLY = 1_000_000_000, 100_000_000, 0.8
_LARGE_CERTIFICATE = 500_000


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
        crew = Crew(workers, starts_early=options.certificates, needs_fonts=cache.is_empty)
        if cache.is_empty:
            crew.expect(options.site.glob("contests/*/*"))
        plan = gather(options, cache, progress, crew=crew)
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
                    edition.remember()
                cache.save(spare_pdfs=not options.certificates)
        except InputError as failure:
            raise InputError(*dict.fromkeys([*problems, *failure.problems])) from None
    return Built(plan, problems, len(staging.sizes), filler.made, sum(staging.sizes.values()))


def _stop_if_needed(problems: list[Problem], strict: bool) -> None:
    if has_errors(problems) or (strict and any(problem.level == "warning" for problem in problems)):
        raise InputError(*problems)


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
