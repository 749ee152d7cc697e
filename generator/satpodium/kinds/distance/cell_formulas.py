"""Formulas that read what is typed into a row of the entry form, in the notation of formulas.py.

They know fewer spellings than the log readers, and take only those that the readers take in the same sense.
For any other they give no value, so that the form can say that it cannot judge the row.
"""

import re
import string
from collections.abc import Sequence

from satpodium.common.text import fold
from satpodium.radio.satellites import built_in_catalogue
from satpodium.results.records import SatelliteFacts

_LONGEST = 48
_PLACES = f"ROW(Lists!$A$1:$A${_LONGEST})"  # the numbers from 1, to go through a text by
_ALPHANUMERIC = string.ascii_uppercase + string.digits
_PLACEHOLDERS = '{",RR73,",",AA00,",",AA00AA",",JJ00AA"}'  # as found in a list set between commas


def date_columns(first_day: int, last_day: int) -> dict[str, str]:
    """[day] is a day's number. A date like 04/03/2026 is taken only where the period leaves no doubt."""
    packed = 'LEFT([date_text],4)&"-"&MID([date_text],5,2)&"-"&RIGHT([date_text],2)'
    dashed = _replaced("[date_text]", "./", "-")
    one, two, three = (_piece("[dashed]", "-", n) for n in range(3))
    year_first = f"LEN({one})=4"
    shape = (
        f"{_only('[dashed]', string.digits + '-')},{_count('[dashed]', '-')}=2,LEN([dashed])<=10,"
        "[year]>1950,[year]<2070,MONTH([written_day])=[month],DAY([written_day])=[day_of_month]"
    )
    within = f"MEDIAN({first_day},{{0}},{last_day})={{0}}".format
    by_period = f"AND({within('[written_day]')},NOT({within('DATE([year],[day_of_month],[month])')}))"
    certain = f"OR({year_first},{_count('[date_text]', '.')}=2,[day_of_month]>12,[day_of_month]=[month],{by_period})"
    true_date = "AND(N([date])>20000,N([date])<80000)"
    return {
        "date_text": _tidy("[date]"),
        "dashed": f"IF(AND(LEN([date_text])=8,{_only('[date_text]', string.digits)}),{packed},{dashed})",
        "year": f'IFERROR(IF({year_first},{one}+0,{three}+2000*(LEN({three})=2)),"")',
        "month": f'IFERROR(IF(LEN({two})<3,{two}+0,""),"")',
        "day_of_month": f'IFERROR(IF({year_first},{three},{one})+0,"")',
        "written_day": 'IFERROR(DATE([year],[month],[day_of_month]),"")',
        "day": f'IFERROR(IF({true_date},INT([date]),IF(AND({shape},{certain}),[written_day],"")),"")',
    }


def clock_columns() -> dict[str, str]:
    """[clock] is the seconds since midnight, from a true time, 905, 0905z, 9:05 or 09:05:30."""
    text, digits, padded = "[time_text]", "[time_digits]", "[time_padded]"
    hour, minute, second = (f"MID({padded},{start},2)" for start in (1, 3, 5))
    with_colons = f'{hour}&":"&{minute}&IF(LEN({digits})>4,":"&{second},"")'
    shape = (
        f"{_only(digits, string.digits)},LEN({digits})>2,LEN({digits})<IF(ISNUMBER([time]),5,7),"
        f'OR({text}={digits},AND(ISTEXT([time]),OR({text}={with_colons},"0"&{text}={with_colons}))),'
        f"{hour}+0<24,{minute}+0<60,{second}+0<60"
    )
    zone = 'IF(RIGHT([zoned],3)="UTC",3,IF(RIGHT([zoned],1)="Z",1,0))'
    beside_date = 'IF(AND(N([date])<80000,MOD(N([date]),1)>0),ROUND(MOD([date],1)*86400,0),"")'
    written = f'IF(AND({shape}),{hour}*3600+{minute}*60+{second},"")'
    lost_zeros = "AND(N([time])>1,MOD(N([time]),1)=0)"  # 0030 is kept as 30; but 1 is also 24:00
    true_time = "AND(ISNUMBER([time]),N([time])>=0,N([time])<1)"
    return {
        "zoned": _tidy(f'IF({lost_zeros},TEXT([time],"0000"),[time])'),
        "time_text": _replaced(f"TRIM(LEFT([zoned],LEN([zoned])-{zone}))", ".", ":"),
        "time_digits": _replaced(text, ":", ""),
        "time_padded": f'REPT("0",MOD(LEN({digits}),2))&{digits}&"00"',
        "clock": f'IFERROR(IF([zoned]="",{beside_date},IF({true_time},ROUND([time]*86400,0),{written})),"")',
    }


