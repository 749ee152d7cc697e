import json

import pytest

from support.cli import DATA, ROOT, run

EXPECTED = {
    f"{folder}/{name}": want
    for folder in ("quirks", "misreads")
    for name, want in json.loads((DATA / folder / "expected.json").read_text(encoding="utf-8")).items()
}
OFFICIAL_FILE = ROOT.parent / "shared" / "data" / "adif-3.1.7-test-qsos.adi"


@pytest.mark.parametrize("name", EXPECTED)
def test_quirk(name):
    want = EXPECTED[name]
    got = run("read", DATA / name, "--json", status=int(want.get("refused", False))).json
    assert got["problems"] or not (want.get("refused") or want.get("reported"))
    assert not want.get("clean") or all(problem["level"] == "note" for problem in got["problems"])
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
