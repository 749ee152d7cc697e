"""Warns of e-mail addresses in files that git would commit, since such repositories are usually public."""

import io
import re
import shutil
import subprocess
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from satpodium.common.files import PRIVATE, children, find, walk
from satpodium.common.problems import Place, Problem, warning
from satpodium.common.text import ADDRESS, decode
from satpodium.logs.model import MOST_BYTES

# These are written for the public, and may well give the organiser's address.
_MEANT_TO_BE_READ = re.compile(
    r"(?i)site\.ya?ml|frozen\.json|licen[cs]e.*|.*\.(md|html|css|js|toml|png|jpe?g|gif|webp|svg|pdf)"
)
_SITE_FOLDERS = ("contests", "site_src")


def address_warnings(folder: Path) -> Iterator[Problem]:
    for path in _would_be_committed(folder):
        if _MEANT_TO_BE_READ.fullmatch(path.name):
            continue
        with suppress(OSError):
            data = path.read_bytes() if path.stat().st_size <= MOST_BYTES else b""
            text = f"{_text_of(data)}\n{path.name}"
            if found := _addresses(text):
                plain = not data.startswith((b"PK", b"\xd0\xcf")) and "@" not in path.name
                line = text.count("\n", 0, min(found.values())) + 1 if plain else None
                message = f"Git would commit this file, which holds e-mail addresses ({len(found):,})."
                remedy = f"Take logs in with 'satpodium add', and keep addresses in {PRIVATE}/addresses.csv."
                yield warning(Place(path.as_posix(), line), message, remedy)


def _addresses(text: str) -> dict[str, int]:
    """Each with its first position. Searching only around each @ keeps this quick in a large log."""
    found: dict[str, int] = {}
    for sign in re.finditer("@", text):
        for address in ADDRESS.finditer(text, max(sign.start() - 64, 0), sign.end() + 200):
            if address.start() < sign.start() < address.end():
                found.setdefault(address[0].lower(), sign.start())
    return found


def _text_of(data: bytes) -> str:
    if not data.startswith(b"PK"):
        return decode(data)
    parts, allowance = [], MOST_BYTES
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive:  # a damaged one is reported elsewhere
        for member in archive.infolist():
            if member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) and member.file_size < allowance:
                allowance -= member.file_size
                with archive.open(member) as file:
                    parts.append(decode(file.read(member.file_size)))
    return "\n".join(parts)


def _would_be_committed(folder: Path) -> list[Path]:
    """In a site, beside its own two folders, only the files at the top are the contest's business."""
    is_site = find(folder, "contests")
    entries = [path for path in children(folder) if not is_site or path.is_file() or path.name.lower() in _SITE_FOLDERS]
    files = [file for path in entries for file in ([path] if path.is_file() else walk(path, [], base=folder))]
    names = [path.relative_to(folder).as_posix() for path in files]
    if git := shutil.which("git"):
        command = [git, "-C", str(folder), "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        listed = subprocess.run(command, capture_output=True, check=False)
        if listed.returncode == 0:
            committed = set(listed.stdout.decode("utf-8", "replace").split("\0"))
            return [folder / name for name in names if name in committed]
    return [folder / name for name in names if PRIVATE not in name.split("/")]
