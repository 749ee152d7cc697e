"""Times of day as people and spreadsheets write them."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import lru_cache
from typing import Literal

from satpodium.common.text import tidy
from satpodium.common.zones import Zone, parse_zone

Notation = Literal["hhmm", "hmmss", "h:mm", "h.mm", "fraction", "range", "offset"]

_DAY = timedelta(days=1)
_LONGEST_RANGE = timedelta(hours=3)
_HOUR = r"(?:heures?|horas?|hours?|hrs?|hs|uhr|uur|std|h|時|时|시)"
_MINUTE = r"(?:minutes?|mins?|mn|m|分|분|')"
_CLOCK = re.compile(
    rf"(?P<hour>\d\d?) ?(?P<mark>{_HOUR}|[:.,'; u-]) ?(?P<minute>\d\d?)(?!\d)"
    rf"(?: ?(?:{_MINUTE}|[:. ]|(?P=mark)) ?(?P<second>\d\d)(?![\d:])(?:[.,]\d+)?(?: ?(?:sec|s|秒|초|\"|'')(?![a-z]))?)?"
    r"|(?P<digits>\d{1,6})(?!\d)"
)
_UNIT = re.compile(rf" ?(?:(?P<hour>{_HOUR}|o'clock)|{_MINUTE})\.?(?![a-z])")
_HALF_OF_DAY = re.compile(r" ?([ap])\.? ?m\b\.?")
_UNTIL = re.compile(r" ?(?:-+>?|[~〜/→]|\.{2,3}|to|till|until|bis|à|au?|às|al|alle|hasta|até|tot) ?(?=\d)")
_FROM = re.compile(r"^(?:from|von|de|dalle|van|at|um|à|ore|ca\.?|~) ?(?=\d)")
_ARE_HOURS = re.compile(r"(?:1?\d|2[0-3]) ?- ?(?:1?\d|2[0-4])(?!\d)")  # 21-22h, but not 21-30h
_OFFSET_WEST = re.compile(r" ?-(?:(?:0?\d|1[0-2])(?::?00)?|0[23]:?30)")


@dataclass(frozen=True, slots=True)
class WrittenClock:
    time: timedelta  # since midnight, in its own zone
    notation: Notation | None = None  # what it shows about its column; None if it depends on the column
    zone: Zone | None = None
    has_seconds: bool = False
    readings: tuple[tuple[Notation, "WrittenClock"], ...] = ()  # what it means in a column of each notation

    @property
    def utc(self) -> timedelta:
        """An offset can carry it into the next or previous day."""
        return self.time - self.zone.offset if self.zone and self.zone.offset else self.time


@lru_cache(maxsize=100_000)
def parse_clock(text: str) -> WrittenClock | None:
    """Of a range, the start."""
    if text.isascii() and text.isdigit():
        return _of_digits(text)
    text = re.sub("[‐-―−]", "-", tidy(unicodedata.normalize("NFKC", text[:60])).lower())
    text = _FROM.sub("", re.sub(r"^(午前|午後) ?(.*)", lambda m: f"{m[2]} {'am' if m[1] == '午前' else 'pm'}", text))
    if re.match(r"\d{4}-\d\d?-\d", text):  # a date, not a range
        return None
    if (whole := re.fullmatch(r"(\d{2,5}):00:00", text)) and int(whole[1]) > 24 and int(whole[1]) % 24 == 0:
        # 905 typed into a cell for times is kept as 905 days.
        return _of_digits(f"{int(whole[1]) // 24}")
    text = re.sub(r"^(\d{3,6})[.,]00?$", r"\1", text)  # 905.0
    text = re.sub(rf"^(\d\d?) ?- ?(\d\d? ?{_HOUR})", r"\1h-\2", text) if _ARE_HOURS.match(text) else text
    if below_one := re.fullmatch(r"0[.,](\d+)", text):
        return _of_fraction(below_one[1])
    clock, rest = _leading_clock(text)
    if not clock or not rest:
        return clock
    zone = parse_zone(rest)
    if not _OFFSET_WEST.fullmatch(rest):
        return _in_zone(clock, zone) if zone and not re.match(r" ?-", rest) else _range(clock, rest)
    as_offset, as_range = replace(clock, zone=zone, notation="offset", readings=()), _range(clock, rest)
    if not as_range or not _may_end_at(clock, rest):
        return as_offset
    return replace(as_range, notation=None, readings=(("range", as_range), ("offset", as_offset)))


def clock_of_fraction(decimals: str) -> str:
    """Spreadsheets keep a time as a fraction of a day."""
    seconds = round(float(f"0.{decimals}") * 86400)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _leading_clock(text: str) -> tuple[WrittenClock | None, str]:
    if not (found := _CLOCK.match(text)):
        return None, text
    rest, digits = text[found.end() :], found["digits"]
    if unit := _UNIT.match(rest):
        rest = rest[unit.end() :]
    if half := _HALF_OF_DAY.match(rest):
        rest = rest[half.end() :]
    if not digits:
        dotted = found["mark"] in ".,"
        # A spreadsheet shows 21.30 as 21.3, but 9h5 is five past.
        minute = found["minute"].ljust(2, "0") if dotted and not found["second"] else found["minute"]
        clock = _clock(found["hour"], minute, found["second"], "h.mm" if dotted else "h:mm")
    elif len(digits) <= 2 and (half or (unit and unit["hour"])):
        clock = _clock(digits, "0", None, "h:mm")
    else:
        clock = _of_digits(digits)
    if clock and half and clock.time < timedelta(hours=13):
        time = clock.time % (_DAY / 2) + (_DAY / 2 if half[1] == "p" else timedelta())
        clock = replace(clock, time=time, readings=())
    return clock, rest


def _of_digits(digits: str) -> WrittenClock | None:
    """As a number, a time loses its leading zeros."""
    if len(digits) > 6:
        return None
    six, four = digits.zfill(6), digits.zfill(4)
    with_seconds = _clock(six[:2], six[2:4], six[4:], "hhmm" if digits[0] == "0" else "hmmss")
    if len(digits) > 4:
        # Six digits prove nothing, as ADIF may mix them with four.
        return with_seconds if len(digits) == 5 or not with_seconds else replace(with_seconds, notation=None)
    plain = _clock(four[:2], four[2:], None, "hhmm")
    if plain and len(digits) <= 2 and not plain.time:
        return replace(plain, notation=None)
    if not plain or not with_seconds or (len(digits) > 2 and digits[0] == "0"):
        return plain
    readings: tuple[tuple[Notation, WrittenClock], ...] = (("hhmm", plain), ("hmmss", with_seconds))
    if len(digits) <= 2 and (hours := _clock(digits, "0", None, None)):
        return replace(hours, readings=(*readings, ("h:mm", hours), ("h.mm", hours)))
    return replace(plain, readings=readings)


def _of_fraction(decimals: str) -> WrittenClock | None:
    """0.25 is six o'clock as a fraction of a day, or 25 minutes past midnight."""
    hour, minute, second = clock_of_fraction(decimals).split(":")
    fraction = _clock(hour, minute, second, "fraction")
    typed = _clock("0", decimals.ljust(2, "0"), None, "h.mm") if len(decimals) <= 2 else None
    if not fraction or not typed:
        return fraction
    likely = fraction if len(decimals) == 1 else typed
    return replace(likely, notation=None, readings=(("fraction", fraction), ("h.mm", typed)))


