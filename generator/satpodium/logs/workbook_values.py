"""A cell's number as text: a date, a time, or the notation that its format gives it."""

import re
from datetime import datetime, timedelta
from functools import lru_cache

_EPOCH = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1462
# A number outside these days (1906 to 2200) was not meant as a date, whatever the cell's format: 905, 260304.
_FIRST_DAY, _LAST_DAY = 2401, 109_575
_BUILT_IN = {
    **dict.fromkeys((2, 4, 39, 40, 43), "0.00"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 79), 80, 81), "yyyy-mm-dd"),
    **dict.fromkeys((46, 79), "[h]:mm"),
}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_ELAPSED = re.compile(r"(?i)\[(h+|m+|s+)\]")
_CLOCK_UNIT = r" ?(?:z|utc|gmt|ut|uhr|h|min)"
_DECIMAL_CLOCK = re.compile(rf"(?i)(\d\d?)[.,](\d\d?)0*(?:{_CLOCK_UNIT})?")
_DIGIT_GROUPS = re.compile(rf"(?i)(\d+(?: ?[:.h'/-] ?\d\d)*)(?:{_CLOCK_UNIT})?")


def format_code(number: int, own: dict[int, str]) -> str:
    return own.get(number) or _BUILT_IN.get(number, "")


@lru_cache(maxsize=4096)
def formatted_text(value: float, code: str, from_1904: bool) -> str:
    """For Excel's formats, such as hh:mm, 0.00 or 00":"00."""
    code = code[:255].partition(";")[0]
    bare = _LITERAL.sub("", code).lower().replace("general", "")
    if _ELAPSED.search(code):
        return duration_text(value)
    if re.search("[dmyhs]", bare) and not re.search("[0#]", re.sub(r"s[.,]0+", "", bare)):
        return _serial_text(value, from_1904)
    if re.search(r"\.0", bare):
        return number_text(value, f"{value:.2f}" if "%" not in bare else "")
    return number_text(value, _in_mask(int(value), code) if value.is_integer() and value >= 0 else "")


def _in_mask(number: int, code: str) -> str:
    """Fills the places of a format from the right."""
    mask = _LITERAL.sub(lambda found: found[1] or found[2] or "", code)
    places = [index for index, mark in enumerate(mask) if mark in "0#"]
    if not places:
        return ""
    shown, digits = list(mask), str(number)
    for index in reversed(places):
        taken, digits = (digits, "") if index == places[0] else (digits[-1:], digits[:-1])
        shown[index] = taken or mask[index].strip("#")
    text = "".join(shown).strip()
    return f"0{text}" if text.startswith(":") else text


def number_text(value: float, shown: str = "") -> str:
    """What the sheet shows is kept where it tells a time's notation and hides none of the value."""
    if (decimal := _DECIMAL_CLOCK.fullmatch(shown)) and value <= 24:
        exact = abs(float(f"{decimal[1]}.{decimal[2]}") - value) < 1e-9
        # With one decimal, 0.5 is half a day.
        if exact and (value >= 1 or len(decimal[2]) == 2):
            return f"{value:.2f}"
    if (groups := _DIGIT_GROUPS.fullmatch(shown[:40])) and int(re.sub(r"\D", "", groups[1])) == value:
        return shown if len(shown) > 2 else str(int(value))
    if value.is_integer():
        return str(int(value))
    # 21.3 in a time column was typed as 21.30.
    return f"{value:.2f}" if 1 <= value < 24 and abs(round(value, 2) - value) < 1e-9 else f"{value:.8f}"


def duration_text(days: float) -> str:
    if days >= _FIRST_DAY:
        return _serial_text(days, False)
    if days < 0 or (days > 1 and days.is_integer()):  # 905 typed into a cell that expects 09:05
        return number_text(days)
    seconds = round(days * 86400)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def iso_text(written: str) -> str:
    """For a date, a time or both that the file gives as in 2026-03-04T09:05:00."""
    try:
        moment = datetime.fromisoformat(f"1899-12-30T{written.lstrip('T')}" if ":" in written[:4] else written)
    except ValueError:
        return written
    return written if moment.utcoffset() else _serial_text((moment.replace(tzinfo=None) - _EPOCH) / timedelta(1), False)


def _serial_text(days: float, from_1904: bool) -> str:
    if not 0 <= days < _LAST_DAY:
        return number_text(days)
    # 21.30 typed into a cell for times. Only 1.25 or 2.5 could also be a round hour on a spreadsheet's first days.
    if 1 < days < 24 and abs(round(days, 2) - days) < 1e-9 and (days >= 3 or days % 0.25):
        return number_text(days)
    if days < _FIRST_DAY:  # a time of day, on one of the days from which spreadsheets count
        return duration_text(days if days.is_integer() else days % 1)
    moment = _EPOCH + timedelta(days=_DAYS_TO_1904 * from_1904, seconds=round(days * 86400))
    return moment.strftime("%Y-%m-%d" if days.is_integer() else "%Y-%m-%d %H:%M:%S")
