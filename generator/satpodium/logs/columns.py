"""Which column of a table holds what: by its heading, else by what is in it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from satpodium.common.dates import parse_clock, parse_moment
from satpodium.common.text import fold
from satpodium.logs.fields import USED_FIELDS
from satpodium.logs.headings import OWN_SIDE, meaning, side
from satpodium.logs.model import ReadOptions
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import parse_locators


@dataclass
class Columns:
    index: dict[str, int] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    unsure: list[str] = field(default_factory=list)  # guesses that could well be wrong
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
            found = [i for i in free if _mostly(fits, _values(sample, i))][: 2 if name in OWN_SIDE else 1]
            if found:
                candidates[name], free = found, [i for i in free if i not in found]
                columns.guessed.append(name)

    for name, own_name in OWN_SIDE.items():
        indexes = candidates.get(name, [])
        if len(indexes) == 1 and own_name not in candidates:
            indexes += [i for i in free if _rivals(name, sample, indexes[0], i)][:1]
        if len(indexes) > 1 and own_name not in candidates:
            _tell_sides_apart(columns, name, indexes[:2], headings, sample)
    columns.index = {name: indexes[0] for name, indexes in candidates.items()} | columns.index
    return columns


def side_by_side(headings: list[str], options: ReadOptions) -> list[slice]:
    """The cells of each table, where a printed form has several across the page."""
    named = meanings(headings, options)
    if min(named.count(name) for name in ("CALL", "QSO_DATE", "TIME_ON")) < 2:
        return [slice(0, None)]
    first = next(filter(None, named))
    starts = [0, *[index for index, name in enumerate(named) if name == first][1:]]
    return [slice(start, stop) for start, stop in zip(starts, [*starts[1:], None], strict=True)]


def _rivals(name: str, sample: list[list[str]], known: int, unknown: int) -> bool:
    """Whether a column with an unknown heading holds the second callsign or locator of each contact."""
    ours, theirs = _values(sample, known), _values(sample, unknown)
    if name == "CALL":  # it may be a QSL manager's, so only a known column that never changes is doubted
        return len(set(ours)) == 1 < len(set(theirs)) and _mostly(
            lambda v: is_callsign(v) and not parse_locators(v), theirs
        )
    pairs = [(row[known], row[unknown]) for row in sample if max(known, unknown) < len(row) and row[unknown]]
    return _mostly(parse_locators, theirs) and 2 * sum(a[:4].upper() != b[:4].upper() for a, b in pairs) > len(pairs)


def _tell_sides_apart(
    columns: Columns, name: str, pair: list[int], headings: list[str], sample: list[list[str]]
) -> None:
    written = {index: "".join(headings[index : index + 1]) for index in pair}
    variety = {index: len(set(_values(sample, index))) for index in pair}
    calls = [columns.index.get(each) for each in ("STATION_CALLSIGN", "CALL")]
    own_call, other_call = calls if name == "GRIDSQUARE" else (None, None)

    def beside_the_other_call(index: int) -> bool:
        return (
            own_call is not None
            and other_call is not None
            and index - other_call == min(pair) - min(own_call, other_call)
        )

    # One's own changes less, and forms put it first.
    own, other = sorted(
        pair,
        key=lambda i: (side(written[i]) == "OTHER", beside_the_other_call(i), variety[i], meaning(written[i]) == name),
    )
    columns.index |= {OWN_SIDE[name]: own, name: other}
    sure = (
        variety[own] == 1 < variety[other]
        or side(written[other])
        or beside_the_other_call(other)
        or not any(written.values())
    )
    (columns.guessed if sure else columns.unsure).append(OWN_SIDE[name])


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
