"""A record's mode, band, serial numbers and the fields that the rules name: out of a record, and back into one."""

import re
from functools import lru_cache

from satpodium.common.text import shorten
from satpodium.logs.model import Fields, Particulars
from satpodium.radio.bands import band_named, band_of_frequency
from satpodium.radio.modes import mode_named

_SERIAL = re.compile(r"0*(\d{1,6})")


def read_particulars(fields: Fields, named_fields: tuple[str, ...]) -> Particulars:
    get = fields.get
    return Particulars(
        mode_named(get("MODE", ""), get("SUBMODE", "")),
        band_named(get("BAND", "")) or band_of_frequency(get("FREQ", "")),
        _serial(get("STX") or get("STX_STRING", "")),
        _serial(get("SRX") or get("SRX_STRING", "")),
        tuple([(name, shorten(value, 60)) for name in named_fields if (value := get(name))]) if named_fields else (),
    )


def as_fields(particulars: Particulars) -> Fields:
    mode, band, sent, received, named = particulars
    fields = {
        "MODE": mode.mode or mode.group.upper(),
        "SUBMODE": mode.submode,
        "BAND": band,
        "STX": sent,
        "SRX": received,
    }
    return fields | dict(named)


def completed(kept: Particulars, other: Particulars) -> Particulars:
    """With what only another file says of the same contact."""
    return Particulars(
        max(kept.mode, other.mode, key=lambda mode: sum(map(bool, mode))),
        kept.band or other.band,
        kept.sent_serial or other.sent_serial,
        kept.received_serial or other.received_serial,
        tuple((dict(other.named) | dict(kept.named)).items()),
    )


@lru_cache(maxsize=8192)
def _serial(written: str) -> str:
    """Loggers write 0 for none."""
    found = _SERIAL.fullmatch(written.strip())
    return found[1] if found and found[1] != "0" else ""
