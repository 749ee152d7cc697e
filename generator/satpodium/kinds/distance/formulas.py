"""The spreadsheet formulas that follow a distance contest's rules, using only functions that all programs have.

Each is a column of the entry form. In them, [name] is that column's cell in the same row, and [name:] is
the whole column. Names in capitals are defined by the workbook.
"""

from collections.abc import Mapping
from datetime import UTC, datetime

from satpodium.kinds.distance.settings import Bonus, DistanceScoring
from satpodium.results.codes import Verdict
from satpodium.results.records import PublishedRules

_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)
_PAIRS = ((65, 18), (48, 10), (65, 24), (48, 10), (65, 24))  # each pair's first character, and how many it has
_VINCENTY_ROUNDS = 6
_FLATTENING, _POLAR_KM, _EQUATOR_KM = 1 / 298.257223563, 6356.752314245, 6378.137


def working_columns(terms: PublishedRules, scoring: DistanceScoring, verdicts: Mapping[str, str]) -> dict[str, str]:
    pieces = [f'TRIM(MID(SUBSTITUTE(UPPER([call]),"/",REPT(" ",30)),{30 * n + 1},30))' for n in (0, 1)]
    start, end = _second(terms.start), _second(terms.end)
    columns = {
        "station": "IF(LEN({1})>LEN({0}),{1},{0})".format(*pieces),
        "second": 'IF(COUNT([date],[time])=2,ROUND((INT([date])+MOD([time],1))*86400,0),"")',
        "in_period": f"IF(ISNUMBER([second]),AND([second]>={start},[second]<={end}),FALSE)",
        "limit": "IFERROR(VLOOKUP([satellite],SATELLITES,2,FALSE),0)",
        **_place("there", "[locator]", scoring),
        **_place("here", 'IF([my_locator]="",HOME,[my_locator])', scoring),
        **(_wgs84() if scoring.earth == "wgs84" else _sphere(scoring.radius_km)),
    }
    whole = {"nearest": "ROUND", "down": "ROUNDDOWN", "up": "ROUNDUP"}[scoring.rounding]
    no_distance = [f'[station]="{bonus.station}"' for bonus in scoring.bonuses if not bonus.distance]
    faults = {
        "no_time": '[second]=""',
        Verdict.OUTSIDE_PERIOD: "NOT([in_period])",
        Verdict.BONUS_STATION: f"OR({','.join(no_distance) or 'FALSE'})",
        Verdict.SATELLITE_NOT_ALLOWED: "[limit]=0",
        Verdict.NO_LOCATOR: '[km]=""',
        Verdict.AWAY_FROM_HOME: "AND(ONE_SQUARE,ISERROR(FIND(LEFT(UPPER(TRIM(HOME)),4),[here])))",
        Verdict.IMPOSSIBLE: "[km]>[limit]",
    }
    fault = "".join(f"IF({test},{_quoted(verdicts[name])}," for name, test in faults.items())
    own_square = "&LEFT([here],4)" if scoring.own_move_is_new else ""
    same_minute = 'COUNTIFS([minute:],[minute],[order:],">"&[order])' if scoring.same_minute_is_repeat else "0"
    counts = f'COUNTIF([kept:],">"&[kept])<{scoring.best}'
    repeat, counted, spare = (_quoted(verdicts[name]) for name in (Verdict.REPEAT, Verdict.COUNTED, Verdict.SPARE))
    return columns | {
        "km": f'IF(AND([there_ok],[here_ok]),{whole}([exact],0),"")',
        "fault": fault + '""' + ")" * len(faults),
        "order": 'IF([fault]="",[km]*1000+1000-ROW(),"")',
        "square": f'[station]&"_"&LEFT([there],4){own_square}',
        "minute": '[station]&"_"&[satellite]&"_"&IF([second]="","",INT([second]/60))',
        "kept": f'IF([order]="","",IF(COUNTIFS([square:],[square],[order:],">"&[order])+{same_minute}>0,"",[order]))',
        "distance_points": f'IF([kept]="",0,IF({counts},[km],0))',
        **_bonuses(scoring.bonuses),
        "points": "+".join(["[distance_points]", *(f"[bonus{n}]" for n in range(len(scoring.bonuses)))]),
        "verdict": f'IF([fault]<>"",[fault],IF([kept]="",{repeat},IF({counts},{counted},{spare})))',
    }


