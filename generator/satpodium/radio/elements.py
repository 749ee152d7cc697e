"""Orbital element sets: two- and three-line sets, and CelesTrak's OMM as CSV or JSON."""

import csv
import io
import json
import re
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from typing import Any

from sgp4 import omm
from sgp4.api import Satrec
from sgp4.io import compute_checksum

from satpodium.common.problems import Place, Problem, error, warning
from satpodium.common.text import unix_lines

_AGAIN = "Download the elements again."
# sgp4 wants these too, though they do not move the satellite and some sources leave them out.
_OMM_LABELS = {"CLASSIFICATION_TYPE": "U", "OBJECT_ID": "", "EPHEMERIS_TYPE": 0, "ELEMENT_SET_NO": 0, "REV_AT_EPOCH": 0}


def read_elements(text: str, name: str, problems: list[Problem]) -> list[Satrec]:
    """Tells the form by its content. A damaged set costs that set."""
    text = unix_lines(text).replace("\xa0", " ")
    place = Place(name)
    found = list(_line_sets(text, place, problems))
    if "NORAD_CAT_ID" in text.upper():  # downloads of both kinds may be pasted into one file
        as_json = re.search(r'\[?\s{0,20}\{\s{0,20}"', text)
        try:
            records = list(_json_records(text[as_json.start() :]) if as_json else _csv_records(text))
        except (ValueError, csv.Error, RecursionError):
            records = []
            problems.append(warning(place, "The OMM data in this file are damaged, and are left out.", _AGAIN))
        found += [each for line, fields in records if (each := _omm_set(fields, place.at(line), problems))]
    if not found:
        problems.append(
            error(place, "No orbital elements can be read from this file.", f"{_AGAIN} Or remove the file.")
        )
    return found


def _line_sets(text: str, place: Place, problems: list[Problem]) -> Iterator[Satrec]:
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    for (number, first), (_, second) in zip(lines, [*lines[1:], (0, "")], strict=False):
        if not (first.startswith("1 ") and len(first) > 30):
            continue
        try:
            sound = all(len(line) == 69 and line[68] == str(compute_checksum(line)) for line in (first, second))
            if not (sound and second.startswith("2 ") and first[2:7] == second[2:7]):
                raise ValueError
            yield Satrec.twoline2rv(first, second)
        except ValueError:
            problems.append(warning(place.at(number), "This element set is damaged, and is left out.", _AGAIN))


def _json_records(text: str) -> Iterator[tuple[int | None, Any]]:
    """Also reads several downloads pasted one after the other."""
    decoder, rest = json.JSONDecoder(), text.strip()
    while rest:
        data, end = decoder.raw_decode(rest)
        yield from ((None, record) for record in (data if isinstance(data, list) else [data]))
        rest = rest[end:].lstrip()


def _csv_records(text: str) -> Iterator[tuple[int | None, Any]]:
    heading = next(line for line in text.split("\n") if "NORAD_CAT_ID" in line.upper())
    separator = max(",;\t", key=heading.count)
    rows = csv.reader(io.StringIO(text), delimiter=separator)
    names: list[str] = []
    for cells in rows:
        if "NORAD_CAT_ID" in (upper := [cell.strip().upper() for cell in cells]):
            names = upper
        elif names and sum(map(bool, upper)) > 1:
            yield rows.line_num, dict(zip(names, (cell.strip().replace(",", ".") for cell in cells), strict=False))


def _omm_set(fields: Mapping[str, Any], place: Place, problems: list[Problem]) -> Satrec | None:
    elements = Satrec()
    try:
        epoch = datetime.fromisoformat(fields["EPOCH"])
        epoch = epoch.astimezone(UTC) if epoch.tzinfo else epoch
        omm.initialize(elements, {**fields, **_OMM_LABELS, "EPOCH": epoch.strftime("%Y-%m-%dT%H:%M:%S.%f")})
    except (KeyError, ValueError, TypeError, OverflowError) as failure:
        problems.append(warning(place, f"An element set is damaged ({failure}), and is left out.", _AGAIN))
        return None
    return elements
