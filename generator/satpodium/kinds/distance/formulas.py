"""The spreadsheet formulas that follow a distance contest's rules, using only functions that all programs have.

Each is a column of the entry form. In them, [name] is that column's cell in the same row, [name:] is the whole
column, and [name^] is its part above the row. Names in capitals are defined by the workbook.
"""

from collections.abc import Mapping
from datetime import UTC, datetime

from satpodium.kinds.distance import cell_formulas
from satpodium.kinds.distance.km_formulas import km_columns
from satpodium.kinds.distance.settings import Bonus, DistanceScoring
from satpodium.results.codes import Verdict
from satpodium.results.records import PublishedRules

DOUBT = "?"
"""Stands for a number that the form cannot give, and begins the verdict that says why."""

_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)
_DAY = 86400


def working_columns(
    terms: PublishedRules, scoring: DistanceScoring, verdicts: Mapping[str, str], doubts: Mapping[str, str]
) -> dict[str, str]:
    start, end = _second(terms.start), _second(terms.end)
    texts = {**verdicts, **{name: f"{DOUBT} {text}" for name, text in doubts.items()}}
    faults = _faults(scoring)
    fault = "".join(f"IF({test},{quoted(texts[name])}," for name, test in faults) + '""' + ")" * len(faults)
    repeat, counted, spare = (quoted(verdicts[name]) for name in (Verdict.REPEAT, Verdict.COUNTED, Verdict.SPARE))
    counts = f"[place]<={scoring.best}"
    points = [f'IF([place]="",0,IF({counts},[km],0))', *(f"[bonus{n}]" for n in range(len(scoring.bonuses)))]
    of_the_row = {
        **cell_formulas.date_columns(start // _DAY, end // _DAY),
        **cell_formulas.clock_columns(),
        **cell_formulas.station_columns(),
        **cell_formulas.satellite_columns(),
        **cell_formulas.locator_columns("there", "[locator]"),
        **cell_formulas.locator_columns("here", 'IF(TRIM([my_locator])="",HOME,[my_locator])'),
        **km_columns(scoring),
        "second": f'IF(COUNT([day],[clock])=2,[day]*{_DAY}+[clock],"")',
        "in_period": f'IF([second]="",0,IF(AND([second]>={start},[second]<={end}),1,0))',
        "turn": 'IF([second]="","",COUNTIF([second:],"<"&[second])*1000+ROW())',  # by time, then by row
        "only_home": '[in_period]*([here_squares]=REPT(","&HOME_SQUARE,4))',
        "fault": fault,
        "doubted": f'IF(LEFT([fault],1)="{DOUBT}",ROW(),"")',
        "order": 'IF([fault]="",([km]+1)*1000000-[turn],"")',
        "place": 'IF([order]="","",INDEX([ranked_place:],COUNTIF([order:],">"&[order])+1))',
        **_bonuses(scoring.bonuses),
        "points": f'IF([doubted]="",{"+".join(points)},"{DOUBT}")',
        "verdict": f'IF([fault]<>"",[fault],IF([place]="",{repeat},IF({counts},{counted},{spare})))',
    }
    return {
        "filled": 'IFERROR(IF(TRIM([date]&[time]&[call]&[satellite]&[locator]&[my_locator])="","",1),1)',
        **{name: f'IF([filled]="","",{formula})' for name, formula in of_the_row.items()},
        **_ranking(scoring),
    }


def _faults(scoring: DistanceScoring) -> list[tuple[str, str]]:
    """The first that applies is the verdict. Each doubt stands before the first test that it would spoil."""

    def among(bonuses: list[Bonus]) -> str:
        return "OR(" + ",".join(["FALSE", *(f'[station]="{bonus.station}"' for bonus in bonuses)]) + ")"

    bonuses = scoring.bonuses
    path_matters = {each.station for each in bonuses if each.once_per or not each.any_path}
    any_path = among([each for each in bonuses if not each.distance and each.station not in path_matters])
    any_satellite_is_new = among([each for each in bonuses if each.any_path and each.once_per])
    unlisted = f'AND({any_satellite_is_new},[listed]=0,[spelling]<>"")'
    away = 'AND(ONE_SQUARE>0,ISERROR(FIND(","&HOME_SQUARE,[here_squares])))'
    # Unless the organiser has noted a home, it is the square that was used most.
    home_is_clear = "AND(LEN(TRIM(HOME))<9,2*SUM([only_home:])>SUM([in_period:]))"
    return [
        ("date", '[day]=""'),
        ("time", '[clock]=""'),
        (Verdict.OUTSIDE_PERIOD, "[in_period]=0"),
        ("call", '[station]=""'),
        ("satellite", f'OR(AND([listed]="",NOT({any_path})),{unlisted})'),
        (Verdict.BONUS_STATION, among([each for each in bonuses if not each.distance])),
        (Verdict.NO_SATELLITE, '[spelling]=""'),
        (Verdict.SATELLITE_NOT_ALLOWED, "[listed]=0"),
        (Verdict.NO_LOCATOR, "[there_none]"),
        ("locator", "NOT([there_ok])"),
        ("my_locator", "NOT([here_ok])"),  # the organiser may have one on file
        (Verdict.NO_LOCATOR, '[km]=""'),
        ("category", f"AND({away},ONE_SQUARE=2)"),
        ("home", f"AND({away},NOT({home_is_clear}))"),
        (Verdict.AWAY_FROM_HOME, away),
        (Verdict.IMPOSSIBLE, "[km]>INDEX(SATELLITES,[listed],2)"),
    ]


def _ranking(scoring: DistanceScoring) -> dict[str, str]:
    """The faultless contacts again, longest first: so each can ask which were kept before it, without a circle."""

    def shares_a_square(end: str) -> str:
        found = (f"ISNUMBER(FIND(MID([ranked_{end}],{5 * n + 1},5),[ranked_{end}^]))" for n in range(4))
        return f"({'+'.join(found)})"

    def ranked(name: str) -> str:
        return f"INDEX([{name}:],[ranked])"

    clash = "*".join(map(shares_a_square, ("there", "here") if scoring.own_move_is_new else ("there",)))
    if scoring.same_minute_is_repeat:
        clash += "+([ranked_minute^]=[ranked_minute])"
    repeats = f"SUMPRODUCT(ISNUMBER([ranked_place^])*([ranked_station^]=[ranked_station])*({clash}))>0"
    columns = {
        "ranked_station": f'"_"&{ranked("station")}',  # marked, or a reader would take the row for a contact
        "ranked_there": ranked("there_squares"),
        "ranked_here": ranked("here_squares"),
        "ranked_minute": f'{ranked("listed")}&"_"&INT({ranked("second")}/60)',
        "ranked_place": f'IF({repeats},"",COUNT([ranked_place^])+1)',
    }
    return {
        "ranked": 'IFERROR(MATCH(LARGE([order:],ROWS([filled^])),[order:],0),"")',
        **{name: f'IF([ranked]="","",{formula})' for name, formula in columns.items()},
    }


def _bonuses(bonuses: list[Bonus]) -> dict[str, str]:
    columns = {}
    for n, bonus in enumerate(bonuses):
        tests = [f'[station]="{bonus.station}"', "[in_period]=1", *([] if bonus.any_path else ["N([listed])>0"])]
        if bonus.day:
            tests.append(f"INT(N([second])/{_DAY})={(bonus.day - _DAY_ZERO.date()).days}")
        columns[f"qualifies{n}"] = f'IF(AND({",".join(tests)}),[turn],"")'
        earlier = f'COUNTIFS([qualifies{n}:],"<"&[turn],[listed:],[listed])' if bonus.once_per else "0"
        columns[f"first{n}"] = f'IF([qualifies{n}]="","",IF({earlier}=0,[turn],""))'
        in_time = f'COUNTIF([first{n}:],"<"&[turn])<{bonus.times}'
        columns[f"bonus{n}"] = f'IF([first{n}]="",0,IF({in_time},{bonus.points},0))'
    return columns


def _second(moment: datetime | None) -> int:
    return int((moment - _DAY_ZERO).total_seconds()) if moment else 0


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
