"""Dates and times as people and spreadsheets write them. Everything comes out in UTC."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import Literal

from satpodium.common.clocks import WrittenClock, clock_of_fraction, parse_clock
from satpodium.common.text import fold, tidy

DateOrder = Literal["day-first", "month-first", "year-first"]

_MONTH_NAMES = (
    "january enero januar janner janvier gennaio janeiro januari",
    "february febrero februar fevrier febbraio fevereiro februari",
    "march marzo marz maerz mrz mars marco maart mrt",
    "april abril avril aprile",
    "may mayo mai maggio maio mei",
    "june junio juni juin giugno junho",
    "july julio juli juillet luglio julho",
    "august agosto aout augustus",
    "september septiembre setiembre septembre settembre setembro",
    "october octubre oktober octobre ottobre outubro",
    "november noviembre novembre novembro",
    "december diciembre dezember decembre dicembre dezembro",
)
_DAY = timedelta(days=1)
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_DATE_THEN_TIME = re.compile(
    r"(.{6,}?)(?:t|,? |_| - | at | um | à |(?<=日))"
    r"((?:\d{1,2}[:.h]\d\d(?![./-]\d{4})|\d\d? ?(?:h|uhr|時|[ap]m)|"
    r"(?<=\d[t _])\d{4}(?:\d\d)?(?![\d./])).*)"
)


@dataclass(frozen=True, slots=True)
class WrittenDate:
    """The two readings of a date. They are equal unless it is written like 04/03/2026."""

    day_first: date
    month_first: date
    proves: DateOrder | None = None
    if_proven_month_first: date | None = None  # 04.03.2026 is 4 March, unless its neighbours show otherwise
    short_year: "tuple[WrittenDate | None, WrittenDate | None] | None" = None  # 26/03/04 with the year first, and last
    customary: bool = False  # whether those who write like this agree on where the year stands

    @property
    def serial(self) -> int:
        """The day's number in Excel, which counts a 29 February 1900."""
        days = (self.day_first - _SPREADSHEET_EPOCH).days
        return days if days > 60 else days - 1

    def with_year(self, *, first: bool) -> "WrittenDate | None":
        return self.short_year[0 if first else 1] if self.short_year else self

    @property
    def ambiguous(self) -> bool:
        return self.day_first != self.month_first

    def read(self, order: DateOrder | None) -> date:
        if order == "year-first":
            return (self.with_year(first=True) or self).day_first
        return self.month_first if order == "month-first" else self.day_first


@dataclass(frozen=True, slots=True)
class WrittenMoment:
    date: WrittenDate
    clock: timedelta | None  # since midnight UTC of that date
    has_seconds: bool = False

    def first(self, order: DateOrder | None = None) -> datetime:
        return midnight(self.date.read(order)) + (self.clock or timedelta())

    def last(self, order: DateOrder | None = None) -> datetime:
        """The last second that the words cover: a whole day, a whole minute, or just that second."""
        extra = 86399 if self.clock is None else 0 if self.has_seconds else 59
        return self.first(order) + timedelta(seconds=extra)


@lru_cache(maxsize=16384)
def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day, tzinfo=UTC)


def iso(moment: datetime) -> str:
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def minute_text(moment: datetime) -> str:
    return moment.strftime("%Y-%m-%d %H:%M")


def within_a_day(time: datetime, start: datetime, end: datetime) -> bool:
    """Whether a contact is near enough to a contest to be its business."""
    return start - _DAY <= time <= end + _DAY


def proven_order(dates: Iterable[WrittenDate]) -> DateOrder | None:
    """The order that dates such as 13/03/2026 prove for their neighbours."""
    proofs = {written.proves for written in dates if written.proves}
    return proofs.pop() if len(proofs) == 1 else None


@lru_cache(maxsize=16384)
def parse_moment(text: str) -> WrittenMoment | None:
    """A date, with or without a time, that stands alone. A zone that is not clear makes it unreadable."""
    day, clock = split_moment(text)
    if not day or not clock:
        return WrittenMoment(day, None) if day else None
    clock = dict(clock.readings).get("offset", clock)
    return None if clock.zone and clock.zone.offset is None else WrittenMoment(day, clock.utc, clock.has_seconds)


