"""CelesTrak's amateur list, asked for no more often than that service allows."""

import csv
import io
import os
import urllib.request
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from http.client import HTTPException
from pathlib import Path

from filelock import FileLock

from satpodium import __version__
from satpodium.common.files import ignored_folder, remove, write_atomically
from satpodium.common.problems import InputError, refusal
from satpodium.common.trust import trusting_context
from satpodium.radio.elements import read_elements
from satpodium.radio.orbits import epoch_of

ADDRESS_VARIABLE = "SATPODIUM_CELESTRAK_URL"
_ADDRESS = "https://celestrak.org/NORAD/elements/gp.php?GROUP=amateur&FORMAT=csv"
_STORE = ".satpodium-orbits"
_PAUSE = timedelta(hours=2)  # its data changes no more often
_LARGEST = 5_000_000


@dataclass(frozen=True)
class ListedSet:
    norad: int
    epoch: float
    row: str


@dataclass(frozen=True)
class AmateurList:
    heading: str
    sets: list[ListedSet]


def is_turned_off() -> bool:
    return os.environ.get(ADDRESS_VARIABLE, "").lower() == "off"


def amateur_list(site: Path, now: datetime) -> AmateurList:
    """Within two hours of a request, its answer or its failure stands for a new one."""
    store = ignored_folder(site / _STORE)
    stamp, answer = store / "asked.txt", store / "amateur.csv"
    with FileLock(store / "lock"):
        if not _asked_lately(stamp, now):
            remove(answer)
            write_atomically(stamp, now.isoformat())  # first, since a request that fails counts too
            write_atomically(answer, _download())
        elif not answer.is_file():
            raise _failure("The last request failed, less than two hours ago.")
        return _parsed(answer.read_bytes().decode("utf-8-sig", errors="replace"))


def _asked_lately(stamp: Path, now: datetime) -> bool:
    with suppress(OSError, ValueError, TypeError):
        return abs(now - datetime.fromisoformat(stamp.read_text(encoding="utf-8"))) < _PAUSE
    return False


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """CelesTrak asks programs to stop at any answer but 200."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


def _download() -> bytes:
    opener = urllib.request.build_opener(_NoRedirects, urllib.request.HTTPSHandler(context=trusting_context()))
    opener.addheaders = [("User-Agent", f"satpodium/{__version__} (checks amateur-radio contest logs)")]
    try:
        with opener.open(os.environ.get(ADDRESS_VARIABLE) or _ADDRESS, timeout=60) as response:
            return bytes(response.read(_LARGEST))
    except (OSError, HTTPException, ValueError) as failure:
        raise _failure(f"The amateur list cannot be downloaded: {failure}.") from None


def _parsed(text: str) -> AmateurList:
    """Only whole rows that read as an element set."""
    heading, *rows = [line for line in text.splitlines() if line.strip()] or [""]
    sets = [
        ListedSet(elements.satnum, epoch_of(elements), row)
        for row in rows
        if "NORAD_CAT_ID" in heading and row.isprintable() and _width(row) == _width(heading)
        for elements in read_elements(f"{heading}\n{row}\n", "", [])
    ]
    if not sets:
        raise _failure("The answer is no list of element sets.")
    return AmateurList(heading, sets)


def _width(row: str) -> int:
    with suppress(csv.Error):
        return len(next(csv.reader(io.StringIO(row))))
    return 0


def _failure(message: str) -> InputError:
    return refusal("CelesTrak", message, "No elements are added. Try again in two hours; it allows no more.")
