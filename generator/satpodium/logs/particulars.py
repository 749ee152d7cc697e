"""A record's mode, band, serial numbers and the fields that the rules name: out of a record, and back into one."""

import re
from functools import lru_cache

from satpodium.common.text import shorten
from satpodium.logs.fields import field_key, stored_name
from satpodium.logs.model import Contact, Fields, Particulars
from satpodium.radio.bands import WITHOUT_SATELLITES, band_named, band_of_frequency
from satpodium.radio.modes import Mode, mode_named

_SERIAL = re.compile(r"#?0*(\d{1,6})(?:[.,]0+)?")
_REPORT_AND_SERIAL = re.compile(r"(?:[1-5][1-9][1-9]?|5nn)[ /,-]+(\d{1,5})\b|(?:[3-5][1-9][1-9]?|5nn)(\d{3})\b", re.I)
_USUAL_REPORT = re.compile(r"5[1-9]9?")
_UPLINK_LETTERS = {"H": "15m", "V": "2m", "U": "70cm", "L": "23cm", "S": "13cm", "C": "6cm", "X": "3cm"}
_OLD_SATELLITE_MODES = {"A": "2m", "B": "70cm", "J": "2m", "JA": "2m", "JD": "2m", "K": "15m", "T": "15m"}
# Bare numbers under "Band" that can only mean one.
_BARE_BANDS = {str(n): f"{n}m" for n in (2, 12, 15, 17, 20, 30, 40, 80, 160)} | {"13": "13cm", "23": "23cm", "50": "6m"}
_PLAIN_PHONE = Mode("phone", "SSB")  # also Cabrillo's PH, which is written for any voice
_FIELDS = (
    *("MODE", "SUBMODE", "BAND", "FREQ", "SAT_NAME", "SAT_MODE", "PROP_MODE"),
    *("STX", "STX_STRING", "RST_SENT", "SRX", "SRX_STRING", "RST_RCVD"),
)


def read_particulars(fields: Fields, named_fields: tuple[str, ...]) -> Particulars:
    found = _particulars(*map(fields.get, _FIELDS))
    return found._replace(named=_named(fields, named_fields)) if named_fields else found


@lru_cache(maxsize=4096)  # most records repeat those of another
def _particulars(*values: str | None) -> Particulars:
    fields = {name: value for name, value in zip(_FIELDS, values, strict=True) if value}
    get, band = fields.get, band_of(fields)
    return Particulars(
        mode_named(get("MODE", ""), get("SUBMODE", "")),
        band,
        _serial(get("STX", ""), get("STX_STRING", ""), get("RST_SENT", "")),
        _serial(get("SRX", ""), get("SRX_STRING", ""), get("RST_RCVD", "")),
        (),
        band in ("15m", "10m") and not get("SAT_NAME") and get("PROP_MODE", "").upper().startswith("SAT"),
    )


def band_of(fields: Fields) -> str:
    """For a satellite, the uplink."""
    get = fields.get
    band = _written_band(get("BAND", ""), bool(get("SAT_NAME")))
    if not band or (band in WITHOUT_SATELLITES and get("SAT_NAME")):  # which may be left over
        band = band_of_frequency(get("FREQ", "").partition("/")[0]) or band
    return band or _uplink(get("SAT_MODE", "")) or (_uplink(mode) if "/" in (mode := get("MODE", "")) else "")


def serial_number(written: str) -> str:
    """Without leading zeros. Loggers write 0 for none."""
    found = _SERIAL.fullmatch(written.strip())
    return found[1] if found and found[1] != "0" else ""


def as_fields(particulars: Particulars) -> Fields:
    mode, band, sent, received, named, nameless_hf_satellite = particulars
    fields = {
        "MODE": mode.mode or mode.group.upper(),
        "SUBMODE": mode.submode,
        "BAND": band,
        "STX": sent,
        "SRX": received,
    } | ({"PROP_MODE": "SAT"} if nameless_hf_satellite else {})
    return fields | {stored_name(name): value for name, value in named}


def may_be_one(first: Contact, second: Contact) -> bool:
    """Other bands or modes make other contacts. But of a satellite's two bands, programs log either."""
    a, b = first.particulars, second.particulars
    if a.band and b.band and a.band != b.band and not (first.satellite and second.satellite):
        return False
    if a.mode.group == b.mode.group and _PLAIN_PHONE in (a.mode, b.mode):
        return True
    compared = 3 if a.mode.group == "digital" else 2  # programs differ on which sideband a satellite contact had
    return all(not x or not y or x == y for x, y in zip(a.mode[:compared], b.mode, strict=False))


def completed(kept: Particulars, other: Particulars) -> Particulars:
    """With what only another file says of the same contact."""
    return Particulars(
        max(kept.mode, other.mode, key=lambda mode: (sum(map(bool, mode)), mode != _PLAIN_PHONE)),
        kept.band or other.band,
        kept.sent_serial or other.sent_serial,
        kept.received_serial or other.received_serial,
        tuple((dict(other.named) | dict(kept.named)).items()),
        kept.nameless_hf_satellite or other.nameless_hf_satellite,
    )


def _named(fields: Fields, names: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    found = []
    for name in names:
        value = fields.get(stored_name(name)) or fields.get(name)
        value = value or next((text for tag, text in fields.items() if field_key(tag) == field_key(name)), "")
        if value:
            found.append((name, shorten(value, 60)))
    return tuple(found)


@lru_cache(maxsize=4096)
def _written_band(written: str, by_satellite: bool) -> str:
    """Of a pair like 70cm/2m or U/V, the first."""
    first = written.partition("/")[0].strip()
    if first == "70" and by_satellite:
        return "70cm"
    return _BARE_BANDS.get(first) or band_named(first) or (_uplink(written) if by_satellite else "")


@lru_cache(maxsize=256)
def _uplink(satellite_mode: str) -> str:
    written = satellite_mode[:20].upper().removeprefix("MODE").strip()
    found = re.fullmatch(r"([HVULSCX])(?:HF)? ?[/-]? ?[AHVULSCXK](?:HF)?|([VUL])", written)
    return _UPLINK_LETTERS[found[1] or found[2]] if found else _OLD_SATELLITE_MODES.get(written, "")


@lru_cache(maxsize=8192)
def _serial(number: str, exchange: str, report: str) -> str:
    """From its own field, or else from where it stands with a report or a locator: 59 001, 599001, 001 JN47."""
    if number:
        return _after_report(number) or serial_number(number.partition("/")[0])
    if found := _after_report(exchange):
        return found
    numbers = [word for word in re.split(r"[\s/,]+", exchange[:100]) if word.isdecimal()]
    if len(numbers) == 1 and not _USUAL_REPORT.fullmatch(numbers[0]):
        return serial_number(numbers[0])
    return _after_report(report)


def _after_report(written: str) -> str:
    found = _REPORT_AND_SERIAL.match(written.strip())
    return serial_number(found[1] or found[2]) if found else ""
