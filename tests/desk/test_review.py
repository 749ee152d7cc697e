import html
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from support.browser import chromium
from support.cli import run, tree
from support.desk import desk_client, running_desk
from support.editions import REGION_RULES, RULES, edition, record, write
from support.mishaps import scores
from support.points import points_rules

pytestmark = pytest.mark.slow

REVIEW = "/key/test/2026/review"
# HB9QRA leads only by a locator that W1QRB's log denies.
LOGS = {
    "HB9QRA": [record("W1QRB", locator="FN20"), record("G4QRD", "05 12:00", "IO91")],
    "W1QRB": [record("HB9QRA", locator="JN47", mine="FN42"), record("K1QRE", "06 12:00", "FM06", mine="FN42")],
    "DL1QRC": [record("W1QRB", "06 12:30", mine="JO62")],
}


class Organiser:
    def __init__(self, tmp_path, logs=LOGS, **options):
        self.folder = edition(tmp_path / "site", logs, **options)
        self.client = desk_client(tmp_path / "site", tmp_path)

    def see(self, path="", status=200, **query):
        response = self.client.get(REVIEW + path, query_string=query)
        assert response.status_code == status, response.text
        return response.text

    def contact(self, station, call):
        key = re.search(r"contact=(\w+)", self.see("/log", station=station, **{"with": call}))[1]
        return {"station": station, "contact": key}

    def confirm(self, shown):
        return self.client.post(re.search(r'action="([^"]*/confirm/\w+)"', shown)[1]).status_code

    def rule(self, action, **fields):
        shown = self.see("/ruling", action=action, **{"reason": "After a protest."} | fields)
        assert self.confirm(shown) == 303
        return shown

    def results(self):
        return run("score", self.folder, "--json").json


def advised(shown, text):
    return re.search(rf'value="(\w+)">[^<]*{text}', shown)[1]


@pytest.fixture
def desk(tmp_path):
    return Organiser(tmp_path)


def test_a_doubt_that_moves_the_trophy_comes_first_and_is_corrected_as_advised(desk):
    before, listed = tree(desk.folder), desk.see()
    assert listed.index("Could move a trophy") < listed.index("HB9QRA → W1QRB")
    contact = desk.contact("HB9QRA", "w1qrb")
    shown = desk.see("/contact", **contact)
    assert re.findall("<mark>(.*?)</mark>", shown) == ["FN20", "FN42"] and "FN42?" in shown
    key = advised(shown, "Locator → FN42")
    assert shown.count("Advised") == 1 and "if struck" in listed
    assert "HB9QRA → <b>W1QRB" in desk.see("/ruling", action=key, reason="Wrong square.", **contact)
    assert tree(desk.folder) == before
    desk.rule(key, reason="Wrong <square>:\r\n# 'see' log", **contact)
    assert desk.results()["trophies"] == {"cup": ["W1QRB"]}
    assert "Wrong &lt;square&gt;: # &#39;see&#39; log" in desk.see("/contact", **contact)
    run("undo", desk.folder)
    assert desk.results()["trophies"] == {"cup": ["HB9QRA"]}


def test_without_a_matching_line_the_nearest_are_shown(desk):
    shown = desk.see("/contact", **desk.contact("DL1QRC", "W1QRB"))
    assert "K1QRE" in shown.partition("Nearest lines in the log of W1QRB")[2]


def test_a_protest_strikes_an_undoubted_contact_and_the_ruling_can_be_removed(desk):
    write(desk.folder, {"rulings.yaml": "# Our decisions\nrulings:\n"})
    before = scores(desk.folder)
    desk.rule("strike", **desk.contact("HB9QRA", "G4"))
    desk.rule("disqualify", station="DL1QRC")
    assert scores(desk.folder)["HB9QRA"] < before["HB9QRA"]
    assert "already decides" in desk.see("/ruling", 409, action="accept", reason="x", **desk.contact("HB9QRA", "G4"))
    shown = desk.see("/remove", ruling=re.search(r"remove\?ruling=(\w+)", desk.see())[1])
    assert "Contact struck" in shown and desk.confirm(shown) == 303
    assert scores(desk.folder)["HB9QRA"] == before["HB9QRA"]
    assert [each["action"] for each in desk.results()["rulings"]] == ["disqualify"]
    assert desk.confirm(desk.see("/remove", ruling=re.search(r"remove\?ruling=(\w+)", desk.see())[1])) == 303
    assert (desk.folder / "rulings.yaml").read_text().split() == ["#", "Our", "decisions", "rulings:"]


@pytest.mark.parametrize(
    ("fields", "said"),
    [({"locator": "ZZ99x"}, "is not a locator"), ({"satellite": "Moon"}, "no satellite"), ({}, "nothing to correct")],
)
def test_a_bad_value_is_explained_and_nothing_typed_is_lost(desk, fields, said):
    contact = desk.contact("HB9QRA", "G4QRD")
    shown = desk.see("/ruling", 409, form="correct", action="correct", reason="My words", **contact, **fields)
    assert said in shown and ">My words</textarea>" in shown
    assert all(f'value="{each}"' in shown for each in fields.values())


def test_a_link_follows_its_contact_and_never_means_another(desk):
    contact = desk.contact("HB9QRA", "G4QRD")
    write(desk.folder, {"logs/HB9QRA.adi": LOGS["HB9QRA"][::-1]})
    assert "<h1>HB9QRA → G4QRD" in desk.see("/contact", **contact)
    write(desk.folder, {"logs/HB9QRA.adi": [LOGS["HB9QRA"][0], record("G4QRD", "05 12:01", "IO91")]})
    shown = desk.see("/ruling", 409, action="strike", reason="My words", **contact)
    assert "no longer has this contact" in shown and "My words" in shown


