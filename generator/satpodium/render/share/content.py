"""What the picture shows, and no more, so that other changes to an edition leave it alone."""

from dataclasses import dataclass, field

from satpodium.radio.locators import Locators
from satpodium.render.maps.grid_map import MapData
from satpodium.results.records import OVERALL, Results

_MOST_PATHS, _PODIUM = 220, 3


@dataclass(slots=True, kw_only=True)
class Winners:
    """Several if they tie."""

    standing: str
    callsigns: list[str]
    score: int
    rank: int | None = None  # set on the podium of a single standing
    trophy: str | None = None


@dataclass(slots=True, kw_only=True)
class ShareData:
    winners: list[Winners] = field(default_factory=list)
    entrants: int = 0
    paths: list[tuple[Locators, Locators]] = field(default_factory=list)  # own end first
    regions: list[str] = field(default_factory=list)  # those that somebody holds


def share_data(results: Results, drawn: MapData) -> ShareData:
    if results.edition.scores_hidden:
        return ShareData()
    paths = list(dict.fromkeys((here or there, there) for _, _, _, _, there, here, *_ in drawn.contacts))
    return ShareData(
        winners=_winners(results),
        entrants=len(results.entrants),
        paths=paths[:: 1 + len(paths) // _MOST_PATHS],
        regions=sorted(drawn.regions),
    )


def _winners(results: Results) -> list[Winners]:
    """The trophies, else the first of each standing. Where that is one line, the second and third follow."""
    found = []
    for key, callsigns in results.trophies.items():
        if callsigns:
            standing = results.edition.trophies[key].standing
            score = results.entrants[callsigns[0]].places[standing].score
            found.append(Winners(standing=standing, callsigns=callsigns, score=score, trophy=key))
    if not found:
        groups = [key for key in results.edition.groups if results.standings.get(key)]
        found = [first for key in groups or [OVERALL] for first in _podium(results, key)[:1]]
        for each in found:
            each.rank = None
    podium = _podium(results, found[0].standing) if len(found) == 1 else []
    return podium if podium and set(podium[0].callsigns) == set(found[0].callsigns) else found


def _podium(results: Results, key: str) -> list[Winners]:
    places: dict[int, Winners] = {}
    for row in results.standings.get(key, []):
        if row.rank <= _PODIUM and row.score > 0:
            place = places.setdefault(row.rank, Winners(standing=key, callsigns=[], score=row.score, rank=row.rank))
            place.callsigns.append(row.callsign)
    return list(places.values())
