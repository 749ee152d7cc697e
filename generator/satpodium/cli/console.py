"""Results to standard output; problems and progress to standard error."""

import json
import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from satpodium.cli.recourses import with_flags
from satpodium.common.problems import Advice, Problem, has_errors
from satpodium.common.text import counted

_MOST_ALIKE = 5
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def plain(line: str) -> str:
    return _CONTROL.sub(" ", line)


def say(line: str = "") -> None:
    print(plain(line))


def tell(line: str) -> None:
    sys.stdout.flush()
    print(plain(line), file=sys.stderr, flush=True)


def print_json(data: object) -> None:
    """In ASCII, which survives every Windows console and pipe."""
    print(json.dumps(data, indent=1))


def problems_as_json(problems: Iterable[Problem]) -> list[dict[str, object]]:
    return [with_flags(problem).as_json() for problem in problems]


def print_table(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> None:
    for line in table_lines(rows, right):
        say(line)


def table_lines(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> Iterator[str]:
    widths, numeric = [max(map(len, column)) for column in zip(*rows, strict=True)], set(right)
    for row in rows:
        cells = (cell.rjust(widths[i]) if i in numeric else cell.ljust(widths[i]) for i, cell in enumerate(row))
        yield "  " + "  ".join(cells).rstrip()


def report(problems: Sequence[Problem], *, in_full: bool = False) -> None:
    """Errors come last, where the eye lands. Unless `in_full`, a fault that fills a file is shown a few times."""
    for level in ("note", "warning", "error"):
        seen = Counter[tuple[str, str]]()
        for problem in (with_flags(each) for each in problems if each.level == level):
            seen[problem.place.file, problem.code] += bool(problem.code and not in_full and level != "error")
            if seen[problem.place.file, problem.code] <= _MOST_ALIKE:
                tell(f"{level}: {problem}")
                for line in advice_lines(problem.advice) if problem.advice else ():
                    tell(line)
                _annotate(problem)
        for (file, code), times in seen.items():
            if times > _MOST_ALIKE:
                tell(f"{level}: {file}: {times - _MOST_ALIKE:,} more like this ({code}). 'satpodium check' lists all.")


def advice_lines(advice: Advice, lead: str = "Paste") -> list[str]:
    """The ruling is indented as its file needs. The rest are comments, which do no harm if they are copied too."""
    if advice.blanks:
        effect = [f"First fill in: {', '.join(blank.rpartition('.')[2] for blank in advice.blanks)}."]
    elif advice.effect:
        effect = ["It would change:", *(f"  {line}" for line in advice.effect)]
    else:
        effect = ["What it would change is not worked out here. 'satpodium score' shows the standings with it."]
    head = f"  # {lead} into {advice.file}, {advice.where}; the reason is published:"
    return [head, *advice.text.splitlines(), *(f"  # {line}" for line in effect)]


def conclude(problems: Sequence[Problem], *, strict: bool = False, in_full: bool = False) -> None:
    """Reports, and ends the program with status 1 if the problems call for it."""
    report(problems, in_full=in_full)
    if has_errors(problems) or (strict and any(problem.level == "warning" for problem in problems)):
        tell(f"Stopped: {tally(problems)}.")
        raise SystemExit(1)


def tally(problems: Sequence[Problem]) -> str:
    levels = Counter(problem.level for problem in problems)
    return f"{counted(levels['error'], 'error')}, {counted(levels['warning'], 'warning')}"


def _annotate(problem: Problem) -> None:
    """On GitHub Actions, puts the problem beside its file and line."""
    if os.environ.get("GITHUB_ACTIONS") != "true" or problem.level == "note":
        return
    place = problem.place
    file = re.sub(r"(?i)(\.zip)/.*", r"\1", place.file)
    if (workspace := os.environ.get("GITHUB_WORKSPACE", "").rstrip("/")) and file.startswith(f"{workspace}/"):
        file = file[len(workspace) + 1 :]
    in_text = place.line and not place.sheet and place.file.endswith(file)
    where = _escaped(file).replace(":", "%3A").replace(",", "%2C") + (f",line={place.line}" if in_text else "")
    tell(f"::{problem.level} file={where}::{_escaped(str(problem))}")


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """Gives a function of (step, done, total): a bar on a terminal, a line for each quarter elsewhere."""
    if not sys.stderr.isatty():
        quarters: dict[str, int] = {}

        def line(step: str, done: int, total: int) -> None:
            quarter = 4 * done // total if total > 100 else 0
            if quarters.get(step) != quarter:
                quarters[step] = quarter
                tell(f"{step}: {done:,} of {total:,}" if quarter else f"{step} ...")

        yield line
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda step, done, total: bar.update(task, description=step, completed=done, total=max(total, 1))
