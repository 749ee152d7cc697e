"""Dates and times as people and spreadsheets write them. Everything comes out in UTC."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import Literal

from satpodium.common.text import fold, tidy

DateOrder = Literal["day-first", "month-first"]

_MONTH_NAMES = (
    "january enero januar janner janvier gennaio",
    "february febrero februar fevrier febbraio",
    "march marzo marz maerz mrz mars",
    "april abril avril aprile",
    "may mayo mai maggio",
    "june junio juni juin giugno",
    "july julio juli juillet luglio",
    "august agosto aout",
    "september septiembre setiembre septembre settembre",
    "october octubre oktober octobre ottobre",
    "november noviembre novembre",
    "december diciembre dezember decembre dicembre",
)
_DAY = timedelta(days=1)
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_CLOCK = re.compile(
    r"(?P<hour>\d{1,2}) ?[:.,h'; -] ?(?P<minute>\d\d)(?: ?[:.m' -] ?(?P<second>\d\d)(?:[.,]\d+)?)?"
    r"|(?P<digits>\d{1,6})"
)
_ZONE = re.compile(r" ?(?:z|utc|gmt|ut|uhr|h|hrs?)?(?: ?(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?")
_DATE_THEN_TIME = re.compile(
    r"(.{6,}?)(?:t|,? |_| - | at )"
    r"((?:\d{1,2}[:.h]\d\d(?![./-]\d{4})|(?<=\d[t _])\d{4}(?:\d\d)?(?![\d./])).*)"
)


@dataclass(frozen=True, slots=True)
class WrittenDate:
    """The two readings of a date. They are equal unless it is written like 04/03/2026."""

    day_first: date
    month_first: date
    proves: DateOrder | None = None
    if_proven_month_first: date | None = None  # 04.03.2026 is 4 March, unless its neighbours show otherwise

    @property
    def ambiguous(self) -> bool:
        return self.day_first != self.month_first

    def read(self, order: DateOrder | None) -> date:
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
    """A date, with or without a time."""
    if len(text) > 80:
        return None
    text = tidy(text).lower()
    if day := parse_date(text):
        return WrittenMoment(day, None)
    if serial := re.fullmatch(r"(\d{5})[.,](\d+)", text):
        text = f"{serial[1]} {_clock_of_fraction(serial[2])}"
    elif packed := re.fullmatch(r"(\d{8})(\d{4}|\d{6})z?", text):
        text = f"{packed[1]} {packed[2]}"
    parts = re.fullmatch(r"(\d{5}) (\d\d:.*)", text) or _DATE_THEN_TIME.fullmatch(text)
    if parts and (day := parse_date(parts[1])) and (clock := parse_clock(parts[2])) is not None:
        return WrittenMoment(day, clock, bool(re.match(r"\d{6}|\d\d?\D\d\d[:.m]\d\d", parts[2])))
    return None


def parse_date(text: str) -> WrittenDate | None:
    if text.isascii() and text.isdigit():
        return _packed_date(text)
    if numbers := re.fullmatch(r"(\d{1,4}) ?([-/.\\ ‐–]) ?(\d\d?) ?[-/.\\ ‐–] ?(\d{1,4})\.?", text):
        first, separator, second, third = numbers.groups()
        if len(first) == 4:
            return _certain(int(first), int(second), int(third))
        if len(third) not in (2, 4):
            return None
        return _either_order(_full_year(third), int(first), int(second), dotted=separator == ".")
    return _date_with_month_name(text)


def _packed_date(digits: str) -> WrittenDate | None:
    if len(digits) == 8:
        year_first = _certain(int(digits[:4]), int(digits[4:6]), int(digits[6:]))
        return year_first or _either_order(int(digits[4:]), int(digits[:2]), int(digits[2:4]))
    if len(digits) == 6:
        return _certain(_full_year(digits[:2]), int(digits[2:4]), int(digits[4:]))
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
    return _certain(_full_year(year), months[-1], int(day)) if len(year) in (2, 4) and len(day) < 3 else None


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


@lru_cache(maxsize=100_000)
def parse_clock(text: str) -> timedelta | None:
    """The time since midnight UTC; an offset such as +01:00 can carry it into the next or previous day."""
    if len(text) in (4, 6) and text.isascii() and text.isdigit():
        return _clock(int(text[:2]), int(text[2:4]), int(text[4:] or 0))
    text = tidy(text[:40]).lower()
    if fraction := re.fullmatch(r"0[.,](\d|\d{3,})", text):
        text = _clock_of_fraction(fraction[1])
    if not (found := _CLOCK.match(text)):
        return None
    if digits := found["digits"]:
        digits = digits.zfill(4 if len(digits) <= 4 else 6)
        hour, minute, second = int(digits[:2]), int(digits[2:4]), int(digits[4:] or 0)
    else:
        hour, minute, second = int(found["hour"]), int(found["minute"]), int(found["second"] or 0)
    rest = text[found.end() :]
    if half := re.match(r" ?([ap])\.? ?m\.?", rest):
        if digits and len(found["digits"]) <= 2:
            hour, minute = minute, 0
        hour, rest = hour % 12 + (12 if half[1] == "p" or hour > 12 else 0), rest[half.end() :]
    zone, clock = _ZONE.fullmatch(rest), _clock(hour, minute, second)
    if not zone or clock is None:
        return None
    offset = timedelta(hours=int(zone["hours"] or 0), minutes=int(zone["minutes"] or 0))
    if zone["sign"] == "-" and zone["minutes"] and timedelta() <= offset - clock <= timedelta(minutes=20):
        return clock  # 0905-0907 is from and to
    if offset > timedelta(hours=14):
        return None
    return clock + offset if zone["sign"] == "-" else clock - offset


def _clock(hour: int, minute: int, second: int) -> timedelta | None:
    seconds = hour * 3600 + minute * 60 + second
    return timedelta(0, seconds) if minute < 60 and second < 60 and seconds <= 86400 else None


def _clock_of_fraction(decimals: str) -> str:
    """Spreadsheets keep a time as a fraction of a day."""
    seconds = round(float(f"0.{decimals}") * 86400)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
