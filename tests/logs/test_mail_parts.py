"""The pieces of an e-mail: its wrappings, its sender, and what its text states."""

import struct
from datetime import UTC, datetime

import pytest

from satpodium.logs.mail.message import Mail, sender_name
from satpodium.logs.mail.mime import read_mime
from satpodium.logs.mail.outlook import mail_of
from satpodium.logs.mail.quotes import own_text
from satpodium.logs.mail.stated import Stated, read_stated
from satpodium.logs.mail.submission import submission_of
from satpodium.logs.mail.tnef import read_tnef


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("Call: dl1qra Locator: JO31", Stated("DL1QRA", locator="JO31")),
        ("Name:\nAnn Berg", Stated(name="Ann Berg")),
        ("Me llamo Ana Paz\nHola", Stated(name="Ana Paz")),
        ("Name Ann", Stated()),
        ("Locator: JO31\nLocator: JO31AB", Stated(locator="JO31AB")),
        ("Locator: JO31\n-- \nLocator: JO32\nName: Ann", Stated(name="Ann", locator="JO31")),
        ("Locator: JO31/JO33", Stated()),
        ("Call: K1Q\nLocator: FN42", Stated()),
        ("Call: K2Q\nMy locator is JO31", Stated(locator="JO31")),
        ("QSO with a friend\nLocator: FN42", Stated()),
        ("K1Q\na\nb\nc\nd\nLocator: FN42", Stated()),
        ("K1Q\na\nb\nc\nd\ne\nLocator: JO31", Stated(locator="JO31")),
        ("Heard K2Q, locator FN42", Stated()),
        ("Heard K2Q. Locator JO31", Stated(locator="JO31")),
        ("Somebody in grid FN42", Stated()),
        ("Category: 3 (Fix)", Stated(categories=("3 (Fix)", "3", "Fix"))),
        ("Category one two three", Stated(categories=("one two three",))),
        ("Category one two three four", Stated()),
        ("I am in category 2", Stated(categories=("2",))),
        ("First in class again", Stated()),
    ],
)
def test_only_what_the_sender_says_of_the_own_station_is_taken(text, stated):
    assert read_stated(text, {"DL1QRA"}, {"K1Q"}) == (stated, [])


def test_a_detail_given_in_two_ways_is_not_used():
    assert read_stated("Locator: JO31\nLocator: JO32", set(), set()) == (Stated(), ["locator"])


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Berg, Ann (DL1QRA)", "Ann Berg"),
        ("Al Berg, Jr.", "Al Berg, Jr."),
        ("Ann", "Ann"),
        ("ann", ""),
        ("ann berg", "ann berg"),
        ("Ann.Berg", ""),
        ("Radio Club", ""),
        ("A B C D E F", "A B C D E F"),
        ("A B C D E F G", ""),
    ],
)
def test_the_senders_name(written, name):
    assert sender_name(Mail(written)) == name


@pytest.mark.parametrize(
    ("text", "own", "repeated"),
    [
        ("a\nAnn wrote:\n> b\nc", "a\nc", False),
        ("a\nAnn wrote:\nb\nc", "a", False),
        ("a\nOn 4 March, Ann\nwrote:\nb", "a\nOn 4 March, Ann", False),
        ("a\n> b\n> From: x\n> Subject: y\nc", "a\nc", False),
        ("a\nFrom: Ann\nSubject: y\nc", "a", True),
        ("a\nFrom: ann@example.org\nTo: y", "a", True),
        ("From: Bonn\nTo: Rome", "From: Bonn\nTo: Rome", False),
        ("a\n-- Original message --\n> b\nc", "a\nc", True),
    ],
)
def test_quotations_are_not_the_senders_words(text, own, repeated):
    found, earlier = own_text(Mail(text=text))
    assert (found, bool(earlier)) == (own, repeated)


@pytest.mark.parametrize(("delete", "joined"), [("yes", "ab"), ("no", "a b")])
def test_flowed_lines_join_within_one_depth_of_quotation(delete, joined):
    head = f"From: a@example.org\nReply-To: Bo <b@example.org>\nContent-Type: text/plain; format=flowed; delsp={delete}"
    mail = read_mime(f"{head}\n\na \nb\n>> a \n>> b\n-- \nc".encode())
    assert (mail.sender, mail.address, mail.text) == ("Bo", "b@example.org", f"{joined}\n> > {joined}\n-- \nc\n")


def test_outlook_counts_tenths_of_microseconds_since_1601():
    ticks = (134_774 * 86400 * 10**7).to_bytes(8, "little")
    mail = mail_of({0xE06: ticks, 0x42: b"Ann\0", 0x5D02: b"/O=EXCHANGE", 0x65: b"ann@example.org"})
    assert (mail.sent, mail.sender, mail.address) == (datetime(1970, 1, 1, tzinfo=UTC), "Ann", "ann@example.org")


@pytest.mark.parametrize(
    "before",
    [
        *(
            struct.pack("<HH", kind, 1) + bytes(size)
            for kind, size in {3: 4, 5: 8, 6: 8, 7: 8, 20: 8, 64: 8, 72: 16}.items()
        ),
        struct.pack("<HHI8x", 0x1003, 1, 2),
        struct.pack("<HH16xII4x", 3, 0x8000, 0, 7),
        struct.pack("<HH16xII8x4x", 3, 0x8001, 1, 6),
    ],
)
def test_winmail_properties_of_every_size_are_stepped_over(before):
    listed = struct.pack("<I", 2) + before + struct.pack("<HHII4s", 0x1E, 0x37, 1, 4, b"Log")
    data = b"\x78\x9f\x3e\x22\0\0" + struct.pack("<BII", 1, 0x9003, len(listed)) + listed + b"\0\0\r\n"
    assert read_tnef(data).subject == "Log"


@pytest.mark.parametrize(
    ("forwarder", "words", "author", "asked", "entrant"),
    [
        ("bo", "See below", "ann", "Hello", "ann"),
        ("dl1qra", "See below", "ann", "Hello", "dl1qra"),
        ("bo", "Here is my log", "dl1qra", "Hello", "dl1qra"),
        ("bo", "Here is my log", "ann", "Hello", "bo"),
        ("bo", "73 de DL1QRA", "ann", "Hello", "bo"),
        ("bo", "See below", "ann", "Send your logs", "bo"),
        ("bo", "See below", "news", "Hello", "bo"),
        ("bo", "See below", "desk", "Hello", "bo"),
    ],
)
def test_whose_log_a_forwarded_mail_carries(forwarder, words, author, asked, entrant):
    mail = (
        f"From: {forwarder}@example.org\nTo: desk@example.org\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n"
        f"{words}\n-- Forwarded message --\nFrom: {author}@example.org\nSubject: Contest\n\n{asked}\n--b\n"
        "Content-Disposition: attachment; filename=dl1qra.adi\n\n"
        "<CALL:3>K1Q<QSO_DATE:8>20260304<TIME_ON:4>1200<EOR>\n--b--"
    )
    found = submission_of("a.eml", mail.encode())
    assert (found.address, found.forwarded) == (f"{entrant}@example.org", entrant != forwarder)
