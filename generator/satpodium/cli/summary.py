"""A check as Markdown, for the summary of a run on GitHub. What users wrote stays inside code blocks, as text."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from satpodium.cli.console import advice_lines, plain, tally
from satpodium.cli.listings import Passage, headline, standings_lines
from satpodium.cli.recourses import with_flags
from satpodium.common.problems import Problem, has_errors
from satpodium.common.text import without_addresses
from satpodium.operations.check import Checked

LARGEST = 1_000_000  # bytes; GitHub drops a summary of over 1 MiB
_MOST_RANKS = 50
_MOST_PROBLEMS = 200
_WHO_SEES_IT = (
    "Everyone who can see the repository can read this. An edition that is announced or running shows only its "
    "problems, and no scores."
)
_CUT = "The rest does not fit here. `satpodium check` lists it all.\n"


def append_summary(file: Path, checked: Checked, reviews: Mapping[Path, list[Passage]], *, strict: bool) -> None:
    room = LARGEST - len(_CUT)
    with file.open("ab") as summary:
        for block in _blocks(checked, reviews, strict):
            data = f"{block}\n\n".encode(errors="replace")
            if (room := room - len(data)) < 0:
                summary.write(_CUT.encode())
                return
            summary.write(data)


def _blocks(checked: Checked, reviews: Mapping[Path, list[Passage]], strict: bool) -> Iterator[str]:
    problems = checked.problems
    stopped = has_errors(problems) or (strict and any(each.level == "warning" for each in problems))
    yield f"# {'Stopped' if stopped else 'Ready to build'}: {tally(problems)}"
    yield _WHO_SEES_IT
    yield from _problems([each for each in problems if each.level == "error"], "Errors")
    for edition in sorted(checked.editions, key=lambda each: each.state == "frozen"):
        yield "## " + re.sub(r"([^\w\s]|_)", r"\\\1", plain(headline(edition)))
        if not edition.withheld:
            yield _fenced(standings_lines(edition.results, _MOST_RANKS))
        for sort, lines in reviews[edition.folder]:
            yield f"### {lines[0].strip(' :')}" if sort == "heading" else _fenced(lines, sort)
    yield from _problems([each for each in problems if each.level == "warning"], "Warnings")
    yield from _problems([each for each in problems if each.level == "note"], "Notes")


def _problems(problems: list[Problem], heading: str) -> Iterator[str]:
    if problems:
        yield f"## {heading}"
    for problem in problems[:_MOST_PROBLEMS]:
        yield _fenced([str(with_flags(problem))])
        if problem.advice:
            yield _fenced(advice_lines(problem.advice), "yaml")
    if len(problems) > _MOST_PROBLEMS:
        yield f"And {len(problems) - _MOST_PROBLEMS:,} more, which the run's log lists."


def _fenced(lines: Iterable[str], language: str = "text") -> str:
    text = "\n".join(without_addresses(plain(line)) for line in lines)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"
