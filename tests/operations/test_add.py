from email.message import EmailMessage

import pytest

from support.cli import DATA, git, run, tree
from support.editions import REGION_RULES, RULES, column, copy_case, edition, record, with_scoring, write
from support.formats import xlsx_of

CATEGORIES = RULES + "categories:\n  portable: {title: Portable}\n  fixed: {title: Fixed}\n"
LOGBOOK = [
    record("W1QRB", name="Third Party", email="third@example.org", comment="private chat", my_street="Main Street"),
    record("W2QRC", "05 12:00", satellite="XX-9"),
    record("W3QRD", "05 25:00"),
    record("W9QRZ", "20190101 12:00"),
]


def letter(attachments, date="Tue, 31 Mar 2026 23:30:00 +0200", subject="Log of HB9QRA", text="73"):
    message = EmailMessage()
    message["From"], message["Subject"], message["Date"] = "Zoë <zoe@example.org>", subject, date
    message.set_content(text)
    for name, content in attachments.items():
        message.add_attachment("".join(content).encode(), maintype="application", subtype="octet-stream", filename=name)
    return message.as_bytes()


@pytest.fixture
def folder(tmp_path):
    return edition(tmp_path / "site", {}, CATEGORIES)


def test_an_email_is_taken_in_with_a_receipt_and_nothing_private_is_committed(folder, tmp_path):
    mail = write(tmp_path, {"mail.eml": letter({"../../export.adi": LOGBOOK, "shack.pdf": "%PDF-1.4"})}) / "mail.eml"
    receipt = run("add", folder, mail, "--category", "2").out
    for words in (
        "Receipt for HB9QRA",
        "2026-03-31 21:30",
        "Fixed",
        "unreadable time '2500'",
        "W2QRC: Satellite not recognised",
    ):
        assert words in receipt
    results = run("score", folder, "--json").json
    assert f"Score:    {results['entrants']['HB9QRA']['score']:,} " in receipt
    assert column(results, "HB9QRA", "call") == ["W1QRB", "W2QRC"]
    assert [problem["kind"] for problem in results["entrants"]["HB9QRA"]["problems"]] == ["bad_time"]

    git(site := tmp_path / "site", "init")
    git(site, "add", ".")
    committed = b"".join((site / name).read_bytes() for name in git(site, "ls-files").splitlines())
    assert not any(private in committed for private in (b"@", b"Third", b"chat", b"Street", b"W9QRZ"))
    assert "HB9QRA,zoe@example.org" in (folder / "private/addresses.csv").read_text(encoding="utf-8")
    assert "addresses" not in run("check", site).err


def test_check_warns_of_addresses_that_would_be_committed(tmp_path):
    edition(tmp_path, {"HB9QRA": LOGBOOK}, files={"entrants.csv": "callsign,email\nHB9QRA,zoe@example.org"})
    told = run("check", tmp_path).err
    assert "entrants.csv, line 2: Git would commit" in told and "HB9QRA.adi, line 1: Git would commit" in told
    git(write(tmp_path, {".gitignore": "logs/"}), "init")
    assert "HB9QRA.adi, line 1: Git" not in run("check", tmp_path).err


def test_a_second_log_replaces_the_first_which_stays_recoverable(folder, tmp_path):
    first = "Date,UTC,Call,Sat,Locator\n2026-03-04,12:00,G4QRA,SO-50,IO91"
    write(
        folder,
        {"logs/my log hb9qra.csv": first, "entrants.csv": "Rufzeichen;Name;Notiz\nHB9QRA;Zoë;paid\n".encode("cp1252")},
    )
    write(tmp_path, {"HB9QRA.adi": record("W1QRB")})
    run("add", folder, tmp_path / "HB9QRA.adi", "--received", "2026-03-20", "--category", "fixed")
    assert column(run("score", folder, "--json").json, "HB9QRA", "call") == ["W1QRB"]
    assert list(tree(folder / "private/replaced").values()) == [first.encode()]
    assert (folder / "entrants.csv").read_text(encoding="utf-8-sig").splitlines()[
        1
    ] == "HB9QRA;Zoë;paid;fixed;2026-03-20"


def test_a_list_kept_as_a_workbook_goes_on_as_csv(folder, tmp_path):
    (folder / "entrants.csv").unlink()
    write(
        folder,
        {
            "entrants.xlsx": xlsx_of(
                {"A": [["Callsign", "Mail", "Name", "Phone"], ["DL1QRB", "j@example.org", "Jörg", "1"]]}
            )
        },
    )
    run("add", folder, write(tmp_path, {"a.eml": letter({"HB9QRA.adi": record("W1QRB")})}) / "a.eml")
    assert (folder / "entrants.csv").read_text(encoding="utf-8-sig").splitlines()[1] == "DL1QRB,Jörg,"
    assert "DL1QRB,j@example.org" in (folder / "private/addresses.csv").read_text(encoding="utf-8")
    assert list(folder.glob("private/replaced/*/entrants.xlsx"))


