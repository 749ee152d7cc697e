import pytest

from support.cli import run
from support.editions import REGION_RULES, column, edition, record, scored, with_scoring


def event(call, time, satellite="RS-44", signed="AM1SAT/7", **more):
    return record(call, time, "JN47", satellite, "IM77", station_callsign=signed, **more)


def worked(time, call="AM1SAT/7", satellite="RS-44"):
    return record(call, time, "IM77", satellite)


def test_lines_are_paired_so_that_as_many_as_possible_are_confirmed(tmp_path):
    # The nearest pair, 12:09 with 12:08, would leave both other lines without a partner.
    files = {
        "checklogs/AN/a.adi": event("HB9QRA", "04 12:08"),
        "checklogs/MA/a.adi": event("HB9QRA", "04 12:18", signed="AM1SAT/4"),
    }
    results = scored(
        tmp_path, {"HB9QRA": [worked("04 12:00", "AM1SAT"), worked("04 12:09", "AM1SAT")]}, REGION_RULES, files
    )
    assert column(results, "HB9QRA", "region") == ["AN", "MA"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "words"),
    [
        (event("HB9QRA", "04 12:00", "SO-50"), "The operator logged you on SO-50"),
        (event("HB9QRA", "04 13:00"), "The operator logged you at 4 Mar 13:00"),
        (event("HB9QRB", "04 12:00"), "The operator logged HB9QRB at that time"),
    ],
)
def test_the_page_explains_the_near_miss(tmp_path, line, words):
    edition(tmp_path, {"HB9QRA": worked("04 12:00")}, REGION_RULES, {"checklogs/AN/a.adi": line})
    run("build", tmp_path, "--no-certificates")
    assert words in (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")


def test_provinces_in_the_state_field_are_not_taken_for_regions(tmp_path):
    rules = with_scoring("region_field: MY_STATE", rules=REGION_RULES)
    lines = [event("HB9QRA", "04 12:00", my_state="MA"), event("HB9QRA", "05 12:00", signed="AM1SAT/4", my_state="M")]
    results = scored(
        tmp_path, {"HB9QRA": [worked("04 12:00"), worked("05 12:00")]}, rules, {"checklogs/AM1SAT.adi": lines}
    )
    assert column(results, "HB9QRA", "region") == ["AN", "MA"]


def test_a_district_that_does_not_fit_the_region_gets_a_warning(tmp_path):
    folder = edition(tmp_path, {}, REGION_RULES, {"checklogs/MA/a.adi": event("HB9QRA", "04 12:00")})
    assert "AM1SAT/7 signs district 7, but Madrid is in district 4" in run("score", folder).err


@pytest.mark.parametrize(
    ("lines", "order", "diplomas"),
    [
        ([], ["HB9QRA", "DL1QRB"], ["leo-gold"]),
        (["ties: shortest_time", "diplomas_given: all"], ["DL1QRB", "HB9QRA"], ["leo-gold", "leo-silver"]),
    ],
)
def test_ties_and_diplomas_are_settings(tmp_path, lines, order, diplomas):
    times = {"HB9QRA": ("03 12:00", "06 12:00"), "DL1QRB": ("08 12:00", "08 13:00")}
    files = {
        "checklogs/AN/a.adi": [event(call, pair[0]) for call, pair in times.items()],
        "checklogs/MA/a.adi": [event(call, pair[1], signed="AM1SAT/4") for call, pair in times.items()],
    }
    logs = {call: list(map(worked, pair)) for call, pair in times.items()}
    results = scored(tmp_path, logs, with_scoring(*lines, rules=REGION_RULES), files)
    assert [row["callsign"] for row in results["standings"]["overall"]] == order
    assert results["entrants"]["HB9QRA"]["diplomas"] == diplomas


def test_event_logs_that_confirm_nothing_get_a_warning(tmp_path):
    files = {"checklogs/Madird/EA4QRA.adi": record("HB9QRA"), "checklogs/AN/a.adi": event("HB9QRA", "04 12:00", "")}
    told = run("score", edition(tmp_path, {}, REGION_RULES, files)).err
    assert "check log of EA4QRA, and confirms no region" in told and "Lines without a satellite" in told


def test_a_contact_that_no_event_log_has_is_reviewed_as_a_new_region(tmp_path):
    edition(tmp_path, {"HB9QRA": worked("04 12:00")}, REGION_RULES, {"checklogs/AN/a.adi": event("W1QRB", "09 12:00")})
    assert "Could change a rank" in run("check", tmp_path).out


def test_a_wildcard_line_in_two_folders_confirms_one_contact(tmp_path):
    line = event("HB9QRA", "04 12:00", signed="AM2026SAT")
    files = {"checklogs/AM2026SAT/a.adi": line, "checklogs/MA/a.adi": line}
    results = scored(tmp_path, {"HB9QRA": [worked("04 12:00", "AM2026SAT")] * 2}, REGION_RULES, files)
    assert column(results, "HB9QRA", "verdict") == ["counted", "not_in_log"]
