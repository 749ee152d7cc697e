import pytest

from support.cli import run
from support.editions import column, edition, record, scored, with_scoring
from support.formats import zipped


def test_a_contact_in_two_files_appears_once_but_twice_in_one_is_a_repeat(tmp_path):
    files = {
        "logs/HB9QRA/a.adi": [record("W1QRB"), record("W2QRB", "05 12:00"), record("W2QRB", "05 12:00")],
        "logs/HB9QRA/b.csv": "Date,UTC,Call,Sat,Locator\n2026-03-04,12:00,W1QRB,RS44,FN42ab\n",
    }
    assert column(scored(tmp_path, {}, files=files), "HB9QRA", "call", "locators", "verdict") == [
        ("W1QRB", ["FN42AB"], "counted"),
        ("W2QRB", ["FN42"], "counted"),
        ("W2QRB", ["FN42"], "repeat"),
    ]


def test_whose_log_it_is(tmp_path):
    files = {
        "logs/DL1QRA/F4QRB.adi": record("W1QRB", station_callsign="G4QRC"),
        "logs/F4QRD.adi": record("W1QRB", station_callsign="OE/G4QRE/P"),
        "logs/trophy 2026 I2QRF.adi": record("W1QRB", operator="I2QRG"),
        "logs/export.adi": record("W1QRB", operator="SP5QRH"),
    }
    results = scored(tmp_path, {}, files=files)
    assert list(results["entrants"]) == ["DL1QRA", "G4QRE", "I2QRF", "SP5QRH"]
    assert any("counts for G4QRE, but its file name says F4QRD" in each["message"] for each in results["problems"])


def test_clutter_is_passed_over_and_a_photo_is_named(tmp_path):
    clutter = {f"logs/{name}": b"\0\1" for name in ("Thumbs.db", ".DS_Store", "~$log.xlsx")}
    results = scored(tmp_path, files=clutter | {"logs/HB9QRA shack.jpg": b"\xff\xd8\xff\xe0"})
    assert [(each["level"], each["file"].rpartition("/")[2]) for each in results["problems"]] == [
        ("warning", "HB9QRA shack.jpg")
    ]


@pytest.mark.slow
def test_an_unreadable_log_stops_publication_until_the_organiser_goes_on_without_it(tmp_path):
    edition(tmp_path, files={"logs/DL1QRB.pdf": "%PDF-1.4"})
    assert "DL1QRB.pdf: This is a PDF, not a log" in run("build", tmp_path, "--no-certificates", status=1).err
    assert not (tmp_path / "output").exists()
    run("build", tmp_path, "--no-certificates", "--skip-unreadable")
    assert "DL1QRB</b> <small>Cannot be read" in (tmp_path / "output/test/2026/index.html").read_text(encoding="utf-8")


def test_links_never_lead_out_of_the_log_folder(tmp_path):
    folder = edition(tmp_path)
    (tmp_path / "secret.adi").write_text(record("W9QRS"), encoding="utf-8")
    (folder / "logs" / "DL1QRB.adi").symlink_to(tmp_path / "secret.adi")
    (folder / "logs" / "loop").symlink_to(folder / "logs")
    done = run("score", folder, "--json", status=1)
    assert "leads out of logs/" in done.err
    assert "W9QRS" not in done.out


def test_an_unknown_satellite_comes_with_the_nearest_name(tmp_path):
    edition(tmp_path, {"HB9QRA": record("W1QRB", satellite="S0-50")})
    assert "If SO-50 is meant" in run("check", tmp_path).err


def test_neither_the_contests_name_nor_a_locator_becomes_an_entrant(tmp_path):
    files = {
        "logs/HB9QRA.zip": zipped({"HB9RG/log.adi": record("W1QRB")}),
        "logs/JN36ab.adi": record("W1QRB", operator="DL1QRB"),
        "logs/HB9RG_Trophy_2026.adi": record("W1QRB", operator="F4QRC"),
    }
    results = scored(tmp_path, {}, with_scoring("bonuses: [{station: HB9RG, points: 5}]"), files)
    assert list(results["entrants"]) == ["DL1QRB", "F4QRC", "HB9QRA"]
