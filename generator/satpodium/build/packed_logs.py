"""Logs that have been read, as bytes for the cache or for another process."""

import io
import pickle
from dataclasses import fields
from datetime import datetime, timedelta, timezone
from operator import attrgetter
from typing import Any

from satpodium.common.problems import Mend, Place, Problem, Recourse
from satpodium.logs.model import Contact, Log, Particulars
from satpodium.radio.modes import Mode

_KNOWN = {
    (each.__module__, each.__name__): each
    for each in (Log, Contact, Particulars, Mode, Place, Problem, Mend, Recourse, datetime, timedelta, timezone)
}
_values_of = attrgetter(*(each.name for each in fields(Contact)))


def packed(value: object) -> bytes:
    pickler = pickle.Pickler(file := io.BytesIO())
    # Several times faster than by the names of the fields.
    pickler.dispatch_table = {Contact: lambda contact: (Contact, _values_of(contact))}
    pickler.dump(value)
    return file.getvalue()


def unpacked(data: bytes) -> Any:
    """None if it is not what `packed` made of logs."""
    try:
        return _LogsOnly(io.BytesIO(data)).load()
    except Exception:  # a damaged pickle can fail in any way
        return None


class _LogsOnly(pickle.Unpickler):
    """A cache may have come with somebody else's folder, and must not be able to run anything."""

    def find_class(self, module: str, name: str) -> type:
        return _KNOWN[module, name]
