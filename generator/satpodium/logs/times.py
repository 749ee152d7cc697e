"""When each contact of one log was: what a record says, and what only the whole log shows."""

import re
from collections import Counter
from datetime import timedelta

from satpodium.common.clocks import Notation, WrittenClock, parse_clock
from satpodium.common.dates import DateOrder, WrittenDate, split_moment
from satpodium.common.problems import Level, Mend, Place, Problem
from satpodium.common.text import shorten, tidy
from satpodium.common.zones import Zone, parse_zone, zone_in
from satpodium.logs.days import Days
from satpodium.logs.model import Contact, Fields, ReadOptions

_DECIMAL_HOURS = re.compile(r"(1?\d|2[0-3])[.,]([6-9]\d?|\d{3,})")
# Databases and spreadsheets export a bare time with their day zero before it.
_DAY_ZERO = re.compile(r"^(?:1899[-/]12[-/]3[01]|12/3[01]/1899|3[01][-/.]12[-/.]1899) +")
_SHIFT = "A ruling can shift the clock."


class Times:
    """A contact gets its likeliest time at once, and its true one from `settle`."""

    def __init__(self, source: Place, options: ReadOptions) -> None:
        self._source, self._days = source, Days(source, options)
        self.zone: Zone | None = None  # from a heading or label, for records that name none
        self.labelled_zone: Zone | None = None  # from the lines above a table
        self.notation: Notation | None = None  # from a heading
        self._clock: WrittenClock | None = None
        self._notations: Counter[Notation | None] = Counter()
        self._open: list[tuple[Contact, WrittenClock, Zone | None, str]] = []
        self._zones: dict[Zone, Contact] = {}
        self._decimal_hours = ""

    def expect(self, order: DateOrder | None) -> None:
        """The order of dates that a heading announces."""
        self._days.announced = order

    def read(self, fields: Fields) -> tuple[WrittenDate | None, timedelta | None]:
        day, self._clock = _day_and_clock(fields)
        if not self._clock and _DECIMAL_HOURS.fullmatch(_written(fields)):
            self._decimal_hours = shorten(_written(fields))
        return day, self._clock.time if self._clock else None

    def note(self, contact: Contact, day: WrittenDate, fields: Fields) -> None:
        """Takes the contact that was made of the record last read."""
        if not (clock := self._clock):
            return
        self._days.note(contact, day)
        self._notations[clock.notation] += 1
        named = fields.get("TIME_ZONE")
        zone = zone_in(named) or parse_zone(named) or Zone(shorten(named), None) if named else self.zone
        if clock.readings:
            self._open.append((contact, clock, zone, _written(fields)))
        elif zone := clock.zone or zone:
            self._move_to_utc(contact, zone)
        if day.short_year and re.fullmatch(r"\d\d:\d\d[JU]", _written(fields)):
            self._days.announced = self._days.announced or "year-first"  # Turbo HAMLOG

    def settle(self) -> list[Problem]:
        """Moves the contacts to their true times, once all have been seen."""
        return [*self._days.settle(), *self._settle_notation(), *map(self._report_zone, self._zones)]

    def _move_to_utc(self, contact: Contact, zone: Zone) -> None:
        if not zone.is_utc:
            contact.time -= zone.offset or timedelta()
            self._zones.setdefault(zone, contact)

    def _settle_notation(self) -> list[Problem]:
        votes = self._notations
        doubts: list[Problem] = []
        if votes["hmmss"]:  # seconds without leading zeros: the six-digit times are of this kind too
            votes["hmmss"] += votes[None]
        for contact, clock, zone, written in self._open:
            chosen = clock
            if clock.notation is None or votes["hmmss"]:
                chosen, sure = self._reading(clock)
                contact.time += chosen.time - clock.time
                if not sure and not doubts:
                    message = f"The time '{shorten(written)}' can be read in two ways, and is taken as {_text(chosen)}."
                    remedy = "Check the log's times; a ruling can correct them."
                    doubts.append(
                        self._problem("warning", contact.line, "ambiguous_time", written, message, remedy).mended_by(
                            Mend.TIME
                        )
                    )
            if zone := chosen.zone or zone:
                self._move_to_utc(contact, zone)
        if self._decimal_hours and votes["h.mm"]:
            message = f"'{self._decimal_hours}' looks like decimal hours, but times like 9.25 are read as 09:25."
            remedy = "If they are decimal hours, ask for a log with hours and minutes."
            doubts.append(self._problem("warning", None, "ambiguous_time", self._decimal_hours, message, remedy))
        return doubts

    def _reading(self, clock: WrittenClock) -> tuple[WrittenClock, bool]:
        """The reading that most of the column bears out, and whether none of the column speaks against it."""
        readings = dict(clock.readings)
        backed = sorted((each for each in readings if self._notations[each]), key=lambda each: -self._notations[each])
        if not backed:
            return (readings[self.notation], True) if self.notation in readings else (clock, False)
        chosen = readings[backed[0]]
        as_usual = clock.notation == backed[0]
        return chosen, as_usual or all(readings[each].utc == chosen.utc for each in backed)

    def _report_zone(self, zone: Zone) -> Problem:
        line = self._zones[zone].line
        if zone.offset is None:
            message = f"The times are marked '{zone.name}', which names no one time zone, and are read as UTC."
            return self._problem("warning", line, "local_time", zone.name, message, _SHIFT).mended_by(Mend.CLOCK)
        hours = zone.offset / timedelta(hours=1)
        moved = f"{abs(hours):g} h {'earlier' if hours > 0 else 'later'}"
        message = f"Times in {zone.name} are converted to UTC, which is {moved}."
        if zone == self.zone:  # a form's heading may not be what the entrant kept to, above all in summer
            return self._problem(
                "warning", line, "zone_applied", zone.name, message, f"Check that. {_SHIFT}"
            ).mended_by(Mend.CLOCK)
        return self._problem("note", line, "zone_applied", zone.name, message, "")

    def _problem(self, level: Level, line: int | None, code: str, value: str, message: str, remedy: str) -> Problem:
        return Problem(level, self._source.at(line) if line else self._source, message, remedy, code, shorten(value))


def _written(fields: Fields) -> str:
    return fields.get("TIME_ON") or fields.get("TIME_OFF") or fields.get("QSO_DATE", "")


def _text(clock: WrittenClock) -> str:
    minutes = clock.time // timedelta(minutes=1)
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _day_and_clock(fields: Fields) -> tuple[WrittenDate | None, WrittenClock | None]:
    get = fields.get
    written_time = get("TIME_ON") or ""
    if " " in written_time:
        written_time = _DAY_ZERO.sub("", written_time)
    day, clock_in_date = split_moment(get("QSO_DATE") or get("QSO_DATE_OFF") or "")
    clock = parse_clock(written_time)
    if day and clock:
        return day, clock
    # Spreadsheets can hold a whole date and time in either cell.
    day_in_time, clock = split_moment(written_time)
    if day_in_time and 0 < day_in_time.serial <= 2400 and not (clock and clock.time):
        # 905 typed into a cell for times is midnight of the spreadsheet's 905th day.
        return day, parse_clock(str(day_in_time.serial))
    if day_in_time and clock:
        return day or day_in_time, clock
    if clock_in_date and not tidy(written_time):
        return day, clock_in_date
    clock = parse_clock(get("TIME_OFF") or "")
    return (split_moment(get("QSO_DATE_OFF") or "")[0] or day) if clock else day, clock
