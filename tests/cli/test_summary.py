import re

import pytest

from satpodium.cli import summary
from support.cli import run
from support.editions import RULES, edition, record, write

LATE = {"entrants.csv": "callsign,name,received\nHB9QRA,``` <b>*Ann*</b>,2026-03-20\nDL1QRB,,2026-04-05\n"}
LOGS = {"HB9QRA": record("W1QRB"), "DL1QRB": record("W1QRC")}


def summarised(site, status=0):
    done = run("check", site, "--summary", site / "summary.md", status=status)
    return (site / "summary.md").read_text(encoding="utf-8"), done.out + done.err


def test_a_ruling_can_be_pasted_and_a_name_stays_text(tmp_path):
    folder = edition(tmp_path, LOGS, files=LATE)
    text, _ = summarised(tmp_path)
    assert "``` <b>*Ann*</b>" in re.search(r"(?s)\n````text\n(.*?)\n````\n", text)[1]
    write(folder, {"rulings.yaml": re.search(r"(?s)```yaml\n(.*?)```", text)[1]})
    assert run("score", folder, "--json").json["entrants"]["DL1QRB"]["status"] == "ranked"


@pytest.mark.parametrize(("status", "shown"), [("announced", False), ("running", False), ("provisional", True)])
def test_hidden_scores_are_neither_in_the_summary_nor_in_the_log(tmp_path, status, shown):
    folder = edition(tmp_path, LOGS, f"{RULES}status: {status}\n", LATE)
    score = run("score", folder, "--json").json["entrants"]["HB9QRA"]["score"]
    text, log = summarised(tmp_path)
    assert (f"{score:,}" in text, "It would change" in text, "It would change" in log) == (shown,) * 3
    assert "DL1QRB is late" in text


def test_a_folder_that_is_no_site_has_a_summary_too(tmp_path):
    assert summarised(tmp_path, status=1)[0].startswith("# Stopped: 1 error")


def test_a_long_summary_is_cut_between_blocks(tmp_path, monkeypatch):
    edition(tmp_path, LOGS, files=LATE)
    monkeypatch.setattr(summary, "LARGEST", 500)
    text, _ = summarised(tmp_path)
    assert len(text.encode()) <= 500 and "does not fit" in text and len(re.findall("(?m)^```", text)) % 2 == 0
