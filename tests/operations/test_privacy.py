"""What check says of the files that git would commit."""

import pytest

from satpodium.operations.privacy import privacy_warnings
from support.cli import DATA, git, run
from support.editions import edition, record, write

TABLE = "Date,Time,Call,Satellite,{}\n2026-03-04,12:00,W1QRB,RS-44,{}\n"


def test_postal_addresses_are_warned_of_but_not_repeated(tmp_path):
    log = (DATA / "mishaps/postal-addresses/logs/HB9QRA.adi").read_bytes()
    told = run("check", edition(tmp_path, files={"logs/HB9QRA.adi": log})).err
    assert "personal fields (NAME, ADDRESS, COMMENT, MY_STREET)" in told and "Secret" not in told


@pytest.mark.parametrize(
    ("name", "content", "found"),
    [
        ("logs/a.adi", record("W1QRB", "20250101 12:00") + record("W1QRC", "20250102 12:00"), "2 contacts on other"),
        ("logs/a.adi", record("W1QRB", "20250101 12:00") + record("W1QRC", my_name="Anna"), None),
        ("logs/a.cbr", "START-OF-LOG: 3.0\nCALLSIGN: HB9QRA\nADDRESS: Weg 7\n", "(ADDRESS)"),
        ("logs/a.csv", TABLE.format("Name", "Bob"), "(Name)"),
        ("logs/a.csv", TABLE.format("Name", ""), None),
        ("logs/a.csv", TABLE.format("Locator", "FN42") + "Anna, +41 00 000 00 00\n", "telephone"),
        ("logs/a.pdf", "%PDF", "a document"),
        ("protest.msg", "x", "a saved mail"),
        ("entrants.csv", "callsign,name,Street\nHB9QRA,Anna,Weg 7", "(Street)"),
        ("entrants.csv", "callsign,name,Street\nHB9QRA,Anna,", None),
        ("private/a.csv", TABLE.format("Name", "Bob"), None),
    ],
)
def test_anything_beyond_contacts_and_public_details(tmp_path, name, content, found):
    edition(tmp_path, files={name: content})
    assert [found in problem.message for problem in privacy_warnings(tmp_path)] == ([True] if found else [])


def test_a_private_folder_that_git_does_not_ignore(tmp_path):
    edition(tmp_path, files={"private/notes.md": "x"})
    git(tmp_path, "init")
    assert [".gitignore" in problem.remedy for problem in privacy_warnings(tmp_path)] == [True]
    assert not list(privacy_warnings(write(tmp_path, {".gitignore": "private/"})))


def test_an_entrant_with_no_name_is_warned_of(tmp_path):
    logs = {"HB9QRA": record("W1QRB"), "DL1QRB": record("W1QRB", my_name="Bernd")}
    told = run("check", edition(tmp_path, logs)).err
    assert "HB9QRA has no name" in told and "DL1QRB has no name" not in told