@pytest.mark.parametrize("edit", [{"rulings.yaml": "# mine\n"}, {"logs/HB9QRA.adi": record("G4QRD", "05 12:00")}])
def test_a_ruling_is_not_made_if_files_changed_since_it_was_shown(desk, edit):
    shown = desk.see("/ruling", action="strike", reason="Why", **desk.contact("HB9QRA", "G4QRD"))
    before = tree(write(desk.folder, edit))
    assert desk.confirm(shown) == 409 and tree(desk.folder) == before


def test_a_late_log_is_accepted_and_a_clock_shifted_as_advised(tmp_path):
    calls = [f"W1QR{letter}" for letter in "ABCDE"]
    logs = {call: record("HB9QRA", f"0{day} 12:00", "JN47", mine="FN42") for day, call in enumerate(calls, 3)}
    logs["HB9QRA"] = [record(call, f"0{day} 13:00") for day, call in enumerate(calls, 3)]
    entrants = "callsign,received\nHB9QRA,2026-04-02\n" + "".join(f"{call},\n" for call in calls)
    desk = Organiser(tmp_path, logs, files={"entrants.csv": entrants})
    for text in ("Late log accepted", "Times moved by -60 min"):
        assert text in desk.see()
        desk.rule(advised(desk.see("/log", station="HB9QRA"), text), station="HB9QRA")
    entrant = desk.results()["entrants"]["HB9QRA"]
    assert (entrant["status"], {each["check"] for each in entrant["contacts"]}) == ("ranked", {"confirmed"})


def test_points_are_granted_only_where_the_kind_has_them(desk, tmp_path):
    assert "Grant points" not in desk.see("/log", station="HB9QRA")
    desk = Organiser(tmp_path / "points", rules=points_rules())
    assert "Grant points" in desk.see("/log", station="HB9QRA")
    assert "whole number" in desk.see("/ruling", 409, station="HB9QRA", action="grant", reason="x", points="many")
    desk.rule("grant", station="HB9QRA", points="5")
    desk.rule("strike", **desk.contact("HB9QRA", "G4QRD"))
    desk.rule("check_log", station="DL1QRC")
    assert scores(desk.folder) == {"HB9QRA": 6, "W1QRB": 2}


def test_a_contact_that_the_event_log_lacks_is_accepted_for_a_region(tmp_path):
    files = {"checklogs/AM1SAT/AN/op.adi": record("DL1QRC", "04 12:01")}
    desk = Organiser(tmp_path, {"HB9QRA": record("AM1SAT")}, rules=REGION_RULES, files=files)
    contact = desk.contact("HB9QRA", "AM1SAT")
    assert "DL1QRC" in desk.see("/contact", **contact) and "HB9QRA → AM1SAT" in desk.see()
    refused = desk.see("/ruling", 409, action="accept", reason="x", **contact)
    assert "region" in re.search('<li class="error">.*', refused)[0]
    desk.rule("accept", region="MA", **contact)
    assert desk.results()["entrants"]["HB9QRA"]["classes"]["leo"]["regions"] == ["MA"]


def test_a_frozen_edition_is_ruled_on_only_as_a_correction(tmp_path):
    desk = Organiser(tmp_path, rules=RULES + "status: final\n")
    run("freeze", desk.folder)
    contact = desk.contact("HB9QRA", "G4QRD")
    assert "Go on as a correction" in desk.see("/ruling", 409, action="strike", reason="x", **contact)
    assert "until the edition is frozen again" in html.unescape(desk.rule("strike", correction="yes", **contact))
    assert "Contact struck" in desk.see()


def test_a_log_shows_its_warnings(tmp_path):
    desk = Organiser(tmp_path, {"HB9QRA": record("W1QRB", locator="FN4"), "DL1QRC": record("W1QRB")})
    assert "FN4" in desk.see("/log", station="HB9QRA").partition("Notes on the log file")[2].partition("</details>")[0]
    assert "Notes on the log file" not in desk.see("/log", station="DL1QRC")


def test_elevations_are_shown_where_there_are_orbits_in_the_organisers_language(tmp_path):
    client = desk_client(Path(__file__).parents[2], tmp_path)
    link = re.search(r'href="([^"]*contact=\w+)"', client.get("/key/hb9rg-trophy/2026/review").text)[1]
    shown = client.get(html.unescape(link), headers={"Accept-Language": "de"}).text
    assert len(re.findall(r"\d,\d°", shown.partition("Berechnete Elevation")[2])) == 2


def test_a_ruling_by_clicks_on_a_phone(desk, tmp_path):
    with running_desk(tmp_path / "site") as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 360, "height": 700})

        def check():
            page.wait_for_load_state()
            assert [each["id"] for each in Axe().run(page, options={"preload": False}).response["violations"]] == []
            assert page.evaluate("document.documentElement.scrollWidth") <= 360

        page.goto(f"{address}test/2026/review")
        check()
        page.get_by_role("link", name="HB9QRA → W1QRB").click()
        check()
        page.get_by_role("textbox", name="Reason").fill("The other log denies it.")
        page.get_by_role("button", name="Strike", exact=True).click()
        page.get_by_role("link", name="Cancel").click()
        page.get_by_role("button", name="Strike", exact=True).click()
        page.get_by_role("button", name="Confirm").click()
        page.get_by_text("The ruling is made.").wait_for()
    assert desk.results()["rulings"][0]["reason"] == "The other log denies it."
