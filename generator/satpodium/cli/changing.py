"""What the commands that change an edition share: questions, and the effect."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterable

from satpodium.cli.console import tell
from satpodium.operations.plan import Doubt, Plan


def on_a_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def ask(doubt: Doubt) -> str:
    """There is no default, so that a stray Enter decides nothing."""
    tell(f"{doubt.warning.place}: {doubt.warning.message}")
    answers = {}
    for number, (answer, meaning) in enumerate(doubt.choices.items(), 1):
        answers[str(number)] = answers[answer.lower()] = answer
        tell(f"  {number}  {meaning}")
    while True:
        tell("Which? Type its number, or q to change nothing.")
        typed = sys.stdin.readline()
        if not typed or typed.strip().lower() == "q":
            tell("Nothing is changed.")
            raise SystemExit(1)
        if typed.strip().lower() in answers:
            return answers[typed.strip().lower()]


def show_effect(plan: Plan) -> None:
    """With the problems, since it speaks of other entrants and must not be pasted into a reply."""
    tell("Effect:")
    for line in plan.effect.lines():
        tell(f"  {line}")


def command_line(words: Iterable[object]) -> str:
    """Ready to paste into this system's terminal."""
    return (subprocess.list2cmdline if os.name == "nt" else shlex.join)(["satpodium", *map(str, words)])
