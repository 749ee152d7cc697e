import csv
import html
import json
import re
import subprocess
import sys

import pytest

from satpodium.kinds.points.sentences import Sentences
from satpodium.kinds.points.settings import PointsScoring
from satpodium.render.wording.language import wording
from support.browser import chromium
from support.cli import run
from support.editions import edition, record, write
from support.pdfs import text_of
from support.points import points_rules

pytestmark = pytest.mark.slow

MEMBERS = [f"W1QR{letter}" for letter in "ABCDEFGHIJK"]
PARTY = points_rules(
    "only: {not: {mode: FT8}}",
    "limits: [{per: [station]}, {per: [satellite], where: {mode: FM}}]",
    "contact_points: [{where: {mode: cw}, points: 3}, {points: 1}]",
    "counts:",
    "  squares: {title: Squares, each: [square], multiplier: true}",
    "  members: {title: Members <b>, where: {station: {file: members.txt}}, points: 2}",
    "diplomas: {silver: {score: 10}, gold: {score: 100, squares: 2}}",
    more="categories:\n  low: {title: Low power, factor: 1.25}\n",
)
PARTY_LOG = [
    record("W1QRB", "04 12:00", "FN42", mode="CW"),
    record("K1QSA", "04 12:10", "FN43", "SO-50", mode="FM"),
    record("K1QSB", "04 12:12", "FN44", "SO-50", mode="FM"),
    record("K1QSC", "05 12:00", "FN42", mode="SSB"),
    record("K1QSD", "05 12:05", "FN45", mode="FT8"),
]
VHF = points_rules("satellites: [none]", "contact_points: [{points: 1, km_per_point: 1}]")
ROVER = points_rules("contact_points: 0", "counts: {own: {each: [own_square], where: {mode: FM}, points: 1}}")


def terrestrial(call, locator, mine, band):
    return record(call, locator=locator, mine=mine, satellite="", band=band, mode="SSB")


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    site = tmp_path_factory.mktemp("points")
    files = {
        "members.txt": "\n".join(MEMBERS),
        "entrants.csv": "callsign,category\nHB9QRA,low\nDL1QRB,low\n",
        "rulings.yaml": "rulings:\n  - {station: HB9QRA, action: grant, points: 2, reason: A demonstration.}\n",
    }
    edition(site, {"HB9QRA": PARTY_LOG, "DL1QRB": record("K1QSA", locator="", mine="")}, PARTY, files, "party/2026")
    logs = {
        "OZ1QRA": terrestrial("OZ1QRB", "JO65FR", "JO55WW", "2m"),
        "OZ1QRB": terrestrial("OZ1QRA", "JO55WW", "JO65FR", "70cm"),
    }
    edition(site, logs, VHF, name="vhf/2026")
    trip = [record("W1QRB", mine="JN46", locator="", mode="FM"), record("W1QRC", "05 12:00", mine="JN45", mode="CW")]
    edition(site, {"HB9QRA": trip}, ROVER, name="rover/2026")
    write(site, {"site_src/site.yaml": "url: https://example.org/\n"})
    run("build", site, "-j", "1")
    return site / "output"


def words(path):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", path.read_text(encoding="utf-8"))).split())


@pytest.mark.parametrize(
    "text",
    [
        "1 contact 1 × 3 points, if the mode is CW 3",
        "2 contacts 2 × 1 point for any other contact 2",
        "Members <b> 1 × 2 points 2",
        "Points granted by a ruling 2",
        "Granted: 2 points. A demonstration.",
        "(5 + 2 + 2) × 2 × 1.25 = 22.5 ≈ 23",
        "Squares (2) FN42 W1QRB · 4 Mar 12:00 FN43 K1QSA · 4 Mar 12:10",
        "Gold diploma Score: 23 of 100 · 77 more needed Squares: 2 of 2 ✓",
        "Repeat of the contact with K1QSA of 4 Mar 12:10 At most one contact per satellite, if the mode is FM",
        "A contact counts only if the mode is not FT8.",
    ],
)
def test_the_entrant_can_follow_every_point(output, text):
    assert text in words(output / "party/2026/hb9qra/index.html")


def test_the_rules_are_told_and_long_lists_folded(output):
    text = words(output / "party/2026/index.html")
    assert "Score = (Contact points + Members <b> × 2 + Points granted by a ruling) × Squares × Factor of" in text
    assert "if the other station is in list “members.txt”" in text
    assert f"List “members.txt” (11) {', '.join(MEMBERS)}" in text
    assert "great circle" not in text
    assert "great circle" in words(output / "vhf/2026/index.html")


