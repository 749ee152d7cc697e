"""Runs the command line as users do."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from satpodium.cli.app import main

ROOT = Path(__file__).parent.parent.parent
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "satpodium"]


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run(*arguments, status=0):
    """In this process. Any other exit status than the one expected fails the test."""
    out, err = io.StringIO(), io.StringIO()
    with patch.object(sys, "argv", ["satpodium", *map(str, arguments)]), redirect_stdout(out), redirect_stderr(err):
        try:
            main()
            code = 0
        except SystemExit as stop:
            code = stop.code
    assert status is None or code == status, err.getvalue()
    return Done(code, out.getvalue(), err.getvalue())


def run_process(*arguments, status=0, command=COMMAND, environment=None, **options):
    done = subprocess.run(
        [*map(str, command), *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | (environment or {}),
        timeout=600,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert status is None or done.returncode == status, done.stderr
    return Done(done.returncode, done.stdout, done.stderr)


def git(folder, *arguments):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    return run_process(*identity, *arguments, command=["git"], cwd=folder).out.strip()


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
