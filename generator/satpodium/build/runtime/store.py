"""The downloaded part of the runtime, in a folder of the site that git ignores."""

import json
from collections.abc import Mapping
from pathlib import Path

from satpodium.build.runtime.packing import archive, compressed, unpacked
from satpodium.build.runtime.pins import pins_key
from satpodium.common.files import checksum, new_folder, remove_tree

RUNTIME_NAME = ".satpodium-runtime"
_LIST = "checksums.json"


def store_runtime(site: Path, pyodide: Mapping[str, bytes], wheels: list[bytes]) -> None:
    """Takes files that have been checked against the pins."""
    libraries = {name: data for wheel in wheels for name, data in unpacked(wheel).items() if _is_needed(name)}
    lock = {"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": {}}
    plain = {
        **pyodide,
        "pyodide-lock.json": json.dumps(lock).encode(),
        "python_stdlib.zip": archive(unpacked(pyodide["python_stdlib.zip"])),
        "libraries.zip": archive(libraries),
    }
    files = {f"{name}.gz": compressed(data) for name, data in plain.items()}
    listed = {"pins": pins_key(), "files": {name: checksum(data) for name, data in files.items()}}
    if (site / RUNTIME_NAME).exists():
        remove_tree(site / RUNTIME_NAME)
    new_folder(site / RUNTIME_NAME, {**files, _LIST: json.dumps(listed, indent=1), ".gitignore": "*\n"})


def stored_runtime(site: Path) -> dict[str, bytes] | None:
    """None unless it is whole, and the one that this satpodium pins."""
    folder = site / RUNTIME_NAME
    try:
        listed = json.loads((folder / _LIST).read_bytes())
        files = {name: (folder / Path(name).name).read_bytes() for name in listed["files"]}
        whole = files and all(checksum(data) == listed["files"][name] for name, data in files.items())
        return files if whole and listed["pins"] == pins_key() else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _is_needed(name: str) -> bool:
    unused = name.startswith("pydantic/v1/") or name.endswith((".pyi", "/RECORD", ".cyclonedx.json", "/METADATA"))
    return not unused
