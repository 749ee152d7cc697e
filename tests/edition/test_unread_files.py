"""Nothing in an edition's folder, or in a line of its settings, is ignored in silence."""

import pytest

from satpodium.common.settings import settings_from
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.kinds.distance.settings import SETTINGS
from satpodium.operations.starting.presets import presets
from satpodium.scoring.evaluate import evaluate
from support.cli import DATA, run
from support.editions import RULES, edition, write

MISHAPS = DATA / "mishaps"


def told(files):
    folder = Folder("2026", {name: text.encode() for name, text in ({"rules.yaml": RULES} | files).items()})
    return {problem.place.file: f"{problem.level} {problem}" for problem in evaluate(folder).problems}


def test_misnamed_rulings_are_named():
    assert "ruling.yaml: Nothing reads this file. Did you mean 'rulings.yaml'?" in "".join(
        map(str, evaluate(folder_on_disk(MISHAPS / "misnamed-rulings")).problems)
    )


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("rulings (1).yaml", "'rulings.yaml'"),
        ("Rulings.yaml.docx", "'rulings.yaml'? Save it as plain text"),
        ("entrants - Copy.csv", "'entrants.csv'"),
        ("Copy of entrants.xlsx", "'entrants.xlsx'"),
        ("rules-LAPTOP-4F2.yaml", "Only 'rules.yaml' is read"),
        ("nasabare.tle", "'orbits.tle'"),
        ("check logs/a.adi", "'checklogs'"),
        ("privat/a.csv", "'private'"),
        ("HB9QRA.csv", "Logs go into logs/"),
        ("logs", "Logs go into logs/"),
        ("minutes.txt", "private/"),
    ],
)
def test_a_stray_gets_the_nearest_name(name, advice):
    [text] = told({name: "x"}).values()
    assert text.startswith("warning") and advice in text


def test_what_is_read_linked_or_private_is_not_named():
    files = {"index.md": "![](Our%20cup.jpg) ![](photos/a.png)", "site.yaml": "logo: logo.png", "Rulings.yaml.txt": ""}
    files |= dict.fromkeys(["Our cup.jpg", "photos/a.png", "logo.png", "private/ruling.yaml", "other.png"], "")
    assert [text[:14] for text in told(files).values()] == ["note other.png"]


def test_a_kind_names_the_files_that_it_reads(monkeypatch):
    monkeypatch.setattr(SETTINGS, "files_read", lambda _: ["Members.txt"])
    assert not told({"members.txt": ""})
    assert "'members.txt'" in told({"member.txt": ""})["member.txt"]


def test_an_old_table_takes_no_rulings():
    table = {"rules.yaml": "title: Old", "results.csv": "callsign,score\nHB9QRA,5"}
    assert not told(table | {"rulings.yaml": "# none\nrulings:\n"})
    assert "is not read" in told(table | {"rulings.yaml": "rulings:\n- station: HB9QRA"})["rulings.yaml"]


def test_a_frozen_edition_names_strays_too(tmp_path):
    folder = edition(tmp_path, rules=RULES + "status: final\n")
    run("freeze", folder)
    assert run("check", write(folder, {"ruling.yaml": ""})).err.count("ruling.yaml: Nothing reads") == 1


def test_a_new_edition_has_no_rulings_but_examples_that_work(tmp_path, monkeypatch):
    monkeypatch.chdir(edition(tmp_path, files={"rulings.yaml": "# last year"}).parents[2])
    run("new", "test", "2027")
    folder = folder_on_disk(tmp_path / "contests/test/2027")
    text = folder.read("rulings.yaml").decode()
    assert "# last year" not in text and evaluate(folder).problems == []
    examples = "".join(line[2:] for line in text.partition("#\n")[2].splitlines(True) if line.startswith("#"))
    assert len(settings_from((text + examples).encode(), "rulings.yaml", []).data["rulings"]) == 2


def test_a_reason_cut_at_a_hash_is_named():
    folder = folder_on_disk(MISHAPS / "misnamed-rulings")
    rulings = (MISHAPS / "files/rulings-reason-cut-at-hash.yaml").read_bytes()
    assert "line 4: reason: a # starts a comment, so only 'Protest' is read, and '#1 by HB9QRK" in "".join(
        map(str, evaluate(folder.changed({"rulings.yaml": rulings})).problems)
    )


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        ("title: Sprint #amsat", True),
        ("title: #1 Sprint", True),
        ("reason: See protest # 2", True),
        ("reason: Upheld, as was\n  #2 before it", True),
        ("aliases:\n- Class #1", True),
        ('title: "Sprint #1" #2', False),
        ("title: Sprint # as on the poster", False),
        ("title: Sprint#1", False),
        ("best: 3 #3 of them", False),
        ("status: final #done", False),
        ("reason: >\n  Protest #1", False),
        *((path.read_text(encoding="utf-8"), False) for path in presets().values()),
    ],
    ids=lambda value: str(value)[:25],
)
def test_cut_text_is_told_from_comments(text, cut):
    problems = []
    settings_from(text.encode(), "rules.yaml", problems)
    assert len(problems) == cut
