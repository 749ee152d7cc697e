from random import Random

import pytest

from satpodium.render.colours import contrast, palette
from support.cli import run
from support.editions import RULES, edition, write

pytestmark = pytest.mark.slow


def page(site, path):
    return (site / "output" / path).read_text(encoding="utf-8")


def test_the_nearest_setting_wins(tmp_path):
    edition(tmp_path, files={"site.yaml": "colours: {primary: '#402000'}"})
    edition(tmp_path, rules=RULES.replace("Trophy 2026", "Trophy 2025"), name="test/2025")
    site = "title: Our club\ncolors: {primary: '#004000'}\nlinks: {Club: www.example.org}"
    write(
        tmp_path, {"site_src/site.yaml": site, "contests/test/site.yaml": "title: The Test\ncolours: {primary: navy}"}
    )
    run("build", tmp_path, "--no-certificates", "--strict")
    for path, colour in (("", "#004000"), ("test/", "#000080"), ("test/2025/", "#000080"), ("test/2026/", "#402000")):
        html = page(tmp_path, f"{path}index.html")
        assert f"--primary:{colour}" in html and 'href="https://www.example.org">Club' in html and ">The Test<" in html


def test_any_two_colours_give_readable_text():
    random = Random(1)
    for _ in range(300):
        shades = palette(*(f"#{random.randrange(2**24):06x}" for _ in range(2)))
        pairs = [(shades.primary, "#ffffff"), (shades.accent, shades.primary), (shades.link_dark, "#182130")]
        assert all(contrast(*pair) >= 4.5 for pair in [*pairs, (shades.link, "#f4f6f9")])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("colours:\n  primary: #102030", "line 2: primary: YAML takes a # as the start of a comment"),
        ("logo: ../secret.svg", "There is no picture '../secret.svg'"),
        ("logo: site.yaml", "The picture cannot be read"),
        ("links: [{title: x, url: 'javascript:x'}]", "is not a web address"),
        ("language: nl", "There is no translation for 'nl'"),
    ],
)
def test_bad_settings_are_explained(tmp_path, settings, message):
    edition(write(tmp_path, {"site_src/site.yaml": settings, "secret.svg": "<svg/>"}))
    assert message in run("check", tmp_path, status=1).err


def test_a_tile_server_is_optional(tmp_path):
    edition(
        write(
            tmp_path, {"site_src/site.yaml": "tiles: {url: 'https://tiles.example.org/{z}/{x}/{y}.png', credit: <b>}"}
        )
    )
    run("build", tmp_path, "--no-certificates")
    html = page(tmp_path, "test/2026/map.html")
    assert '"https://tiles.example.org/{z}/{x}/{y}.png"' in html and "\\u0026lt;b" in html


def test_an_override_can_extend_the_template_that_it_replaces(tmp_path):
    override = '{% extends "theme/entrant.html" %}'
    override += "{% block sum %}<p>Thanks, {{ entrant.callsign }}</p>{{ super() }}{% endblock %}"
    edition(write(tmp_path, {"site_src/templates/entrant.html": override}))
    run("build", tmp_path, "--no-certificates")
    assert (
        "Thanks, HB9QRA</p>" in (html := page(tmp_path, "test/2026/hb9qra/index.html"))
        and "How the score adds up" in html
    )


@pytest.mark.parametrize("verb", ["check", "build"])
@pytest.mark.parametrize(
    ("template", "message"),
    [
        ("\n{{ entrnt }}", "line 2: The template fails: 'entrnt' is undefined"),
        ("{% if %}", "line 1: The template fails"),
        ('{% extends "entrant.html" %}', "builds on itself"),
    ],
)
def test_a_broken_override_is_named_with_its_line(tmp_path, verb, template, message):
    edition(write(tmp_path, {"site_src/templates/entrant.html": template}))
    told = run(verb, tmp_path, status=1).err
    assert "site_src/templates/entrant.html" in told and message in told


def test_texts_link_to_pages_and_pictures_but_never_to_logs(tmp_path):
    text = "[Rules](Sheet.PDF) [About](about.md) ![Dish](dish.png) [Log](logs/HB9QRA.adi) [List](entrants.csv)"
    edition(tmp_path, files={"index.md": text, "sheet.pdf": "%PDF"})
    write(tmp_path, {"site_src/pages/About.md": "# Über uns\n\nText", "site_src/static/dish.png": "png"})
    told = run("build", tmp_path, "--no-certificates").err
    html = page(tmp_path, "test/2026/index.html")
    assert 'sheet.pdf">Rules' in html and '"../../about.html">About' in html and 'src="../../static/dish.png"' in html
    assert "<span>Log</span> <span>List</span>" in html and "index.md, line 1: The link 'entrants.csv'" in told
    assert "<h1>Über uns</h1>" in page(tmp_path, "about.html")


def test_check_also_tries_certificates_and_letters_and_names_unused_templates(tmp_path):
    own = {"certificate.html": "{{ entrant.nam }}", "mail.txt": "{{ lnk }}", "entrants.html": ""}
    edition(write(tmp_path, {f"site_src/templates/{name}": text for name, text in own.items()}))
    told = run("check", tmp_path, status=1).err
    assert "'nam'" in told and "'lnk'" in told and "Nothing uses this template. Did you mean 'entrant.html'?" in told