def _range(start: WrittenClock, rest: str) -> WrittenClock | None:
    if not (until := _UNTIL.search(rest)):
        return None
    end, after = _leading_clock(rest[until.end() :])
    named = (rest[: until.start()] or after).strip()
    zone = parse_zone(named)
    if not end or (named and not zone) or (after and not parse_zone(after)):
        return None
    half_a_day_on = start.time + _DAY / 2
    if re.search(r"\d ?p\.? ?m", rest) and half_a_day_on <= end.time:  # 9:05-9:30 pm
        return WrittenClock(half_a_day_on, "range", zone, start.has_seconds)
    return WrittenClock(start.time, "range", zone, start.has_seconds)


def _may_end_at(start: WrittenClock, rest: str) -> bool:
    """Whether the -05:00 or -07 after a time may also be the end of a range."""
    digits = re.sub(r"\D", "", rest)
    if start.has_seconds:
        return False
    if len(digits) <= 2:
        return len(digits) == 2 and int(digits) > start.time.seconds // 60 % 60
    end = timedelta(hours=int(digits[:-2]), minutes=int(digits[-2:]))
    return (end - start.time) % _DAY <= _LONGEST_RANGE


def _in_zone(clock: WrittenClock, zone: Zone) -> WrittenClock:
    readings = tuple((notation, replace(each, zone=zone)) for notation, each in clock.readings)
    return replace(clock, zone=zone, readings=readings)


def _clock(hour: str, minute: str, second: str | None, notation: Notation | None) -> WrittenClock | None:
    time = timedelta(0, int(hour) * 3600 + int(minute) * 60 + int(second or 0))
    valid = int(minute) < 60 and int(second or 0) < 60 and time <= _DAY
    return WrittenClock(time, notation, None, second is not None) if valid else None
