"""The pieces of an e-mail: its wrappings, its sender, and what its text states."""

import struct
from base64 import b64encode
from contextlib import nullcontext
from datetime import UTC, datetime

import pytest
from compressed_rtf import compress

from satpodium.common.problems import InputError
from satpodium.logs.mail.message import Mail, sender_name
from satpodium.logs.mail.mime import read_mime
from satpodium.logs.mail.outlook import attach, mail_of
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


@pytest.mark.parametrize(
    ("lines", "subject", "text"),
    [
        ("To: a,\n b\nSubject: Log\n\nHi", "Log", "\nHi"),
        ("To: a,\n b,\n c\nSubject: Log\nHi", "", " b,\n c\nSubject: Log\nHi"),
        ("\nSubject: Log\nHi\nthere\nyou\nTo: all", "Log", "Hi\nthere\nyou\nTo: all"),
        ("Subject: Log\n\nHi\nTo: all", "Log", "\nHi\nTo: all"),
    ],
)
def test_a_forwarded_header_may_be_wrapped_once(lines, subject, text):
    _, earlier = own_text(Mail(text=f"-- Forwarded message --\nFrom: Ann\n{lines}"))
    assert (earlier.mail.subject, earlier.mail.text) == (subject, text)


def test_a_forwarded_text_may_have_no_headers_and_a_zone_may_have_a_remark():
    assert own_text(Mail(text="-- Forwarded message --\nHi"))[1].mail.text == "Hi"
    _, earlier = own_text(Mail(text="From: Ann\nDate: 20 Mar 2026 13:05 +0100 my time\nSubject: Log"))
    assert earlier.mail.sent == datetime(2026, 3, 20, 12, 5, tzinfo=UTC)


def test_headers_within_a_reply_are_only_quoted():
    assert own_text(Mail(text="a\nAnn wrote:\n> From: x\n> Subject: y\nb")) == ("a\nb", None)


def parts(*each):
    return (
        "Content-Type: multipart/mixed; boundary=b\n" + "".join(f"\n--b\n{part}" for part in each) + "\n--b--"
    ).encode()


def file(name, content="x", kind="application/octet-stream", shown="attachment"):
    return f"Content-Type: {kind}\nContent-Disposition: {shown}; filename={name}\n\n{content}"


def test_pictures_in_the_text_and_signatures_are_no_attachments():
    mail = read_mime(
        parts(
            file("logo.png", kind="image/png", shown="inline"),
            file("scan.png", kind="image/png"),
            file('"a/b/log.adi"', shown="inline"),
            file("s.asc", kind="application/pgp-signature"),
        )
    )
    assert [name for name, _ in mail.attachments] == ["scan.png", "log.adi"]


def test_short_pieces_of_a_signed_mail():
    inner = b"Content-Type: text/plain\n\nHello"
    signed = bytes.fromhex("06092a864886f70d010701a02104") + bytes([len(inner)]) + inner
    head = b"Content-Type: application/pkcs7-mime\nContent-Transfer-Encoding: base64\n\n"
    assert read_mime(head + b64encode(signed)).text == "Hello\n"


ADI = "<CALL:3>K1Q<QSO_DATE:8>20260304<TIME_ON:4>1200<EOR>"
HEADERS = "From: a@example.org\nTo: b\nSubject: c\nDate: d\n"


@pytest.mark.parametrize(
    ("name", "content", "kept", "warned"),
    [
        ("ATT00001.txt", ADI, True, False),
        ("ATT00001.txt", "73", False, False),
        ("ATT00001.dat", "73", True, False),
        ("ATT00001.dat", "", False, False),
        ("attachment", "", False, False),
        ("more.adi", "", False, True),
    ],
)
def test_which_further_parts_are_files(name, content, kept, warned):
    found = submission_of("a.eml", parts(file("log.adi", ADI), file(name, content)))
    assert (len(found.files), len(found.problems)) == (1 + kept, warned)