@lru_cache(maxsize=16384)
def split_moment(text: str) -> tuple[WrittenDate | None, WrittenClock | None]:
    if len(text) > 80:
        return None, None
    text = tidy(unicodedata.normalize("NFKC", text)).lower()
    if day := parse_date(text):
        return day, None
    if serial := re.fullmatch(r"(\d{5})[.,](\d+)", text):
        text = f"{serial[1]} {clock_of_fraction(serial[2])}"
    elif packed := re.fullmatch(r"(\d{8})(\d{4}|\d{6})z?", text):
        text = f"{packed[1]} {packed[2]}"
    parts = re.fullmatch(r"(\d{5}) (\d\d:.*)", text) or _DATE_THEN_TIME.fullmatch(text)
    if not (parts and (day := parse_date(parts[1])) and (clock := parse_clock(parts[2]))):
        return None, None
    if text[parts.end(1)] == "t":  # ISO 8601 has no ranges of this shape
        clock = dict(clock.readings).get("offset", clock)
    return day, clock


def parse_date(text: str) -> WrittenDate | None:
    if text.isascii() and text.isdigit():
        return _packed_date(text)
    if marked := re.fullmatch(r"(\d{4}|\d\d) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]", text):
        return _certain(_full_year(marked[1]), int(marked[2]), int(marked[3]))
    if numbers := re.fullmatch(r"(\d{1,4}) ?([-/.\\ ‐–]) ?(\d\d?) ?[-/.\\ ‐–] ?(\d{1,4})\.?", text):
        first, separator, second, third = numbers.groups()
        year_first = _certain(_full_year(first), int(second), int(third)) if len(first) in (2, 4) else None
        if len(first) == 4 or len(third) == 1:
            return year_first
        if len(third) == 3:
            return None
        dotted = separator == "."
        year_last = _either_order(_full_year(third), int(first), int(second), dotted=dotted)
        if len(third) == 4:
            return year_last
        return _short_year(year_last or year_first, year_first, year_last, customary=dotted)
    return _date_with_month_name(text)


def _short_year(
    usual: WrittenDate | None, first: WrittenDate | None, last: WrittenDate | None, *, customary: bool = True
) -> WrittenDate | None:
    return replace(usual, short_year=(first, last), customary=customary) if usual else None


def _packed_date(digits: str) -> WrittenDate | None:
    if len(digits) == 8:
        year_first = _certain(int(digits[:4]), int(digits[4:6]), int(digits[6:]))
        return year_first or _either_order(int(digits[4:]), int(digits[:2]), int(digits[2:4]))
    if len(digits) == 6:
        first = _certain(_full_year(digits[:2]), int(digits[2:4]), int(digits[4:]))
        last = _either_order(_full_year(digits[4:]), int(digits[:2]), int(digits[2:4]))
        return _short_year(first or last, first, last)
    if len(digits) == 5 and 20000 < int(digits) < 80000:
        day = _SPREADSHEET_EPOCH + timedelta(days=int(digits))
        return WrittenDate(day, day)
    return None


def _date_with_month_name(text: str) -> WrittenDate | None:
    months = [month for word in re.findall(r"[^\W\d]{3,}", text) if (month := _month(fold(word)))]
    numbers = re.findall(r"\d+", text)
    if not months or len(numbers) != 2 or ":" in text:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    # The last name is the month: "mar" before it is a Tuesday.
    found = _certain(_full_year(year), months[-1], int(day)) if len(year) in (2, 4) and len(day) < 3 else None
    if re.fullmatch(r"\d\d[-/.]\w+[-/.]\d\d", text):
        first = _certain(_full_year(day), months[-1], int(year))
        return _short_year(found or first, first, found)
    return found


def _month(word: str) -> int | None:
    found = {n for n, names in enumerate(_MONTH_NAMES, 1) if any(x.startswith(word) for x in names.split())}
    return found.pop() if len(found) == 1 else None


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)


def _valid(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if 1900 <= year < 2200 else None
    except ValueError:
        return None


def _certain(year: int, month: int, day: int) -> WrittenDate | None:
    found = _valid(year, month, day)
    return WrittenDate(found, found) if found else None


def _either_order(year: int, first: int, second: int, *, dotted: bool = False) -> WrittenDate | None:
    day_first, month_first = _valid(year, second, first), _valid(year, first, second)
    if day_first and month_first:
        # Those who write dates with dots put the day first.
        return WrittenDate(day_first, day_first, None, month_first) if dotted else WrittenDate(day_first, month_first)
    if day_first:
        return WrittenDate(day_first, day_first, "day-first")
    return WrittenDate(month_first, month_first, "month-first") if month_first else None
