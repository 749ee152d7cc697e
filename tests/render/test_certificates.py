import json
import re
import subprocess

import pytest
import zxingcpp
from PIL import ImageChops
from pypdf import PdfReader

from satpodium.render.certificates.pango import installation_advice
from support.cli import run, run_process
from support.editions import copy_case, edition, record, write
from support.hostile import MARKUP
from support.pdfs import fonts_are_embedded, picture_of, text_of

pytestmark = pytest.mark.slow


def test_everyone_on_time_gets_one_small_page(built):
    for file in built.glob("*/*/results.json"):
        results = json.loads(file.read_text(encoding="utf-8"))
        for callsign, entrant in results["entrants"].items():
            wanted = {"certificate.pdf", *(f"diploma-{each.split('-')[0]}.pdf" for each in entrant["diplomas"])}
            due = entrant["status"] == "ranked" and results["edition"]["kind"] != "table"
            assert {path.name for path in (file.parent / callsign.lower()).glob("*.pdf")} == (wanted if due else set())
    for path in built.rglob("*.pdf"):
        assert len(PdfReader(path).pages) == 1 and path.stat().st_size <= 120_000 and fonts_are_embedded(path), path


def test_a_winners_certificate(built):
    path = built / "edge cases/2026/hb9qra/certificate.pdf"
    entrant = json.loads((built / "edge cases/2026/results.json").read_text(encoding="utf-8"))["entrants"]["HB9QRA"]
    text = text_of(path)
    for words in ("HB9QRA", "Zoë Müller-Šťastná", "Winner: HB9RG Trophy", "Portable stations", "1 of 2", "Test Signer"):
        assert words in text
    assert f"{entrant['score']:,}" in text and "Provisional" in text and "Sample" not in text
    assert len(PdfReader(path).pages[0].images) == 1  # the logo: the map is drawn
    assert zxingcpp.read_barcode(picture_of(path, 150)).text == "https://example.org/repo/edge%20cases/2026/hb9qra/"


def test_final_samples_diplomas_and_markup(built):
    text = text_of(next(built.glob("am1sat-award/2023/*/diploma-leo.pdf")))
    assert (
        re.search("(Gold|Silver) diploma · LEO", text) and "Sample: made-up data" in text and "Provisional" not in text
    )
    assert MARKUP in text_of(built / "markup/2026/zl3qra/certificate.pdf")


def test_the_map_shows_the_entrants_own_contacts(tmp_path):
    edition(tmp_path, {"HB9QRA": record("W1QRB", locator="JO77"), "HB9QRB": record("W1QRB", locator="JM77")})
    run("build", tmp_path)
    for callsign, goes_north in (("hb9qra", True), ("hb9qrb", False)):
        red, _, blue = picture_of(tmp_path / f"output/test/2026/{callsign}/certificate.pdf").split()
        amber = ImageChops.subtract(red, blue).point(lambda value: 255 * (value > 100))
        upper, lower = amber.crop((880, 230, 960, 360)), amber.crop((880, 396, 960, 530))
        assert (bool(upper.getbbox()), bool(lower.getbbox())) == (goes_north, not goes_north)


@pytest.mark.parametrize(
    "name",
    ["Иван Петров-Водкин", "Γιώργος Παπαδόπουλος", "W" * 90, "Radio Club de la Universidad Politécnica " * 4 + "Ñ"],
    ids=["cyrillic", "greek", "wide", "long"],
)
def test_names_fit_their_place(tmp_path, name):
    edition(tmp_path, files={"entrants.csv": f"callsign,name\nHB9QRA,{name}"})
    run("build", tmp_path, "--strict")
    path = tmp_path / "output/test/2026/hb9qra/certificate.pdf"
    # Only the strip between the callsign and the trophy, left of the map.
    strip = ["-x", "60", "-y", "305", "-W", "395", "-H", "48"]
    found = subprocess.check_output(["pdftotext", "-enc", "UTF-8", *strip, path, "-"], encoding="utf-8")
    assert name.replace(" ", "") in "".join(found.split())


def test_a_filled_blank_looks_exactly_like_a_full_layout(tmp_path):
    folder = copy_case("hb9rg-2026", tmp_path, "a/b")
    write(tmp_path, {"site_src/site.yaml": "url: example.org", "contests/a/b/site.yaml": "language: fr"})
    run("build", tmp_path, "-o", tmp_path / "blanks")
    write(tmp_path, {"site_src/templates/certificate.html": '{% extends "theme/certificate.html" %}'})
    run("build", tmp_path)
    paths = sorted((tmp_path / "blanks").rglob("*.pdf"))
    assert len(paths) == len(list((folder / "logs").iterdir())) - 1
    for path in paths:
        full = tmp_path / "output" / path.relative_to(tmp_path / "blanks")
        assert ImageChops.difference(picture_of(path), picture_of(full)).getbbox() is None
        first, second = (
            (pdf.metadata.title, pdf.pages[0].annotations[0]["/A"]["/URI"]) for pdf in map(PdfReader, (path, full))
        )
        assert first == second


def test_a_script_without_a_font_gets_a_warning_on_every_build(tmp_path):
    edition(tmp_path, files={"entrants.csv": "callsign,name\nHB9QRA,\U00016e40\U0010fffd"})
    for _ in range(2):
        assert "No font on this computer has" in run("build", tmp_path).err


def test_the_entrants_language_sets_that_of_the_certificate_alone(tmp_path):
    edition(tmp_path, files={"entrants.csv": "callsign,language\nHB9QRA,Deutsch"})
    run("build", tmp_path)
    assert "März 2026" in text_of(tmp_path / "output/test/2026/hb9qra/certificate.pdf")
    assert '<html lang="en"' in (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")


def test_a_template_can_fetch_nothing_outside_the_site(tmp_path):
    secret = write(tmp_path, {"secret.txt": "SECRET"}) / "secret.txt"
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="20"><text y="15">OURS</text></svg>'
    extra = f'<link rel="attachment" href="{secret.as_uri()}"><img src="../secret.txt"><img src="static/ours.svg">'
    template = '{% extends "theme/certificate.html" %}{% block extra %}' + extra + "{% endblock %}"
    write(site := tmp_path / "site", {"site_src/templates/certificate.html": template, "site_src/static/ours.svg": svg})
    edition(site)
    assert "is not a file of this site" in run("build", site).err
    path = site / "output/test/2026/hb9qra/certificate.pdf"
    assert "OURS" in text_of(path)
    assert not PdfReader(path).attachments


def test_without_pango_the_message_says_what_to_do_and_the_rest_works(tmp_path):
    edition(tmp_path)
    write(tmp_path, {"path/weasyprint.py": "print('advice'); raise OSError('cannot load library libpango')"})
    broken = {"environment": {"PYTHONPATH": str(tmp_path / "path")}}
    failed = run_process("build", tmp_path, status=1, **broken)
    assert "pango" in failed.err and "--no-certificates" in failed.err and not failed.out
    run_process("build", tmp_path, "--no-certificates", **broken)
    assert "certificate.pdf" not in (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")
    assert "MSYS2" in installation_advice("win32") and "brew" in installation_advice("darwin")
