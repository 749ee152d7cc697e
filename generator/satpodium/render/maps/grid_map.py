"""The interactive grid maps. folium sets up Leaflet; the theme's map.js draws the data that we add."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from heapq import nlargest

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from satpodium.radio.locators import Locators, squares
from satpodium.render.kind_view import KindView
from satpodium.render.page import Page
from satpodium.results.codes import VALID, Verdict
from satpodium.results.records import ContactResult, EntrantResult, Results

_MOST_PATHS, _MOST_DETAILS = 1000, 4000
_VOID, _VALID, _COUNTED = range(3)

# Plain tuples, which cross to a worker several times faster than records:
# entrant, other station, time, route, other end, own end, km, region, level, verdict.
Drawn = tuple[str, str, datetime, str, Locators, Locators, int | None, str | None, int, str]


@dataclass(slots=True, kw_only=True)
class MapData:
    """No more than the map shows, so that other changes to a log leave it alone."""

    callsign: str | None = None  # None on the edition's map
    contacts: list[Drawn] = field(default_factory=list)
    squares: dict[str, tuple[int, int]] = field(default_factory=dict)  # best level, and number of contacts
    own: dict[str, list[str]] = field(default_factory=dict)  # square -> entrants
    regions: dict[str, dict[str, int]] = field(default_factory=dict)  # code -> class -> entrants who hold it
    is_live: bool = False  # it takes its data from the entrant's page around it
    more_paths: int = 0  # counted contacts beyond those drawn


def edition_map_data(results: Results, view: KindView) -> MapData:
    """Every square that was validly worked, and the paths of the longest contacts that count."""
    data, counted = MapData(), list[tuple[str, ContactResult]]()
    for entrant in results.entrants.values():
        if entrant.status != "disqualified":
            valid = [contact for contact in entrant.contacts if contact.verdict in VALID]
            _add_squares(data, entrant, valid, view)
            counted += (
                (entrant.callsign, contact)
                for contact in valid
                if contact.verdict == Verdict.COUNTED and contact.locators and view.shades(contact)
            )
    data.contacts = [
        _drawn(*entry, view) for entry in nlargest(_MOST_PATHS, counted, key=lambda entry: entry[1].km or 0)
    ]
    data.more_paths = len(counted) - len(data.contacts)
    return data


def entrant_map_data(entrant: EntrantResult, view: KindView) -> MapData:
    in_period = [contact for contact in entrant.contacts if contact.verdict != Verdict.OUTSIDE_PERIOD]
    shown = [contact for contact in in_period if contact.locators]
    # Of a lifetime's log, every square is drawn, but only so many contacts come with details.
    detailed = (
        shown
        if len(shown) <= _MOST_DETAILS
        else nlargest(_MOST_DETAILS, shown, key=lambda c: (_level(c, view), c.km or 0))
    )
    data = MapData(callsign=entrant.callsign, contacts=[_drawn("", contact, view) for contact in detailed])
    _add_squares(data, entrant, [each for each in in_period if each.locators or each.verdict in VALID], view)
    return data


def _drawn(owner: str, c: ContactResult, view: KindView) -> Drawn:
    return owner, c.call, c.time, view.route(c), c.locators, c.my_locators, c.km, c.region, _level(c, view), c.verdict


def _level(contact: ContactResult, view: KindView) -> int:
    return _COUNTED if view.shades(contact) else _VALID if contact.verdict in VALID else _VOID


def _add_squares(data: MapData, entrant: EntrantResult, contacts: list[ContactResult], view: KindView) -> None:
    for (locators, level), times in Counter((contact.locators, _level(contact, view)) for contact in contacts).items():
        for square in squares(locators):
            best, number = data.squares.get(square, (_VOID, 0))
            data.squares[square] = max(best, level), number + times
    for square in sorted({square for own in {contact.my_locators for contact in contacts} for square in squares(own)}):
        data.own.setdefault(square, []).append(entrant.callsign)
    for square in (square for each in contacts if view.shades_own_square(each) for square in squares(each.my_locators)):
        data.squares[square] = _COUNTED, data.squares.get(square, (_VOID, 0))[1]
    for key, held in entrant.classes.items():
        for code in held.regions:
            holders = data.regions.setdefault(code, {})
            holders[key] = holders.get(key, 0) + 1


def grid_map(page: Page, data: MapData) -> str:
    element, script = _leaflet(page.surroundings.brand.tiles, page.surroundings.brand.tiles_credit)
    levels = [*(each[8] for each in data.contacts), *(level for level, _ in data.squares.values())]
    values = {
        "callsign": page.words.gettext("Your log") if data.is_live else data.callsign,
        "live": data.is_live,
        "more_paths": data.more_paths,
        "paths": len(data.contacts),
        "any_valid": data.is_live or _VALID in levels,
    }
    return page.render(
        "map.html", element=element, script=script, data=map_values(page, data), atlas=page.view.atlas, **values
    )


def map_values(page: Page, data: MapData) -> dict[str, object]:
    """What map.js draws."""
    words, phrases, view = page.words, page.phrases, page.view
    verdicts: dict[str, int] = {}
    rows = [
        (
            *(owner, call, phrases.when(time), satellite, ",".join(there), ",".join(here)),
            phrases.region(region) if region else "" if km is None else words.km(km),
            level,
            verdicts.setdefault(verdict, len(verdicts)),
        )
        for owner, call, time, satellite, there, here, km, region, level, verdict in data.contacts
    ]
    return {
        "contacts": rows,
        "verdicts": [phrases.verdicts.get(verdict, verdict) for verdict in verdicts],
        "squares": data.squares,
        "own": data.own,
        "regions": _regions(page, data, whole_edition=not data.callsign),
        "length": view.locator_length,
    }


def _regions(page: Page, data: MapData, *, whole_edition: bool) -> dict[str, tuple[str, float, list[str]]]:
    """For each region: its name, how deeply to shade it, and what its pop-up says."""
    words, groups = page.words, page.edition.terms.groups.values()
    totals = {code: sum(data.regions.get(code, {}).values()) for code in page.view.region_names}
    deepest = max(totals.values(), default=0) if whole_edition else sum(group.kind == "class" for group in groups)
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

    base = folium.Map(tiles=None, location=(30, 0), zoom_start=2, zoom_snap=0.25, minZoom=0.5, maxZoom=10)
    layers = [base]
    if tiles:
        # folium runs its output through Jinja again, so the organiser's text goes in afterwards.
        layers.append(folium.TileLayer("https://TILES", attr="CREDIT", max_zoom=10).add_to(base))  # type: ignore[arg-type]
    figure = base.get_root()
    figure.render()
    element, script = figure.html.render(), figure.script.render()  # type: ignore[attr-defined]
    for layer, name in zip(layers, ("map", "tiles"), strict=False):  # its own ids are random
        element, script = element.replace(layer.get_name(), name), script.replace(layer.get_name(), name)
    script = " ".join(script.split())
    for placeholder, text in (('"CREDIT"', str(Markup.escape(credit))), ('"https://TILES"', tiles)):
        script = script.replace(placeholder, htmlsafe_json_dumps(text))
    return Markup(element.strip()), Markup(script)
