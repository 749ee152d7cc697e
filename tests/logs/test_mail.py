import random
import struct
from email.message import EmailMessage

import pytest
from compressed_rtf import compress

from satpodium.common.problems import InputError
from satpodium.logs.mail.stated import Stated
from satpodium.logs.mail.submission import submission_of
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.cli import DATA, run, tree
from support.editions import RULES, column, edition, record, write

MAILS = DATA / "mishaps" / "mails"
LOG = record("W1QRB", station_callsign="HB9QRA").encode()
ROWS = [["Date", "UTC", "Call", "Name", "Sat", "Locator"], ["2026-03-04", "09:05", "W2QRC", "", "RS-44", "FN42"]]
TABLE = "".join("\t".join(row) + "\n" for row in ROWS)
HTML = "<table>" + "".join("<tr>" + "".join(f"<td><p>{c}</p>\n" for c in row) for row in ROWS) + "</table>"


def letter(text="73", files=None, subject="Log", sender="Zoe Alfa <zoe@example.org>", kind="plain"):
    message = EmailMessage()
    message["From"], message["Subject"], message["Date"] = sender, subject, "Fri, 10 Apr 2026 10:00:00 +0200"
    message.set_content(text, subtype=kind)
    for name, data in ({"log.adi": LOG} if files is None else files).items():
        message.add_attachment(data, maintype="application", subtype="octet-stream", filename=name)
    return message


def read(*arguments, **options):
    return submission_of("a.eml", letter(*arguments, **options).as_bytes())


def calls(submission):
    logs = [log for name, data in submission.files for log in read_data(data, name, ReadOptions())]
    assert all(log.readable for log in logs)
    return [contact.call for log in logs for contact in log.contacts]


@pytest.fixture
def folder(tmp_path):
    return edition(
        tmp_path / "site", {}, RULES + "categories:\n  rover: {title: Rover}\n  fix: {title: Fixed stations}\n"
    )


@pytest.mark.parametrize(
    ("name", "station", "worked", "kept"),
    [
        ("att00001", "HB9QRJ", ["W1QRB"], "hb9qrj@example.org"),
        ("details-in-the-text", "HB9QSA", ["W1QRB"], "Sample Sierra Alfa"),
        ("flowed", "HB9QRK", ["W1QRB"], "FN42AB"),
        ("forwarded-announcement", "HB9QSL", ["W1QRB", "EA8QRC"], "lea@example.org"),
        ("quoted-old-log", "HB9QRQ", ["W1QRB"], "2026-03-20 09:00"),
        ("table-and-signature", "IK2QRH", ["W1QRB", "EA8QRC"], "dario@example.org"),
        ("winmail-xlsx", "HB9QRN", ["W1QRB"], "hb9qrn@example.org"),
    ],
)
def test_awkward_mails_are_taken_in(folder, name, station, worked, kept):
    run("add", folder, MAILS / f"{name}.eml")
    results = run("score", folder, "--json").json
    assert column(results, station, "call") == worked
    assert bool(results["entrants"][station]["score"]) == (name != "winmail-xlsx")  # which gives no own locator
    assert kept.encode() in b"".join(tree(folder).values())


def test_a_signature_in_a_plain_file_is_not_stored(folder, tmp_path):
    text = (MAILS / "table-and-signature.eml").read_text(encoding="utf-8").partition("\n\n")[2]
    run("add", folder, write(tmp_path, {"IK2QRH.txt": text}) / "IK2QRH.txt")
    stored = b"".join(tree(folder / "logs").values())
    assert stored.count(b"<EOR>") == 2 and b"Segreta" not in stored


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("Kategorie 3 (Fix), Locator JN47ej.", Stated(locator="JN47ej", categories=("3 (Fix)", "3", "Fix"))),
        ("My grid is JN47 and my name is Zoe J. Alfa.", Stated(name="Zoe J. Alfa", locator="JN47")),
        ("Nombre: Ana Ruiz, Calle Mayor 5\nIndicativo: hb9qra", Stated("HB9QRA", "Ana Ruiz")),
        ("Mon locator est JN36. Catégorie : 2", Stated(locator="JN36", categories=("2",))),
        ("Il mio locatore è JN45\n-- \nLocator: JN46", Stated(locator="JN45")),
        ("Log for the HB9RG Trophy.\nLocator: JN47", Stated(locator="JN47")),
        ("Rufzeichen: HB9QRA Name: Zoe Alfa Locator: JN47", Stated("HB9QRA", "Zoe Alfa", "JN47")),
        ("Name:\nZoe Alfa\nLocator:\nJN47", Stated(name="Zoe Alfa", locator="JN47")),
        ("Bob's locator: FN42", Stated()),
        ("Call: W1QRB\nLocator: FN42\nName: Bob", Stated()),
        ("I also heard K1QRZ, locator FN31.\nQTH: Via Segreta 5", Stated()),
        ("Locator: JN47\nLocator: JN36", Stated()),
        ("> Locator: JN36\nLocator: JN47", Stated(locator="JN47")),
        ("Am 3.3.2026 schrieb Max:\nLocator: JN36", Stated()),
        ("Von: Max\nGesendet: 3.3.2026\nBetreff: Log\n\nLocator: JN36", Stated()),
    ],
)
def test_labelled_details(text, stated):
    assert read(text).stated == stated


