import io
from random import Random

import pytest
import zxingcpp
from PIL import Image, ImageChops, ImageDraw
from pypdf import PdfReader

from satpodium.build.run import size_warnings
from satpodium.build.sources import pictures
from satpodium.render.certificates import blanks, pdf
from support.cli import run
from support.editions import copy_case, edition, record, write
from support.pdfs import picture_of, text_of

CREAM = (250, 240, 210)
SHAPES = {
    "paper: a4": (297, 210),
    "paper: Letter": (279, 216),
    "orientation: portrait": (210, 297),
    "paper: letter, orientation: portrait": (216, 279),
}
EXTENDS = '{% extends "theme/certificate.css" %}\n'
PDF = "output/test/2026/hb9qra/certificate.pdf"


def saved(picture, kind="PNG", **options):
    picture.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def plain(size=(297, 210), colour=CREAM):
    return saved(Image.new("RGB", size, colour))


def is_near(colour, other):
    return all(abs(a - b) < 8 for a, b in zip(colour, other, strict=True))


def designed(site, settings, files=None):
    own = {"site.yaml": f"url: example.org\ncertificate: {{{settings}}}", "art.png": plain()} | (files or {})
    edition(write(site, {f"site_src/{name}": content for name, content in own.items()}))
    return site


@pytest.mark.slow
def test_every_shape_keeps_its_margins_and_is_filled_into_a_blank_like_a_full_layout(tmp_path, monkeypatch):
    write(tmp_path, {"site_src/site.yaml": "url: example.org\ncertificate: {background: art.png, margins: 2cm}"})
    write(tmp_path, {"site_src/art.png": plain()})
    for number, (shape, size) in enumerate(SHAPES.items()):
        files = {"site.yaml": f"certificate: {{{shape}, background: own.png}}", "own.png": plain(size)}
        edition(tmp_path, {"HB9QRA": record("W1QRB"), "HB9QRB": record("W1QRC")}, files=files, name=f"t{number}/2026")
    layouts, lay_out = [], pdf.Printer._lay_out
    monkeypatch.setattr(pdf.Printer, "_lay_out", lambda *given: layouts.append(1) or lay_out(*given))
    run("build", tmp_path, "--strict", "-o", tmp_path / "fast")
    assert len(layouts) == len(SHAPES)

    monkeypatch.setattr(blanks.Blank, "filled", lambda *_: {}["what a later WeasyPrint lacks"])
    write(tmp_path, {"site_src/templates/page.html": '{% extends "theme/page.html" %}'})  # outdates the cache
    run("build", tmp_path, "--strict")
    assert len(layouts) == 3 * len(SHAPES) + 1
    for number, (width, height) in enumerate(SHAPES.values()):
        path = f"t{number}/2026/hb9qrb/certificate.pdf"
        picture = picture_of(tmp_path / "fast" / path, 127)  # five dots in a millimetre
        assert not ImageChops.difference(picture, picture_of(tmp_path / "output" / path, 127)).getbbox()
        assert picture.size == pytest.approx((5 * width, 5 * height), abs=4)
        ink = ImageChops.difference(picture, Image.new("RGB", picture.size, CREAM)).convert("L")
        left, top, right, bottom = ink.crop((0, 0, ink.width - 2, ink.height - 2)).point(lambda v: v > 30).getbbox()
        assert min(left, top, picture.width - right, picture.height - bottom) >= 98
        assert zxingcpp.read_barcode(picture_of(tmp_path / "fast" / path, 200)).text.endswith("/hb9qrb/")


@pytest.mark.slow
def test_parts_can_be_left_out_and_the_background_goes_in_as_it_is(tmp_path):
    settings = "background: art.png, map: no, qr_code: no, text_colour: white"
    run("build", designed(tmp_path, settings, {"art.png": plain(colour="black")}), "--strict")
    page = PdfReader(tmp_path / PDF).pages[0]
    assert "rings" not in text_of(tmp_path / PDF) and not page.annotations
    assert picture_of(tmp_path / PDF).crop((400, 300, 800, 420)).getextrema() == ((0, 255),) * 3
    (jpeg,) = tmp_path.glob("output/assets/pictures/*.jpg")
    assert (tmp_path / PDF).read_bytes().count(jpeg.read_bytes()) == 1


@pytest.mark.slow
def test_a_diploma_has_the_background_of_its_level(tmp_path):
    folder = copy_case("am1sat-2023", tmp_path, "a/b")
    settings = "certificate: {background: art.png, diploma_backgrounds: {Silver: s.png, Gold: s.png, silber: s.png}}"
    write(folder, {"site.yaml": settings, "art.png": plain(), "s.png": plain(colour=(200, 210, 230))})
    assert "no contest has a diploma called 'silber'. Did you mean 'silver'?" in run("build", tmp_path).err
    diploma = next(tmp_path.glob("output/a/b/*/diploma-*.pdf"))
    assert is_near(picture_of(diploma, 20).getpixel((2, 2)), (200, 210, 230))
    assert is_near(picture_of(diploma.with_name("certificate.pdf"), 20).getpixel((2, 2)), CREAM)


