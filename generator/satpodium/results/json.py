"""Results to JSON and back."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from satpodium.common.problems import Place, refusal
from satpodium.registry import KINDS
from satpodium.results.records import OVERALL, Results

Record = TypeVar("Record")


@cache
def _adapter(record_type: type) -> TypeAdapter[Any]:
    return TypeAdapter(record_type)


def to_json(record: object, *, indent: int | None = None) -> bytes:
    """Keys without a value are left out."""
    return _adapter(type(record)).dump_json(record, exclude_none=True, indent=indent)  # type: ignore[arg-type]


def json_object(members: Mapping[str, bytes]) -> bytes:
    """Of members that are JSON already."""
    return b"{%b}" % b",".join(b"%b:%b" % (to_json(name), value) for name, value in members.items())


def results_json(results: Results, entrants: Mapping[str, bytes]) -> bytes:
    """What `to_json` gives, for one who has the JSON of each entrant."""
    before, _, after = to_json(replace(results, entrants={})).rpartition(b'"entrants":{}')
    return b'%b"entrants":%b%b' % (before, json_object(entrants), after)


def from_json(record_type: type[Record], data: bytes | str) -> Record:
    record: Record = _adapter(record_type).validate_json(data)  # type: ignore[arg-type]
    return record


def read_stored_results(text: str, name: str) -> Results:
    """Results from a file that people could have touched."""
    remedy = "Restore the file from git, or freeze the edition again."
    try:
        results = from_json(Results, text)
    except ValidationError as failure:
        first = failure.errors()[0]
        if any(detail["loc"] == ("format",) for detail in failure.errors()):
            message = f"These results are in format {json.loads(text)['format']}; this satpodium reads format 1."
            raise refusal(name, message, "Upgrade satpodium.") from None
        line = re.search(r"line (\d+)", first["msg"])
        message = f"The frozen results are damaged: {'.'.join(map(str, first['loc']))} {first['msg']}."
        raise refusal(Place(name, int(line[1]) if line else None), message, remedy) from None
    if fault := next(_inconsistencies(results), None):
        raise refusal(name, f"The frozen results are damaged: {fault}.", remedy)
    return results


def _inconsistencies(results: Results) -> Iterator[str]:
    terms = results.edition
    if terms.from_logs and terms.kind not in KINDS:
        yield f"there is no kind '{terms.kind}'"
    # These become folder and file names.
    for key, entrant in results.entrants.items():
        if key != entrant.callsign or not re.fullmatch(r"[A-Z0-9]{3,20}", key):
            yield f"'{key}' is not a callsign"
        yield from (f"'{name}' is no diploma" for name in entrant.diplomas if not re.fullmatch(r"[\w -]+", name))
    for key, rows in results.standings.items():
        if key != OVERALL and key not in terms.groups:
            yield f"there is no standing '{key}'"
        yield from (f"{row.callsign} is no entrant" for row in rows if row.callsign not in results.entrants)
    for key, winners in results.trophies.items():
        if key not in terms.trophies or not results.entrants.keys() >= set(winners):
            yield f"the trophy '{key}' is unknown, or its winner is"