@pytest.mark.parametrize(
    ("sender", "name"),
    [
        ('"Alfa, Zoe (HB9QRA)"', "Zoe Alfa"),
        ("HB9QRA - Zoe", "Zoe"),
        ("HB9QRA", ""),
        ("zoe.alfa", ""),
        ("Radio Club", ""),
    ],
)
def test_the_senders_name(sender, name):
    assert read(sender=f"{sender} <z@example.org>").sender_name == name


@pytest.mark.parametrize(
    ("date", "sent"),
    [
        ("Date: Fri, Mar 20, 2026 at 1:05\u202fPM", "03-20 11:05"),
        ("Gesendet: Freitag, 20. März 2026 13:05", "03-20 11:05"),
        ("Enviado el: viernes, 20 de marzo de 2026 13:05", "03-20 11:05"),
        ("Date : 20 mars 2026 à 13:05:00 UTC+1", "03-20 12:05"),
        ("Data: ven 20 mar 2026 alle ore 13:05", "03-20 11:05"),
        ("Date: Fri, 20 Mar 2026 13:05:00 -0500", "03-20 18:05"),
        ("Sent: 03/04/2026 13:05", None),
    ],
)
@pytest.mark.parametrize("mark", ["", "> "])
def test_a_forwarded_original_gives_date_and_sender(date, sent, mark):
    lines = ["From: Ana Ruiz <ana@example.org>", date, "Subject: Log", "", "Locator: JN47"]
    found = read("Locator: JN36\n\n" + "\n".join(mark + line for line in lines), subject="Fwd: Log")
    assert (found.address, found.sender_name, found.stated.locator) == ("ana@example.org", "Ana Ruiz", "JN47")
    assert (f"{found.sent:%m-%d %H:%M}", found.forwarded) == (sent or "04-10 08:00", not sent)


def test_an_attached_original_counts_unless_the_log_is_beside_it():
    original = letter(sender="ana@example.org").as_bytes()
    assert read(files={"a.eml": original}).address == "ana@example.org"
    assert read(files={"a.eml": original, "log.adi": LOG}).address == "zoe@example.org"


def test_an_announcement_below_the_log_is_known_by_its_words():
    text = "Attached.\n\nFrom: hans@example.org\nDate: 16 Mar 2026\nSubject: Trophy\n\nPlease send your logs."
    assert read(text, subject="Fwd: Trophy").address == "zoe@example.org"


def test_pasted_tables():
    assert calls(read(f"Hi,\n\n{TABLE}\n73, Zoe", {})) == ["W2QRC"]
    assert calls(read(f"<p>Hi</p>{HTML}", {}, kind="html")) == ["W2QRC"]
    with pytest.raises(InputError, match="quotation"):
        read(f"<blockquote>{HTML}</blockquote>", {}, kind="html")
    assert not read("I worked W1QRB on 2026-03-04 09:05 via RS-44.").problems
    assert calls(read("Hola,\n2026-03-04 09:05 W2QRC RS-44 FN42\n\nMi locator es IN80do.\nSaludos", {})) == ["W2QRC"]
    beside = read(TABLE)
    assert calls(beside) == ["W1QRB"] and "passed over" in beside.problems[0].message