def _place(name: str, written: str, scoring: DistanceScoring) -> dict[str, str]:
    """One locator, or two or four of equal length: each sum runs over four, going round as often as needed."""
    text, count, length, used = (f"[{name}{part}]" for part in ("", "_count", "_length", "_used"))
    starts = "{0,0,0,0}" if scoring.grid_lines == "first" else f"MOD({{0,1,2,3}},{count})*({length}+1)"

    def digit(start: str, pair: int, axis: int) -> str:
        return f'(CODE(MID({text}&"AAAAAAAAAAA",{start}+{2 * pair + axis + 1},1))-{_PAIRS[pair][0]})'

    def share(start: str, axis: int) -> str:
        """How far along the axis the centre is, from 0 to 1."""
        terms, parts = [], 1
        for pair in range(scoring.locator_length // 2):
            parts *= _PAIRS[pair][1]
            terms.append(f"({used}>{2 * pair})*({digit(start, pair, axis)}+({used}={2 * pair + 2})/2)/{parts}")
        return f"({'+'.join(terms)})"

    wrong = "+".join(
        f"({used}>{2 * pair})*(ABS({digit(starts, pair, axis)}-{(_PAIRS[pair][1] - 1) / 2})>{_PAIRS[pair][1] / 2})"
        for pair in range(scoring.locator_length // 2)
        for axis in (0, 1)
    )
    shortest = scoring.locator_length if scoring.short_locators == "refuse" else 4
    shape = f'MOD({length},2)=0,{length}>={shortest},{length}<=10,{count}<>3,{count}<5,{text}<>"RR73"'
    first = f"[{name}_first]"
    return {
        name: f'SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(UPPER({written})," ",""),"/",","),";",",")',
        f"{name}_count": f'LEN({text})-LEN(SUBSTITUTE({text},",",""))+1',
        f"{name}_length": f"(LEN({text})+1)/{count}-1",
        f"{name}_used": f"MIN({length},{scoring.locator_length})",
        f"{name}_ok": f"IF(AND({shape}),SUMPRODUCT({wrong})=0,FALSE)",
        f"{name}_first": share("0", 0),
        f"{name}_lon": f"2*PI()*({first}+SUMPRODUCT(MOD({share(starts, 0)}-{first}+0.5,1)-0.5)/4-0.5)",
        f"{name}_lat": f"PI()*(SUMPRODUCT({share(starts, 1)})/4-0.5)",
    }


def _arc(first: str, second: str, apart: str) -> tuple[str, str]:
    """The sine and cosine of the arc between two latitudes."""
    north = f"COS({first})*SIN({second})-SIN({first})*COS({second})*COS({apart})"
    sine = f"SQRT((COS({second})*SIN({apart}))^2+({north})^2)"
    return sine, f"SIN({first})*SIN({second})+COS({first})*COS({second})*COS({apart})"


def _sphere(radius: float) -> dict[str, str]:
    sine, cosine = _arc("[here_lat]", "[there_lat]", "[there_lon]-[here_lon]")
    return {"exact": f"{radius}*ATAN2({cosine},{sine})"}


def _wgs84() -> dict[str, str]:
    """Vincenty's inverse method, with its rounds side by side."""
    f = _FLATTENING
    columns = {f"u_{end}": f"ATAN({1 - f}*TAN([{end}_lat]))" for end in ("here", "there")}
    columns["lambda0"] = "MOD([there_lon]-[here_lon]+PI(),2*PI())-PI()"
    for n in range(_VINCENTY_ROUNDS):
        sine, cosine = _arc("[u_here]", "[u_there]", f"[lambda{n}]")
        arc, tilt, middle = f"[arc{n}]", f"[tilt{n}]", f"[middle{n}]"
        c = f"({f / 16}*(1-{tilt}^2)*(4+{f}*(1+3*{tilt}^2)))"
        columns[f"arc{n}"] = f"ATAN2({cosine},{sine})"
        columns[f"tilt{n}"] = f"IF({arc}=0,0,COS([u_here])*COS([u_there])*SIN([lambda{n}])/SIN({arc}))"
        columns[f"middle{n}"] = f"IF({tilt}^2>=1,0,COS({arc})-2*SIN([u_here])*SIN([u_there])/(1-{tilt}^2))"
        series = f"{arc}+{c}*SIN({arc})*({middle}+{c}*COS({arc})*(2*{middle}^2-1))"
        columns[f"lambda{n + 1}"] = f"[lambda0]+(1-{c})*{f}*{tilt}*({series})"
    columns["u2"] = f"(1-{tilt}^2)*{(_EQUATOR_KM / _POLAR_KM) ** 2 - 1}"
    columns["b"] = "[u2]/1024*(256+[u2]*([u2]*(74-47*[u2])-128))"
    a = "(1+[u2]/16384*(4096+[u2]*([u2]*(320-175*[u2])-768)))"
    small = f"COS({arc})*(2*{middle}^2-1)-[b]/6*{middle}*(4*SIN({arc})^2-3)*(4*{middle}^2-3)"
    return columns | {"exact": f"{_POLAR_KM}*{a}*({arc}-[b]*SIN({arc})*({middle}+[b]/4*({small})))"}


def _bonuses(bonuses: list[Bonus]) -> dict[str, str]:
    columns = {}
    for n, bonus in enumerate(bonuses):
        tests = [f'[station]="{bonus.station}"', "[in_period]", *([] if bonus.any_path else ["[limit]>0"])]
        if bonus.day:
            tests.append(f"INT(N([date]))={(bonus.day - _DAY_ZERO.date()).days}")
        columns[f"qualifies{n}"] = f'IF(AND({",".join(tests)}),ROW(),"")'
        earlier = f'COUNTIFS([qualifies{n}:],"<"&ROW(),[satellite:],[satellite])' if bonus.once_per else "0"
        columns[f"first{n}"] = f'IF([qualifies{n}]="","",IF({earlier}=0,ROW(),""))'
        in_time = f'COUNTIF([first{n}:],"<"&ROW())<{bonus.times}'
        columns[f"bonus{n}"] = f'IF([first{n}]="",0,IF({in_time},{bonus.points},0))'
    return columns


def _second(moment: datetime | None) -> int:
    return int((moment - _DAY_ZERO).total_seconds()) if moment else 0


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
