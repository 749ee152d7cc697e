import json

import pytest

from support.cli import DATA, ROOT, run

EXPECTED = {
    f"{folder}/{name}": want
    for folder in ("quirks", "misreads")
    for name, want in json.loads((DATA / folder / "expected.json").read_text(encoding="utf-8")).items()
}
# Level, line, kind and words of every problem. A file that is not listed must have none.
PROBLEMS = {
    "quirks/satellite-in-comment.adi": [("note", 4, "satellite_from_comment", "W1QRB, RS-44")],
    "quirks/word-for-locator.adi": [("warning", 4, "bad_locator", "The locator 'VARIOUS'")],
    "quirks/record-without-call.adi": [("warning", 5, "no_call", "no callsign")],
    "quirks/record-without-date.adi": [("warning", 5, "bad_date", "G4QRG has no date")],
    "quirks/not-a-log.adi": [("error", None, "", "No contacts can be found")],
    "quirks/day-or-month.csv": [("warning", 2, "ambiguous_dates", "2026-03-04 or 2026-04-03")],
    "misreads/comment-hades-e2-becomes-so-115.adi": [("note", 1, "satellite_from_comment", "SO-131")],
    "misreads/hamlog-time-suffix.csv": [
        *(
            ("note", 1, "column_guessed", f"The {what} is taken from column {number},")
            for what, number in (("date", 2), ("time", 3), ("satellite", 13), ("locator", 9), ("callsign", 1))
        ),
        ("note", 1, "zone_applied", "JST are converted to UTC, which is 9 h earlier"),
    ],
    "misreads/local-zone-in-time-heading.csv": [("warning", 2, "zone_applied", "UTC, which is 2 h earlier")],
    "misreads/own-call-ends-in-digit.adi": [("note", None, "", "counts for TM1QRA24; its operator is F4QSB")],
    "misreads/placeholder-locator-south-pole.adi": [("warning", 1, "placeholder_locator", "'AA00aa'")],
    "misreads/satellite-in-sig-info.adi": [("note", 1, "satellite_from_comment", "RS-44")],
    "misreads/stale-satellite-on-20m.adi": [("warning", 1, "leftover_satellite", "no satellite uses 20m")],
    "misreads/swl-record.adi": [("note", 1, "withdrawn", "W1QRB as a listener's report")],
    "misreads/x-qso-in-adif.adi": [("note", 1, "withdrawn", "W1QRB as not claimed")],
}
OFFICIAL_FILE = ROOT.parent / "shared" / "data" / "adif-3.1.7-test-qsos.adi"


@pytest.mark.parametrize("name", EXPECTED)
def test_quirk(name):
    want = EXPECTED[name]
    got = run("read", DATA / name, "--json", status=int(want.get("refused", False))).json
    problems = PROBLEMS.get(name, [])
    assert [(each["level"], each["line"], each["kind"]) for each in got["problems"]] == [each[:3] for each in problems]
    for problem, (*_, words) in zip(got["problems"], problems, strict=True):
        assert words in problem["message"]
    assert "callsign" not in want or got["callsign"] == want["callsign"]
    if "contacts" in want:
        found = [
            {key: contact.get(key) for key in wanted}
            for contact, wanted in zip(got["contacts"], want["contacts"], strict=True)
        ]
        assert found == want["contacts"]


@pytest.mark.slow
@pytest.mark.skipif(not OFFICIAL_FILE.exists(), reason="the ADIF group's test file is not ours to ship")
def test_every_record_of_the_official_test_file_is_read():
    got = run("read", OFFICIAL_FILE, "--json").json
    marked = [problem for problem in got["problems"] if problem["message"].startswith("The log marks")]
    assert (len(got["contacts"]), len(marked)) == (6191, 6)
