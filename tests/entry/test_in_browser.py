"""The entrant's page in Chromium, with the real runtime."""

import re
import struct
from datetime import datetime
from email.message import EmailMessage
from urllib.parse import parse_qs, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support import formats
from support.browser import under_repo
from support.cli import run
from support.editions import edition, record, write
from support.entering import CONTESTS
from support.hostile import MARKUP

pytestmark = pytest.mark.slow

QSOS = [
    formats.Qso(f"W{n}QRB", datetime(2026, 3, 13, 10 + n, 5), "RS-44", locator, "JN47")
    for n, locator in enumerate(["FN42", "FN31", "IO91", "KP20"])
]
LOG = [record("W1QRB"), record("G4QRC", "05 12:00", "IO91")]


def edi(qsos):
    lines = (f"{q.time:%y%m%d;%H%M};{q.call};2;599;001;599;001;;{q.locator}AA;0;;;;\n" for q in qsos)
    head = "[REG1TEST;1]\nTDate=20260313;20260313\nPCall=HB9QRA\nPWWLo=JN47EJ\nPBand=144 MHz\n"
    return f"{head}[QSORecords;{len(qsos)}]\n{''.join(lines)}"


def eml(qsos):
    mail = EmailMessage()
    mail["From"], mail["Date"] = "someone@example.org", "Fri, 20 Mar 2026 10:00:00 +0000"
    mail.set_content("Callsign: HB9QRA")
    mail.add_attachment(formats.adi(qsos), filename="log.adi")
    return bytes(mail)


def winmail(qsos):
    attributes = {0x69002: bytes(14), 0x18010: b"HB9QRA.adi\0", 0x6800F: formats.adi(qsos).encode()}
    packed = (struct.pack("<BII", 2, key, len(value)) + value + bytes(2) for key, value in attributes.items())
    return b"\x78\x9f\x3e\x22\0\0" + b"".join(packed)


FILES = {
    **{"HB9QRA.adi": formats.adi, "HB9QRA.adx": formats.adx, "HB9QRA.cbr": formats.cabrillo},
    **{"HB9QRA.csv": formats.separated, "saved.eml": eml, "winmail.dat": winmail},
    **{f"HB9QRA.{name}": writer for name, writer in formats.BINARY_FORMATS.items()},
}


def organisers(site, kind, name, content):
    """The entrant as the organiser's own commands score this file."""
    folder = edition(site, {}, CONTESTS[kind])
    if name.startswith("HB9QRA."):
        write(folder, {f"logs/{name}": content})
    else:
        run("add", folder, write(site, {name: content}) / name, "--category", "fixed")
    return run("score", folder, "--json").json["entrants"]["HB9QRA"]


