"""EDI (REG1TEST), the format of Europe's VHF contests: a file for each band, as loggers really write it."""

import re

from satpodium.common.problems import Place, warning
from satpodium.common.text import fold, shorten, unix_lines, without_addresses
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.model import Log, ReadOptions
from satpodium.radio.bands import band_named, band_of_frequency
from satpodium.radio.callsigns import clean_call, is_callsign
from satpodium.radio.locators import parse_locators

# The first line is often misspelt, so the section of contacts or the header's keys count too.
_SIGNATURE = re.compile(r"(?im)^\W{0,4}(?:REG\s?[1IL]\s?TEST\s*[;,:\]]|QSO ?Records?[ \d]*[;,:\]]|PWWLo\s*=)")
_SECTION = re.compile(r"\s*\[\s*([^\];,:]*)\W*(\d{0,7})")
_HEADER_LINE = re.compile(r"\s*([A-Za-z]\w*)\s*=(.*)")
_RECORD = re.compile(r"\s*\d{6}(?:\d\d)?\s*;")
_PERSONAL_LINE = re.compile(r"(?im)^[ \t]*([PR]Adr\d?|RPoCo|RCity|RPhon|RHBBS|RE?mail)[ \t]*=[ \t]*[^\s-]")
_COLUMNS = (*("QSO_DATE", "TIME_ON", "CALL", "MODE", "RST_SENT", "STX", "RST_RCVD", "SRX", "SRX_STRING", "GRIDSQUARE"),)
_EXCHANGE, _LOCATOR = _COLUMNS.index("SRX_STRING"), _COLUMNS.index("GRIDSQUARE")
# 3 and 4 are SSB one way and CW the other; each stands for the mode that was sent.
_MODES = dict(zip("123456789", ("SSB", "CW", "SSB", "CW", "AM", "FM", "RTTY", "SSTV", "ATV"), strict=True))
_UNLIKELY_BANDS = ("", "160m", "80m", "60m", "30m", "submm")  # what a number gives with the wrong unit


def looks_like_edi(text: str) -> bool:
    return bool(_SIGNATURE.search(unix_lines(text[:100_000])))


def personal_keys(text: str) -> list[str]:
    """The filled lines of the header that are for addresses and telephone numbers."""
    return _PERSONAL_LINE.findall(unix_lines(text))


def read_edi(text: str, source: Place, options: ReadOptions) -> Log:
    return _Reader(source, options).read(unix_lines(text).split("\n"))


