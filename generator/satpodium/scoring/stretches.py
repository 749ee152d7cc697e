"""Rulings that pick a stretch of a log, and no other line."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from satpodium.edition.claim import Claim
from satpodium.edition.rulings import selects
from satpodium.edition.rulings_text import written_time
from satpodium.scoring.advice import AdvisedRuling, Adviser, needs_its_file, ruling_of

_MOST_PIECES = 20  # more rulings than this are no help


def by_file(claims: list[Claim]) -> dict[str, list[Claim]]:
    files: dict[str, list[Claim]] = {}
    for claim in claims:
        files.setdefault(claim.source.file, []).append(claim)
    return files


def stretch_rulings(
    adviser: Adviser, claims: list[Claim], topic: str, settings: Mapping[str, object]
) -> list[AdvisedRuling | None]:
    """One, unless other lines lie among these both in time and in the file."""
    if not (claims := [claim for claim in claims if not adviser.is_decided(claim, topic)]):
        return []
    station = adviser.stations[claims[0]]
    log = [claim for claim, owner in adviser.stations.items() if owner == station]

    def exactly(lines: list[Claim]) -> AdvisedRuling | None:
        if len(lines) == 1:
            return adviser.about(lines[0], topic, (), **settings)
        for contact, file in _selections([adviser.logged(claim) for claim in lines]):
            ruling = ruling_of(station=station, contact=contact, file=file, matches=len(lines), **settings)
            if ruling and set(lines) == {c for c in log if selects(adviser.edition, ruling, adviser.logged(c))}:
                return AdvisedRuling(ruling)
        return None

    if whole := exactly(claims):
        return [whole]
    wanted, in_order = set(claims), sorted(log, key=lambda claim: (claim.source.file, claim.line))
    groups = groupby(in_order, lambda claim: claim in wanted and claim.source.file)
    pieces = [list(lines) for file, lines in groups if file]
    rulings = [exactly(piece) for piece in pieces] if len(pieces) <= _MOST_PIECES else []
    return rulings if all(rulings) else []


def _selections(logged: list[Claim]) -> Iterator[tuple[dict[str, object], str | None]]:
    """The plainest first. A clock that is set back repeats its times, and then only lines tell the contacts apart."""
    first, last = min(claim.time for claim in logged), max(claim.time for claim in logged)
    times: dict[str, object] = {
        "time": written_time(first.replace(second=0)),
        "until": written_time(last.replace(second=0)),
    }
    contacts = [times]
    if len({claim.satellite_name for claim in logged}) == 1 and logged[0].satellite_name:
        contacts.append(times | {"satellite": logged[0].satellite_name})
    if not needs_its_file(logged[0]):
        yield from ((contact, None) for contact in contacts)
    if len(by_file(logged)) == 1:
        lines = {"line": min(claim.line for claim in logged), "until_line": max(claim.line for claim in logged)}
        yield from ((contact, logged[0].source.file) for contact in (*contacts, *(each | lines for each in contacts)))
