import random
from email import message_from_bytes, policy

import pytest

from satpodium.common.problems import InputError
from satpodium.deliver.outgoing import read_letter

SAVED = """From: Manager <m@example.org>
Sender: m@example.org
Date: Mon, 21 Dec 2026 09:00:00 +0000
Message-ID: <draft@example.org>
Resent-Date: one
Resent-Date: two
X-Unsent: 1
X-Mozilla-Draft-Info: internal/draft
FCC: imap://manager@example.org/Sent
To: "Müller; Jörg" <a@example.org>; b@example.org;
To: c@example.org
Cc:
Bcc: hidden@example.org
Subject: Grüße
Content-Type: text/plain; charset=utf-8

From all of us, 73
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_saved_draft_keeps_its_words_and_recipients_and_nothing_private(tmp_path, encoding):
    (path := tmp_path / "draft.eml").write_text(SAVED, encoding=encoding)
    letter = read_letter(path, "Club <club@example.org>")
    assert letter.recipients == [f"{name}@example.org" for name in ("a", "b", "c", "hidden")]
    sent = message_from_bytes(letter.content, policy=policy.default)
    assert sorted(sent.keys()) == ["Content-Type", "Date", "From", "Message-ID", "Subject", "To"]
    assert (sent["Subject"], sent["To"].addresses[0].display_name) == ("Grüße", "Müller; Jörg")
    assert sent["Message-ID"] != "<draft@example.org>"
    assert letter.content.isascii() and letter.content.endswith(b"\r\n\r\nFrom all of us, 73\r\n")


def test_a_damaged_draft_is_a_letter_or_a_refusal_by_name(tmp_path):
    chance, path, outcomes = random.Random(1), tmp_path / "draft.eml", set()
    for _ in range(200):
        data = bytearray(SAVED.encode())
        for _ in range(12):
            data[chance.randrange(len(data))] = chance.choice(b'<>@",;:()[\\\n\0\xff ')
        path.write_bytes(data)
        try:
            outcomes.add("letter" if read_letter(path, "club@example.org") else "nobody")
        except InputError as failure:
            assert "draft.eml" in str(failure.problems[0])
            outcomes.add("refusal")
    assert outcomes == {"letter", "nobody", "refusal"}
