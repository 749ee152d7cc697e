"""Finds the element sets in a text into which downloads of any formats were pasted."""

import csv
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from satpodium.common.text import unix_lines

_OMM_KEYS = (
    "OBJECT_NAME|EPOCH|MEAN_MOTION|ECCENTRICITY|INCLINATION|RA_OF_ASC_NODE|ARG_OF_PERICENTER|MEAN_ANOMALY"
    "|NORAD_CAT_ID|BSTAR|MEAN_MOTION_DOT|MEAN_MOTION_DDOT"
)
_XML_OR_KVN_FIELD = re.compile(rf"<(?:\w+:)?({_OMM_KEYS})(?: [^<>]*)?>([^<>]*)<|\b({_OMM_KEYS}) *= *(\S*)")
# Innermost objects only, so that damage costs one record and a wrapper around the list does not matter.
_JSON_OBJECT = re.compile(r'\{\s*"[^{}]*\}?')
_JSON_KEY = re.compile(rf'"(?:{_OMM_KEYS}|tle[012]|(?:tle_)?line[12])"', re.IGNORECASE)
_CUT = "\f"
# A download may lack its last line break, so that the next begins in the same line.
_SEAM = re.compile(r'^(2 .{66}\d)(?=1 |0 |[^\d\s])|(\d)(?="?OBJECT_NAME\b)', re.MULTILINE)
_MARKUP = re.compile(r"<[^<>]*>|\b[A-Z][A-Z_\d]{2,40} *=.*|^COMMENT .*", re.MULTILINE)
_TLE_LINE = re.compile(r"[12] +[A-Z]?\d{3,6}[A-Z]?(?: |$)|[12] .*\d\.\d{4}")
_NOT_ELEMENTS = re.compile(r"Epoch time:|No GP data found|Invalid query|GP data has not updated")


@dataclass(frozen=True, slots=True)
class Record:
    """A set as OMM fields, or as the fields TLE1 and TLE2. It has none where nothing can be made of it."""

    line: int
    fields: dict[str, Any] = field(default_factory=dict)


def element_records(text: str) -> list[Record]:
    text = unix_lines(text).replace("\xa0", " ").replace("\ufeff", _CUT)
    from_json, text = _take_json(text)
    return sorted([*from_json, *_keyed_records(text), *_line_records(text)], key=lambda record: record.line)


def _numbered(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, re.Match[str]]]:
    line, at = 1, 0
    for match in pattern.finditer(text):
        line, at = line + text.count("\n", at, match.start()), match.start()
        yield line, match


def _blank(text: str) -> str:
    return _CUT + "\n" * text.count("\n")


def _take_json(text: str) -> tuple[list[Record], str]:
    """The records in JSON, and the text without them."""
    records, rest, at = [], [], 0
    for line, match in _numbered(_JSON_OBJECT, text):
        try:
            fields = {
                key.upper().replace("TLE_", "").replace("LINE", "TLE"): v for key, v in json.loads(match[0]).items()
            }
            records.append(Record(line, fields))
            left = _blank(match[0])
        except (ValueError, RecursionError):
            if _JSON_KEY.search(match[0]) or not match[0].rstrip().endswith(("[", ":")):
                records.append(Record(line))
            # An object that breaks off runs on into the next download, which must stay.
            left = re.sub(r'(?m)^[ {]*"[^"\n]*" *:.*', _CUT, match[0])
        rest += [text[at : match.start()], left]
        at = match.end()
    return records, "".join([*rest, text[at:]])


def _keyed_records(text: str) -> list[Record]:
    """XML and KVN name each field, so a set ends where a name comes again."""
    records: list[Record] = []
    for line, match in _numbered(_XML_OR_KVN_FIELD, text):
        key, value = match.group(1, 2) if match[1] else match.group(3, 4)
        if not records or key in records[-1].fields or key == "OBJECT_NAME":
            records.append(Record(line))
        records[-1].fields[key] = value.strip()
    return records


def _line_records(text: str) -> list[Record]:
    """Two-line sets, rows of CSV, and whatever else looks like data."""
    records: list[Record] = []
    names: list[str] = []
    separator, first_line = ",", None
    for number, line in _lines(text):
        waiting, first_line = first_line, None
        if _TLE_LINE.match(line):
            if line[0] == "2" and waiting:
                waiting.fields["TLE2"] = line
            else:
                records.append(Record(number, {f"TLE{line[0]}": line}))
                first_line = records[-1] if line[0] == "1" else None
        elif "NORAD_CAT_ID" in line.upper():
            separator = max(",;\t", key=line.count)
            names = [cell.upper() for cell in _cells(line, separator)]
        elif names and re.search(r"\d", line) and sum(map(bool, cells := _cells(line, separator))) > 1:
            records.append(Record(number, dict(zip(names, (cell.replace(",", ".") for cell in cells), strict=False))))
        elif len(re.findall(r"\d\.\d{3}", line)) > 2 or _NOT_ELEMENTS.match(line):
            records.append(Record(number))
    return records


def _lines(text: str) -> Iterator[tuple[int, str]]:
    text = _MARKUP.sub(lambda match: _blank(match[0]), text)
    for number, line in enumerate(text.split("\n"), 1):
        for download in line.split(_CUT):
            pieces = _SEAM.sub(rf"\1\2{_CUT}", download.strip(" []")).split(_CUT)
            yield from ((number, piece.rstrip()) for piece in map(_unindented, pieces) if piece.strip())


def _unindented(line: str) -> str:
    """A tab at the start of a row stands for an empty cell."""
    return line.lstrip() if _TLE_LINE.match(line.lstrip()) else line


def _cells(line: str, separator: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
    except csv.Error:
        return line.split(separator)
