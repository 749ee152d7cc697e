import json
import shutil

import pytest

from support.cli import DATA, run, tree
from support.editions import RULES, edition, record, write
from support.formats import xlsx_of

LOGS = {
    "HB9QRA": [record("W1QRB", name="Third Party"), record("W9QRZ", "20250101 12:00")],
    "DL1QRC": record("G4QRD", locator="IO91"),
}


def page(site, path):
    return (site / "output" / path).read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_frozen_edition_renders_from_its_file_alone(tmp_path):
    folder = edition(
        tmp_path, LOGS, files={"entrants.csv": "callsign,email\nHB9QRA,a@example.org\nDL1QRC,", "index.md": "Hello"}
    )
    run("freeze", folder)
    run("build", tmp_path)
    before, frozen = tree(tmp_path / "output"), (folder / "frozen.json").read_text(encoding="utf-8")
    assert json.loads(frozen) == json.loads(page(tmp_path, "test/2026/results.json"))
    assert not any(private in frozen for private in ("Third Party", "W9QRZ", "example.org"))
    assert json.loads(frozen)["entrants"]["HB9QRA"]["unpublished_contacts"] == 1
    shutil.rmtree(folder)
    write(folder, {"frozen.json": frozen.replace("\n", "\r\n")})
    run("check", tmp_path, "--strict")
    run("build", tmp_path, "--no-cache")
    assert tree(tmp_path / "output") == before


def test_changes_after_the_freeze_are_reported_and_freezing_again_is_deliberate(tmp_path):
    run("freeze", folder := edition(tmp_path, LOGS))
    assert "nothing has changed" in run("freeze", folder).out
    write(folder, {"logs/DL1QRC.adi": record("K4QRE", locator="EM73")})
    told = run("check", tmp_path).err
    assert "logs/DL1QRC.adi: This has changed since" in told and "trophy cup: HB9QRA -> DL1QRC" in told
    assert "rank in overall 2 -> 1" in run("freeze", folder, status=1).out
    assert run("score", folder, "--json").json["trophies"] == {"cup": ["HB9QRA"]}
    assert "rank in overall 2 -> 1" in run("freeze", folder, "--again").out
    assert run("score", folder, "--json").json["trophies"] == {"cup": ["DL1QRC"]}
    shutil.rmtree(folder / "logs")
    write(folder, {"rules.yaml": RULES + "status: final"})
    assert "would leave no entrant" in run("freeze", folder, "--again", status=1).err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', "Upgrade satpodium"),
        ('"callsign": "HB9QRA"', '"callsign": "../x"', "damaged"),
        ("}", "", "damaged"),
    ],
)
def test_a_frozen_file_that_cannot_be_trusted_is_refused(tmp_path, old, new, message):
    run("freeze", folder := edition(tmp_path, LOGS))
    write(folder, {"frozen.json": (folder / "frozen.json").read_text(encoding="utf-8").replace(old, new)})
    assert message in run("build", tmp_path, status=1).err


@pytest.mark.slow
def test_what_the_first_release_stored_still_opens_whole(tmp_path):
    shutil.copytree(DATA / "format-1", tmp_path, dirs_exist_ok=True)
    run("build", tmp_path)
    stored = list(tmp_path.glob("contests/*/*/frozen.json"))
    assert len(stored) == 2
    for path in stored:
        published = page(tmp_path, f"{path.parent.relative_to(tmp_path / 'contests')}/results.json")
        assert json.loads(published) == json.loads(path.read_text(encoding="utf-8"))
    live = json.loads(page(tmp_path, "distance/2026/results.json"))
    assert live["standings"] == json.loads(page(tmp_path, "distance/frozen/results.json"))["standings"]
    assert len(live["rulings"]) == 7


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "results.csv",
            "Platz;Rufzeichen;Name;Kategorie;Punkte\n1;HB9QRA;Zoë;Fix;12'345\n2;DL1QRC;;Fix;999\n1;F4QRE;;Mobil;5.000".encode(
                "cp1252"
            ),
        ),
        (
            "results.xlsx",
            xlsx_of(
                {
                    "Fix": [["Call", "Score"], ["DL1QRC", 999], ["HB9QRA", 12345]],
                    "Mobil": [["Call", "Score"], ["F4QRE", 5000]],
                }
            ),
        ),
    ],
    ids=["csv", "workbook"],
)
def test_an_old_table_joins_the_archive(tmp_path, name, content):
    edition(tmp_path, LOGS)
    write(tmp_path, {f"contests/test/2019/{name}": content})
    run("build", tmp_path, "--no-certificates")
    results = json.loads(page(tmp_path, "test/2019/results.json"))
    assert results["trophies"] == {"fix": ["HB9QRA"], "mobil": ["F4QRE"]}
    assert [(row["rank"], row["score"]) for row in results["standings"]["overall"]] == [(1, 12345), (2, 5000), (3, 999)]
    assert "2019/f4qre/index.html" in page(tmp_path, "test/index.html")
    station = page(tmp_path, "stations/hb9qra/index.html")
    assert station.index("Test Trophy 2026") < station.index("Test Trophy 2019")
    assert "12,345 points" in station.partition("Personal best")[2]


@pytest.mark.slow
@pytest.mark.parametrize("status", ["announced", "running"])
def test_scores_stay_hidden_until_the_organiser_says_so(tmp_path, status):
    logs = {"HB9QRA": [record("W1QRB"), record("W2QRC", locator="FN31")]}
    folder = edition(tmp_path, logs, RULES + f"status: {status}")
    points = run("score", folder, "--json").json["entrants"]["HB9QRA"]["score"]
    assert "shows no scores" in run("build", tmp_path).err
    assert "<b>HB9QRA</b>" in page(tmp_path, "test/2026/index.html")
    published = b"".join(
        content for name, content in tree(tmp_path / "output").items() if not name.startswith("assets")
    )
    assert not any(secret.encode() in published for secret in ("W1QRB", "FN42", f"{points:,}", "hb9qra"))
    run("freeze", folder, status=1)


def test_a_copy_of_a_frozen_edition_does_not_pass_for_next_years(tmp_path):
    run("freeze", folder := edition(tmp_path, LOGS))
    write(shutil.copytree(folder, folder.with_name("2027")), {"rules.yaml": RULES.replace("2026", "2027")})
    told = run("build", tmp_path, "--strict", status=1).err
    assert "2027/rules.yaml: This has changed since" in told and "same title and dates as 2026" in told


def test_a_row_without_a_rank_wins_nothing(tmp_path):
    table = "rank,callsign,score\n1,HB9QRA,50\n,DL1QRB,50\n3,F4QRC,9\n"
    folder = write(tmp_path, {"results.csv": table})
    assert run("score", folder, "--json").json["trophies"] == {"overall": ["DL1QRB", "HB9QRA"]}
    assert (
        "line 5: SM5QRE has no rank" in run("score", write(folder, {"results.csv": table + ",SM5QRE,99"}), status=1).err
    )