@pytest.mark.parametrize(("depth", "opened"), [(10, True), (11, False)])
@pytest.mark.parametrize("kind", ["message/rfc822", "application/octet-stream"])
def test_mails_may_be_ten_deep(depth, opened, kind):
    mail = HEADERS + parts(file("log.adi", ADI), file("card.pdf", "%PDF")).decode()
    for _ in range(depth):
        mail = HEADERS + file("a.eml", mail, kind)
    with nullcontext() if opened else pytest.raises(InputError, match="cannot be read"):
        assert submission_of("a.eml", mail.encode()).files[0] == ("a.eml/log.adi", ADI.encode())


@pytest.mark.parametrize(
    ("text", "is_log"),
    [
        ("Worked K1Q on 2026-03-04 at 12:00 today", False),
        ("2026-03-04 12:00 K1Q very nice signal", True),
        ("Monday 2026-03-04 12:00 K1Q SSB Ann Bonn", True),
        ("Call,Date\nK1Q,yesterday", True),
        ("K1Q,yesterday\nCall,Date", False),
    ],
)
def test_a_sentence_about_a_contact_is_no_log(text, is_log):
    assert len(submission_of("a.eml", parts(f"\n{text}", file("log.adi", ADI))).problems) == is_log


def test_a_pasted_log_does_not_hide_the_line_after_it():
    found = submission_of(
        "a.eml", f"{HEADERS}\nDate,Time,Call,Locator\n2026-03-04,12:00,K1Q,FN42\nMy locator: JN47".encode()
    )
    assert found.stated == Stated(locator="JN47")


def test_a_log_sent_with_the_forward_button_is_the_senders_own():
    head = b"From: DL1QRA <a@example.org>\nSubject: Fwd: Log\n"
    found = [submission_of("a.eml", head + parts(file(name, ADI))).address for name in ("dl1qra.adi", "g4qsc.adi")]
    assert found == ["a@example.org", ""]


@pytest.mark.parametrize(
    ("rich", "more", "text"),
    [
        (r"\trowd a\cell b\cell\row", {}, "a\tb"),
        (r"\trowd a\cell b\cell\row", {0x1013: b"<p>"}, "plain"),
        (r"\fromhtml1 \trowd a\cell b\cell\row", {}, "plain"),
        ("rich", {}, "plain"),
        ("rich", {0x1000: b""}, "rich"),
    ],
)
def test_rich_text_is_read_only_for_a_table_or_for_want_of_any_other(rich, more, text):
    packed = compress(f"{{\\rtf1\\ansi {rich}}}".encode())
    assert mail_of({0x1000: b"plain", 0x1009: packed} | more).text.strip() == text


@pytest.mark.parametrize(
    ("kind", "in_text", "kept"), [(b"image/png", True, 0), (b"image/png", False, 1), (b"text/csv", True, 1)]
)
def test_outlooks_pictures_in_the_text_are_no_attachments(kind, in_text, kept):
    attach(mail := Mail(), {0x370E: kind} | ({0x3712: b"id"} if in_text else {}))
    assert len(mail.attachments) == kept


@pytest.mark.parametrize("announced", [True, False])
def test_each_attachment_of_winmail_dat_is_its_own(announced):
    listed = struct.pack("<IHHII4sHHII4s", 2, 0x1E, 1, 1, 1, b"x", 0x1E, 0x37, 1, 3, b"Log")
    attributes = [(1, 0x9003, listed), (2, 0x9002, b""), (2, 0x800F, b"one"), (2, 0x9002, b""), (2, 0x800F, b"two")]
    if not announced:
        del attributes[1]
    data = b"".join(struct.pack("<BII", level, tag, len(value)) + value + b"\0\0" for level, tag, value in attributes)
    mail = read_tnef(b"\x78\x9f\x3e\x22\0\0" + data)
    assert (mail.subject, [content for _, content in mail.attachments]) == ("Log", [b"one", b"two"])
