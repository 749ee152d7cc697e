"""Records into contacts: the step that all formats share."""

from dataclasses import replace
from functools import lru_cache

from satpodium.common.dates import WrittenDate, midnight
from satpodium.common.problems import Level, Mend, Place, Problem, error, refusal, warning
from satpodium.common.text import fold, shorten
from satpodium.logs.fields import NAME_FIELDS, REMARK_FIELDS, withdrawing_mark
from satpodium.logs.model import MOST_RECORDS, Contact, Fields, Log, ReadOptions
from satpodium.logs.particulars import read_particulars
from satpodium.logs.times import Times
from satpodium.radio.bands import WITHOUT_SATELLITES, band_named, band_of_frequency
from satpodium.radio.callsigns import clean_call, is_callsign
from satpodium.radio.locators import Locators, is_placeholder, known_locators, meet, parse_locators

_PLACEHOLDERS = {"", "na", "none", "null"}
_ASK = "Ask the entrant for a corrected log if it matters."
_CORRECT = "A ruling can correct it."


class LogBuilder:
    """Every record given to `add` becomes a contact, a problem, or both."""

    def __init__(self, source: Place, options: ReadOptions) -> None:
        self.log = Log(source)
        self.defaults: Fields = {}  # from the header, for records that do not say
        self._options = options
        self._records = self._withdrawn = 0
        self._satellite_names: dict[str, str] = {}
        self.times = Times(source, options)
        self._about_contacts: list[tuple[Problem, Contact]] = []

    def expect(self, records: int) -> None:
        """A reader that can count its records says so first, and an overlong log is refused at once."""
        if records > MOST_RECORDS:
            message = f"The log has more than the limit of {MOST_RECORDS:,} records."
            raise refusal(self.log.source, message, "Export only the contest's dates.")

    def add(self, fields: Fields, line: int) -> Contact | None:
        self._records += 1
        self.expect(self._records)
        if self.defaults:
            own = {name: value for name, value in fields.items() if value}
            fields = self.defaults | ({"MY_VUCC_GRIDS": ""} if "MY_GRIDSQUARE" in own else {}) | own
        contact = self._contact(fields, line)
        if contact:
            self.log.contacts.append(contact)
        if self._options.keep_records:
            self.log.records.append((fields, contact))
        return contact

    def report(
        self,
        about: Contact | int,
        level: Level,
        code: str,
        value: str,
        message: str,
        remedy: str = "",
        mend: Mend | None = None,
    ) -> None:
        """A problem with a contact, or with the record on a line."""
        line = about if isinstance(about, int) else about.line
        problem = Problem(level, self.log.source.at(line), message, remedy, code, shorten(value), mend=mend)
        if isinstance(about, int):
            self.log.problems.append(problem)
        else:
            self._about_contacts.append((problem, about))

    def finish(self) -> Log:
        log = self.log
        log.problems += self.times.settle()
        log.problems += [replace(problem, time=contact.time) for problem, contact in self._about_contacts]
        log.problems.sort(key=lambda problem: problem.place.line or 0)
        log.station = log.station or clean_call(self.defaults.get("STATION_CALLSIGN", ""))
        log.operator = log.operator or clean_call(self.defaults.get("OPERATOR", ""))
        if not log.contacts and self._records > self._withdrawn:
            log.problems.append(error(log.source, "None of its records can be read.", "Ask for the log again."))
        elif not log.contacts:
            log.problems.append(warning(log.source, "The log holds no contacts.", "Check that it is the right file."))
        return log

    def _contact(self, fields: Fields, line: int) -> Contact | None:
        get = fields.get
        call = clean_call(get("CALL", ""))
        day, clock = self.times.read(fields)
        self._note_the_sender(fields)
        if mark := withdrawing_mark(fields):
            self._withdrawn += 1
            value = call if is_callsign(call) else ""
            message = f"The log marks the record of {call or 'this line'} as {mark[1]}: it is left out."
            self._leave_out(Problem("note", self.log.source.at(line), message, "", "withdrawn", value), day)
            return None
        if not (call and day) or clock is None:
            self._reject(fields, line, call, day)
            return None
        contact = Contact(
            call,
            midnight(day.day_first) + clock,
            self._satellite_name(get("SAT_NAME", "")),
            (),
            (),
            clean_call(get("STATION_CALLSIGN", "")),
            shorten(get(self._options.region_field, "")) if self._options.region_field else "",
            self.log.source,
            line,
            read_particulars(fields, self._options.named_fields),
        )
        self.times.note(contact, day, fields)
        contact.locators = self._locators(contact, get("VUCC_GRIDS"), get("GRIDSQUARE"), get("GRIDSQUARE_EXT"))
        contact.my_locators = self._locators(
            contact, get("MY_VUCC_GRIDS"), get("MY_GRIDSQUARE"), get("MY_GRIDSQUARE_EXT"), own=True
        )
        if contact.satellite:
            self._check_the_path(contact, fields)
        else:
            self._take_satellite_from_remark(contact, fields)
        return contact

    def _note_the_sender(self, fields: Fields) -> None:
        if not self.log.operator and "OPERATOR" in fields:
            self.log.operator = clean_call(fields["OPERATOR"])
        if not self.log.name and not fields.keys().isdisjoint(NAME_FIELDS):
            self.log.name = shorten(next(filter(None, map(fields.get, NAME_FIELDS)), ""), 120)

    def _reject(self, fields: Fields, line: int, call: str, day: WrittenDate | None) -> None:
        if not call:
            code, value, message = "no_call", "", "A record has no callsign"
        else:
            code, name = ("bad_time", "time") if day else ("bad_date", "date")
            value = shorten(fields.get("TIME_ON" if day else "QSO_DATE", ""))
            fault = f"has the unreadable {name} '{value}'" if value else f"has no {name}"
            message = f"The contact with {call} {fault}"
        place = self.log.source.at(line)
        self._leave_out(Problem("warning", place, f"{message} and is left out.", _ASK, code, value), day)

    def _leave_out(self, problem: Problem, day: WrittenDate | None) -> None:
        when = midnight(day.day_first) if day and not day.ambiguous else None
        self.log.problems.append(replace(problem, time=when))

    def _satellite_name(self, written: str) -> str:
        name = self._satellite_names.get(written)
        if name is None:
            short = shorten(written)
            known = self._options.catalogue.find(short)
            name = known.name if known else "" if fold(short) in _PLACEHOLDERS else short
            self._satellite_names[written] = name
        return name

    def _locators(
        self, contact: Contact, grid_line: str | None, square: str | None, more: str | None, *, own: bool = False
    ) -> Locators:
        if square and not (grid_line or more) and (plain := _one_true_locator(square)):
            return plain
        if square and more and len(square) == 8 and parse_locators(square + more[:2]):
            square += more[:2]
        for written in (square,) if _refines(square, grid_line) else (grid_line, square):
            if not written:
                continue
            whose, mend = ("own locator", Mend.MY_LOCATOR) if own else ("locator", Mend.LOCATOR)
            found = parse_locators(written)
            if any(map(is_placeholder, found)):
                message = f"The {whose} '{shorten(written)}' for {contact.call} is what callbooks give for none."
                self.report(contact, "warning", "placeholder_locator", written, message, _CORRECT, mend)
                continue
            if len(found) > 1 and not meet(found):
                message = f"The {whose}s '{shorten(written)}' for {contact.call} do not meet; their mean is used."
                self.report(contact, "warning", "squares_apart", written, message, _CORRECT, mend)
            if found:
                return found
            if fold(written[:20]) not in _PLACEHOLDERS:
                contact.has_malformed_locator |= not own
                message = f"The {whose} '{shorten(written)}' in the contact with {contact.call} is not a locator."
                self.report(
                    contact, "warning", "bad_own_locator" if own else "bad_locator", written, message, _CORRECT, mend
                )
        return ()

    def _check_the_path(self, contact: Contact, fields: Fields) -> None:
        """Logging programs keep the last satellite's name until somebody clears it."""
        said = f"The contact with {contact.call} names {contact.satellite}"
        if band := band_without_satellites(fields):
            contact.satellite = ""
            message = f"{said}, but no satellite uses {band}. The name is taken for a leftover, and dropped."
            self.report(contact, "warning", "leftover_satellite", band, message, _CORRECT, Mend.SATELLITE)
        elif path := other_path(fields):
            message = f"{said}, but its propagation mode is {path}. It is taken for a satellite contact."
            self.report(
                contact,
                "warning",
                "other_propagation",
                "",
                message,
                "If it was none, a ruling can strike it.",
                Mend.STRIKE,
            )

    def _take_satellite_from_remark(self, contact: Contact, fields: Fields) -> None:
        remark = " ; ".join(filter(None, map(fields.get, REMARK_FIELDS)))
        if not remark or band_without_satellites(fields) or other_path(fields):
            return
        path = fields.get("PROP_MODE")
        names = [each.name for each in self._options.catalogue.mentioned_in(remark, expected=bool(path))]
        if len(names) == 1:
            contact.satellite = names[0]
            message = f"The satellite for {contact.call}, {names[0]}, is taken from a comment."
            self.report(contact, "note", "satellite_from_comment", names[0], message)
        elif names:
            message = f"The comment for {contact.call} names {' and '.join(names)}, so neither is taken."
            self.report(contact, "warning", "several_satellites", ", ".join(names), message, _CORRECT, Mend.SATELLITE)


