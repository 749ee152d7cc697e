"""What earlier builds made. Everything is verified when read, so that damage only costs time."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from satpodium.common.files import checksum, ignored_folder, make_writable, write_atomically
from satpodium.results.json import from_json, to_json

CACHE_NAME = ".satpodium-cache"
_INDEX_NAME = "satpodium-index"


@dataclass(slots=True)
class _Index:
    files: dict[str, tuple[str, str]] = field(default_factory=dict)  # key -> path in the site, checksum
    parts: dict[str, list[str]] = field(default_factory=dict)  # key -> the keys of its files and smaller parts


class Cache:
    """With no folder, it remembers nothing. `save` keeps only what this build has used."""

    def __init__(self, folder: Path | None) -> None:
        self._folder, self._old, self._new = folder, _Index(), _Index()
        with suppress(OSError, ValueError):
            if folder:
                proof, _, data = (folder / _INDEX_NAME).read_bytes().partition(b"\n")
                self._old = from_json(_Index, data) if proof == checksum(data).encode() else _Index()

    @property
    def is_empty(self) -> bool:
        return not self._old.files

    def file(self, key: str) -> tuple[str, str] | None:
        return self._old.files.get(key)

    def part(self, key: str) -> list[str] | None:
        return self._old.parts.get(key)

    def content(self, digest: str) -> bytes | None:
        with suppress(OSError):
            if self._folder and checksum(data := (self._folder / "objects" / digest).read_bytes()) == digest:
                return data
        return None

    def stored(self, key: str) -> bytes | None:
        return self.content(entry[1]) if (entry := self.file(key)) else None

    def keep_file(self, key: str, path: str, digest: str, content: bytes | None = None) -> None:
        self._new.files[key] = path, digest
        if self._folder and content is not None:
            with suppress(OSError):
                objects = ignored_folder(self._folder) / "objects"
                objects.mkdir(exist_ok=True)
                make_writable(objects / digest).write_bytes(content)

    def keep_part(self, key: str, keys: list[str]) -> None:
        self._new.parts[key] = keys

    def save(self, *, spare_pdfs: bool) -> None:
        """A build without certificates spares those of the last build that had them."""
        if spare_pdfs:
            self._new.files |= {key: entry for key, entry in self._old.files.items() if entry[0].endswith(".pdf")}
        if not self._folder or self._new == self._old:
            return
        with suppress(OSError):
            data = to_json(self._new)
            write_atomically(ignored_folder(self._folder) / _INDEX_NAME, checksum(data).encode() + b"\n" + data)
            wanted = {digest for _, digest in self._new.files.values()}
            for path in (self._folder / "objects").iterdir():
                if path.name not in wanted and re.fullmatch(r"[0-9a-f]{64}", path.name):
                    with suppress(OSError):  # the next build tries again
                        make_writable(path).unlink()
