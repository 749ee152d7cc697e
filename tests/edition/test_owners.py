import pytest

from satpodium.radio.callsigns import base_call, is_callsign
from support.editions import record, scored


@pytest.mark.parametrize(
    ("file", "signed", "registered", "owner"),
    [
        ("FT991A.adi", {"operator": "HB9QRG"}, "", "HB9QRG"),
        ("TH-D72A.adi", {"operator": "HB9QRG"}, "", "HB9QRG"),
        ("N1MM export.adi", {"operator": "HB9QRG"}, "HB9QRG", "HB9QRG"),
        ("W1QRB.adi", {"operator": "HB9QRG"}, "", "HB9QRG"),
        ("IC910H_HB9QRG.adi", {}, "", "HB9QRG"),
        ("HB9QRA.adi", {"operator": "HB9QRG"}, "", "HB9QRA"),
        ("HB100Q.adi", {"operator": "HB9QRG"}, "HB100Q", "HB100Q"),
        ("log.adi", {"station_callsign": "TM1QRA24", "operator": "F4QSB"}, "", "TM1QRA24"),
        ("F4QSB.adi", {"station_callsign": "TM1QRA24"}, "F4QSB", "F4QSB"),
        ("TM1QRA24.adi", {}, "", "TM1QRA24"),
        ("TM1QRA24/log.adi", {"operator": "F4QSB"}, "TM1QRA24", "TM1QRA24"),
        ("HB9RG2026/HB9QRA.adi", {}, "", "HB9QRA"),
        ("HB9RG26_HB9QRA.adi", {}, "", "HB9QRA"),
        ("HB9QRA2026.adi", {"operator": "HB9QRA"}, "", "HB9QRA"),
    ],
)
def test_whose_log(tmp_path, file, signed, registered, owner):
    files = {f"logs/{file}": record("W1QRB", **signed), "entrants.csv": f"callsign\n{registered}\n"}
    assert list(scored(tmp_path, {}, files=files)["entrants"]) == [owner]


def test_a_radio_as_the_only_clue_is_warned_of(tmp_path):
    problems = scored(tmp_path, {}, files={"logs/FT991A.adi": record("W1QRB")})["problems"]
    assert any("may be a radio" in problem["message"] for problem in problems)


def test_a_callsign_may_end_in_a_digit_but_a_long_locator_is_none():
    assert (is_callsign("EA8/TM1QRA24/P"), base_call("EA8/TM1QRA24/P")) == (True, "TM1QRA24")
    assert not any(map(is_callsign, ["JN47EJ12", "JN47", "RS44", "IC9700"]))
