"""One log scores the same in every format and encoding, and no damage ends in a traceback."""

import tempfile
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.editions import column, scored, with_scoring
from support.formats import BINARY_FORMATS, ENCODINGS, TEXT_FORMATS, Qso

LOCATORS = st.from_regex(r"[E-K][L-O][0-9]{2}([A-X]{2})?", fullmatch=True)
QSOS = st.lists(
    st.builds(
        Qso,
        call=st.from_regex(r"(OE/)?(W|DL|9A|EA)[1-9]Q[R-U][A-Z](/P)?", fullmatch=True),
        time=st.integers(0, 14 * 1440 - 1).map(lambda minutes: datetime(2026, 3, 2) + timedelta(minutes=minutes)),
        satellite=st.sampled_from(["RS-44", "so50", "ISS", "GreenCube", "AO-07"]),
        locator=LOCATORS,
        mine=st.sampled_from(["JN47", "JN47ej", "JN36"]),
    ),
    min_size=1,
    max_size=8,
)
SAMPLE = [Qso(f"W{n}QRB", datetime(2026, 3, 13, 9, n), "RS-44", "FN42ab", "JN47ej") for n in range(1, 6)]


def outcome(data):
    with tempfile.TemporaryDirectory() as name:
        files = {"logs/HB9QRA.dat": data, "entrants.csv": "callsign\nHB9QRA"}
        results = scored(Path(name), {}, with_scoring("locator_length: 6"), files)
    keys = ("call", "time", "satellite", "locators", "my_locators", "verdict", "points")
    return results["entrants"]["HB9QRA"]["score"], column(results, "HB9QRA", *keys)


@pytest.mark.parametrize("name", TEXT_FORMATS)
@settings(max_examples=25)
@given(qsos=QSOS, encoding=st.sampled_from(ENCODINGS), line_end=st.sampled_from(["\n", "\r\n", "\r"]))
def test_text_formats_score_alike(name, qsos, encoding, line_end):
    reference = outcome(TEXT_FORMATS["adi"](qsos).encode())
    assert len(reference[1]) == len(qsos)
    assert outcome(TEXT_FORMATS[name](qsos).replace("\n", line_end).encode(encoding)) == reference


@pytest.mark.parametrize("name", BINARY_FORMATS)
@settings(max_examples=10)
@given(qsos=QSOS)
def test_workbooks_and_archives_score_alike(name, qsos):
    assert outcome(BINARY_FORMATS[name](qsos)) == outcome(TEXT_FORMATS["adi"](qsos).encode())


def damaged(random, data):
    data = bytearray(data)
    for _ in range(random.randint(1, 6)):
        at = random.randrange(len(data) + 1)
        splinter = random.choice(
            [b"<", b">", b":", b'"', b"\n", b"\0", b"\xff", b"9" * 30, b"<eor>", b"<call:99>", b"-"]
        )
        data[at : at + random.choice((0, 1, 1, 30, 10_000))] = random.choice([splinter, random.randbytes(2), b""])
    return bytes(data)


@pytest.mark.parametrize("name", [*TEXT_FORMATS, *BINARY_FORMATS])
def test_a_damaged_file_gives_contacts_or_says_why_not(name):
    random = Random(name)
    clean = BINARY_FORMATS[name](SAMPLE) if name in BINARY_FORMATS else TEXT_FORMATS[name](SAMPLE).encode()
    for _ in range(15 if name == "xls" else 500):
        logs = read_data(damaged(random, clean), "log", ReadOptions())
        assert logs
        assert all(log.contacts or log.problems for log in logs)
