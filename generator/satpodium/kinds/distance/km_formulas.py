"""Formulas for the distance between the two locators of a row, in the notation of formulas.py."""

from satpodium.kinds.distance.settings import DistanceScoring

_PAIRS = ((65, 18), (48, 10), (65, 24), (48, 10), (65, 24))  # each pair's first character, and how many it has
_VINCENTY_ROUNDS = 6
_FLATTENING, _POLAR_KM, _EQUATOR_KM = 1 / 298.257223563, 6356.752314245, 6378.137


def km_columns(scoring: DistanceScoring) -> dict[str, str]:
    whole = {"nearest": "ROUND", "down": "ROUNDDOWN", "up": "ROUNDUP"}[scoring.rounding]
    shortest = scoring.locator_length if scoring.short_locators == "refuse" else 4
    usable = f"AND([there_ok],[here_ok],MIN([there_length],[here_length])>={shortest})"
    return {
        **_place("there", scoring),
        **_place("here", scoring),
        **(_wgs84() if scoring.earth == "wgs84" else _sphere(scoring.radius_km)),
        "km": f'IF({usable},{whole}([exact],0),"")',
    }


def _place(name: str, scoring: DistanceScoring) -> dict[str, str]:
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

    first = f"[{name}_first]"
    return {
        f"{name}_used": f"MIN({length},{scoring.locator_length})",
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
