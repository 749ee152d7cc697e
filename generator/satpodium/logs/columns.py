"""Which column of a table holds what: by its heading, else by what is in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from satpodium.common.clocks import parse_clock
from satpodium.common.dates import parse_moment, split_moment
from satpodium.common.text import fold
from satpodium.common.zones import parse_zone
from satpodium.logs.exchange_headings import exchange_field
from satpodium.logs.fields import USED_FIELDS, field_key, stored_name
from satpodium.logs.headings import OWN_SIDE, heading_zone, meaning, side
from satpodium.logs.model import ReadOptions
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import parse_locators


@dataclass
class Columns:
    index: dict[str, int] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    unsure: list[str] = field(default_factory=list)  # guesses that could well be wrong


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
        if name and name in USED_FIELDS | {options.region_field, *options.named_fields, "LOCAL_TIME", "TIME_ZONE"}:
            candidates.setdefault(name, []).append(index)
    _choose_by_zone(candidates, headings, sample)

    free = [i for i in range(min(max(map(len, sample), default=0), 1000)) if i >= len(named) or not named[i]]
    by_name = _named_by_the_rules(headings, options)
    free = [i for i in free if i not in by_name.values()]
    for name, fits in _shapes(options).items():
        if name not in candidates and not (name == "GRIDSQUARE" and "VUCC_GRIDS" in candidates):
            found = [i for i in free if _mostly(fits, _values(sample, i))][: 2 if name in OWN_SIDE else 1]
            if name == "TIME_ON":
                found = _likeliest_time(free, sample, candidates.get("QSO_DATE", []))
            if found:
                candidates[name], free = found, [i for i in free if i not in found]
                columns.guessed.append(name)

    for name, own_name in OWN_SIDE.items():
        indexes = candidates.get(name, [])
        if len(indexes) == 1 and own_name not in candidates:
            indexes += [i for i in free if _rivals(name, sample, indexes[0], i)][:1]
        if len(indexes) > 1 and own_name not in candidates:
            _tell_sides_apart(columns, name, indexes[:2], headings, sample)
    columns.index = {name: indexes[0] for name, indexes in candidates.items()} | columns.index | by_name
    taken = {index for name, index in columns.index.items() if name not in by_name}
    for index, heading in enumerate(headings[:1000]):
        if index not in taken and (name := exchange_field(heading)):
            columns.index.setdefault(name, index)
    return columns


def _named_by_the_rules(headings: list[str], options: ReadOptions) -> dict[str, int]:
    """Such a column keeps any other meaning that it has. A heading without brackets goes first."""
    found: dict[str, int] = {}
    for name in options.named_fields:
        for spellings in (headings[:1000], [re.split(r"[(\[]", each)[0] for each in headings[:1000]]):
            for index in (i for i, heading in enumerate(spellings) if field_key(heading) == field_key(name)):
                found.setdefault(stored_name(name), index)
    return found


def side_by_side(headings: list[str], options: ReadOptions) -> list[slice]:
    """The cells of each table, where a printed form has several across the page."""
    named = meanings(headings, options)
    if min(named.count(name) for name in ("CALL", "QSO_DATE", "TIME_ON")) < 2:
        return [slice(0, None)]
    first = next(filter(None, named))
    starts = [0, *[index for index, name in enumerate(named) if name == first][1:]]
    return [slice(start, stop) for start, stop in zip(starts, [*starts[1:], None], strict=True)]


def _choose_by_zone(candidates: dict[str, list[int]], headings: list[str], sample: list[list[str]]) -> None:
    """Of several times, the one in UTC goes first, and with it the date in the same zone."""

    def offset(index: int) -> object:
        zone = heading_zone(headings[index])
        return zone and (zone.name if zone.offset is None else zone.offset.total_seconds())

    if local := candidates.pop("LOCAL_TIME", None):
        candidates.setdefault("TIME_ON", sorted(local, key=lambda index: isinstance(offset(index), str)))
    times = candidates.get("TIME_ON", [])
    times.sort(key=lambda index: offset(index) != 0)
    wanted = offset(times[0]) if times else None
    candidates.get("QSO_DATE", []).sort(key=lambda index: (offset(index) != (wanted or 0), offset(index) is not None))
    # A bare "Zone" is mostly the CQ zone, and beside a time in UTC any zone is about something else.
    zones = [
        index
        for index in candidates.pop("TIME_ZONE", [])
        if fold(headings[index]) not in ("zone", "zona", "offset") or _mostly(parse_zone, _values(sample, index))
    ]
    if zones and wanted != 0:
        candidates["TIME_ZONE"] = zones


def _likeliest_time(free: list[int], sample: list[list[str]], dates: list[int]) -> list[int]:
    """Area codes and serial numbers pass for times, so a colon counts most, and then the place after the date."""
    ranked = []
    for index in free:
        values, after_date = _values(sample, index), index - 1 in dates
        if _mostly(_is_time, values) or (after_date and any(map(_is_time, values)) and _mostly(parse_clock, values)):
            ranked.append((not _mostly(lambda value: re.search("[:h時]", value), values), not after_date, index))
    if dates and _mostly(_has_time, _values(sample, dates[0])):
        ranked = [each for each in ranked if not each[0]]
    return [index for *_, index in sorted(ranked)[:1]]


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
    return len(cell) >= 8 and split_moment(cell)[0] is not None


def _is_time(cell: str) -> bool:
    # Reports, serial numbers and distances also pass for times unless all digits are there.
    shaped = re.search(r":|\d ?(?:h|Uhr|時)|^(?:\d{4}|\d{6})(?![\d.,])|^\d\d?[.,]\d\d$", cell[:60])
    return bool(shaped and parse_clock(cell))


def _has_time(cell: str) -> bool:
    return _is_time(cell) or split_moment(cell)[1] is not None


def _values(sample: list[list[str]], index: int) -> list[str]:
    return [row[index] for row in sample if index < len(row) and row[index]]


def _mostly(fits: Callable[[str], object], values: list[str]) -> bool:
    return 3 * sum(bool(fits(value)) for value in values) > 2 * len(values)
