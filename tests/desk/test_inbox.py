"""The inbox and the list of entrants, used as a browser would."""

import io
from html import unescape
from html.parser import HTMLParser

import pytest
from axe_playwright_python.sync_playwright import Axe

from support.browser import chromium
from support.cli import run
from support.desk import desk_client, running_desk
from support.mishaps import MISHAPS, scores, started

pytestmark = pytest.mark.slow

OWN, EXCERPT = sorted((MISHAPS / "other-sender").iterdir())
OTHER, LATE = MISHAPS / "mails/table-and-signature.eml", MISHAPS / "mails/late.eml"


class Page(HTMLParser):
    """Its last form can be filled in and sent, also after other pages have been opened."""

    def __init__(self, client, response):
        super().__init__()
        self.client, self.html, self.text, self.tag = client, response.text, "", None
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        self.tag, self.last = tag, dict(attributes)
        name, value = self.last.get("name"), self.last.get("value", "")
        if tag == "form":
            self.action, self.fields, self.buttons = self.last["action"], {}, []
        elif tag == "select":
            self.select, self.fields[name] = name, [""]
        elif tag == "option" and "selected" in self.last:
            self.fields[self.select] = [value]
        elif tag == "input" and (self.last.get("type") not in ("checkbox", "file") or "checked" in self.last):
            self.fields.setdefault(name, []).append(value)

    def handle_data(self, data):
        self.text += data
        if self.tag == "button":
            self.buttons.append((data, self.last))
        self.tag = None

    def name(self, field, card):
        return f"{self.fields['listed'][card]}.{field}" if "listed" in self.fields else field

    def value(self, field, card=0):
        return self.fields[self.name(field, card)][0]

    def fill(self, card=0, **values):
        self.fields |= {self.name(field, card): [value] for field, value in values.items()}
        return self

    def press(self, label, nth=0):
        button = [each for text, each in self.buttons if text == label][nth]
        pressed = {button["name"]: button["value"]} if "name" in button else {}
        return self.send(button.get("formaction", self.action), pressed)

    def drop(self, *paths, name=None):
        return self.send(self.action, {"files": [(io.BytesIO(p.read_bytes()), name or p.name) for p in paths]})

    def send(self, address, more):
        return Page(self.client, self.client.post(address, data=self.fields | more, follow_redirects=True))

    def offers(self, label):
        return sum(text == label for text, _ in self.buttons)


@pytest.fixture
def folder(tmp_path):
    return started(tmp_path / "site")


@pytest.fixture
def visit(tmp_path, folder):
    client = desk_client(tmp_path / "site", tmp_path / "scratch")
    return lambda page, edition="hb9rg-trophy/2026": Page(client, client.get(f"/key/{edition}/{page}"))


def test_a_mail_is_stored_only_when_accepted_and_can_be_undone(visit, folder):
    page = visit("inbox").drop(OWN, OWN)
    assert "1-own-log.eml is waiting already" in page.text
    assert [page.value(name) for name in ("callsign", "name", "category")] == ["HB9QRA", "Anna Müller", "fixed"]
    assert not scores(folder)
    receipt = page.press("Accept")
    assert scores(folder) == {"HB9QRA": 10235}
    assert "Score:    10,235" in receipt.text
    assert "mailto:anna@example.org?subject=Receipt%20for%20HB9QRA" in unescape(receipt.html)
    assert "done already" in page.press("Accept").text
    run("undo", folder)
    assert not scores(folder)


def test_a_correction_is_shown_before_it_counts_and_outlasts_other_buttons(visit, folder):
    page = visit("inbox").drop(OTHER, OWN).fill(0, name="Anna <b>M</b>").fill(1, category="portable").press("Accept")
    assert "Not accepted yet" in page.text
    assert not scores(folder)
    page = page.press("Accept")
    assert "Name:     Anna <b>M</b>" in page.text
    assert page.value("category") == "portable"


def test_a_stale_button_shows_the_new_effect(visit, folder):
    page = visit("inbox").drop(OTHER)
    assert "Overall: – → 1" in page.text
    run("add", folder, OWN)
    page = page.press("Accept")
    assert "Not accepted yet" in page.text
    assert "Overall: – → 2" in page.text
    assert list(scores(folder)) == ["HB9QRA"]


@pytest.mark.parametrize(
    ("answer", "score"),
    [("Replace the earlier log", 847), ("Add it to the earlier log", 11082), ("Leave this log out", 10235)],
)
def test_a_doubt_must_be_answered(visit, folder, answer, score):
    page = visit("inbox").drop(EXCERPT, OWN).press("Accept")
    assert not page.offers("Accept")
    page.press(f"{answer}: score {score:,}").press("Accept")
    assert scores(folder) == {"HB9QRA": score}


def test_a_refusal_is_got_past_with_its_field(visit, folder):
    page = visit("inbox").drop(MISHAPS / "addition/1-log.eml")
    assert "It is not clear whose log this is" in page.text
    page = page.fill(callsign="HB9QSA", locator="nowhere").press("Show the effect")
    assert "'nowhere' does not fit here" in page.text
    assert (page.value("callsign"), page.offers("Accept")) == ("HB9QSA", 0)
    page.fill(locator="").press("Show the effect").press("Accept")
    assert list(scores(folder)) == ["HB9QSA"]


