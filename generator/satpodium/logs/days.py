"""Which of a date's numbers are day, month and year: what only the whole log shows."""

from dataclasses import replace
from datetime import date

from satpodium.common.dates import DateOrder, WrittenDate, proven_order
from satpodium.common.problems import Mend, Place, Problem, Recourse, warning
from satpodium.logs.model import Contact, ReadOptions

Dated = list[tuple[Contact, WrittenDate]]

_WHERE = "in the entrant's row of entrants.csv, or under logs in rules.yaml."


class Days:
    def __init__(self, source: Place, options: ReadOptions) -> None:
        self._source, self._options = source, options
        self.announced: DateOrder | None = None  # by the heading
        self._dated: Dated = []
        self._problems: list[Problem] = []

    def note(self, contact: Contact, day: WrittenDate) -> None:
        """The contact has the day-first reading so far."""
        if day.proves or day.short_year or day.if_proven_month_first or day.ambiguous:
            self._dated.append((contact, day))

    def settle(self) -> list[Problem]:
        if self._options.date_order and not self._options.period:  # an order given for this very log
            self.announced = self._options.date_order if self.announced else None
        if short := [(contact, day) for contact, day in self._dated if day.short_year]:
            year_first = self._year_comes_first(short)
            for at, (contact, day) in enumerate(self._dated):
                settled = day.with_year(first=year_first) or day
                contact.time += settled.day_first - day.day_first
                self._dated[at] = contact, settled
        self._settle_day_and_month()
        return self._problems

    def _year_comes_first(self, short: Dated) -> bool:
        firsts = [found for _, day in short if (found := day.with_year(first=True))]
        lasts = [found for _, day in short if (found := day.with_year(first=False))]
        if not firsts or not lasts:
            return bool(firsts)
        lead = sum(map(self._may_be_in_period, firsts)) - sum(map(self._may_be_in_period, lasts))
        if self.announced:
            first = self.announced == "year-first"
            if lead and first != (lead > 0):
                self._warn_of_conflict(short[0][0], "The heading shows", self.announced, "the other way round")
            return first
        if lead := lead or len(firsts) - len(lasts):
            return lead > 0
        if self._options.date_order:
            return self._options.date_order == "year-first"
        # In a log the days change more often than the years.
        if lead := len({day.day_first.year for day in lasts}) - len({day.day_first.year for day in firsts}):
            return lead > 0
        return self._guess_the_year(short, firsts, lasts)

    def _guess_the_year(self, short: Dated, firsts: list[WrittenDate], lasts: list[WrittenDate]) -> bool:
        """The latest year that has begun."""
        for (contact, day), one, other in zip(short, firsts, lasts, strict=True):
            if one.day_first != other.day_first:
                taken = max(other.day_first, one.day_first, key=lambda each: (each.year <= date.today().year, each))
                if not (day.customary and taken == day.day_first):
                    message = f"This date may be {one.day_first} or {other.day_first}. It is read as {taken}."
                    remedy = f"Set date_order to year-first, day-first or month-first: {_WHERE}"
                    self._doubt(contact, "ambiguous_year", message, remedy)
                return taken == one.day_first
        return True

    def _settle_day_and_month(self) -> None:
        proven = proven_order(day for _, day in self._dated)
        shown = proven or (self.announced if self.announced != "year-first" else None)
        for contact, day in self._dated if shown == "month-first" else ():
            if day.if_proven_month_first:
                contact.time += day.if_proven_month_first - day.day_first
        if not (ambiguous := [(contact, day) for contact, day in self._dated if day.ambiguous]):
            return
        lead = sum(self._in_period(day.day_first) - self._in_period(day.month_first) for _, day in ambiguous)
        fitting = "day-first" if lead > 0 else "month-first" if lead < 0 else None
        if shown and fitting and shown != fitting:
            self._warn_of_conflict(
                ambiguous[0][0], "Other dates show" if proven else "The heading shows", shown, fitting
            )
        order = shown or fitting or self._options.date_order
        if order == "month-first":
            for contact, day in ambiguous:
                contact.time += day.month_first - day.day_first
        elif order != "day-first":
            contact, day = ambiguous[0]
            message = f"This date may be {day.day_first} or {day.month_first}. The log is read with the day first."
            self._doubt(contact, "ambiguous_dates", message, f"Set date_order to day-first or month-first: {_WHERE}")

    def _in_period(self, day: date) -> bool:
        period = self._options.period
        return period is not None and period[0].date() <= day <= period[1].date()

    def _may_be_in_period(self, day: WrittenDate) -> bool:
        return self._in_period(day.day_first) or self._in_period(day.if_proven_month_first or day.month_first)

    def _warn_of_conflict(self, contact: Contact, evidence: str, shown: str, fitting: str) -> None:
        message = f"{evidence} that the log is {shown}, but read {fitting}, more would be in the period."
        remedy = "Excel can turn round some dates only. A ruling can correct them."
        self._problems.append(warning(self._source.at(contact.line), message, remedy).mended_by(Mend.TIME))

    def _doubt(self, contact: Contact, code: str, message: str, remedy: str) -> None:
        doubt = warning(self._source.at(contact.line), message, remedy, Recourse.DATE_ORDER)
        self._problems.append(replace(doubt, code=code))
