"""An edition in brief: what its own page, its series' page and the station pages need."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from heapq import nsmallest

from satpodium.results.codes import VALID
from satpodium.results.records import OVERALL, ContactResult, EntrantResult, Results

_LONGEST_SHOWN = 10
_BAND_KM = 100


@dataclass(slots=True, kw_only=True)
class LongContact:
    callsign: str
    call: str
    time: datetime
    satellite: str
    locators: tuple[str, ...]
    my_locators: tuple[str, ...]
    km: int
    doubted: bool
    band: str = ""


@dataclass(slots=True, kw_only=True)
class Digest:
    results: Results  # without contacts
    contacts: dict[str, int] = field(default_factory=dict)  # valid ones, by entrant
    longest: list[LongContact] = field(default_factory=list)
    longest_by_entrant: dict[str, LongContact] = field(default_factory=dict)
    longest_by_satellite: dict[str, LongContact] = field(default_factory=dict)  # without one, by band
    by_day: dict[date, int] = field(default_factory=dict)
    by_satellite: dict[str, int] = field(default_factory=dict)
    by_distance: dict[int, int] = field(default_factory=dict)  # keyed by the lower end of each band
    by_region: dict[str, int] = field(default_factory=dict)
    by_band: dict[str, int] = field(default_factory=dict)
    by_mode: dict[str, int] = field(default_factory=dict)
    has_locators: bool = False  # without any, there is nothing to map

    @property
    def twin_of_overall(self) -> str | None:
        """The only category or class with entrants, if the overall standing just repeats it."""
        places = {
            key: [(row.rank, row.callsign, row.score) for row in rows] for key, rows in self.results.standings.items()
        }
        filled = [key for key, rows in places.items() if rows and key != OVERALL]
        return filled[0] if len(filled) == 1 and places[filled[0]] == places.get(OVERALL) else None


def digest(results: Results) -> Digest:
    """Counts the valid contacts of all who were not disqualified. Records belong to those on time."""
    brief = {key: replace(each, contacts=[], problems=[]) for key, each in results.entrants.items()}
    found = Digest(results=replace(results, entrants=brief))
    days, satellites, bands, regions = Counter[date](), Counter[str](), Counter[int](), Counter[str]()
    wavebands, modes = Counter[str](), Counter[str]()
    candidates: list[LongContact] = []
    for callsign, entrant in results.entrants.items():
        valid = [each for each in entrant.contacts if each.verdict in VALID]
        found.contacts[callsign] = len(valid)
        if entrant.status == "disqualified":
            continue
        days.update(each.time.date() for each in valid)
        satellites.update(each.satellite for each in valid if each.satellite)
        bands.update(each.km // _BAND_KM * _BAND_KM for each in valid if each.km is not None)
        regions.update(each.region for each in valid if each.region)
        wavebands.update(each.band for each in valid if each.band)
        modes.update(each.mode for each in valid if each.mode)
        found.has_locators = found.has_locators or has_locators(entrant)
        measured = sorted((each for each in valid if each.km), key=lambda each: (-(each.km or 0), each.time))
        if measured and entrant.status == "ranked":
            found.longest_by_entrant[callsign] = _long_contact(callsign, measured[0])
            per_satellite = {each.satellite or each.band: each for each in reversed(measured)}
            best = {id(each): each for each in (*measured[:_LONGEST_SHOWN], *per_satellite.values())}
            candidates += (_long_contact(callsign, each) for each in best.values())
    found.longest = _once_each(nsmallest(3 * _LONGEST_SHOWN, candidates, key=longest_first))[:_LONGEST_SHOWN]
    for contact in sorted(candidates, key=longest_first):
        if path := contact.satellite or contact.band:
            found.longest_by_satellite.setdefault(path, contact)
    found.by_day, found.by_distance = dict(sorted(days.items())), dict(sorted(bands.items()))
    found.by_satellite, found.by_band, found.by_mode = map(_most_first, (satellites, wavebands, modes))
    found.by_region = dict(sorted(regions.items()))
    return found


def has_locators(entrant: EntrantResult) -> bool:
    return any(each.locators or each.my_locators or each.region for each in entrant.contacts)


def _most_first(counts: Counter[str]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def longest_first(contact: LongContact) -> tuple[int, datetime, str]:
    return -contact.km, contact.time, contact.callsign


def _long_contact(callsign: str, contact: ContactResult) -> LongContact:
    return LongContact(
        callsign=callsign,
        call=contact.call,
        time=contact.time,
        satellite=contact.satellite or "",
        locators=contact.locators,
        my_locators=contact.my_locators,
        km=contact.km or 0,
        doubted=contact.is_doubted,
        band=contact.band or "",
    )


def _once_each(contacts: list[LongContact]) -> list[LongContact]:
    """A contact between two entrants is in both their logs."""
    kept: list[LongContact] = []
    for contact in contacts:
        if not any(
            other.callsign in contact.call.split("/")
            and contact.callsign in other.call.split("/")
            and abs((other.time - contact.time).total_seconds()) <= 600
            for other in kept
        ):
            kept.append(contact)
    return kept
