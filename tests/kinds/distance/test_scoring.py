import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.editions import RULES, column, record, scored, with_scoring


@pytest.mark.parametrize(
    ("here", "there", "lines", "km"),
    [
        # Two published AMSAT records: 8,030.895 km and 7,903.55 km.
        ("EM34ST20SC", "GG66LW77JQ", ["locator_length: 10", "radius_km: 6378.137"], 8031),
        ("EM34ST20SC", "GG66LW77JQ", ["locator_length: 10", "radius_km: 6378.137", "rounding: down"], 8030),
        ("JN88mf", "EN41ad", ["locator_length: 6", "earth: wgs84", "rounding: up"], 7904),
        # One degree of latitude is 111.19 km; from a line to a neighbour's centre it is half.
        ("JN47", "JN48", [], 111),
        ("JN47", "JN47,JN48", [], 56),
        ("JN47", "JN47,JN48", ["grid_lines: first"], 0),
        ("RJ90", "RJ90,AJ00", [], 111),
    ],
)
def test_distances(tmp_path, here, there, lines, km):
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", locator=there, mine=here)}, with_scoring(*lines))
    assert column(results, "HB9QRA", "points") == [km]


@pytest.mark.parametrize(
    ("setting", "records", "by_default", "when_set"),
    [
        ("own_move_is_new: true", [record("W1QRB"), record("W1QRB", "05 12:00", mine="JN37")], "repeat", "counted"),
        ("same_minute_is_repeat: false", [record("W1QRB"), record("W1QRB", locator="FN43")], "repeat", "counted"),
        ("short_locators: refuse", [record("W1QRB", mine="JN47aa")], "counted", "no_locator"),
        ("impossible_margin_km: 0", [record("W1QRB", satellite="ISS", locator="GN17")], "counted", "impossible"),
        ("satellites: [MEO, SO-50]", [record("W1QRB")], "counted", "satellite_not_allowed"),
    ],
)
def test_each_reading_is_a_setting(tmp_path, setting, records, by_default, when_set):
    for lines, verdict in (([], by_default), ([setting], when_set)):
        results = scored(tmp_path, {"HB9QRA": records}, with_scoring("locator_length: 6", *lines))
        assert column(results, "HB9QRA", "verdict")[-1] == verdict


def test_an_edition_can_add_and_correct_satellites(tmp_path):
    rules = RULES + "satellites:\n  XY-1: {orbit: LEO, aliases: [Newsat]}\n  RS-44: {apogee_km: 300}\n"
    results = scored(tmp_path, {"HB9QRA": [record("W1QRB", satellite="new sat"), record("W2QRB")]}, rules)
    assert column(results, "HB9QRA", "satellite", "verdict") == [("XY-1", "counted"), ("RS-44", "impossible")]


RECORDS = st.builds(
    record,
    st.sampled_from(["W1QRB", "W1QRB/P", "K4QRC", "G4QRD", "HB9RG"]),
    st.builds("{:02} 12:{:02}".format, st.integers(1, 16), st.integers(0, 2)),
    st.sampled_from(["FN42", "FN43", "FN42,FN43", "IO91", "PM95", ""]),
    st.sampled_from(["RS-44", "SO-50", "QO-100", "XX-9", ""]),
)
WITH_BONUS = with_scoring("bonuses: [{station: HB9RG, points: 500, times: 2, once_per: satellite}]")


@settings(max_examples=60)
@given(
    st.dictionaries(st.sampled_from(["DL1QRA", "F4QRB", "I2QRC", "OE1QRD"]), st.lists(RECORDS, min_size=1, max_size=9))
)
def test_every_score_and_rank_can_be_followed(logs):
    with tempfile.TemporaryDirectory() as name:
        results = scored(Path(name), logs, WITH_BONUS)
    scores = {}
    for callsign, entrant in results["entrants"].items():
        contacts = entrant["contacts"]
        counted, spare = ([c["km"] for c in contacts if c["verdict"] == verdict] for verdict in ("counted", "spare"))
        bonuses = [contact["bonus"] for contact in contacts if contact["bonus"]]
        assert len(contacts) == len(logs[callsign])
        assert len(counted) == min(3, len(counted + spare))
        assert all(a >= b for a in counted for b in spare)
        assert bonuses in ([], [500], [500, 500])
        assert entrant["score"] == sum(counted + bonuses)
        scores[callsign] = entrant["score"]
    ranks = sorted((1 + sum(other > score for other in scores.values()), call) for call, score in scores.items())
    assert [(row["rank"], row["callsign"]) for row in results["standings"]["overall"]] == ranks
    assert results["trophies"]["cup"] == [call for rank, call in ranks if rank == 1 and scores[call]]
