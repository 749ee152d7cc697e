import csv
import json
import re
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit
from xml.etree import ElementTree

import openpyxl
import pytest

from support.cli import run
from support.editions import edition, record, with_scoring
from support.hostile import MARKUP

pytestmark = pytest.mark.slow


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.links, self.loaded, self.ids = [], [], set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        self.ids.add(found.get("id"))
        for link in filter(None, map(found.get, ("href", "src", "action"))):
            self.links.append(link)
            if tag != "a":
                self.loaded.append(link)


def text_of(path):
    return " ".join(re.sub(r"<[^>]*>", " ", path.read_text(encoding="utf-8")).split())


def test_no_link_is_dead_and_nothing_comes_from_another_host(built):
    pages = {path: Links(path) for path in built.rglob("*.html")}
    assert len(pages) > 300
    for path, page in pages.items():
        assert not [link for link in page.loaded if urlsplit(link).netloc], path
        for link in map(urlsplit, page.links):
            assert link.scheme in ("", "https", "data", "mailto"), path
            if not link.scheme:
                target = (path.parent / unquote(link.path)).resolve() if link.path else path
                assert target.is_file() and target.is_relative_to(built), (path, link)
                assert not link.fragment or link.fragment in pages[target].ids, (path, link)


def test_an_entrants_page_is_light_and_a_long_log_is_whole_on_a_page_of_its_own(built):
    shared = sum(
        path.stat().st_size for name in ("site.*", "*.woff2", "pictures/*") for path in built.glob(f"assets/{name}")
    )
    assert shared + max(path.stat().st_size for path in built.glob("*/*/*/index.html")) < 150_000
    assert (built / "markup/2026/dl1qrl/contacts.html").read_text(encoding="utf-8").count('<td data-v="') == 900


def test_nothing_private_is_published(built):
    for path in (built / "edge cases").rglob("*"):
        if path.suffix in (".html", ".json", ".csv"):
            assert "@example.org" not in path.read_text(encoding="utf-8"), path
    assert not [path for path in built.rglob("*") if path.suffix in (".adi", ".cbr", ".tle", ".yaml")]


def test_the_sum_on_the_page_gives_the_score(built):
    results = json.loads((built / "edge cases/2026/results.json").read_text(encoding="utf-8"))
    for callsign, entrant in results["entrants"].items():
        page = (built / "edge cases/2026" / callsign.lower() / "index.html").read_text(encoding="utf-8")
        table = page[page.index('<table class="sum">') :].partition("</table>")[0]
        *parts, total = (int(each.replace(",", "")) for each in re.findall(r'<td class="n">([\d,]+)', table))
        assert sum(parts) == total == entrant["score"]


def test_the_rules_are_explained_from_their_settings(built):
    text = text_of(built / "hb9rg-trophy/2026/index.html")
    assert "sum of the 10 longest valid contacts" in text
    assert "Reading It is the great circle on a sphere with a radius of 6,371 km." in text
    assert "Reading The bonus for HB9RG can be earned only on 10 March 2026." in text


def test_sentences_are_set_apart(built):
    for path in built.glob("hb9rg-trophy/202[567]/**/index.html"):
        assert not re.search(r"[a-z]\.[A-Z][a-z]", text_of(path)), path


def test_dates_and_numbers_follow_the_language(built):
    assert "4. September 2023" in text_of(built / "de/2023/index.html")
    assert re.search(r"\d\d\.\d{3} puntos", text_of(built / "am1sat-contest/2025/index.html"))


def test_standings_open_in_a_spreadsheet_and_run_nothing(built):
    folder = built / "markup/2026"
    assert (folder / "standings.csv").read_bytes().startswith(b"\xef\xbb\xbfstanding,rank,")
    with (folder / "standings.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {row["name"] for row in csv.DictReader(file)} == {"'=1+1", MARKUP}
    names = openpyxl.load_workbook(folder / "standings.xlsx").active["D"][1:]
    assert {(cell.value, cell.data_type) for cell in names} == {("=1+1", "s"), (MARKUP, "s")}


def test_the_feed_and_the_sitemap_hold_whole_addresses_of_real_pages(built):
    feed, sitemap = (ElementTree.parse(built / name) for name in ("feed.xml", "sitemap.xml"))
    addresses = [link.get("href") for link in feed.iterfind("{*}entry/{*}link")]
    assert "https://example.org/repo/hb9rg-trophy/2026/" in addresses
    assert "https://example.org/repo/hb9rg-trophy/2027/" not in addresses
    for address in addresses + [each.text for each in sitemap.iterfind("{*}url/{*}loc")]:
        assert (built / unquote(address.removeprefix("https://example.org/repo/"))).exists()


def test_samples_say_so(built):
    for path in (built / "hb9rg-trophy").rglob("*.html"):
        assert "Sample" in text_of(path), path
    assert "Sample" not in text_of(built / "edge cases/2026/hb9qra/index.html")


def test_the_mark_is_on_the_locator_that_is_short(tmp_path):
    log = [record("W1QRB", locator="FN42ab"), record("W2QRC", locator="FN31", mine="JN47ej12")]
    edition(tmp_path, {"HB9QRA": log}, with_scoring("locator_length: 6"))
    run("build", tmp_path, "--no-certificates")
    text = text_of(tmp_path / "output/test/2026/hb9qra/index.html")
    assert text.count("JN47* → FN42AB ") == 2
    assert "JN47EJ → FN31* " in text and "JN47EJ12 → FN31* " in text  # the sum shows what was measured
