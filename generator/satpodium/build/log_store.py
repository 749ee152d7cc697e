"""Reads an edition's logs for a build: unchanged ones from the cache, and a share of the rest in the workers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from datetime import date
from pathlib import Path

from satpodium.build.crew import LOG_BYTES_WORTH_SHARING, Crew
from satpodium.build.fingerprints import key_of, program_key, source_checksum
from satpodium.build.packed_logs import packed, unpacked
from satpodium.edition.folder import Folder
from satpodium.edition.log_folders import read_logs
from satpodium.logs.model import Log, ReadOptions


@dataclass
class LogStore:
    crew: Crew
    earlier: dict[str, bytes]  # the packed logs of each file, by its key
    kept: dict[str, bytes] = field(default_factory=dict)

    def read(self, folder: Folder, files: list[str], options: ReadOptions) -> Iterator[list[Log]]:
        common = _options_key(options)
        keys = {file: key_of(common, file, source_checksum(folder.files[file])) for file in files}
        new = [file for file in files if keys[file] not in self.earlier]
        shares = _shares(folder, new, self.crew.workers.helpers)
        coming = [self.crew.workers.call(_read_and_pack, _only(folder, share), options) for share in shares]
        self.crew.use_spare_time()
        reader_of = {file: future for share, future in zip(shares, coming, strict=True) for file in share}
        for file, key in keys.items():
            data = reader_of[file].result()[file] if file in reader_of else self.earlier.get(key, b"")
            if not (logs := unpacked(data)):
                data = packed(logs := read_logs(folder, file, options))
            self.kept[key] = data
            yield logs


def _options_key(options: ReadOptions) -> str:
    """Of all that reading depends on, besides the file. This year decides what a year of two digits can mean."""
    settings = {each.name: getattr(options, each.name) for each in fields(options)}
    settings |= {"catalogue": options.catalogue.satellites}
    return key_of(program_key(), repr(settings), str(date.today().year))


def _shares(folder: Folder, files: list[str], helpers: int) -> list[list[str]]:
    """For each helper. The main process keeps the first files, and a few more, as the helpers are still starting."""
    if not helpers or sum(_size(folder.files[file]) for file in files) < LOG_BYTES_WORTH_SHARING:
        return []
    theirs = files[int(1.1 * len(files) / (helpers + 1)) :]
    return [theirs[number::helpers] for number in range(helpers)]


def _size(source: Path | bytes) -> int:
    return len(source) if isinstance(source, bytes) else source.stat().st_size


def _only(folder: Folder, files: list[str]) -> Folder:
    return replace(folder, files={file: folder.files[file] for file in files})


def _read_and_pack(folder: Folder, options: ReadOptions) -> dict[str, bytes]:
    return {file: packed(read_logs(folder, file, options)) for file in folder.files}
