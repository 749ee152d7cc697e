import json

import pytest

from support.cli import run
from support.editions import REGION_RULES, RULES, column, edition, record, scored, with_scoring
from support.points import points_rules

COUNTS = record("W1QRB")


def direct(call="K4QRE", band="20m", time="05 12:00", **more):
    return record(call, time, satellite="", band=band, **more)


def unrelated(site, line, others=None, **options):
    results = scored(site, {"HB9QRA": COUNTS + line, **(others or {})}, **options)
    return column(results, "HB9QRA", "unrelated")[-1] is True


@pytest.mark.parametrize(
    ("band", "expected"), [("160m", True), ("10m", True), ("6m", False), ("2m", False), ("70cm", False), ("", False)]
)
def test_only_hf_is_unrelated(tmp_path, band, expected):
    assert unrelated(tmp_path, direct(band=band)) is expected


@pytest.mark.parametrize(
    "line",
    [
        record("K4QRE", "05 12:00", satellite="AO-7", band="10m"),
        record("K4QRE", "05 12:00", satellite="RS-44", band="20m"),
        direct(band="10m", prop_mode="SAT"),
    ],
)
def test_a_sign_of_a_satellite_keeps_a_contact(tmp_path, line):
    assert not unrelated(tmp_path, line)


def test_the_other_log_keeps_a_contact_only_if_it_has_a_satellite(tmp_path):
    theirs = {"K4QRE": record("HB9QRA", "05 12:00", "JN47", "AO-7", "FN42")}
    assert not unrelated(tmp_path / "a", direct(band="10m"), theirs)
    assert unrelated(tmp_path / "b", direct(band="10m"), {"K4QRE": direct("HB9QRA", "10m")})


@pytest.mark.parametrize("rules", [REGION_RULES, with_scoring("bonuses: [{station: AM1SAT, points: 5}]")])
@pytest.mark.parametrize("time", ["05 12:00", "16 01:00"])
def test_a_bonus_or_event_station_keeps_a_contact(tmp_path, rules, time):
    assert not unrelated(tmp_path / "a", direct("AM1SAT/P", time=time), rules=rules)
    assert unrelated(tmp_path / "b", direct(time=time), rules=rules)


def test_a_ruling_keeps_a_contact(tmp_path):
    ruling = (
        "- {station: HB9QRA, action: correct, contact: {call: K4QRE, time: 2026-03-05 12:00},"
        " set: {locator: EM73}, reason: A slip.}"
    )
    assert not unrelated(tmp_path, direct(), files={"rulings.yaml": ruling})


@pytest.mark.parametrize(("bands", "expected"), [("2m", True), ("2m, 40m", False)])
def test_without_satellites_hf_is_unrelated_only_to_a_contest_above_it(tmp_path, bands, expected):
    rules = points_rules("satellites: [none]", f"only: {{band: [{bands}]}}")
    lines = direct("W2QRC", "2m", "04 13:00") + direct("W3QRD", "40m", "04 14:00") + direct()
    assert unrelated(tmp_path, lines, rules=rules) is expected


@pytest.mark.slow
def test_unrelated_contacts_and_their_notes_are_published_as_a_number(tmp_path):
    lines = (
        COUNTS + direct(locator="EM7") + direct("W2QRC", "2m", "06 12:00", locator="FN3") + record("W9QRZ", "20 12:00")
    )
    folder = edition(tmp_path, {"HB9QRA": lines})
    assert len(run("score", folder, "--json").json["entrants"]["HB9QRA"]["contacts"]) == 4
    run("freeze", folder)
    run("build", tmp_path, "--no-certificates", "--jobs", "1")
    entrant = json.loads((folder / "frozen.json").read_bytes())["entrants"]["HB9QRA"]
    assert [each["call"] for each in entrant["contacts"]] == ["W1QRB", "W2QRC"]
    assert [each["value"] for each in entrant["problems"]] == ["FN3"]
    assert (entrant["unpublished_contacts"], entrant["unrelated_contacts"], entrant["unpublished_problems"]) == (
        2,
        1,
        1,
    )
    assert not [path for path in (tmp_path / "output/test").rglob("*.*") if b"K4QRE" in path.read_bytes()]
    page = (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")
    assert "One more contact, on HF" in page and "One more contact lies over a day" in page


def test_results_frozen_with_hf_contacts_do_not_drift_and_can_shed_them(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": direct(time="04 12:00") + COUNTS + direct("W2QRC", "2m")}, RULES)
    listed = run("score", folder, "--json").json["entrants"]["HB9QRA"]["contacts"]
    run("freeze", folder)
    file = folder / "frozen.json"
    frozen = json.loads(file.read_bytes())
    entrant = frozen["entrants"]["HB9QRA"]
    del entrant["unrelated_contacts"]
    entrant["unpublished_contacts"] = 0
    entrant["contacts"] = [{key: value for key, value in each.items() if key != "unrelated"} for each in listed]
    file.write_text(json.dumps(frozen), encoding="utf-8")
    told = run("check", tmp_path)
    assert "afresh" not in told.out + told.err
    assert "nothing has changed" in run("freeze", folder).out
    run("freeze", folder, "--again")
    assert b"K4QRE" not in file.read_bytes()
