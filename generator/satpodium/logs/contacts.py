"""Records into contacts: the step that all formats share."""

import re
from dataclasses import replace
from datetime import timedelta

from satpodium.common.dates import DateOrder, WrittenDate, midnight, parse_clock, parse_moment
from satpodium.common.problems import Level, Place, Problem, Recourse, error, refusal, warning
from satpodium.common.text import fold, shorten, tidy
from satpodium.logs.model import MOST_RECORDS, Contact, Fields, Log, ReadOptions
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
        self._proofs: set[DateOrder] = set()
        self._ambiguous: list[tuple[Contact, WrittenDate]] = []
        self._dotted: list[tuple[Contact, timedelta]] = []  # each with its shift if the month comes first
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
        self._settle_day_against_month()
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
        day, clock = _day_and_clock(fields)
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
        if day.proves:
            self._proofs.add(day.proves)
        elif day.day_first != day.month_first:
            self._ambiguous.append((contact, day))
        elif day.if_proven_month_first:
            self._dotted.append((contact, day.if_proven_month_first - day.day_first))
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

    def _settle_day_against_month(self) -> None:
        proven = next(iter(self._proofs)) if len(self._proofs) == 1 else None
        for contact, shift in self._dotted if proven == "month-first" else ():
            contact.time += shift
        if not self._ambiguous:
            return
        fitting = self._order_that_fits_the_period()
        if proven and fitting and proven != fitting:
            message = f"Other dates show that the log is {proven}, but read {fitting}, more would be in the period."
            remedy = "Excel can turn round some dates only. A ruling can correct them."
            self.log.problems.append(warning(self.log.source.at(self._ambiguous[0][0].line), message, remedy))
        order = proven or fitting or self._options.date_order
        if order == "month-first":
            for contact, day in self._ambiguous:
                contact.time += day.month_first - day.day_first
        elif order is None:
            contact, day = self._ambiguous[0]
            message = f"This date may be {day.day_first} or {day.month_first}. The log is read with the day first."
            remedy = (
                "Set date_order to day-first or month-first: in the entrant's row of entrants.csv, or under "
                "logs in rules.yaml."
            )
            doubt = warning(self.log.source.at(contact.line), message, remedy, Recourse.DATE_ORDER)
            self.log.problems.append(replace(doubt, code="ambiguous_dates"))

    def _order_that_fits_the_period(self) -> DateOrder | None:
        if not self._options.period:
            return None
        first, last = (moment.date() for moment in self._options.period)
        lead = sum((first <= day.day_first <= last) - (first <= day.month_first <= last) for _, day in self._ambiguous)
        return "day-first" if lead > 0 else "month-first" if lead < 0 else None


def _day_and_clock(fields: Fields) -> tuple[WrittenDate | None, timedelta | None]:
    get = fields.get
    written_date, written_time = get("QSO_DATE") or get("QSO_DATE_OFF") or "", get("TIME_ON") or ""
    moment = parse_moment(written_date)
    clock = parse_clock(written_time)
    if moment and clock is not None:
        return moment.date, clock
    # Spreadsheets can hold a whole date and time in either cell.
    if whole := parse_moment(written_time) if re.search(r"\d[ T]\d", written_time) else None:
        return (moment or whole).date, whole.clock
    if moment and moment.clock is not None and not tidy(written_time):
        return moment.date, moment.clock
    end = parse_moment(get("QSO_DATE_OFF") or "") or moment
    clock = parse_clock(get("TIME_OFF") or "")
    chosen = moment if clock is None else end
    return chosen.date if chosen else None, clock