def test_accepting_all_leaves_whatever_is_doubtful(visit, folder):
    empty = MISHAPS / "event-log-corrected/DL1QRB.eml"
    page = visit("inbox").drop(LATE, EXCERPT, OTHER, OWN, empty, *(MISHAPS / "addition").iterdir())
    page = page.fill(2, name="Not yet seen").press("Accept all without doubts")
    assert scores(folder) == {"HB9QRA": 10235}
    assert page.value("name", 1) == "Not yet seen"


def test_a_frozen_edition_takes_a_log_only_as_a_correction(visit, folder):
    run("add", folder, OWN)
    rules = folder / "rules.yaml"
    rules.write_text(rules.read_text("utf-8").replace("status: announced", "status: final"), "utf-8")
    run("freeze", folder)
    page = visit("inbox").drop(OTHER)
    assert "The edition is frozen" in page.text
    assert not page.offers("Accept")
    page.fill(correction="yes").press("Show the effect").press("Accept")
    assert (folder / "logs/IK2QRH.adi").exists()


def test_a_file_name_names_no_path(visit, tmp_path):
    page = visit("inbox").drop(OWN, name="../..\\../<i>CON.eml")
    (kept,) = tmp_path.rglob("*.eml")
    assert (kept.name, kept.parents[2]) == ("_i_CON.eml", tmp_path / "scratch")
    page.press("Discard")
    assert not kept.exists()


def test_an_event_log_needs_its_region_and_can_be_withdrawn(visit, tmp_path):
    folder = started(tmp_path / "site", "am1sat-award", 2023)
    page = visit("inbox", "am1sat-award/2023").drop(MISHAPS / "event-log-corrected/GA.adi")
    assert not page.offers("Accept")
    page = page.fill(region="GA", operator="EA1QRA").press("Show the effect").press("Accept")
    assert "Operator: EA1QRA" in page.text
    name = "checklogs/GA/AM1SAT-by-EA1QRA.adi"
    assert name in visit("entrants", "am1sat-award/2023").text
    visit(f"entrants/withdraw?callsign=AM1SAT&file={name}", "am1sat-award/2023").press("Confirm")
    assert not (folder / name).exists()


def test_an_entrant_is_edited_after_the_effect_is_shown(visit, folder):
    run("add", folder, OWN)
    page = visit("entrants/edit?callsign=HB9QRA").fill(received="2026-12-01", email="no").press("Show the effect")
    assert (page.value("received"), page.offers("Confirm")) == ("2026-12-01", 0)
    page = page.fill(email="new@example.org").press("Show the effect")
    assert "Late" in page.text
    page = page.fill(name="").press("Confirm")
    assert "Anna Müller" in visit("entrants").text
    listed = page.press("Confirm").text
    assert "Late" in listed
    assert "new@example.org" in listed
    assert "Anna" not in listed
    assert "@" not in (folder / "entrants.csv").read_text("utf-8")


def test_a_cell_changed_in_an_editor_is_not_overwritten(visit, folder):
    run("add", folder, OWN)
    page = visit("entrants/edit?callsign=HB9QRA").fill(name="Mine").press("Show the effect")
    table = folder / "entrants.csv"
    table.write_text(table.read_text("utf-8").replace("Anna Müller", "Theirs"), "utf-8")
    page = page.press("Confirm")
    assert "changed meanwhile, to 'Theirs'" in page.text
    assert page.value("name") == "Mine"
    assert "Theirs" in table.read_text("utf-8")


def test_a_withdrawal_holds_only_for_the_effect_that_was_shown(visit, folder):
    run("add", folder, OWN)
    page = visit("entrants/withdraw?callsign=HB9QRA")
    (folder / "logs/DL1QRB.adi").write_bytes((MISHAPS / "misnamed-rulings/logs/DL1QRB.adi").read_bytes())
    assert "changed meanwhile" in page.press("Confirm").text
    visit("entrants/withdraw?callsign=HB9QRA").press("Confirm")
    assert list(scores(folder)) == ["DL1QRB"]


def test_in_a_browser(tmp_path, folder):
    with running_desk(tmp_path / "site") as address, chromium() as browser:
        page = browser.new_page(
            viewport={"width": 375, "height": 700}, permissions=["clipboard-read", "clipboard-write"]
        )
        page.goto(f"{address}hb9rg-trophy/2026/inbox")
        page.set_input_files("#files", [OWN, EXCERPT])
        page.get_by_label("Name", exact=True).first.fill("Anna Example")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        with page.expect_navigation():
            page.get_by_role("button", name="Accept", exact=True).first.click()
        page.get_by_role("button", name="Copy the receipt").click()
        page.get_by_role("button", name="Copied").wait_for()
        assert "Anna Example" in page.evaluate("navigator.clipboard.readText()")
        assert Axe().run(page, options={"iframes": False, "preload": False}).response["violations"] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
