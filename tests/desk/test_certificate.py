"""Designing the certificate at the desk."""

import io
import re
import sys

import pytest
from PIL import Image
from pypdf import PdfReader

from satpodium.operations.certificate_design import stored_design
from support.cli import tree
from support.desk import desk_client
from support.editions import REGION_RULES, RULES, edition, record, write
from support.needs import has_pango

HERE = "/key/test/2026/certificate"
SETTINGS = "# Ours\ntitle: Club  # short\nsignatory: Ana\ncertificate:\n  qr: false\n  margins: 20  # for the border\n"
with_pango = pytest.mark.skipif(not has_pango(), reason="needs Pango")


@pytest.fixture
def site(tmp_path):
    edition(tmp_path / "site", {"DL1QRC": record("W1QRB")})
    write(tmp_path / "site", {"site_src/site.yaml": SETTINGS})
    return tmp_path / "site"


@pytest.fixture
def client(site, tmp_path):
    return desk_client(site, tmp_path)


def picture(colour="ivory"):
    Image.new("RGB", (297, 210), colour).save(file := io.BytesIO(), "PNG")
    return io.BytesIO(file.getvalue()), "Our art.PNG"


def save(client, site, **fields):
    return client.post(HERE, data={"seen": stored_design(site).seen, **fields})


def shown(client):
    text = client.get(HERE).text
    return text, PdfReader(io.BytesIO(client.get(re.search(r'<iframe src="([^#]+)', text)[1]).data)).pages[0]


def test_saving_changes_only_what_was_changed(site, client):
    assert save(client, site, top="35", qr_code="true", title="Manager", background=picture()).status_code == 303
    set_now = {name: value for name, value in stored_design(site).values.items() if value}
    margins = {"top": "35", "right": "20", "bottom": "20", "left": "20"}
    assert set_now == {"background": "background.png", "qr_code": "true", "name": "Ana", "title": "Manager", **margins}
    text = (site / "site_src/site.yaml").read_text()
    assert text.startswith("# Ours\ntitle: Club  # short\n")
    assert "# for the border" in text


def test_no_picture_is_overwritten_or_deleted(site, client):
    save(client, site, logo=picture())
    save(client, site, logo=picture("red"))
    assert (site / "site_src" / stored_design(site).values["logo"]).read_bytes() == picture("red")[0].read()
    save(client, site, remove="logo")
    assert stored_design(site).values["logo"] == ""
    assert (site / "site_src/logo.png").read_bytes() == picture()[0].read()


def test_a_level_of_diploma_gets_a_background_of_its_own(site, client):
    save(client, site, **{"diploma-gold": picture()})
    assert "diploma_backgrounds: {gold: diploma-gold.png}" in (site / "site_src/site.yaml").read_text()
    assert 'type="file" name="diploma-gold"' in client.get(HERE).text
    save(client, site, remove="diploma-gold")
    assert "diploma-gold" not in stored_design(site).values


def test_a_site_without_settings_gets_them(site, client):
    (site / "site_src/site.yaml").unlink()
    save(client, site, paper="letter", left="2 cm", name="", top="")
    assert [stored_design(site).values[name] for name in ("paper", "left", "top")] == ["letter", "20", ""]


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"seen": "earlier"}, "changed meanwhile"),
        ({"top": "wide"}, "not a margin"),
        ({"name": "", "title": "Manager"}, "needs the name"),
        ({"background": (io.BytesIO(b"text"), "art.png")}, "cannot be read"),
        ({"background": (io.BytesIO(b"%PDF"), "art.pdf")}, "PNG, JPEG or SVG"),
    ],
)
def test_a_refusal_writes_nothing(site, client, fields, said):
    before = tree(site)
    refused = save(client, site, logo=picture(), **fields)
    assert (refused.status_code, said in refused.text, tree(site)) == (409, True, before)


@with_pango
def test_the_preview_is_of_a_real_entrant(client):
    text, page = shown(client)
    assert "DL1QRC" in page.extract_text()
    assert "made up" not in text


@with_pango
@pytest.mark.parametrize("rules", [RULES, REGION_RULES])
def test_hidden_scores_get_a_marked_made_up_entrant(tmp_path, rules):
    edition(tmp_path / "site", {}, f"{rules}status: announced\n")
    text, page = shown(desk_client(tmp_path / "site", tmp_path))
    assert "this entrant is made up" in text
    assert "Sample Romeo Alfa" in page.extract_text()


def test_without_pango_it_says_so(client, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    text = client.get(HERE).text
    assert "PDFs need the library Pango" in text
    assert "Save and show" in text
