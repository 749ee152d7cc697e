import json
from collections import Counter

import pytest

from support.cli import DATA, ROOT, run

REAL_LOGS = ROOT.parent / "shared" / "cases" / "real-logs"


def assert_contains(got, want, where="results"):
    if isinstance(want, dict):
        for key, value in want.items():
            assert_contains(got.get(key), value, f"{where}.{key}")
    elif where.endswith(".contacts"):
        assert len(got) == len(want), where
        for keys in {tuple(contact) for contact in want}:
            wanted = Counter(str(list(contact.values())) for contact in want if tuple(contact) == keys)
            assert not wanted - Counter(str([contact.get(key) for key in keys]) for contact in got), where
    elif isinstance(want, list):
        for index, pair in enumerate(zip(got, want, strict=True)):
            assert_contains(*pair, f"{where}[{index}]")
    else:
        assert got == want, where


@pytest.mark.parametrize("folder", [*sorted((DATA / "cases").iterdir()), REAL_LOGS], ids=lambda folder: folder.name)
def test_results_agree_with_a_separate_scorer(folder):
    if not folder.exists():
        pytest.skip("real logs are not ours to ship")
    want = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    got = run("score", folder, "--json").json
    assert got["entrants"].keys() == want["entrants"].keys()
    assert_contains(got, want | {"format": 1})
