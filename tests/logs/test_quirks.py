import json

import pytest

from support.cli import DATA, ROOT, run

EXPECTED = json.loads((DATA / "quirks" / "expected.json").read_text(encoding="utf-8"))
OFFICIAL_FILE = ROOT.parent / "shared" / "data" / "adif-3.1.7-test-qsos.adi"


@pytest.mark.parametrize("name", EXPECTED)
def test_quirk(name):
    want = EXPECTED[name]
    got = run("read", DATA / "quirks" / name, "--json", status=int(want.get("refused", False))).json
    assert got["problems"] or not (want.get("refused") or want.get("reported"))
    if "contacts" in want:
        found = [
            {key: contact[key] for key in wanted}
            for contact, wanted in zip(got["contacts"], want["contacts"], strict=True)
        ]
        assert found == want["contacts"]


@pytest.mark.skipif(not OFFICIAL_FILE.exists(), reason="the ADIF group's test file is not ours to ship")
def test_every_record_of_the_official_test_file_is_read():
    assert len(run("read", OFFICIAL_FILE, "--json").json["contacts"]) == 6197
