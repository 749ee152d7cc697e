"""When each contact of one log was: what a record says, and what only the whole log shows."""

import re
from dataclasses import replace
from datetime import timedelta

from satpodium.common.dates import DateOrder, WrittenDate, parse_clock, parse_moment
from satpodium.common.problems import Place, Problem, Recourse, warning
from satpodium.common.text import tidy
from satpodium.logs.model import Contact, Fields, ReadOptions


class Times:
    def __init__(self, source: Place, options: ReadOptions) -> None:
        self._source, self._options = source, options
        self._proofs: set[DateOrder] = set()
        self._ambiguous: list[tuple[Contact, WrittenDate]] = []
        self._dotted: list[tuple[Contact, timedelta]] = []  # each with its shift if the month comes first

    def read(self, fields: Fields) -> tuple[WrittenDate | None, timedelta | None]:
        return _day_and_clock(fields)

    def note(self, contact: Contact, day: WrittenDate, fields: Fields) -> None:
        if day.proves:
            self._proofs.add(day.proves)
        elif day.day_first != day.month_first:
            self._ambiguous.append((contact, day))
        elif day.if_proven_month_first:
            self._dotted.append((contact, day.if_proven_month_first - day.day_first))

    def settle(self) -> list[Problem]:
        """Moves the contacts to their true times, once all have been seen."""
        problems: list[Problem] = []
        proven = next(iter(self._proofs)) if len(self._proofs) == 1 else None
        for contact, shift in self._dotted if proven == "month-first" else ():
            contact.time += shift
        if not self._ambiguous:
            return problems
        fitting = self._order_that_fits_the_period()
        if proven and fitting and proven != fitting:
            message = f"Other dates show that the log is {proven}, but read {fitting}, more would be in the period."
            remedy = "Excel can turn round some dates only. A ruling can correct them."
            problems.append(warning(self._source.at(self._ambiguous[0][0].line), message, remedy))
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
            doubt = warning(self._source.at(contact.line), message, remedy, Recourse.DATE_ORDER)
            problems.append(replace(doubt, code="ambiguous_dates"))
        return problems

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
