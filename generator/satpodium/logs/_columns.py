"""Which column of a table holds what: by its heading, else by what is in it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from satpodium._common.dates import parse_clock, parse_moment
from satpodium._common.text import fold
from satpodium.logs._contacts import USED_FIELDS
from satpodium.logs._headings import meaning
from satpodium.logs._model import ReadOptions
from satpodium.radio._callsigns import is_callsign
from satpodium.radio._locators import parse_locators

_OWN_SIDE = {"CALL": "STATION_CALLSIGN", "GRIDSQUARE": "MY_GRIDSQUARE"}


@dataclass
class Columns:
    index: dict[str, int] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    local_time: bool = False


def meanings(cells: list[str], options: ReadOptions) -> list[str | None]:
    region = fold(options.region_field)
    return [
        options.region_field if region and fold(cell[:100]) == region else meaning(cell, options.headings)
        for cell in cells[:1000]
    ]


def is_heading_row(cells: list[str], options: ReadOptions) -> bool:
    found = set(meanings(cells, options))
    parts = ({"CALL"}, {"QSO_DATE"}, {"TIME_ON", "LOCAL_TIME"}, {"SAT_NAME"}, {"GRIDSQUARE"})
    named = [bool(found & part) for part in parts]
    # "Callsign | XX1XX | Date | 1 April" is a pair of labels.
    filled_in = any(is_callsign(cell) or parse_moment(cell) for cell in cells[:1000])
    return not filled_in and (all(named[:2]) or sum(named) >= 3)


def is_contact_row(cells: list[str]) -> bool:
    cells = cells[:1000]
    return any(map(is_callsign, cells)) and any(map(_is_date, cells)) and any(map(_has_time, cells))


def find_columns(headings: list[str], sample: list[list[str]], options: ReadOptions) -> Columns:
    named = meanings(headings, options)
    columns = Columns()
    candidates: dict[str, list[int]] = {}
    for index, name in enumerate(named):
        if name and name in USED_FIELDS | {options.region_field, "LOCAL_TIME"}:
            candidates.setdefault(name, []).append(index)
    if local := candidates.pop("LOCAL_TIME", None):
        columns.local_time = "TIME_ON" not in candidates
        candidates.setdefault("TIME_ON", local)
    for name in ("TIME_ON", "QSO_DATE"):
        candidates.get(name, []).sort(key=lambda index: "utc" not in headings[index].lower())

    free = [i for i in range(min(max(map(len, sample), default=0), 1000)) if i >= len(named) or not named[i]]
    for name, fits in _shapes(options).items():
        if name not in candidates and not (name == "GRIDSQUARE" and "VUCC_GRIDS" in candidates):
            found = [i for i in free if _mostly(fits, _values(sample, i))][: 2 if name in _OWN_SIDE else 1]
            if found:
                candidates[name], free = found, [i for i in free if i not in found]
                columns.guessed.append(name)

    for name, indexes in candidates.items():
        if name in _OWN_SIDE and len(indexes) > 1 and _OWN_SIDE[name] not in candidates:
            # Of two columns alike, one's own changes less, and forms put it first.
            own, other = sorted(indexes[:2], key=lambda i: len(set(_values(sample, i))))
            columns.index[_OWN_SIDE[name]], indexes = own, [other]
            columns.guessed.append(_OWN_SIDE[name])
        columns.index[name] = indexes[0]
    return columns


def _shapes(options: ReadOptions) -> dict[str, Callable[[str], object]]:
    return {
        "QSO_DATE": _is_date,
        "TIME_ON": _is_time,
        "SAT_NAME": lambda cell: options.catalogue.find(cell[:40]),
        "GRIDSQUARE": parse_locators,
        "CALL": is_callsign,
    }


def _is_date(cell: str) -> bool:
    return len(cell) >= 8 and parse_moment(cell) is not None


def _is_time(cell: str) -> bool:
    # Reports, serial numbers and distances also pass for times unless all digits are there.
    return (":" in cell or (cell.isdigit() and len(cell) in (4, 6))) and parse_clock(cell) is not None


def _has_time(cell: str) -> bool:
    return _is_time(cell) or bool((moment := parse_moment(cell)) and moment.clock is not None)


def _values(sample: list[list[str]], index: int) -> list[str]:
    return [row[index] for row in sample if index < len(row) and row[index]]


def _mostly(fits: Callable[[str], object], values: list[str]) -> bool:
    return 3 * sum(bool(fits(value)) for value in values) > 2 * len(values)