@pytest.mark.parametrize(
    ("settings", "status", "message"),
    [
        ("background: art.png, orientation: portrait", 0, "shape of the page, so 50% is cut off"),
        ("background: art.png, text_colour: ivory", 0, "can hardly be read on 'art.png'"),
        ("margins: {left: 100, right: 70}", 1, "The margins leave too little"),
        ("margins: -3", 1, "'-3' is not a margin"),
        ("paper: a3", 1, "'a4' or 'letter'"),
        ("background: lost.png", 1, "There is no picture 'lost.png'"),
    ],
)
def test_a_bad_design_is_told_once(tmp_path, settings, status, message):
    write(designed(tmp_path, settings), {"contests/test/site.yaml": "certificate: {frame: no}"})
    assert run("check", tmp_path, status=status).err.count(message) == 1


@pytest.mark.slow
def test_styles_extend_the_built_in_ones_and_those_without_effect_are_reported(tmp_path):
    own = EXTENDS + ".frame { background: #faf0d2 } .calsign { color: red } .name { colr: red }"
    files = {"templates/certificate.css": own, "static/certificate.css": "", "templates/diploma.css": ""}
    files |= {"static/site.css": "@import 'more.css';", "static/more.css": ""}
    told = run("build", designed(tmp_path, "", files)).err
    assert is_near(picture_of(tmp_path / PDF, 50).getpixel((30, 30)), CREAM)
    assert told.count("Nothing uses this style file") == 2 and told.count("No part of a certificate") == 1
    assert "'.calsign'" in told and told.count("A style has no effect") == 1 and "colr" in told


@pytest.mark.parametrize("style", ["p { position: static; height: 60mm }", ".callsign { left: 250mm }"])
def test_styles_that_overflow_the_page_are_an_error(tmp_path, style):
    told = run("build", designed(tmp_path, "", {"templates/certificate.css": EXTENDS + style}), status=1).err
    assert "The certificate of HB9QRA does not fit on its page" in told and "certificate.css" in told


def test_a_text_too_long_to_be_read_is_an_error(tmp_path):
    edition(write(tmp_path, {"site_src/site.yaml": "signatory: " + "Sample " * 40}))
    assert "HB9QRA does not fit on its page: 'Sample Sample" in run("build", tmp_path, status=1).err


def test_large_certificates_are_warned_of_once(tmp_path):
    sizes = {"a/b/x/certificate.pdf": 500_000, "static/rules.pdf": 900_000}
    assert not list(size_warnings(sizes, tmp_path))
    (told,) = size_warnings(sizes | {"a/b/y/certificate.pdf": 500_001, "a/b/y/diploma-leo.pdf": 700_000}, tmp_path)
    assert "700 kB each, and 1.2 MB" in told.message


def test_backgrounds_become_upright_plain_jpegs():
    turned = Image.Exif()
    turned[0x0112] = 6
    for data, size, colour in [
        (saved(Image.new("CMYK", (40, 60), (0, 255, 255, 0)), "JPEG", exif=turned), (60, 40), (255, 0, 0)),
        (saved(Image.new("RGBA", (4680, 100))), (2340, 50), (255, 255, 255)),
        (saved(Image.new("I;16", (30, 20), 32896)), (30, 20), (128, 128, 128)),
    ]:
        picture = Image.open(io.BytesIO(pictures.background(data).data))
        assert (picture.format, picture.mode, picture.size) == ("JPEG", "RGB", size) and not picture.getexif()
        assert is_near(picture.getpixel((5, 5)), colour)


def test_a_photographed_signature_loses_its_shaded_paper():
    random, scan = Random(1), Image.new("L", (600, 300))
    scan.putdata([235 - x // 8 + random.randrange(8) for _ in range(300) for x in range(600)])
    ImageDraw.Draw(scan := scan.convert("RGB")).line((200, 100, 400, 200), (20, 30, 120), 6)
    data = pictures.signature(saved(scan, "JPEG")).data
    ink = Image.open(io.BytesIO(data))
    assert ink.size == pytest.approx((210, 112), abs=6) and ink.getpixel((190, 10))[3] == 0
    red, _, blue, cover = ink.getpixel(middle := (ink.width // 2, ink.height // 2))
    assert cover == 255 and blue > red + 50
    assert Image.open(io.BytesIO(pictures.in_colour(data, "#ffffff").data)).getpixel(middle) == (255,) * 4
    with pytest.raises(pictures.UnusablePictureError, match="no signature"):
        pictures.signature(plain())
