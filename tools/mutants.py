"""Tries small random changes to the core, and counts those that the tests notice: python tools/mutants.py --seed 1

Each change is made in a copy of the repository. mutmut and cosmic-ray would first prepare every one of several
thousand mutants, which takes longer than trying a sample.
"""

import argparse
import ast
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

ROOT = Path(__file__).parent.parent
PACKAGE = Path("generator/satpodium")
CORE = ("logs/**/*.py", "radio/*.py", "scoring/*.py", "checks/*.py", "results/*.py", "kinds/*/scoring.py")
TESTS = ("logs", "radio", "scoring", "checks", "results", "kinds", "edition", "operations", "entry")
_PATIENCE = 400  # seconds, after which a mutant counts as an endless loop, and so as noticed
_OPERATORS: dict[type[ast.AST], type[ast.AST]] = {
    **{ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq},
    **{ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is},
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.And: ast.Or, ast.Or: ast.And},
}
_FUNCTIONS = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass(frozen=True)
class Mutant:
    file: Path
    old: ast.expr
    new: ast.expr

    def source(self) -> bytes:
        lines, old = (ROOT / self.file).read_bytes().splitlines(keepends=True), self.old
        before = b"".join(lines[: old.lineno - 1]) + lines[old.lineno - 1][: old.col_offset]
        after = b"".join(lines[(old.end_lineno or 0) - 1 :])[old.end_col_offset :]
        return before + f"({ast.unparse(self.new)})".encode() + after

    def __str__(self) -> str:
        return f"{self.file.relative_to(PACKAGE)}:{self.old.lineno}: {ast.unparse(self.old)} -> {ast.unparse(self.new)}"


def changed(node: ast.AST) -> Iterator[ast.expr]:
    if isinstance(node, ast.Compare):
        for index, operator in enumerate(node.ops):
            comparison = deepcopy(node)
            comparison.ops[index] = _OPERATORS[type(operator)]()  # type: ignore[call-overload]
            yield comparison
    elif isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in _OPERATORS:
        operation = deepcopy(node)
        operation.op = _OPERATORS[type(node.op)]()  # type: ignore[assignment]
        yield operation
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not | ast.USub):
        yield node.operand
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _FUNCTIONS:
        yield ast.Call(ast.Name(_FUNCTIONS[node.func.id]), node.args, node.keywords)
    elif isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and node.value in (0, 1):
        yield ast.Constant(1 - int(node.value == 1))


def statements_of(node: ast.AST) -> Iterator[ast.AST]:
    """All that runs in functions, but for the wording of messages."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef):
            yield from (part for statement in child.body for part in _parts(statement))
        else:
            yield from statements_of(child)


def _parts(node: ast.AST) -> Iterator[ast.AST]:
    if not isinstance(node, ast.JoinedStr):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _parts(child)


def all_mutants() -> list[Mutant]:
    paths = sorted(path for pattern in CORE for path in (ROOT / PACKAGE).glob(pattern))
    return [
        Mutant(path.relative_to(ROOT), node, new)
        for path in paths
        for node in statements_of(ast.parse(path.read_bytes()))
        if isinstance(node, ast.expr)
        for new in changed(node)
    ]


def passes(mutant: Mutant | None, tests: list[str]) -> bool:
    """Whether the quick ones among these tests do. Those of the mutant's own package run first."""
    own = f"tests/{mutant.file.relative_to(PACKAGE).parts[0]}" if mutant else ""
    first = [each for each in tests if each == own]
    turns = filter(None, (first, [each for each in tests if each != own]))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch) / "copy"
        for name in ("generator", "tests", "benchmarks", "docs", "contests"):
            shutil.copytree(ROOT / name, copy / name)
        shutil.copy(ROOT / "pyproject.toml", copy)
        if mutant:
            (copy / mutant.file).write_bytes(mutant.source())
        command = [sys.executable, "-m", "pytest", "-xq", "-m", "not slow", f"--basetemp={scratch}/tests"]
        environment = os.environ | {"PYTHONPATH": str(copy / "generator")}
        try:
            steps = ([*command, *some] for some in turns)
            return not any(
                subprocess.run(step, cwd=copy, env=environment, capture_output=True, timeout=_PATIENCE).returncode
                for step in steps
            )
        except subprocess.TimeoutExpired:
            return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=60)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--only", default="", metavar="TEXT", help="only in files whose path holds this")
    parser.add_argument("--tests", nargs="+", default=[f"tests/{name}" for name in TESTS], metavar="PATH")
    parser.add_argument("--list", action="store_true", help="print every possible change, and try none")
    arguments = parser.parse_args()
    possible = [mutant for mutant in all_mutants() if arguments.only in mutant.file.as_posix()]
    if arguments.list:
        print(*possible, sep="\n")
        return
    sample, caught = Random(arguments.seed).sample(possible, min(arguments.count, len(possible))), 0
    tests = [each for each in arguments.tests if (ROOT / each).exists()]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        outcomes = pool.map(partial(passes, tests=tests), [None, *sample])
        if not next(outcomes):
            pool.shutdown(cancel_futures=True)
            sys.exit("The tests fail without any change, so they would seem to notice every one.")
        for mutant, passed in zip(sample, outcomes, strict=True):
            caught += not passed
            print(f"{'MISSED' if passed else 'caught'} {mutant}", flush=True)
    print(f"{caught} of {len(sample)} caught, from {len(possible):,} possible changes")


if __name__ == "__main__":
    main()
