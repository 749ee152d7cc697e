"""EDI (REG1TEST), the format of Europe's VHF contests: a file for each band, as loggers really write it."""

import re

from satpodium.common.problems import Place
from satpodium.common.text import fold, shorten, unix_lines
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.model import Fields, Log, ReadOptions
from satpodium.radio.bands import band_named, band_of_frequency
from satpodium.radio.callsigns import clean_call, is_callsign

# The first line is often misspelt, so the section of contacts or the header's keys count too.
_SIGNATURE = re.compile(r"(?im)^\W{0,4}(?:REG\s?[1IL]\s?TEST\s*[;,:\]]|QSO ?Records?\s*[;,:\]]|PWWLo\s*=)")
_SECTION = re.compile(r"\s*\[\s*([^\];,:]*)\W*(\d{0,7})")
_RECORD = re.compile(r"\s*\d{6}(?:\d\d)?\s*;")
_COLUMNS = ("QSO_DATE", "TIME_ON", "CALL", "MODE", "RST_SENT", "STX", "RST_RCVD", "SRX", "EXCHANGE", "GRIDSQUARE")
# 3 and 4 are SSB one way and CW the other; each stands for the mode that was sent.
_MODES = dict(zip("123456789", ("SSB", "CW", "SSB", "CW", "AM", "FM", "RTTY", "SSTV", "ATV"), strict=True))


def looks_like_edi(text: str) -> bool:
    return bool(_SIGNATURE.search(unix_lines(text[:100_000])))


def read_edi(text: str, source: Place, options: ReadOptions) -> Log:
    """Of the header, only the callsign, locator, band, section and name are read: the rest is addresses."""
    builder, lines = LogBuilder(source, options), unix_lines(text).split("\n")
    builder.expect(len(lines))
    section, announced, found, band = "", 0, 0, ""
    for number, line in enumerate((each[:1000] for each in lines), 1):
        if heading := _SECTION.match(line):
            section = fold(heading[1])
            announced += int(heading[2] or 0) if section.startswith("qso") else 0
        elif _RECORD.match(line) or (section.startswith("qso") and line.count(";") > 1 and line.strip("; \t")):
            found += 1
            builder.add(_fields(line, options) | {"BAND": band}, number)
        elif section.startswith("qso") and line.strip("; \t\x1a"):
            builder.report(number, "warning", "unreadable_line", "", "This line is no contact, and is left out.")
        elif section != "remarks" and "=" in line:
            key, _, value = line.partition("=")
            if fold(key) == "pband":
                band = _band(builder, value.strip(), number)
            else:
                _read_header(builder, fold(key), value.strip())
    if found < announced:
        message = f"The file announces {announced:,} records and has {found:,}: it may be cut short."
        builder.report(len(lines), "warning", "cut_short", "", message, "Check that the log is complete.")
    return builder.finish()


def _read_header(builder: LogBuilder, key: str, value: str) -> None:
    log = builder.log
    if key == "pcall":
        builder.defaults["STATION_CALLSIGN"] = clean_call(value)
    elif key == "pwwlo":
        builder.defaults["MY_GRIDSQUARE"] = value
    elif key == "psect":
        log.category = shorten(value, 120)
    elif key == "rname":
        log.name = shorten(value, 120)
    elif key == "rhbbs" and "@" in value:
        log.email = value


def _band(builder: LogBuilder, written: str, line: int) -> str:
    """A bare number is in MHz or in GHz; 10 GHz is 3 cm."""
    number = re.match(r"[\d.,]*", written)
    readings = (band_of_frequency(f"{number[0]} {unit}") for unit in ("MHz", "GHz") if number)
    bare = next((band for band in readings if band not in ("", "160m", "80m", "60m", "30m")), "")
    if not (band := band_named(written) or bare) and written:
        builder.report(line, "warning", "damaged_record", "", f"The band '{shorten(written)}' is not known.")
    return band


def _fields(line: str, options: ReadOptions) -> Fields:
    cells = [cell.strip() for cell in line.split(";")]
    fields = dict(zip(_COLUMNS, cells, strict=False))
    day, exchange = fields["QSO_DATE"], fields.get("EXCHANGE", "")
    if len(day) == 6 and day.isdecimal():
        fields["QSO_DATE"] = ("19" if day >= "80" else "20") + day
    if fields.get("TIME_ON", "").isdecimal():
        fields["TIME_ON"] = fields["TIME_ON"].zfill(4)
    fields["MODE"] = _MODES.get(mode := fields.get("MODE", ""), mode)
    if exchange and (satellite := options.catalogue.named(exchange)) and not is_callsign(exchange):
        fields["SAT_NAME"] = satellite.name
    if fields.get("CALL", "").upper().startswith("ERROR"):  # keeps a serial number that was given by mistake
        fields["QSO_COMPLETE"] = "N"
    return fields