def test_a_late_log_is_recorded_as_late_with_a_warning(folder, tmp_path):
    write(tmp_path, {"a.eml": letter({"a.adi": record("W1QRB")}, "Tue, 31 Mar 2026 20:30:00 -0400")})
    done = run("add", folder, tmp_path / "a.eml")
    assert "after the deadline" in done.out and "recorded as late" in done.err


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (letter({}), [], "has no log in it"),
        (letter({"a.adi": LOGBOOK}, subject="Hello"), [], "Add --callsign"),
        (letter({"a.pdf": "%PDF-1.4"}), [], "This is a PDF"),
        (letter({"a.adi": LOGBOOK}), ["--category", "mobile"], "Use one of: portable, fixed"),
        (letter({"DL1QRB.adi": LOGBOOK}), [], "not clear whose log"),
        (letter({"DL1QRB.adi": LOGBOOK[3]}, subject="Log"), [], "would replace the one that DL1QRB has"),
    ],
    ids=["no attachment", "no callsign", "a PDF", "no such category", "two callsigns", "another year's log"],
)
def test_what_cannot_be_taken_in_changes_nothing(folder, tmp_path, content, options, message):
    write(folder, {"logs/DL1QRB.adi": record("W1QRB")})
    before = tree(folder)
    write(tmp_path, {"F4QRC.adi": record("W1QRB"), "a.eml": content})
    assert message in run("add", folder, tmp_path / "F4QRC.adi", tmp_path / "a.eml", *options, status=1).err
    assert {name: data for name, data in tree(folder).items() if not name.startswith("private/.")} == before


@pytest.mark.parametrize("case", ["hb9rg-2026", "am1sat-2025", "am1sat-2023"])
def test_what_is_stored_scores_like_what_was_sent(tmp_path, case):
    folder = copy_case(case, tmp_path, "a/b")
    sent = (folder / "logs").rename(tmp_path / "sent")
    for path in sent.iterdir():
        files = [*path.iterdir(), "--callsign", path.name] if path.is_dir() else [path]
        run("add", folder, *files, "--received", "2020-01-01")
    original, stored = (run("score", each, "--json").json["entrants"] for each in (DATA / "cases" / case, folder))
    assert {call: each["score"] for call, each in stored.items()} == {
        call: each["score"] for call, each in original.items()
    }


def test_the_subject_goes_before_a_file_that_is_named_for_the_contest(tmp_path):
    folder = edition(tmp_path, {}, with_scoring("bonuses: [{station: HB9RG, points: 5}]"))
    write(tmp_path, {"a.eml": letter({"HB9RG Trophy.adi": LOGBOOK}, subject="HB9RG Trophy: DK1QRL")})
    assert "Receipt for DK1QRL" in run("add", folder, tmp_path / "a.eml").out


def test_an_older_email_is_refused_and_the_same_log_keeps_its_date(folder, tmp_path):
    files = {"new.eml": letter({"a.adi": LOGBOOK}), "HB9QRA.adi": LOGBOOK}
    write(tmp_path, files | {"old.eml": letter({"a.adi": LOGBOOK[0]}, "Fri, 20 Mar 2026 10:00:00 +0000")})
    run("add", folder, tmp_path / "new.eml")
    assert "is not the latest" in run("add", folder, tmp_path / "old.eml", status=1).err
    receipt = run("add", folder, tmp_path / "HB9QRA.adi", "--category", "portable").out
    assert "2026-03-31 21:30" in receipt and "Portable" in receipt


def test_a_forwarded_email_gives_the_entrants_address(folder, tmp_path):
    text = "See below.\n\n-------- Weitergeleitet --------\nVon: OE1QRG <oe@example.org>\n"
    write(tmp_path, {"a.eml": letter({"a.adi": LOGBOOK}, subject="WG: my log", text=text)})
    told = run("add", folder, tmp_path / "a.eml").err
    assert "Letters to OE1QRG will go to oe@example.org" in told and "is forwarded" in told


def test_event_logs_go_to_their_region_and_replace_nothing(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": [record("AM1SAT/7"), record("AM1SAT/7", "05 12:00")]}, REGION_RULES)
    for name, time in (("a.adi", "04 12:00"), ("b.adi", "05 12:00")):
        write(tmp_path, {name: record("HB9QRA", time, station_callsign="AM1SAT/7")})
        assert "--region" in run("add", folder, tmp_path / name, status=1).err
        run("add", folder, tmp_path / name, "--region", "AN")
    assert column(run("score", folder, "--json").json, "HB9QRA", "verdict") == ["counted", "repeat"]


def test_files_in_the_wrong_place_are_named(tmp_path):
    edition(tmp_path, files={"logs/a.eml": letter({"a.adi": LOGBOOK}), "Logs late/x": ""})
    write(tmp_path, {"contests/test/DL1QRB.adi": "", "site.yaml": "", "site_src/static/list.csv": "a@example.org"})
    told = run("check", tmp_path, status=1).err
    assert told.count("not read where it is") == 3
    assert "This is an e-mail" in told and "list.csv, line 1: Git would commit" in told


def test_a_log_that_was_copied_in_without_a_date_can_be_added_again(tmp_path):
    folder = edition(tmp_path / "site", {"HB9QRA": record("W1QRB")})
    write(tmp_path, {"HB9QRA.adi": record("W1QRB")})
    receipt = run("add", folder, tmp_path / "HB9QRA.adi").out
    assert "Contacts: 1, of which 1 valid" in receipt and "Received" not in receipt
