"""Runs git."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from satpodium.common.problems import refusal

ACCESS = "Check the address, your connection and your right to push; then try again."
_PATIENCE = 300  # seconds; enough to sign in through the window that git opens on Windows


def require_git() -> None:
    if not shutil.which("git"):
        raise refusal("git", "Git is not installed.", "Install it from git-scm.com, and start satpodium again.")


def without_password(text: str) -> str:
    return re.sub(r"//[^/@\s]+@", "//", text)


class Git:
    """If `unattended`, it has no terminal at which it could wait for a password."""

    def __init__(self, folder: Path, environment: dict[str, str] | None = None, *, unattended: bool = False) -> None:
        self._folder, self._unattended = folder, unattended
        self._environment = os.environ | (environment or {}) | ({"GIT_TERMINAL_PROMPT": "0"} if unattended else {})

    def ask(self, *arguments: str) -> str | None:
        done = self._run(arguments)
        return None if done.returncode else done.stdout.strip()

    def do(self, *arguments: str, remedy: str = "", given: str = "") -> str:
        return self._output(arguments, remedy, given).strip()

    def names(self, command: str, *arguments: str) -> list[str]:
        return [name for name in self._output((command, "-z", *arguments), "", "").split("\0") if name]

    def _output(self, arguments: tuple[str, ...], remedy: str, given: str) -> str:
        done = self._run(arguments, given)
        if done.returncode:
            raise refusal(f"git {arguments[0]}", without_password(" ".join(done.stderr.split())), remedy)
        return done.stdout

    def _run(self, arguments: tuple[str, ...], given: str = "") -> subprocess.CompletedProcess[str]:
        try:
            return subprocess.run(
                ["git", *arguments],
                cwd=self._folder,
                env=self._environment,
                input=given,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                check=False,
                start_new_session=self._unattended,
                timeout=_PATIENCE if self._unattended else None,
            )
        except subprocess.TimeoutExpired:
            raise refusal(f"git {arguments[0]}", "There was no answer in five minutes.", ACCESS) from None