def band_without_satellites(fields: Fields) -> str:
    """The record's band, if neither it nor the frequency is one that satellites use."""
    return _band_without_satellites(fields.get("BAND", ""), fields.get("FREQ", ""))


@lru_cache(maxsize=4096)
def _band_without_satellites(band: str, frequency: str) -> str:
    bands = [*filter(None, (band_named(band), band_of_frequency(frequency)))]
    return bands[0] if bands and WITHOUT_SATELLITES.issuperset(bands) else ""


def other_path(fields: Fields) -> str:
    """The propagation mode, if one is given and is not by satellite."""
    path = fields.get("PROP_MODE", "")[:20]
    if path in ("", "SAT"):
        return ""
    return "" if fold(path).startswith("sat") or fold(path) in _PLACEHOLDERS else path.upper()


@lru_cache(maxsize=65536)
def _one_true_locator(written: str) -> Locators:
    """The usual case, in which there is nothing to report."""
    found = known_locators(written)
    return found if len(found) == 1 else ()


def _refines(square: str | None, grid_line: str | None) -> bool:
    """Some programs repeat the square alone in the field for grid lines."""
    if not (square and grid_line):
        return False
    fine, coarse = parse_locators(square), parse_locators(grid_line)
    return len(fine) == len(coarse) == 1 and fine[0].startswith(coarse[0])
