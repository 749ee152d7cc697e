"""Orbital element sets: two- and three-line sets, SatNOGS' JSON, and OMM as CSV, JSON, XML or KVN."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime
from math import isfinite
from typing import Any

from sgp4 import omm
from sgp4.alpha5 import to_alpha5
from sgp4.api import Satrec
from sgp4.io import compute_checksum

from satpodium.common.problems import Place, Problem, error, warning
from satpodium.radio.element_records import element_records

_AGAIN = "Download the elements again."
# sgp4 wants these too, though they do not move the satellite and some sources leave them out.
_OMM_LABELS = {"CLASSIFICATION_TYPE": "U", "OBJECT_ID": "", "EPHEMERIS_TYPE": 0, "ELEMENT_SET_NO": 0, "REV_AT_EPOCH": 0}
_OMM_UNUSED = {"MEAN_MOTION_DOT": 0, "MEAN_MOTION_DDOT": 0}
_PROVISIONAL_NUMBERS = range(70_000, 100_000)


def read_elements(text: str, name: str, problems: list[Problem]) -> list[Satrec]:
    """Tells the forms by their content. A damaged set costs that set, and is reported."""
    place, found = Place(name), []
    for record in element_records(text):
        try:
            found.append(_element_set(record.fields))
        except (KeyError, ValueError, TypeError, OverflowError) as failure:
            lack = f" (it has no {failure.args[0]})" if isinstance(failure, KeyError) else ""
            message = f"This element set is damaged{lack}, and is left out."
            if not record.fields:
                message = "This cannot be read as an element set, and is left out."
            problems.append(warning(place.at(record.line), message, _AGAIN))
    if not found:
        problems.append(
            error(place, "No orbital elements can be read from this file.", f"{_AGAIN} Or remove the file.")
        )
    return found


def _element_set(fields: Mapping[str, Any]) -> Satrec:
    in_lines = "MEAN_MOTION" not in fields and ("TLE1" in fields or "TLE2" in fields)
    elements = _line_set(fields) if in_lines else _omm_set(fields)
    angles = (elements.inclo, elements.nodeo, elements.argpo, elements.mo)
    if not (elements.no_kozai > 0 and 0 <= elements.ecco < 1 and isfinite(sum(angles, elements.bstar))):
        raise ValueError
    return elements


def _line_set(fields: Mapping[str, Any]) -> Satrec:
    lines = [str(fields.get(key, "")).strip() for key in ("TLE1", "TLE2")]
    sound = all(len(line) == 69 and line[68] == str(compute_checksum(line)) for line in lines)
    if not (sound and lines[0][0] + lines[1][0] == "12" and lines[0][2:7] == lines[1][2:7]):
        raise ValueError
    elements = Satrec.twoline2rv(*lines)
    # SatNOGS states the catalogue number beside lines that may still bear a provisional one.
    stated = fields.get("NORAD_CAT_ID")
    if isinstance(stated, int) and elements.satnum in _PROVISIONAL_NUMBERS and stated not in _PROVISIONAL_NUMBERS:
        return Satrec.twoline2rv(*(line[:2] + to_alpha5(stated) + line[7:] for line in lines))
    return elements


def _omm_set(fields: Mapping[str, Any]) -> Satrec:
    elements = Satrec()
    omm.initialize(elements, {**_OMM_UNUSED, **fields, **_OMM_LABELS, "EPOCH": _epoch(fields["EPOCH"])})
    return elements


def _epoch(written: str) -> str:
    if by_day_of_year := re.match(r"\d{4}-\d{3}(?=T)", written):
        written = f"{datetime.strptime(by_day_of_year[0], '%Y-%j').replace(tzinfo=UTC):%Y-%m-%d}{written[8:]}"
    epoch = datetime.fromisoformat(written)
    return (epoch.astimezone(UTC) if epoch.tzinfo else epoch).strftime("%Y-%m-%dT%H:%M:%S.%f")
