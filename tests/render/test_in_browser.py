import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support.hostile import MARKUP

pytestmark = pytest.mark.slow

KINDS_OF_PAGE = [
    "markup/2026/dl1qrl/contacts.html",
    *("index.html", "about.html", "404.html", "stations/index.html", "stations/hb9qra/index.html"),
    *(f"hb9rg-trophy/{part}index.html" for part in ("", "2024/", "2024/ea4qug/", "2025/", "2026/", "2027/")),
    *(f"{edition}/map.html" for edition in ("hb9rg-trophy/2026", "am1sat-award/2023", "hb9rg-trophy/2027")),
    *(
        f"edge%20cases/2026/{part}"
        for part in ("index.html", "hb9qra/index.html", "hb9qra/map.html", "sp5qse/index.html")
    ),
    *(f"markup/{part}" for part in ("index.html", "2026/index.html", "2026/zl3qra/index.html", "2026/zl3qra/map.html")),
    *("am1sat-contest/2025/index.html", "am1sat-contest/index.html", "am1sat-award/2023/g4qsg/index.html"),
    *(f"{language}/{part}index.html" for language in ("de", "fr", "it") for part in ("", "2023/")),
]


@pytest.mark.parametrize("path", KINDS_OF_PAGE)
def test_page_is_sound_on_a_phone(visit, path):
    page = visit.open(path)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate("[...document.querySelectorAll('table')].every(t => t.scrollWidth <= t.clientWidth + 1)")
    assert page.evaluate("window.HIT || document.querySelector('#hit')") is None
    # Later rows are like the first, and would take axe a minute.
    page.evaluate("document.querySelectorAll('tbody tr:nth-child(n+31)').forEach(row => row.remove())")
    options = {"iframes": False, "preload": False, "resultTypes": ["violations"]}
    if visit.base.startswith("file:"):  # the same page, so the dark colours are all that is left to check
        page.emulate_media(color_scheme="dark")
        options["runOnly"] = ["color-contrast", "link-in-text-block"]
    violations = Axe().run(page, options=options).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []


@pytest.mark.parametrize(("typed", "station"), [("hb9qra", "hb9qra"), ("OE/HB9QRA/P", "hb9qra"), ("ea4qsg", "hb9qsg")])
def test_a_callsign_typed_on_any_page_reaches_the_station(visit, typed, station):
    page = visit.open("am1sat-award/2023/g4qsg/index.html")
    page.get_by_label("Find a station").fill(typed)
    page.keyboard.press("Enter")
    page.wait_for_url(f"{visit.base}stations/{station}/index.html")
    expect(page.locator("h1")).to_have_text(station.upper())


def test_part_of_a_name_gives_a_filtered_list(visit):
    page = visit.open("index.html")
    page.get_by_label("Find a station").fill("tie ")
    page.keyboard.press("Enter")
    expect(page.locator("tbody tr:visible a")).to_have_text(["F4QSB", "F4QSC", "G4QSD"])


def test_tables_sort_by_keyboard_and_filter(visit):
    page = visit.open("am1sat-contest/2025/index.html")
    table = page.locator("table.standings").last

    def scores():
        return [
            int(re.sub(r"\D", "", text)) for text in table.locator("tbody tr:visible td:last-child").all_inner_texts()
        ]

    ranked = scores()
    table.locator("th:last-child button").focus()
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    assert scores() == sorted(ranked) != ranked
    page.locator(".filter input").last.fill(table.locator("tbody a").first.inner_text().lower())
    assert scores() == [min(ranked)]


def test_tables_are_whole_without_javascript(browser, base):
    page = browser.new_page(java_script_enabled=False)
    page.goto(f"{base}am1sat-contest/2025/index.html")
    assert page.locator("table.standings").last.locator("tbody tr:visible").count() == 25
    page.close()


def test_the_map_loads_only_when_it_comes_into_view(visit):
    page = visit.open("edge%20cases/2026/hb9qra/index.html")
    page.wait_for_load_state("networkidle")
    assert page.locator("iframe").count() == 0
    assert not [url for url in visit.requests if "map" in url or "leaflet" in url]
    page.locator(".map").scroll_into_view_if_needed()
    expect(page.frame_locator("iframe").locator("path.counted.path").first).to_be_attached()


def test_a_path_crosses_the_date_line_the_short_way(visit):
    page = visit.open("markup/2026/zl3qra/map.html")
    longitudes = page.evaluate(
        "Object.values(map._layers).find(l => l.options.className === 'counted path').getLatLngs().map(p => p.lng)"
    )
    assert (longitudes[0], longitudes[-1]) == (pytest.approx(173), pytest.approx(203))
    assert longitudes == sorted(longitudes)


def test_a_click_shows_details_in_which_markup_stays_text(visit):
    page = visit.open("markup/2026/zl3qra/map.html")
    spot = page.evaluate("map.latLngToContainerPoint([-33.5, 151])")
    page.locator("#map").click(position={"x": spot["x"] - 8, "y": spot["y"] - 8})  # as rough as a finger
    popup = page.locator(".leaflet-popup-content")
    expect(popup).to_contain_text("<IMGSRC=XONERROR=HIT=1>")
    expect(popup).to_contain_text("${HIT=1}<b id=hit>")
    expect(page.locator("h1")).to_contain_text(MARKUP)
    assert page.evaluate("window.HIT || document.querySelector('#hit')") is None


def test_the_regions_are_shaded_and_the_legend_switches_layers(visit):
    page = visit.open("am1sat-award/2023/map.html")
    expect(page.locator("path.region")).to_have_count(18)
    page.locator("path.region").first.dispatch_event("click")
    expect(page.locator(".leaflet-popup-content")).to_contain_text("Andalucía")
    page.get_by_label("Regions worked").uncheck()
    expect(page.locator("path.region")).to_have_count(0)


def test_the_page_for_wrong_addresses_works_at_any_depth(visit):
    page = visit.open("404.html" if visit.base.startswith("file:") else "no/such/page/")
    visit.faults[:] = [fault for fault in visit.faults if "status of 404" not in fault][:]
    page.get_by_label("Find a station").fill("hb9qra")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{visit.base}stations/hb9qra/index.html")
