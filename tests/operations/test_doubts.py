"""Second logs, other senders, several stations in one e-mail, and event logs that move."""

import os
import shlex
import subprocess
from email.message import EmailMessage

import pytest

from support.cli import COMMAND, run, tree
from support.editions import REGION_RULES, column, edition, record, write
from support.mishaps import MISHAPS, scores, started

FIRST, FORGOTTEN = MISHAPS / "addition/1-log.eml", MISHAPS / "addition/2-forgot-one-qso.eml"
EVENT = MISHAPS / "event-log-corrected"


@pytest.fixture
def folder(tmp_path):
    return started(tmp_path)


def advised(told, after):
    """The words of the command that follows these words."""
    return shlex.split(told.partition(after)[2].splitlines()[0].rstrip(")"))[1:]


def test_a_forgotten_contact_replaces_the_log_with_a_warning_whose_commands_mend_it(folder):
    run("add", folder, FIRST, "--callsign", "HB9QSA")
    told = run("add", folder, FORGOTTEN).err
    assert "score 12,361 -> 2,892" in told and "loses 2 contacts" in told
    assert "from 12,361 to 2,892; both together score 15,253" in told
    run(*advised(told, "To take it back, run: ")[:2])
    assert scores(folder) == {"HB9QSA": 12361}
    assert "lacks" not in run(*advised(told, "to keep both: ")).err
    assert scores(folder) == {"HB9QSA": 15253}


def test_an_answer_given_beforehand_is_not_warned_of_and_a_dry_run_changes_nothing(folder):
    run("add", folder, FIRST, "--callsign", "HB9QSA")
    before = tree(folder)
    assert "12,361 -> 15,253" in run("add", folder, FORGOTTEN, "--append", "--dry-run").err
    run("add", folder, FORGOTTEN, "--append", "--replace", status=2)
    assert tree(folder) == before
    assert "lacks" not in run("add", folder, FORGOTTEN, "--replace").err
    assert scores(folder) == {"HB9QSA": 2892}


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    ("typed", "status", "score"), [("\nwhat\n2\n", 0, 15253), ("3\n", 0, 12361), ("q\n", 1, 12361)]
)
def test_on_a_terminal_the_organiser_is_asked(folder, typed, status, score):
    run("add", folder, FIRST, "--callsign", "HB9QSA")
    ours, theirs = os.openpty()
    os.write(ours, typed.encode())
    done = subprocess.run([*COMMAND, "add", folder, FORGOTTEN], stdin=theirs, stderr=theirs, stdout=theirs, timeout=60)
    shown = os.read(ours, 100_000).decode()
    os.close(ours), os.close(theirs)
    assert "2  Add it to the earlier log: score 15,253" in shown
    assert (done.returncode, scores(folder)) == (status, {"HB9QSA": score})


@pytest.mark.parametrize(("kept", "doubted"), [(9, False), (8, True)])
def test_a_corrected_log_may_drop_a_tenth(tmp_path, kept, doubted):
    log = [record(f"W{n}QRB", f"04 1{n}:00") for n in range(10)]
    folder = edition(tmp_path, {"HB9QRA": log})
    corrected = [record("W0QRD", "04 10:00"), record("W1QRB", "04 11:05"), *log[2:kept]]
    assert ("lacks" in run("add", folder, write(tmp_path, {"HB9QRA.adi": corrected}) / "HB9QRA.adi").err) == doubted