def test_the_exports_have_counts_and_countries(output):
    first = next(csv.DictReader((output / "party/2026/standings.csv").read_text(encoding="utf-8-sig").splitlines()))
    wanted = {"callsign": "HB9QRA", "country": "HB", "country_name": "Switzerland", "count_squares": "2"}
    assert wanted.items() <= first.items()


def test_a_diploma_is_printed_and_linked(output):
    assert {"Silver", "23"} <= set(text_of(output / "party/2026/hb9qra/diploma.pdf").split())
    assert "hb9qra/diploma.pdf" in (output / "stations/hb9qra/index.html").read_text(encoding="utf-8")
    assert not (output / "party/2026/dl1qrb/diploma.pdf").exists()


def test_an_edition_without_satellites_does_not_speak_of_them(output):
    pages = [words(path) for path in (output / "vhf/2026").rglob("*.html")]
    assert "satellit" not in " ".join([*pages, text_of(output / "vhf/2026/oz1qra/certificate.pdf")]).lower()
    assert "2m · SSB JO55WW → JO65FR · 43 km 44" in words(output / "vhf/2026/oz1qra/index.html")
    assert "Longest contact on each band" in words(output / "vhf/index.html")


def shaded(path):
    data, _ = json.JSONDecoder().raw_decode(path.read_text(encoding="utf-8").partition("drawGridMap(map, ")[2])
    return {square for square, (level, _) in data["squares"].items() if level == 2}


def test_maps_shade_the_squares_that_count_and_need_a_locator(output):
    assert shaded(output / "party/2026/hb9qra/map.html") == {"FN42", "FN43"}
    assert shaded(output / "rover/2026/hb9qra/map.html") == {"JN46"}
    assert "Open the map" in words(output / "party/2026/hb9qra/index.html")
    assert "Open the map" not in words(output / "party/2026/dl1qrb/index.html")


def test_standings_on_a_phone_show_the_counts_and_narrow_to_a_country(output):
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 360, "height": 740})
        page.goto((output / "party/2026/index.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        table = page.locator(".standings").first
        assert "Squares:\xa02" in table.inner_text()
        page.get_by_label("Country").select_option("Germany")
        assert table.locator(".call:visible").all_inner_texts() == ["DL1QRB"]
        page.get_by_label("Country").select_option("")
        assert table.locator(".call:visible").all_inner_texts() == ["HB9QRA", "DL1QRB"]


@pytest.mark.parametrize(
    ("language", "only", "told"),
    [
        ("en", {"not": {"km_over": "7000"}}, "the distance is not over 7,000\xa0km"),
        (
            "en",
            {"not": {"mode": "FM", "orbit": "LEO"}},
            "it is not the case that (the mode is FM and the orbit class is LEO)",
        ),
        ("en", {"not": {"not": {"mode": "FM"}}}, "it is not the case that (the mode is not FM)"),
        ("en", {"log.state": ["NY", "MA"]}, "the log field STATE is NY or MA"),
        ("de", {"country": ["DL", "F"]}, "das Land der Gegenstation Deutschland (DL) oder Frankreich (F) ist"),
        ("es", {"continent": "EU"}, "el continente de la otra estación es Europa"),
        ("fr", {"not": {"mode": "phone"}}, "le mode n’est pas phonie"),
        ("it", {"day": "2026-03-04"}, "il giorno UTC è 4 marzo 2026"),
    ],
)
def test_filters_in_sentences(language, only, told):
    scoring = PointsScoring.model_validate({"kind": "points", "limits": [], "contact_points": "1", "only": only})
    assert Sentences(scoring, wording(language)).condition(scoring.only) == told


def test_the_view_needs_no_heavy_library():
    code = "import sys, satpodium.kinds.points.view; print({'numpy', 'weasyprint', 'xlsxwriter'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


def test_a_frozen_site_without_satellites_names_neither_them_nor_addresses(tmp_path):
    count = "counts: {friends: {each: [log.QSLMSG], where: {log.QSLMSG: ann@example.org}, points: 5}}"
    log = record("OZ1QRB", satellite="", band="2m", qslmsg="ann@example.org")
    folder = edition(tmp_path, {"OZ1QRA": log}, points_rules("satellites: [none]", count))
    run("freeze", folder)
    run("build", tmp_path, "-j", "1", "--no-certificates")
    output = tmp_path / "output"
    assert "1 + 5 = 6" in words(output / "test/2026/oz1qra/index.html")
    assert "satellit" not in " ".join(map(words, [*output.rglob("*.html"), output / "feed.xml"])).lower()
    published = [folder / "frozen.json", *output.rglob("*.html"), *output.rglob("*.json")]
    assert not any("ann@example" in path.read_text(encoding="utf-8").lower() for path in published)
