"""Files packed for the wire. They are compressed here, since not every server would."""

import gzip
import io
from collections.abc import Mapping
from zipfile import ZipFile, ZipInfo


def compressed(data: bytes, level: int = 9) -> bytes:
    return gzip.compress(data, level, mtime=0)


def archive(files: Mapping[str, bytes]) -> bytes:
    """A ZIP without compression: that of the whole is smaller, and the browser undoes it faster than Python."""
    with ZipFile(packed := io.BytesIO(), "w") as file:
        for name in sorted(files):
            entry = ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16  # the same on every system
            file.writestr(entry, files[name])
    return packed.getvalue()


def unpacked(data: bytes) -> dict[str, bytes]:
    with ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist() if not name.endswith("/")}