def test_an_appended_correction_takes_the_place_of_its_contact(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": [record("W1QRB"), record("G4QRA", locator="IO91")]})
    run("add", folder, write(tmp_path, {"HB9QRA.adi": record("W1QRD")}) / "HB9QRA.adi", "--append")
    assert column(run("score", folder, "--json").json, "HB9QRA", "call") == ["G4QRA", "W1QRD"]


def test_another_sender_is_warned_of_and_the_address_stays_unless_it_is_given(folder):
    own, protest = sorted((MISHAPS / "other-sender").iterdir())
    run("add", folder, own)
    told = run("add", folder, protest).err
    assert "another sender, ed@example.org" in told and "from 10,235 to 847" in told
    assert "ed@" not in (folder / "private/addresses.csv").read_text(encoding="utf-8")
    run("add", folder, protest, "--email", "ed@example.org")
    assert "HB9QRA,ed@example.org" in (folder / "private/addresses.csv").read_text(encoding="utf-8")


def test_a_rovers_two_licences_become_one_entrant_as_advised(folder):
    told = run("add", folder, MISHAPS / "rover/rover.eml").err
    assert scores(folder) == {"HB9QRK": 9286, "KD2QRL": 5461}
    run(*advised(told, "If they are one, run: "))
    entrants = run("score", folder, "--json").json["entrants"]
    assert [(call, each["score"], each["other_calls"]) for call, each in entrants.items()] == [
        ("HB9QRK", 14747, ["KD2QRL"])
    ]


def test_a_log_that_was_added_under_its_operators_callsign_moves_to_the_club(tmp_path):
    folder = edition(tmp_path, {})
    sent = write(tmp_path, {"log.adi": record("W1QRB", operator="HB9QSB")}) / "log.adi"
    run("add", folder, sent)
    run("add", folder, sent, "--callsign", "HB9QSA")
    entrants = run("score", folder, "--json").json["entrants"]
    assert [(call, each["other_calls"]) for call, each in entrants.items()] == [("HB9QSA", [])]


def test_an_entrant_with_a_log_of_its_own_is_not_absorbed(tmp_path):
    folder = edition(tmp_path, {"HB9QRB": record("G4QRA", "05 12:00")})
    sent = write(tmp_path, {"a.adi": record("W1QRB", station_callsign="HB9QRB")}) / "a.adi"
    run("add", folder, sent, "--callsign", "HB9QRA")
    results = run("score", folder, "--json").json
    assert [column(results, call, "call") for call in ("HB9QRA", "HB9QRB")] == [["W1QRB"], ["G4QRA"]]


def test_an_event_log_is_moved_and_corrected(tmp_path):
    folder = started(tmp_path, "am1sat-award", 2023)
    receipt = run("add", folder, EVENT / "DL1QRB.eml").out
    assert "No event log of AM1SAT is in yet" in receipt and "Score" not in receipt and "Not found" not in receipt
    run("add", folder, EVENT / "GA.adi", "--region", "CA")
    told = run("add", folder, EVENT / "GA.adi", "--region", "ga").err
    assert "also in the region CA" in told and "under another region" in run("check", folder).err
    run(*advised(told, "For that, run: "))
    hunter = run("score", folder, "--json").json["entrants"]["DL1QRB"]
    assert {region for held in hunter["classes"].values() for region in held["regions"]} == {"GA"}
    told = run("add", folder, EVENT / "GA-corrected.adi", "--region", "GA").err
    assert "another version" in told
    run(*advised(told, "For that, run: "))
    assert scores(folder) == {"DL1QRB": 0}
    assert [path.name for path in folder.glob("checklogs/*/*")] == ["AM1SAT.adi"]


def test_operators_in_one_region_are_told_apart(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": record("AM1SAT/7")}, REGION_RULES)
    files = {"a.adi": record("HB9QRA", operator="EA7QRA"), "b.adi": record("G4QRA", "06 12:00")}
    write(tmp_path, files | {"c.adi": record("F4QRC", "07 12:00")})
    run("add", folder, tmp_path / "a.adi", "--region", "AN")
    assert "version" not in run("add", folder, tmp_path / "b.adi", "--region", "AN", "--operator", "ea7qrb").err
    assert "not clear which" in run("add", folder, tmp_path / "c.adi", "--region", "AN", "--replace", status=1).err
    run("add", folder, tmp_path / "c.adi", "--region", "AN", "--operator", "EA7QRB", "--replace")
    stored = tree(folder / "checklogs/AN")
    assert (b"HB9QRA" in stored["AM1SAT-by-EA7QRA.adi"], b"F4QRC" in stored["AM1SAT-by-EA7QRB.adi"]) == (True, True)
    assert (len(stored), scores(folder)) == (2, {"HB9QRA": 1})
    assert "(by EA7QRB)" in run("withdraw", folder, "AM1SAT", status=1).err
    assert "1 -> 0" in run("withdraw", folder, "AM1SAT", "--file", "AM1SAT-by-EA7QRA.adi").err


def mail(sender, date, *attachments):
    message = EmailMessage()
    message["From"], message["Date"] = sender, f"{date} 2026 10:00:00 +0000"
    message.set_content("73")
    for name, content in attachments:
        if isinstance(content, str):
            message.add_attachment(content.encode(), maintype="application", subtype="octet-stream", filename=name)
        else:
            message.add_attachment(content)
    return message


def test_two_versions_in_one_email_do_not_add_up(tmp_path):
    folder, same = edition(tmp_path, {}), record("G4QRA", "05 12:00", "IO91")
    files = ("HB9QRA.adi", record("W1QRB") + same), ("HB9QRA corrected.adi", record("W1QRD") + same)
    write(tmp_path, {"a.eml": mail("a@example.org", "20 Mar", *files).as_bytes()})
    assert "two versions of one log" in run("add", folder, tmp_path / "a.eml").err
    assert column(run("score", folder, "--json").json, "HB9QRA", "call") == ["W1QRD", "G4QRA"]


def test_emails_that_are_attached_to_one_keep_their_own_dates(tmp_path):
    folder, dates = edition(tmp_path, {}), {"DL1QRB": "20 Mar", "HB9QRA": "2 Apr"}
    inner = [("", mail(f"{call}@example.org", date, (f"{call}.adi", record("W1QRB")))) for call, date in dates.items()]
    write(tmp_path, {"a.eml": mail("club@example.org", "5 Apr", *inner).as_bytes()})
    run("add", folder, tmp_path / "a.eml")
    entrants = run("score", folder, "--json").json["entrants"]
    assert {call: each["status"] for call, each in entrants.items()} == {"DL1QRB": "ranked", "HB9QRA": "late"}


def test_the_effect_names_each_of_several_trophies_with_one_title(folder):
    told = run("add", folder, FIRST, "--callsign", "HB9QSA", "--category", "portable").err
    assert "HB9RG Trophy (Portable stations): none -> HB9QSA" in told
