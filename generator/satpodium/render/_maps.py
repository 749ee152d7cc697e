"""The interactive grid maps. folium sets up Leaflet; the theme's map.js draws the data that we add."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from heapq import nlargest

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from satpodium.radio._locators import squares
from satpodium.render._studio import Page
from satpodium.results._digest import VALID
from satpodium.results._records import ContactResult, EntrantResult, Results

_MOST_PATHS = 1000
_VOID, _VALID, _COUNTED = range(3)


@dataclass(slots=True, kw_only=True)
class MapData:
    contacts: list[tuple[str, ContactResult]] = field(default_factory=list)  # each with its entrant
    squares: dict[str, tuple[int, int]] = field(default_factory=dict)  # best level, and number of contacts
    own: dict[str, list[str]] = field(default_factory=dict)  # square -> entrants
    regions: dict[str, dict[str, int]] = field(default_factory=dict)  # code -> class -> entrants who hold it
    more_paths: int = 0  # counted contacts beyond those drawn


def is_on_map(contact: ContactResult) -> bool:
    return bool(contact.locators) and contact.verdict != "outside_period"


def edition_map_data(results: Results) -> MapData:
    """Every square that was validly worked, and the paths of the longest contacts that count."""
    entrants = [each for each in results.entrants.values() if each.status != "disqualified"]
    data = _gathered(entrants, _VALID)
    counted = [(each.callsign, c) for each in entrants for c in each.contacts if c.verdict == "counted"]
    data.contacts = nlargest(_MOST_PATHS, counted, key=lambda entry: entry[1].km or 0)
    data.more_paths = len(counted) - len(data.contacts)
    return data


def entrant_map(page: Page, entrant: EntrantResult) -> str:
    data = _gathered([entrant], _VOID)
    data.contacts = [(entrant.callsign, contact) for contact in entrant.contacts]
    return _map(page, data, entrant.callsign)


def edition_map(page: Page, data: MapData) -> str:
    return _map(page, data, None)


def _level(contact: ContactResult) -> int:
    return _COUNTED if contact.verdict == "counted" or contact.bonus else _VALID if contact.verdict in VALID else _VOID


def _gathered(entrants: list[EntrantResult], lowest: int) -> MapData:
    data, worked, levels = MapData(), Counter[str](), dict[str, int]()
    for entrant in entrants:
        own: set[str] = set()
        for contact in entrant.contacts:
            if (level := _level(contact)) >= lowest:
                own.update(squares(contact.my_locators))
                for square in squares(contact.locators):
                    worked[square] += 1
                    levels[square] = max(level, levels.get(square, _VOID))
        for square in sorted(own):
            data.own.setdefault(square, []).append(entrant.callsign)
        for key, held in entrant.classes.items():
            for code in held.regions:
                holders = data.regions.setdefault(code, {})
                holders[key] = holders.get(key, 0) + 1
    data.squares = {square: (levels[square], worked[square]) for square in sorted(worked)}
    return data


def _map(page: Page, data: MapData, callsign: str | None) -> str:
    words, phrases, scoring = page.words, page.phrases, page.edition.terms.scoring
    verdicts: dict[str, int] = {}
    rows = [
        (
            "" if callsign else owner,
            contact.call,
            phrases.when(contact.time),
            contact.satellite or "",
            ",".join(contact.locators),
            ",".join(contact.my_locators),
            phrases.region(contact.region) if contact.region else "" if contact.km is None else words.km(contact.km),
            _level(contact),
            verdicts.setdefault(phrases.verdict(contact), len(verdicts)),
        )
        for owner, contact in data.contacts
    ]
    drawn = {
        "contacts": rows,
        "verdicts": list(verdicts),
        "squares": data.squares,
        "own": data.own,
        "regions": _regions(page, data, whole_edition=not callsign),
        "length": scoring.get("locator_length", 6),
    }
    brand = page.scene.brand
    element, script = _leaflet(brand.tiles, brand.tiles_credit)
    values = {"callsign": callsign, "more_paths": data.more_paths, "paths": len(rows), "atlas": scoring.get("atlas")}
    return page.render("map.html", element=element, script=script, data=drawn, **values)


def _regions(page: Page, data: MapData, *, whole_edition: bool) -> dict[str, tuple[str, float, list[str]]]:
    """For each region: its name, how deeply to shade it, and what its pop-up says."""
    words, scoring = page.words, page.edition.terms.scoring
    totals = {code: sum(data.regions.get(code, {}).values()) for code in scoring.get("regions", ())}
    deepest = max(totals.values(), default=0) if whole_edition else len(scoring.get("classes", ()))
    found = {}
    for code, total in totals.items():
        holders = {page.phrases.standing(key): n for key, n in data.regions.get(code, {}).items()}
        lines = [
            f"{title}: {words.ngettext('{n} entrant', '{n} entrants', n)}" if whole_edition else f"✓ {title}"
            for title, n in holders.items()
        ]
        found[code] = page.phrases.region(code), round(total / max(deepest, 1), 2), lines
    return found


@cache
def _leaflet(tiles: str | None, credit: str) -> tuple[Markup, Markup]:
    """folium's element and script. Its page head is left out, as that loads from other hosts."""
    import folium

    grid_map = folium.Map(tiles=None, location=(30, 0), zoom_start=2, zoom_snap=0.25, minZoom=0.5, maxZoom=10)
    layers = [grid_map]
    if tiles:
        # folium runs its output through Jinja again, so the organiser's text goes in afterwards.
        layers.append(folium.TileLayer("https://TILES", attr="CREDIT", max_zoom=10).add_to(grid_map))  # type: ignore[arg-type]
    figure = grid_map.get_root()
    figure.render()
    element, script = figure.html.render(), figure.script.render()  # type: ignore[attr-defined]
    for layer, name in zip(layers, ("map", "tiles"), strict=False):  # its own ids are random
        element, script = element.replace(layer.get_name(), name), script.replace(layer.get_name(), name)
    script = " ".join(script.split())
    for placeholder, text in (('"CREDIT"', str(Markup.escape(credit))), ('"https://TILES"', tiles)):
        script = script.replace(placeholder, htmlsafe_json_dumps(text))
    return Markup(element.strip()), Markup(script)