def assert_sound(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    violations = Axe().run(page, options={"iframes": False, "preload": False}).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []


@pytest.mark.parametrize("name", FILES)
def test_a_log_and_its_entry_file_score_as_they_do_for_the_organiser(entrants, tmp_path, name):
    content = FILES[name](QSOS)
    with entrants("distance") as entrant:
        entrant.drop(name, content)
        assert entrant.page.inner_text("#read") == f"{name}: 4 contacts read"
        entrant.page.fill("#name", "Zoë Muster")
        entrant.page.select_option("#category", "fixed")
        assert entrant.score() == organisers(tmp_path / "raw", "distance", name, content)["score"] > 10_000
        entered = organisers(tmp_path / "entry", "distance", *entrant.download())
        assert (entered["score"], entered["name"], entered["category"]) == (entrant.score(), "Zoë Muster", "fixed")


def test_a_corrected_row_counts_and_survives_a_reload(entrants, tmp_path):
    with entrants("distance") as entrant:
        page = entrant.page
        entrant.drop("HB9QRA.adi", [LOG[0], LOG[1].replace("IO91", "1O9"), record("W9QRZ", "20190101 12:00")])
        page.select_option("#category", "portable")
        before = entrant.score()
        assert page.inner_text("#tally") == "Contacts: 2 · Need a look: 1"
        assert page.inner_text("#remarks") == "Records from other dates, left out: 1"
        entrant.cell(1, "GRIDSQUARE").fill("io91")
        right = organisers(tmp_path, "distance", "HB9QRA.adi", LOG)["score"]
        assert before < entrant.score() == right
        page.reload()
        assert (entrant.score(), page.input_value("#category")) == (right, "portable")
        assert entrant.cell(1, "GRIDSQUARE").input_value() == "io91"


def test_a_wrong_file_is_named_and_leaves_the_table_alone(entrants):
    with entrants("distance") as entrant:
        entrant.drop("HB9QRA.adi", LOG)
        entrant.page.select_option("#category", "fixed")
        before = entrant.score()
        entrant.drop("shack.pdf", "%PDF-1.4")
        assert "shack.pdf" in entrant.page.inner_text("#remarks")
        assert entrant.score() == before


def test_contacts_are_typed_and_sent_with_the_keyboard_alone(entrants, tmp_path):
    with entrants("distance") as entrant:
        page = entrant.page
        page.press("#type", "Enter")
        for keys in ("2026-03-04\t1200\tw1qrb\trs-44\tfn42\tjn47\n", "1400\tg4qrc\t\tio91"):
            for at, text in enumerate(keys.split("\t")):
                if at:
                    page.keyboard.press("Tab")
                page.keyboard.type(text)
        page.wait_for_selector("#tally:has-text('Contacts: 2')")
        page.get_by_role("link", name="Give your callsign.").press("Enter")
        expect(page.locator("#callsign")).to_be_focused()
        page.keyboard.type("hb9qra")
        page.press("#category", "ArrowDown")
        assert entrant.score() == organisers(tmp_path, "distance", "HB9QRA.adi", LOG)["score"]
        mail = urlsplit(page.get_attribute("#mail", "href"))
        assert mail.path == "logs@example.org"
        assert "Callsign: HB9QRA\r\nCategory: fixed" in parse_qs(mail.query)["body"][0]


@pytest.mark.parametrize("kind", ["distance", "points"])
def test_text_from_a_log_stays_text(entrants, kind):
    with entrants(kind) as entrant:
        page = entrant.page
        entrant.drop("<b id=hit>.adi", [*LOG, record(MARKUP, "06 12:00"), record("W3QRD", "07 12:00", MARKUP, MARKUP)])
        for field, text in {"#callsign": "HB9QRA", "#name": MARKUP}.items():
            page.fill(field, text)
        if kind == "points":
            entrant.cell(0, "STATE").fill("<b id=hit>")
        else:
            page.select_option("#category", "fixed")
        entrant.cell(1, "CALL").fill("G4QRC<b id=hit>")
        assert entrant.score() > 0
        assert "id=hit" in entrant.cell(2, "CALL").input_value().lower()
        assert kind != "points" or "id=hit" in page.inner_text("#sum").lower()
        page.locator("#map").scroll_into_view_if_needed()
        page.frame_locator("#map").locator(".leaflet-container").wait_for()
        for frame in page.frames:
            assert frame.evaluate("window.HIT || document.querySelector('#hit, #HIT')") is None


def test_a_points_contest_asks_for_what_its_rules_use_and_keeps_it(entrants, tmp_path):
    with entrants("points") as entrant:
        page = entrant.page
        entrant.drop("HB9QRA.adi", LOG)
        assert entrant.score() == organisers(tmp_path / "raw", "points", "HB9QRA.adi", LOG)["score"] == 2 * 2
        assert page.locator("tr.doubt").count() == 2
        for row, field, text in ((0, "MODE", "cw"), (1, "MODE", "ssb"), (0, "STATE", "MA")):
            entrant.cell(row, field).fill(text)
        entered = organisers(tmp_path / "entry", "points", *entrant.download())
        assert entrant.score() == entered["score"] == (3 + 1 + 10) * 2
        assert page.locator("tr.doubt, #sum a").count() == 0


def test_an_edi_log_scores_as_it_does_for_the_organiser(entrants, tmp_path):
    with entrants("points") as entrant:
        entrant.drop("HB9QRA.edi", edi(QSOS))
        raw = organisers(tmp_path / "raw", "points", "HB9QRA.edi", edi(QSOS))
        assert entrant.score() == raw["score"] == 4 * 3 * 4
        assert organisers(tmp_path / "entry", "points", *entrant.download())["score"] == raw["score"]


def test_an_award_says_which_contacts_can_count_and_claims_no_score(entrants, tmp_path):
    log = [record("AM1SAT/7"), record("W1QRB", "05 12:00")]
    with entrants("regions") as entrant:
        entrant.drop("HB9QRA.adi", log)
        assert (entrant.score(), entrant.page.inner_text("#score")) == (None, "1 contact can count")
        files = {"raw": ("HB9QRA.adi", log), "entry": entrant.download()}
    for folder, file in files.items():
        contacts = organisers(tmp_path / folder, "regions", *file)["contacts"]
        assert [each["verdict"] for each in contacts] == ["not_in_log", "not_event_station"]


@pytest.mark.parametrize(("kind", "scheme"), [("distance", "light"), ("points", "dark")])
def test_the_page_is_sound_on_a_phone(entrants, kind, scheme):
    with entrants(kind) as entrant:
        entrant.page.emulate_media(color_scheme=scheme)
        entrant.drop("a-logbook-" * 6 + ".adi", [*LOG, record("W3QRD", "07 12:00", "F4")])
        entrant.page.wait_for_selector("#score:not(:empty)")
        assert_sound(entrant.page)


def test_the_runtime_is_loaded_only_when_needed_and_only_the_sites_files_are_asked_for(entrants, site):
    with entrants("distance") as entrant:
        entrant.drop("HB9QRA.adi", LOG)
    assert not any("/runtime/" in url for url in entrant.first_requests)
    # An address that is just a file of the site cannot carry anything from a log.
    paths = {url.removeprefix(entrant.base) for url in entrant.requests if url.startswith(entrant.base)}
    files = {site / "output" / re.sub(r"\?(v=)?[0-9a-f]+$", "", path) for path in paths}
    assert {"satpodium.zip.gz", "pyodide.asm.wasm.gz"} <= {file.name for file in files}
    assert sum(file.stat().st_size for file in files) <= 10_000_000


def assert_only_instructions(page, output, reason):
    expect(page.locator("#why-not")).to_contain_text(reason)
    expect(page.locator("#why-not")).to_be_visible()
    expect(page.locator(".sending")).to_contain_text("logs@example.org")
    assert not page.is_visible("#file")
    assert (output / page.get_by_role("link", name="Entry form").get_attribute("href")).is_file()
    assert_sound(page)


def test_opened_from_disk_the_page_keeps_its_instructions_and_says_why(browser, site):
    with browser.new_page(viewport={"width": 360, "height": 740}) as page:
        page.goto((site / "output/distance/2026/enter.html").as_uri())
        assert_only_instructions(page, site / "output/distance/2026", "opened from a disk")


def test_without_the_runtime_the_page_keeps_its_instructions_and_says_why(browser, tmp_path):
    edition(tmp_path, {}, CONTESTS["distance"])
    run("build", tmp_path)
    with under_repo(tmp_path / "output") as base, browser.new_page(viewport={"width": 360, "height": 740}) as page:
        page.goto(f"{base}test/2026/enter.html")
        assert_only_instructions(page, tmp_path / "output/test/2026", "built without the program")
