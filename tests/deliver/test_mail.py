import os
import socket
from email import message_from_bytes, policy
from pathlib import Path

import certifi
import pytest
import trustme

from satpodium.deliver.smtp import Account
from support.cli import run, tree
from support.editions import RULES, edition, record, write
from support.smtp import mail_server

pytestmark = pytest.mark.slow

LOGS = {"DL1QRA": record("G4QRD", locator="IO91"), "F4QRB": record("G4QRD", locator="IO92"), "HB9QRC": record("W1QRB")}
ADDRESSES = "callsign,email\n" + "".join(f"{call},{call.lower()}@example.org\n" for call in LOGS)
EVERYONE = [f"{call.lower()}@example.org" for call in LOGS]


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, {"site_src/site.yaml": "url: https://example.org/repo/"})
    return edition(tmp_path, LOGS, files={"private/addresses.csv": ADDRESSES})


def draft(folder, callsign):
    return message_from_bytes((folder / f"private/mail/{callsign}.eml").read_bytes(), policy=policy.default)


def test_drafts_hold_result_link_and_pdf_and_stay_out_of_the_site(folder, tmp_path):
    run("mail", folder)
    winner, other = draft(folder, "HB9QRC"), draft(folder, "DL1QRA")
    assert winner["To"].addresses[0].addr_spec == "hb9qrc@example.org"
    for words in ("you have won Test Cup", "Overall: 1 of 3", "https://example.org/repo/test/2026/hb9qrc/"):
        assert words in winner.get_body().get_content()
    assert "won" not in other.get_body().get_content()
    run("build", tmp_path)
    (attachment,) = winner.iter_attachments()
    assert attachment.get_content() == (tmp_path / "output/test/2026/hb9qrc/certificate.pdf").read_bytes()
    assert not any(b"hb9qrc@" in content for content in tree(tmp_path / "output").values())


def test_text_cannot_add_a_header(folder):
    title = '"A\\r\\nBcc: x@example.org =?utf-8?q?=0ABcc:_y@example.org?="'
    write(
        folder,
        {
            "rules.yaml": RULES.replace("Test Trophy 2026", title),
            "private/addresses.csv": 'callsign,email\nF4QRB,"a@example.org\nBcc: z@example.org"',
        },
    )
    assert "is no e-mail address" in run("mail", folder, "--no-certificates").err
    assert (draft(folder, "F4QRB")["Bcc"], draft(folder, "F4QRB")["To"]) == (None, None)


def test_sending_resumes_after_a_refusal_without_sending_twice(folder, tmp_path, monkeypatch):
    with mail_server(tmp_path, monkeypatch) as mailbox:
        mailbox.refuse = EVERYONE[1]
        assert "Try later" in run("mail", folder, "--send", status=1).err
        mailbox.refuse = None
        for _ in range(2):
            run("mail", folder, "--send")
        assert sorted(mailbox.delivered) == EVERYONE
        write(folder, {"rules.yaml": RULES + "status: final"})
        run("mail", folder, "--send")
        assert sorted(mailbox.delivered) == sorted(2 * EVERYONE)


def test_a_letter_that_may_have_arrived_is_sent_again_only_on_request(folder, tmp_path, monkeypatch):
    with mail_server(tmp_path, monkeypatch) as mailbox:
        mailbox.hang_up_on = EVERYONE[1]
        run("mail", folder, "--send", status=1)
        mailbox.hang_up_on = None
        assert "--again F4QRB" in run("mail", folder, "--send").err
        assert mailbox.delivered == EVERYONE
        run("mail", folder, "--send", "--again", "f4qrb")
        assert mailbox.delivered[3:] == [EVERYONE[1]]


@pytest.mark.parametrize("fault", ["no TLS", "unknown certificate", "wrong password"])
def test_nothing_is_sent_over_a_connection_that_is_not_safe(folder, tmp_path, monkeypatch, fault):
    with mail_server(tmp_path, monkeypatch, tls=fault != "no TLS") as mailbox:
        if fault == "unknown certificate":
            trustme.CA().cert_pem.write_to_path(tmp_path / "authority.pem")
        if fault == "wrong password":
            monkeypatch.setenv("SATPODIUM_SMTP_PASSWORD", "guess")
        assert "cannot be used" in run("mail", folder, "--send", "--no-certificates", status=1).err
        assert mailbox.delivered == []


def test_the_organisers_own_files_and_edits_are_kept(folder):
    run("mail", folder, "--no-certificates")
    own = {"private/mail/reply.eml": b"Reply", "private/mail/F4QRB.eml": b"Subject: Edited\n\nText"}
    (write(folder, own) / "logs/DL1QRA.adi").unlink()
    assert "F4QRB.eml: You have changed this draft" in run("mail", folder, "--no-certificates").err
    assert tree(folder).items() >= own.items() and not (folder / "private/mail/DL1QRA.eml").exists()


def test_a_result_that_changed_after_its_letter_is_named(folder, tmp_path, monkeypatch):
    with mail_server(tmp_path, monkeypatch) as mailbox:
        run("mail", folder, "--send", "--no-certificates")
        write(folder, {"logs/HB9QRC.adi": record("W1QRB", locator="FN31")})
        done = run("mail", folder, "--send", "--no-certificates")
        assert done.err.count("has changed since") == 1 and "--again HB9QRC" in done.err
        assert "Sent 0 of 3" in done.out and mailbox.delivered == EVERYONE


def test_edited_drafts_are_sent_and_a_damaged_one_stops_no_other(folder, tmp_path, monkeypatch):
    drafts = {
        "DL1QRA": b"To: Hans\n\nText",
        "F4QRB": (Path(__file__).parents[1] / "data/drafts/edited-draft.eml").read_bytes(),
        "HB9QRC": b"To: nobody@example.org\nBcc: copy@example.org\n\nText",
    }
    write(folder, {f"private/mail/{call}.eml": content for call, content in drafts.items()})
    with mail_server(tmp_path, monkeypatch) as mailbox:
        done = run("mail", folder, "--send", "--no-certificates", status=1)
        assert "'Hans' is no e-mail address" in done.err and "but not for nobody@example.org" in done.err
        assert mailbox.delivered == ["hb9qro@example.org", "copy@example.org"]
        assert "localhost" not in mailbox.greetings
        letter = message_from_bytes(mailbox.letters["hb9qro@example.org"], policy=policy.default)
        assert letter.get_all("From") == ["club@example.org"] and "X-Unsent" not in letter
        assert letter["Subject"].startswith("Troféo de satélites") and "6,030 points" in letter.get_content()
        write(folder, {"private/mail/DL1QRA.eml": b""})
        assert "nobody under 'To'" in run("mail", folder, "--send", "--no-certificates", status=1).err


@pytest.mark.parametrize(
    ("computer", "greeting"),
    [
        ("localhost.localdomain", "example.org"),
        ("DESKTOP-1", "example.org"),
        ("mac.local", "example.org"),
        ("pc.example.net", "pc.example.net"),
    ],
)
def test_a_real_name_greets_and_python_needs_no_authorities_of_its_own(tmp_path, monkeypatch, computer, greeting):
    with mail_server(tmp_path, monkeypatch):
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "none"))
        monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path / "none"))
        monkeypatch.setattr(certifi, "where", lambda: str(tmp_path / "authority.pem"))
        monkeypatch.setattr(socket, "gethostname", lambda: computer)
        with Account.from_environment(os.environ).connect() as server:
            assert server.local_hostname == greeting
