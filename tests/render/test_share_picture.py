"""An edition's picture for shared links."""

import io
from dataclasses import replace

import pytest
from PIL import Image

from satpodium.build.cache import Cache
from satpodium.build.plan import Options, gather
from satpodium.operations.publish import quietly
from satpodium.render.jobs import run_job
from satpodium.render.share.content import ShareData
from satpodium.render.share.letters import SERIF, drawable, fitted
from satpodium.render.templates import Templates
from satpodium.results.json import from_json
from support.editions import RULES, edition, record, write

LOGS = {"HB9QRA": record("W1QRB"), "HB9QRB": record("W1QRB"), "DL1QRC": record("OH1QRA", locator="KP20")}
PICTURE = "test/2026/share.png"


def jobs_of(site, rules=RULES):
    edition(site, LOGS, rules)
    write(site, {"site_src/site.yaml": 'url: https://example.org/\ncolours: {primary: "#400010"}\n'})
    plan = gather(Options(site, certificates=False), Cache(None), quietly)
    return {job.path: job for job in plan.parts[0].jobs()}, Templates(plan.sources)


def test_the_pages_name_a_small_picture_in_the_sites_colour(tmp_path):
    jobs, templates = jobs_of(tmp_path)
    content = run_job(jobs[PICTURE], templates).content
    picture = Image.open(io.BytesIO(content))
    assert (picture.size, picture.getpixel((2, 2))) == ((1200, 630), (0x40, 0, 0x10))
    assert len(content) < 300_000
    assert run_job(replace(jobs[PICTURE]), templates).content == content
    pages = [run_job(jobs[f"test/2026/{each}index.html"], templates).content.decode() for each in ("", "hb9qra/")]
    assert all(f'"og:image" content="https://example.org/{PICTURE}"' in page for page in pages)
    assert 'href="share.png" download' in pages[0]


@pytest.mark.parametrize("rules", [RULES, RULES.partition("trophies:")[0]])
def test_a_single_standing_shows_its_podium_with_ties(tmp_path, rules):
    winners = from_json(ShareData, jobs_of(tmp_path, rules)[0][PICTURE].payload).winners
    assert [(each.rank, each.callsigns) for each in winners] == [(1, ["HB9QRA", "HB9QRB"]), (3, ["DL1QRC"])]


def test_hidden_scores_stay_hidden(tmp_path):
    jobs, templates = jobs_of(tmp_path, f"{RULES}status: running\n")
    assert from_json(ShareData, jobs[PICTURE].payload) == ShareData()
    assert run_job(jobs[PICTURE], templates).content.startswith(b"\x89PNG")
    assert b'href="share.png"' in run_job(jobs["test/2026/index.html"], templates).content


@pytest.mark.parametrize(("text", "drawn"), [("Año 🛰 Łódź", "Año Łódź"), ("衛星 2026", ""), ("Ｃup\n1", "Cup 1")])
def test_no_letter_becomes_a_box(text, drawn):
    assert drawable(text) == drawn


@pytest.mark.parametrize("text", ["W" * 200, "Long title " * 40])
def test_a_long_text_is_cut_to_its_place(text):
    lines, font = fitted(text, SERIF, 500, range(40, 29, -2), 3)
    assert len(lines) <= 3
    assert lines[-1].endswith("…")
    assert max(map(font.getlength, lines)) <= 500