def station_columns() -> dict[str, str]:
    """[station] is the base callsign: the only part that can be one, or else the one that is too long for a prefix."""
    columns = {"call_text": _replaced(_replaced(_replaced(_tidy("[call]"), " ", ""), "Ø", "0"), "\\-", "/")}
    for n in range(3):
        part = _piece("[call_text]", "/", n)
        has_digit = f"SUMPRODUCT(--ISNUMBER(FIND({{0,1,2,3,4,5,6,7,8,9}},{part})))>0"
        columns[f"likeness{n}"] = f'IF(AND(LEN({part})>2,CODE(RIGHT("0"&{part},1))>64,{has_digit}),LEN({part}),0)'
    parts = "[likeness0],[likeness1],[likeness2]"
    best, runner_up = f"MAX({parts})", f"MEDIAN({parts})"
    clear = f"{best}>{runner_up},OR({runner_up}=0,{best}>4),{_count('[call_text]', '/')}<3"
    chosen = _piece("[call_text]", "/", f"IF([likeness0]={best},0,IF([likeness1]={best},1,2))")
    base = f'IF({_count("[call_text]", "/")}=0,[call_text],IF(AND({clear}),{chosen},""))'
    return columns | {"station": f'IF({_only("[call_text]", _ALPHANUMERIC + "/")},{base},"")'}


def spellings(allowed: Sequence[SatelliteFacts]) -> dict[str, int]:
    """The table SPELLINGS: each name's place among the allowed, from 1, or 0 for a satellite that is not allowed."""
    places = {fold(each.name): place for place, each in enumerate(allowed, 1)}
    others = [each for each in built_in_catalogue().satellites if fold(each.name) not in places]
    table = {fold(name): 0 for each in others for name in (each.name, *each.aliases)}
    for each in allowed:
        with_zero = re.sub(r"-(\d)$", r"-0\1", each.name)
        table |= {fold(alias): places[fold(each.name)] for alias in (with_zero, *each.aliases)}
    # The mark keeps a name from being taken for a number or a callsign.
    return {f"_{name.upper()}": place for name, place in (table | places | {"": 0}).items()}


def satellite_columns() -> dict[str, str]:
    """[listed] is what SPELLINGS says. A name that is not there may still mean something to the readers."""
    found = 'IFERROR(VLOOKUP("_"&[spelling],SPELLINGS,2,FALSE),"")'
    return {
        "spelling": _replaced(_tidy("[satellite]"), " -_./'()–‑", ""),
        "listed": f'IF({_only("[spelling]", _ALPHANUMERIC)},{found},"")',
    }


def locator_columns(name: str, written: str) -> dict[str, str]:
    """[NAME_ok] holds for one locator, or two or four of equal length; [NAME_none] for what is surely none."""
    typed, text, count, length = (f"[{name}{part}]" for part in ("_typed", "", "_count", "_length"))
    each = f"MID({text},MOD({{0,1,2,3}},{count})*({length}+1)+1,{length})"

    def codes(of: str) -> str:
        return f'CODE(MID({of}&REPT(",",{_LONGEST}),{_PLACES},1))'

    low, high = (codes(f'REPT(LEFT("{end}",{length})&",",{count})') for end in ("AA00AA00AA", "RR99XX99XX"))
    shape = (
        f"OR({length}=4,{length}=6,{length}=8,{length}=10),OR({count}<3,{count}=4),[{name}_plain],"
        f'SUMPRODUCT(--ISNUMBER(FIND({_PLACEHOLDERS},","&{text}&",")))=0'
    )
    different = f'OR({count}<4,SUMPRODUCT(LEN({text})-LEN(SUBSTITUTE({text},{each},"")))=4*{length})'
    in_range = f"SUMPRODUCT(({codes(text)}<{low})+({codes(text)}>{high}))=0"
    square = [f'","&MID({text},MOD({n},{count})*({length}+1)+1,4)' for n in range(4)]
    # FN31 FN32 can be a grid line or one locator.
    spaced = f'AND({length}>7,ISNUMBER(FIND(" ",{_replaced(typed, [", "], ",")})))'
    return {
        f"{name}_typed": _replaced(_tidy(written), "/;+&|", ","),
        name: _replaced(typed, " ", ""),
        f"{name}_count": f"{_count(text, ',')}+1",
        f"{name}_length": f"(LEN({text})+1)/{count}-1",
        f"{name}_plain": f"AND({_only(text, _ALPHANUMERIC + ',')},NOT({spaced}))",
        f"{name}_ok": f"IF(AND({shape}),AND({in_range},{different}),FALSE)",
        f"{name}_none": f"AND([{name}_plain],{count}=1,NOT([{name}_ok]))",
        f"{name}_squares": f'IF([{name}_ok],{"&".join(square)},"")',
    }


def _tidy(cell: str) -> str:
    """Also without the no-break spaces of web pages. A cell that holds an error is unreadable."""
    return f'IFERROR(TRIM(UPPER(SUBSTITUTE({cell}&"","\u00a0"," "))),"?")'


def _replaced(text: str, old: str | list[str], new: str) -> str:
    for each in old:
        text = f'SUBSTITUTE({text},"{each}","{new}")'
    return text


def _count(text: str, character: str) -> str:
    return f"(LEN({text})-LEN({_replaced(text, character, '')}))"


def _piece(text: str, separator: str, index: int | str) -> str:
    return f'TRIM(MID(SUBSTITUTE({text},"{separator}",REPT(" ",99)),99*{index}+1,99))'


def _only(text: str, characters: str) -> str:
    each = f'MID({text}&REPT("0",{_LONGEST}),{_PLACES},1)'
    return f'AND(LEN({text})<={_LONGEST},SUMPRODUCT(--ISERROR(FIND({each},"{characters}")))=0)'