class _Reader:
    def __init__(self, source: Place, options: ReadOptions) -> None:
        self._builder, self._catalogue = LogBuilder(source, options), options.catalogue
        self._band = ""
        self._contest_days: list[str] = []

    def read(self, lines: list[str]) -> Log:
        builder = self._builder
        builder.expect(len(lines))
        section, announced, found = "", 0, 0
        for number, line in enumerate((each[:1000] for each in lines), 1):
            if heading := _SECTION.match(line):
                if (name := fold(heading[1])).startswith(("reg", "remark", "qso", "end")):
                    section = name
                    announced += int(heading[2] or 0) if section.startswith("qso") else 0
            elif header := _HEADER_LINE.match(line):
                if not section.startswith("remark"):
                    self._read_header(header[1].lower(), header[2].strip(), number)
            elif _RECORD.match(line) or (section.startswith("qso") and line.count(";") > 1):
                found += 1
                self._read_record([cell.strip() for cell in line.split(";")], number)
            elif section.startswith("qso") and line.strip("; \t\x1a"):
                builder.report(number, "warning", "unreadable_line", "", "This line is no contact, and is left out.")
        if found < announced:
            message = f"The file announces {announced:,} records and has {found:,}: it may be cut short."
            builder.report(len(lines), "warning", "cut_short", "", message, "Check that the log is complete.")
        bands = {contact.particulars.band for contact in builder.log.contacts} | {self._band}
        builder.log.band = self._band if len(bands) == 1 else ""  # unless several files were joined
        return builder.finish()

    def _read_header(self, key: str, value: str, line: int) -> None:
        """The postal addresses and the telephone number are never read."""
        builder, log = self._builder, self._builder.log
        if key == "pcall":
            builder.defaults["STATION_CALLSIGN"] = clean_call(value)
        elif key == "pwwlo":
            builder.defaults["MY_GRIDSQUARE"] = value
        elif key == "tdate":
            self._contest_days = re.findall(r"\d{8}", value)
        elif key == "pband":
            self._band = _band(value)
            if value and not self._band:
                builder.report(line, "warning", "damaged_record", "", f"The band '{shorten(value)}' is not known.")
        elif key == "psect":
            log.category = shorten(value, 120)
            if re.search("check|[ck]ontrol", fold(value)) and not log.source.file.lower().startswith("checklogs/"):
                message = f"The section is '{shorten(value)}': the sender means this as a check log."
                remedy = "To keep it out of the standings, put it into checklogs/, or use the ruling check_log."
                log.problems.append(warning(log.source.at(line), message, remedy))
        elif key == "rname":
            log.name = shorten(without_addresses(value), 120)
        elif key == "rhbbs" and "@" in value:
            log.email = value

    def _read_record(self, cells: list[str], line: int) -> None:
        if not any(re.search(r"[^\W\d]", cell) for cell in cells[2 : _LOCATOR + 1]):
            return  # a row that the program prepared and nobody filled in
        fields = dict(zip(_COLUMNS, _in_their_places(cells), strict=False))
        fields["QSO_DATE"], fields["BAND"] = self._day(fields["QSO_DATE"]), self._band
        if fields["TIME_ON"].isdecimal():
            fields["TIME_ON"] = fields["TIME_ON"].zfill(4)
        fields["MODE"] = _MODES.get(mode := fields.get("MODE", ""), mode)
        fields["SRX"] = fields.get("SRX") or "0"  # so that a number in the exchange is not taken for it
        exchange = fields.get("SRX_STRING", "")
        if exchange and (satellite := self._catalogue.named(exchange)) and not is_callsign(exchange):
            fields["SAT_NAME"] = satellite.name
        if fields["CALL"].upper().lstrip("([*").startswith("ERROR"):  # keeps a serial number given by mistake
            fields["QSO_COMPLETE"] = "N"
        self._builder.add(fields, line)

    def _day(self, written: str) -> str:
        """Year first, as the format says, unless only day first gives one of the contest's days."""
        if not (written.isdecimal() and len(written) in (6, 8)):
            return written
        day = written if len(written) == 8 else ("19" if written >= "80" else "20") + written
        turned = ("20" + written[4:])[-4:] + written[2:4] + written[:2]
        return turned if turned in self._contest_days and day not in self._contest_days else day


def _band(written: str) -> str:
    """A bare number is in MHz or in GHz; 10 GHz is 3 cm."""
    if wavelength := re.search(r"(?i)\d[\d.,]* ?[cm]?m\b", written):
        return band_named(wavelength[0]) or band_of_frequency(wavelength[0] + "Hz")
    if (band := band_named(written)) not in _UNLIKELY_BANDS or (band and re.search("(?i)[km]hz", written)):
        return band
    number = re.search(r"\d+(?:[.,]\d+)?", written)
    readings = (band_of_frequency(f"{number[0]} {unit}") for unit in ("MHz", "GHz") if number)
    return next((band for band in readings if band not in _UNLIKELY_BANDS), "")


def _in_their_places(cells: list[str]) -> list[str]:
    """Where fields are missing or to spare, the locator is told by its shape."""
    if re.search(r"[^\W\d]{2}", "".join(cells[_LOCATOR : _LOCATOR + 1])):
        return cells
    at = next((i for i in range(3, min(len(cells), _LOCATOR + 3)) if parse_locators(cells[i])), None)
    if at is None:
        return cells
    sure = cells[:_EXCHANGE] if at >= _EXCHANGE else cells[:3]  # any field before it may be the missing one
    return [*sure, *[""] * (_LOCATOR - len(sure)), cells[at]]