def test_cards_and_empty_parts_block_nothing():
    files = {"log.adi": LOG, "a.vcf": b"BEGIN:VCARD", "smime.p7s": b"0\x80", "ATT00002.htm": b"<p>73", "b.csv": b""}
    assert calls(read(files=files)) == ["W1QRB"]


def test_a_signed_mail_is_unwrapped():
    inner = letter().as_bytes()
    pieces = b"".join(b"\x04\x82" + len(part).to_bytes(2) + part for part in (inner[:300], inner[300:]))
    message = letter(files={})
    signed = bytes.fromhex("308006092a864886f70d010701a0802480") + pieces + bytes(6)
    message.set_content(signed, maintype="application", subtype="pkcs7-mime", filename="smime.p7m")
    assert calls(submission_of("a.eml", message.as_bytes())) == ["W1QRB"]


def test_a_table_in_the_rich_text_of_winmail_dat():
    rows = "".join("\\trowd " + "".join(f"{cell}\\cell " for cell in row) + "\\row " for row in ROWS)
    packed = compress(f"{{\\rtf1\\ansi Locator: JN47\\par {rows}}}".encode())
    properties = struct.pack("<IHHII", 1, 0x102, 0x1009, 1, len(packed)) + packed + bytes(-len(packed) % 4)
    winmail = b"\x78\x9f\x3e\x22\0\0" + struct.pack("<BII", 1, 0x69003, len(properties)) + properties + bytes(2)
    found = read("", {"winmail.dat": winmail})
    assert (calls(found), found.stated.locator) == (["W2QRC"], "JN47")


def compound_file(streams):
    """Streams by path, each padded to 4096 bytes so that no mini stream is needed."""
    end, free = 0xFFFFFFFE, 0xFFFFFFFF
    paths = [(), *sorted({path[:n] for path in streams for n in range(1, len(path) + 1)})]
    table, body, directory = [0xFFFFFFFD], b"", b""

    def store(data):
        nonlocal body
        start, count = len(table), -(-len(data) // 512)
        table.extend([*range(start + 1, start + count), end])
        body += data.ljust(count * 512, b"\0")
        return start

    for at, path in enumerate(paths):
        name = ((path[-1] if path else "Root Entry") + "\0").encode("utf-16-le")
        sibling, child = (
            next((n for n in range(at + 1, len(paths)) if paths[n][:-1] == parent), free)
            for parent in (path[:-1] if path else None, path)
        )
        start, size = (store(streams[path].ljust(4096, b"\0")), 4096) if path in streams else (end, 0)
        kind = 2 if size else 1 if path else 5
        directory += struct.pack("<64sHBBIII36xIQ", name, len(name), kind, 1, free, sibling, child, start, size)
    first = store(directory)
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10I", 62, 3, 0xFFFE, 9, 6, 0, 1, first, 0, 4096, end, 0, end, 0, 0
    )
    return head.ljust(512, b"\xff") + struct.pack(f"<{len(table)}I", *table).ljust(512, b"\xff") + body


def outlook_file():
    texts = {"0C1A": "Zoë Alfa", "5D01": "zoe@example.org", "1000": "Locator: JN47ej"}
    streams = {(f"__substg1.0_{tag}001F",): text.encode("utf-16-le") for tag, text in texts.items()}
    streams["__properties_version1.0",] = struct.pack("<32xHH4xQ", 0x40, 0x39, (1774000800 + 11644473600) * 10**7)
    streams["__attach_version1.0_#00000000", "__substg1.0_37010102"] = LOG
    return compound_file(streams)


def test_an_outlook_file(folder, tmp_path):
    receipt = run("add", folder, write(tmp_path, {"a.msg": outlook_file()}) / "a.msg").out
    assert all(words in receipt for words in ("HB9QRA", "Zoë Alfa", "2026-03-20 10:00"))


def test_damaged_mails_are_read_or_refused_by_name():
    chance = random.Random(1)
    for whole in (outlook_file(), *(path.read_bytes() for path in sorted(MAILS.iterdir()))):
        for _ in range(15):
            data = bytearray(whole)
            for _ in range(5):
                data[chance.randrange(len(data))] = chance.randrange(256)
            try:
                assert submission_of("a.eml", bytes(data)).files
            except InputError as failure:
                assert failure.problems[0].place.file == "a.eml"
