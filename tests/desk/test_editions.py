"""Starting a site and its editions, and setting their rules, at the desk."""

import html
import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from satpodium.operations.rules import rules_text
from support.browser import chromium
from support.cli import run
from support.desk import desk_client, running_desk
from support.editions import RULES, edition, record, write

pytestmark = pytest.mark.slow

HERE = "/key/test/2026/"
LOGS = {"HB9QRA": record("W1QRB"), "DL1QRC": [record(call, locator="KP20") for call in ("OH1QRA", "OH1QRB", "OH1QRC")]}


@pytest.fixture
def site(tmp_path):
    return tmp_path / "site"


@pytest.fixture
def client(site, tmp_path):
    return desk_client(site, tmp_path)


def test_a_missing_folder_becomes_a_site_with_two_years(site, client):
    assert "Start the site" in client.get("/key/").text
    assert not site.exists()
    client.post("/key/start", data={"title": "Club: #1", "language": "de"})
    assert 'title: "Club: #1"' in (site / "site_src/site.yaml").read_text()
    assert "\nlanguage: de\n" in (site / "site_src/site.yaml").read_text()
    assert "<small></small>" not in client.get("/key/").text  # every preset has its sentence
    made = client.post("/key/new", data={"preset": "field-day", "series": "cup", "year": "2027"}, follow_redirects=True)
    assert 'data-step="contact"' in made.text
    assert "Start the 2028 edition" in client.get("/key/").text
    client.post("/key/new", data={"series": "cup", "year": "2028"})
    assert "Field Day 2028" in (site / "contests/cup/2028/rules.yaml").read_text()


@pytest.mark.parametrize(("series", "year"), [("a/b", "2027"), ("assets", "2027"), ("cup", "1960"), ("test", "2026")])
def test_a_refused_edition_keeps_what_was_typed(site, client, series, year):
    edition(site)
    refused = client.post("/key/new", data={"preset": "field-day", "series": series, "year": year})
    assert refused.status_code == 409
    assert f'name="series" value="{series}"' in refused.text
    assert len(list(site.glob("contests/*/*"))) == 1


def test_broken_rules_open_in_the_editor_at_their_line(site, client):
    edition(site, rules=RULES.replace("best: 3", "best: many"))
    assert 'data-step="mend_rules"' in client.get(HERE).text
    assert 'data-line="7"' in client.get(f"{HERE}settings", follow_redirects=True).text


def test_an_effect_is_shown_before_it_is_saved_and_can_be_undone(site, client):
    folder = edition(site, LOGS)
    typed = {"text": RULES.replace("best: 3", "best: 1").replace("\n", "\r\n"), "seen": rules_text(folder)[1]}
    shown = client.post(f"{HERE}rules", data=typed).text
    assert "DL1QRC" in shown
    typed["shown"] = re.search(r'name="shown" value="(\w+)"', shown)[1]
    client.post(f"{HERE}rules", data=typed | {"text": RULES.replace("best: 3", "best: 2")})  # not what was shown
    assert (folder / "rules.yaml").read_text() == RULES
    client.post(f"{HERE}rules", data=typed)
    assert (folder / "rules.yaml").read_bytes() == RULES.replace("best: 3", "best: 1").encode()
    run("undo", folder)
    assert (folder / "rules.yaml").read_text() == RULES


@pytest.mark.parametrize("form", ["rules", "settings"])
def test_a_file_changed_meanwhile_stays_and_so_does_the_typing(site, client, form):
    folder = edition(site)
    seen = rules_text(folder)[1]
    write(folder, {"rules.yaml": f"{RULES}# theirs\n"})
    refused = client.post(HERE + form, data={"text": f"{RULES}# <mine>", "title": "<mine>", "seen": seen}).text
    assert "changed meanwhile" in refused
    assert html.escape("<mine>") in refused
    assert (folder / "rules.yaml").read_text() == f"{RULES}# theirs\n"


def test_rulings_that_cannot_be_read_are_not_saved(site, client):
    folder = edition(site)
    seen = rules_text(folder, ("rulings.yaml",))[1]
    assert 'data-line="2"' in client.post(f"{HERE}rulings", data={"text": "rulings:\n- action: x\n", "seen": seen}).text
    assert not (folder / "rulings.yaml").exists()


def test_a_frozen_edition_changes_only_as_a_correction(site, client):
    folder = edition(site)
    run("freeze", folder)
    assert "Frozen" in client.get(HERE).text
    text, seen = rules_text(folder)
    typed = {"text": f"{text}# more\n", "seen": seen}
    assert client.post(f"{HERE}rules", data=typed).status_code == 409
    assert 'name="shown"' in client.post(f"{HERE}rules", data=typed | {"correction": "yes"}).text


def test_a_table_of_results_gets_a_title(site, client):
    folder = write(site / "contests/test/2026", {"results.csv": "callsign,score\nHB9QRA,12\n"})
    assert "HB9QRA" in client.get(HERE).text
    assert client.get(f"{HERE}settings").status_code == 200
    client.post(f"{HERE}settings", data={"title": "Old Cup", "seen": rules_text(folder)[1]})
    assert (folder / "rules.yaml").read_text() == "title: Old Cup\n"


def test_the_forms_work_in_a_browser(site):
    folder = edition(site, LOGS)

    def check():
        assert not Axe().run(page, options={"iframes": False, "preload": False}).response["violations"]
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    with running_desk(site) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 360, "height": 740}, locale="en")
        page.goto(address)
        check()
        page.get_by_role("link", name="Test Trophy 2026").click()
        check()
        page.get_by_role("link", name="Set the contact").click()
        page.get_by_label("Contact address").fill("logs@example.org")
        page.get_by_placeholder("New category").fill("Portable")
        page.get_by_role("button", name="Add another category").click()
        page.keyboard.type("Fixed")
        page.get_by_label("One square").last.check()
        check()
        page.get_by_role("button", name="Save").click()
        page.get_by_text("Saved.").wait_for()
        categories = "categories:\n  portable: {title: Portable}\n  fixed: {title: Fixed, one_square: true}\n"
        assert (folder / "rules.yaml").read_text() == f"{RULES}contact: logs@example.org\n{categories}"
        page.goto(f"{address}test/2026/rules")
        page.get_by_label("rules.yaml").fill(RULES.replace("best", "est"))
        page.get_by_role("button", name="Save").click()
        page.get_by_role("button", name="Go to line 7").click()
        assert page.locator(".faulty").last.inner_text() == "7"
        assert page.evaluate("document.activeElement.selectionStart") == RULES.index("  best")
        check()
