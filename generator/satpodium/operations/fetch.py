"""Downloads the runtime of the entrant's page, through the clients that the computer has."""

import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import urllib.request
from http.client import HTTPException
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from satpodium.build.runtime.pins import PLATFORM, PYODIDE_FILES, PYODIDE_VERSION, PYTHON_VERSION, WHEELS
from satpodium.build.runtime.store import RUNTIME_NAME, store_runtime, stored_runtime
from satpodium.common.files import checksum
from satpodium.common.problems import InputError, refusal
from satpodium.common.trust import trusting_context

RELEASE = (
    f"https://github.com/pyodide/pyodide/releases/download/{PYODIDE_VERSION}/pyodide-core-{PYODIDE_VERSION}.tar.bz2"
)
_PATIENCE = 600  # seconds
_AGAIN = "Check the connection, and try again. The site builds without it, but then cannot score logs in the browser."
_NOT_AS_PINNED = "Nothing is stored. Try again; if it stays so, the file has been changed at its source."


def fetch_runtime(site: Path) -> bool:
    """False if it was there already."""
    if stored_runtime(site):
        return False
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            pyodide, wheels = _pyodide(Path(scratch)), _wheels(Path(scratch))
    except InputError as failure:
        raise failure.under(site) from None
    store_runtime(site, pyodide, wheels)
    return True


def _pyodide(scratch: Path) -> dict[str, bytes]:
    try:
        with tarfile.open(fileobj=io.BytesIO(_by_npm(scratch) or _from_the_release())) as package:
            members = {PurePosixPath(each.name).name: each for each in package if each.isfile()}
            opened = {name: package.extractfile(members[name]) for name in PYODIDE_FILES if name in members}
            files = {name: file.read() for name, file in opened.items() if file}
    except (tarfile.TarError, EOFError, OSError):
        raise refusal(RUNTIME_NAME, "The download of Pyodide is damaged.", _AGAIN) from None
    for name, pinned in PYODIDE_FILES.items():
        if checksum(files.get(name, b"")) != pinned:
            raise refusal(RUNTIME_NAME, f"The downloaded {name} does not have the pinned checksum.", _NOT_AS_PINNED)
    return files


def _by_npm(scratch: Path) -> bytes | None:
    npm = shutil.which("npm")
    if npm and _failure([npm, "pack", f"pyodide@{PYODIDE_VERSION}", "--ignore-scripts", "--silent"], scratch) is None:
        return next((path.read_bytes() for path in scratch.glob("*.tgz")), None)
    return None


def _from_the_release() -> bytes:
    try:
        with urllib.request.urlopen(RELEASE, timeout=60, context=trusting_context()) as response:
            return bytes(response.read())
    except (OSError, HTTPException) as failure:
        raise refusal(RUNTIME_NAME, f"Pyodide cannot be downloaded: {failure}.", _AGAIN) from None


def _wheels(scratch: Path) -> list[bytes]:
    wanted = ["--no-deps", "--only-binary=:all:", f"--platform={PLATFORM}", f"--python-version={PYTHON_VERSION}"]
    command = [*_pip(), "download", "--quiet", "--disable-pip-version-check", "--dest=.", *wanted, *WHEELS]
    if (failure := _failure(command, scratch)) is not None:
        raise refusal(RUNTIME_NAME, f"pip cannot download the runtime's libraries: {failure}", _AGAIN)
    found = {checksum(data): data for data in map(Path.read_bytes, scratch.glob("*.whl"))}
    for name, pinned in WHEELS.items():
        if pinned not in found:
            raise refusal(RUNTIME_NAME, f"The downloaded {name} does not have the pinned checksum.", _NOT_AS_PINNED)
    return [found[pinned] for pinned in WHEELS.values()]


def _pip() -> list[str]:
    if not find_spec("pip"):
        raise refusal(RUNTIME_NAME, "pip is missing.", "Install satpodium again, which brings it.")
    return [sys.executable, "-m", "pip"]


def _failure(command: list[str], folder: Path) -> str | None:
    """The last thing that it said, if it failed."""
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=_PATIENCE)
    except (OSError, subprocess.TimeoutExpired) as failure:
        return str(failure)
    return done.stderr.decode(errors="replace").strip().rpartition("\n")[2] if done.returncode else None
