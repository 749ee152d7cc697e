import re

import pytest
from playwright.sync_api import expect

from support.cli import run
from support.editions import RULES, copy_case, edition, record, with_scoring

ONE = RULES + "categories:\n  open: {title: Open}\n"
TWO = with_scoring("bonuses: [{station: HB9RG, points: 500, distance: false}]").replace(
    "  cup: {title: Test Cup}\n",
    "  a: {title: Test Cup, standing: fixed}\n  b: {title: Test Cup, standing: portable}\n"
    "categories:\n  fixed: {title: Fixed}\n  portable: {title: Portable}\n",
)
FOLDS = ("longest", "activity", "logs", "rules")


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    site = tmp_path_factory.mktemp("layout")
    nameless = [record("K4QRE", f"03 {n // 60:02}:{n % 60:02}", satellite="", band="2m") for n in range(420)]
    edition(
        site,
        {"HB9QRA": [*nameless, record("W1QRB")]},
        ONE,
        {"entrants.csv": "callsign,category\nHB9QRA,open\n"},
        "one/2026",
    )
    logs = {"HB9QRA": record("HB9RG", "03 12:00") + record("W1QRB"), "DL1QRC": record("W1QRB")}
    edition(site, logs, TWO, {"entrants.csv": "callsign,category\nHB9QRA,fixed\nDL1QRC,portable\n"}, "two/2026")
    copy_case("am1sat-2023", site, "award/2023")
    run("build", site, "--no-certificates", "--jobs", "1")
    return site / "output"


@pytest.fixture
def show(browser, output):
    context = browser.new_context(java_script_enabled=False, viewport={"width": 360, "height": 740})
    page = context.new_page()

    def at(path):
        page.goto(f"{output.as_uri()}/{path}")
        return page

    yield at
    context.close()


def test_a_category_is_one_tap_from_the_first_screen(show):
    page = show("two/2026/index.html")
    link = page.locator(".contents").get_by_text("Portable")
    expect(link).to_be_in_viewport()
    link.click()
    expect(page.locator("#standing-portable").get_by_text("DL1QRC")).to_be_in_viewport()
    expect(page.locator("table.standings")).to_have_count(3)


def test_one_category_is_shown_once(show):
    expect(show("one/2026/index.html").locator("table.standings")).to_have_count(1)
    assert show("one/2026/hb9qra/index.html").locator(".figures dd").all_inner_texts()[1:] == ["Rank 1 of 1"]
    assert "Overall" not in show("stations/hb9qra/index.html").locator(".card", has_text="Open").inner_text()
    assert show("one/index.html").locator("td", has_text="Overall").count() == 1  # the trophy's standing


@pytest.mark.parametrize("anchor", FOLDS)
def test_an_anchor_opens_its_fold_without_scripts(show, anchor):
    page = show(f"two/2026/index.html#{anchor}")
    assert [each for each in FOLDS if page.locator(f"#{each}").is_visible()] == [anchor]


def test_print_opens_every_fold_without_scripts(show):
    page = show("two/2026/index.html")
    assert "Entrants who tie" not in page.locator("main").inner_text()
    page.emulate_media(media="print")
    assert "Entrants who tie" in page.locator("main").inner_text()


def test_trophies_of_one_title_are_told_apart(show):
    expect(show("two/2026/dl1qrc/index.html").locator(".won")).to_have_text("Test Cup (Portable)")
    expect(show("one/2026/hb9qra/index.html").locator(".won")).to_have_text("Test Cup")
    expect(show("stations/hb9qra/index.html").locator("main")).to_contain_text("Test Cup (Fixed)")


def test_a_short_log_is_in_order_and_its_bonus_stands_apart(show):
    verdicts = show("two/2026/hb9qra/index.html").locator(".contacts td:nth-child(6)").all_inner_texts()
    assert verdicts == ["Bonus station: earns no distance.\nBonus +500", "Counts"]


def test_a_long_log_shows_what_counts_first(show):
    assert show("one/2026/hb9qra/index.html").locator(".contacts td:nth-child(2)").first.inner_text() == "W1QRB"
    assert show("one/2026/hb9qra/contacts.html").locator(".contacts tbody tr").count() == 421


def test_the_table_of_regions_adds_up_the_entrants_tables(show, output):
    def cells(path):
        return show(path).locator(".matrix tbody td").all_inner_texts()

    shown = [int(re.sub("–", "0", each)) for each in cells("award/2023/index.html")]
    own = [cells(f"award/2023/{each.parent.name}/index.html") for each in output.glob("award/2023/*/index.html")]
    assert shown == [sum(table[n] == "✓" for table in own) for n in range(18 * 3)]
    assert any(shown)
