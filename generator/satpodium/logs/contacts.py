"""Records into contacts: the step that all formats share."""

from dataclasses import replace

from satpodium.common.dates import WrittenDate, midnight
from satpodium.common.problems import Level, Place, Problem, error, refusal, warning
from satpodium.common.text import fold, shorten
from satpodium.logs.model import MOST_RECORDS, Contact, Fields, Log, ReadOptions
from satpodium.logs.times import Times
from satpodium.radio.callsigns import clean_call
from satpodium.radio.locators import Locators, meet, parse_locators

REMARK_FIELDS = ("COMMENT", "NOTES", "QSLMSG", "COMMENT_INTL", "NOTES_INTL")
USED_FIELDS = frozenset(
    {
        *("CALL", "QSO_DATE", "TIME_ON", "QSO_DATE_OFF", "TIME_OFF", "SAT_NAME", "PROP_MODE", "BAND", "MODE"),
        *("GRIDSQUARE", "GRIDSQUARE_EXT", "VUCC_GRIDS", "MY_GRIDSQUARE", "MY_GRIDSQUARE_EXT", "MY_VUCC_GRIDS"),
        *("STATION_CALLSIGN", "OPERATOR", "MY_NAME", *REMARK_FIELDS),
    }
)
_BANDS_WITHOUT_SATELLITES = {"160m", "80m", "60m", "40m", "30m", "20m", "17m"}
_PLACEHOLDERS = {"", "na", "none", "null"}
_ASK = "Ask the entrant for a corrected log if it matters."
_CORRECT = "A ruling can correct it."


class LogBuilder:
    """Every record given to `add` becomes a contact, a problem, or both."""

    def __init__(self, source: Place, options: ReadOptions) -> None:
        self.log = Log(source)
        self.defaults: Fields = {}  # from the header, for records that do not say
        self._options = options
        self._records = 0
        self._satellite_names: dict[str, str] = {}
        self.times = Times(source, options)
        self._about_contacts: list[tuple[Problem, Contact]] = []

    def add(self, fields: Fields, line: int) -> Contact | None:
        self._records += 1
        if self._records > MOST_RECORDS:
            message = f"The log has more than the limit of {MOST_RECORDS:,} records."
            raise refusal(self.log.source, message, "Export only the contest's dates.")
        if self.defaults:
            own = {name: value for name, value in fields.items() if value}
            fields = self.defaults | ({"MY_VUCC_GRIDS": ""} if "MY_GRIDSQUARE" in own else {}) | own
        contact = self._contact(fields, line)
        if contact:
            self.log.contacts.append(contact)
        if self._options.keep_records:
            self.log.records.append((fields, contact))
        return contact

    def report(self, about: Contact | int, level: Level, code: str, value: str, message: str, remedy: str = "") -> None:
        """A problem with a contact, or with the record on a line."""
        line = about if isinstance(about, int) else about.line
        problem = Problem(level, self.log.source.at(line), message, remedy, code, shorten(value))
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
        if not log.contacts and self._records:
            log.problems.append(error(log.source, "None of its records can be read.", "Ask for the log again."))
        elif not log.contacts:
            log.problems.append(warning(log.source, "The log holds no contacts.", "Check that it is the right file."))
        return log

    def _contact(self, fields: Fields, line: int) -> Contact | None:
        get = fields.get
        call = clean_call(get("CALL", ""))
        day, clock = self.times.read(fields)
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
        )
        self.times.note(contact, day, fields)
        contact.locators = self._locators(contact, get("VUCC_GRIDS"), get("GRIDSQUARE"), get("GRIDSQUARE_EXT"))
        contact.my_locators = self._locators(
            contact, get("MY_VUCC_GRIDS"), get("MY_GRIDSQUARE"), get("MY_GRIDSQUARE_EXT"), own=True
        )
        if not contact.satellite:
            self._take_satellite_from_remark(contact, fields)
        if not self.log.operator and "OPERATOR" in fields:
            self.log.operator = clean_call(fields["OPERATOR"])
        if not self.log.name and "MY_NAME" in fields:
            self.log.name = shorten(fields["MY_NAME"], 120)
        return contact

    def _reject(self, fields: Fields, line: int, call: str, day: WrittenDate | None) -> None:
        if not call:
            code, value, message = "no_call", "", "A record has no callsign"
        else:
            code, name = ("bad_time", "time") if day else ("bad_date", "date")
            value = shorten(fields.get("TIME_ON" if day else "QSO_DATE", ""))
            fault = f"has the unreadable {name} '{value}'" if value else f"has no {name}"
            message = f"The contact with {call} {fault}"
        when = midnight(day.day_first) if day and not day.ambiguous else None
        place = self.log.source.at(line)
        self.log.problems.append(Problem("warning", place, f"{message} and is left out.", _ASK, code, value, when))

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
        if square and more and len(square) == 8 and parse_locators(square + more[:2]):
            square += more[:2]
        for written in (grid_line, square):
            if not written:
                continue
            whose = "own locator" if own else "locator"
            found = parse_locators(written)
            if len(found) > 1 and not meet(found):
                message = f"The {whose}s '{shorten(written)}' for {contact.call} do not meet; their mean is used."
                self.report(contact, "warning", "squares_apart", written, message, _CORRECT)
            if found:
                return found
            if fold(written[:20]) not in _PLACEHOLDERS:
                message = f"The {whose} '{shorten(written)}' in the contact with {contact.call} is not a locator."
                self.report(contact, "warning", "bad_own_locator" if own else "bad_locator", written, message, _CORRECT)
        return ()

    def _take_satellite_from_remark(self, contact: Contact, fields: Fields) -> None:
        remark = " ; ".join(filter(None, map(fields.get, REMARK_FIELDS)))
        if not remark or fields.get("BAND", "").lower() in _BANDS_WITHOUT_SATELLITES:
            return
        path = fields.get("PROP_MODE", "").upper()
        if path and not path.startswith("SAT"):
            return
        names = [each.name for each in self._options.catalogue.mentioned_in(remark, expected=bool(path))]
        if len(names) == 1:
            contact.satellite = names[0]
            message = f"The satellite for {contact.call}, {names[0]}, is taken from a comment."
            self.report(contact, "note", "satellite_from_comment", names[0], message)
        elif names:
            message = f"The comment for {contact.call} names {' and '.join(names)}, so neither is taken."
            self.report(contact, "warning", "several_satellites", ", ".join(names), message, _CORRECT)
