"""What the editions add up to: winners and records of a series, and each station's history."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from satpodium.render.certificates.awards import Award, awards
from satpodium.render.model import EditionEntry, EditionRef, Series
from satpodium.results.digest import LongContact, longest_first
from satpodium.results.records import OVERALL, EntrantResult


@dataclass(slots=True, kw_only=True)
class Holder:
    """Of a trophy or a record. `key` names the trophy or the standing."""

    edition: EditionRef
    key: str
    callsign: str
    name: str
    score: int


@dataclass(slots=True, kw_only=True)
class Summary:
    edition: EditionRef
    entries: int
    winners: list[Holder]


@dataclass(slots=True, kw_only=True)
class SeriesData:
    name: str
    title: str
    text: str
    editions: list[Summary]  # newest first
    best_scores: list[Holder] = field(default_factory=list)
    longest: list[tuple[EditionRef, LongContact]] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Entry:
    edition: EditionRef
    entrant: EntrantResult  # without contacts
    awards: list[Award]
    longest: LongContact | None = None


@dataclass(slots=True, kw_only=True)
class StationData:
    callsign: str
    name: str = ""
    other_calls: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)  # newest first

    @property
    def best_scores(self) -> list[Entry]:
        """One for each series."""
        ranked = [entry for entry in self.entries if entry.entrant.status == "ranked" and entry.entrant.score]
        best = {entry.edition.series: entry for entry in sorted(ranked, key=lambda entry: entry.entrant.score)}
        return [best[series] for series in sorted(best)]

    @property
    def longest(self) -> Entry | None:
        measured = [(longest_first(entry.longest), entry) for entry in self.entries if entry.longest]
        return min(measured, key=lambda pair: pair[0])[1] if measured else None


def held_in(ref: EditionRef) -> datetime:
    """For ordering. An old table may have nothing but a year in its folder's name."""
    year = re.search(r"(?:19|20)\d\d", ref.name)
    return ref.terms.start or datetime(int(year[0]) if year else 1970, 1, 1, tzinfo=UTC)


def newest_first(entries: Iterable[EditionEntry]) -> list[EditionEntry]:
    return sorted(entries, key=lambda entry: (held_in(entry.ref), entry.ref.path), reverse=True)


def summary(entry: EditionEntry) -> Summary:
    results = entry.digest.results
    winners = [
        _holder(entry, key, callsign, results.edition.trophies[key].standing)
        for key, callsigns in results.trophies.items()
        for callsign in callsigns
    ]
    entries = len(results.entrants) or sum(receipt.kind in ("entry", "late") for receipt in results.logs)
    return Summary(edition=entry.ref, entries=entries, winners=winners)


def series_data(series: Series) -> SeriesData:
    best: dict[str, list[Holder]] = {}
    longest: dict[str, tuple[EditionRef, LongContact]] = {}
    for entry in series.editions:
        for key, rows in entry.digest.results.standings.items():
            best.setdefault(key, []).extend(_holder(entry, key, r.callsign, key) for r in rows if r.rank == 1)
        for name, contact in entry.digest.longest_by_satellite.items():
            if name not in longest or longest_first(contact) < longest_first(longest[name][1]):
                longest[name] = entry.ref, contact
    records = [
        holder
        for _, holders in sorted(best.items(), key=lambda item: item[0] != OVERALL)
        for holder in holders
        if holder.score and holder.score == max(each.score for each in holders)
    ]
    return SeriesData(
        name=series.name,
        title=series.title,
        text=series.text,
        editions=[summary(entry) for entry in series.editions],
        best_scores=[holder for holder in records if not _repeats_only_category(holder, records)],
        longest=sorted(longest.values(), key=lambda record: longest_first(record[1])),
    )


def _repeats_only_category(holder: Holder, records: list[Holder]) -> bool:
    groups = list(holder.edition.terms.groups)
    return holder.key == OVERALL and len(groups) == 1 and replace(holder, key=groups[0]) in records


def stations(entries: Iterable[EditionEntry]) -> list[StationData]:
    found: dict[str, StationData] = {}
    for entry in newest_first(entries):
        for callsign, entrant in entry.digest.results.entrants.items():
            station = found.setdefault(callsign, StationData(callsign=callsign))
            station.name = station.name or entrant.name
            station.other_calls = sorted({*station.other_calls, *entrant.other_calls})
            longest = entry.digest.longest_by_entrant.get(callsign)
            given = awards(entrant, entry.ref.terms)
            station.entries.append(Entry(edition=entry.ref, entrant=entrant, awards=given, longest=longest))
    return [found[callsign] for callsign in sorted(found)]


def _holder(entry: EditionEntry, key: str, callsign: str, standing: str) -> Holder:
    entrant = entry.digest.results.entrants[callsign]
    return Holder(
        edition=entry.ref, key=key, callsign=callsign, name=entrant.name, score=entrant.places[standing].score
    )
