from datetime import UTC, datetime, timedelta

import pytest
from sgp4.exporter import export_tle

from satpodium import __version__
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.operations import fetch
from satpodium.operations.orbits import collect_orbits, days_without_elements
from satpodium.radio.elements import read_elements
from support.celestrak import HEADING, RS_44, SO_50, celestrak, listing, row, rules_running_today
from support.cli import run, tree
from support.editions import RULES, edition, with_scoring

pytestmark = pytest.mark.slow


def march(day, hour=12, minute=0):
    return datetime(2026, 3, day, hour, minute, tzinfo=UTC)


def lines(folder):
    return (folder / "orbits.csv").read_text(encoding="utf-8").splitlines()


@pytest.fixture
def service(monkeypatch):
    with celestrak(monkeypatch) as server:
        yield server


def test_one_download_gives_each_edition_the_satellites_that_it_allows(tmp_path, service):
    every = edition(tmp_path)
    one = edition(tmp_path, rules=with_scoring("satellites: [SO-50]"), name="other/2026")
    assert collect_orbits(tmp_path, march(4)).added == {every: 2, one: 1}
    assert lines(every) == [HEADING, row(RS_44), row(SO_50)] and lines(one) == [HEADING, row(SO_50)]
    assert [agent.split()[0] for agent in service.agents] == [f"satpodium/{__version__}"]


def test_it_asks_again_only_after_two_hours_and_adds_only_what_is_new(tmp_path, service):
    folder = edition(tmp_path)
    collect_orbits(tmp_path, march(4))
    service.body = listing(row(RS_44), row(SO_50, "2026-03-05"), row(SO_50, "2026-03-05"))
    assert collect_orbits(tmp_path, march(4, 13, 59)).added == {folder: 0} and len(service.agents) == 1
    collect_orbits(tmp_path, march(4, 14))
    assert lines(folder) == [HEADING, row(RS_44), row(SO_50), row(SO_50, "2026-03-05")]


def test_a_set_that_is_there_in_another_format_is_not_added(tmp_path, service):
    two_lines = "\n".join(export_tle(read_elements(listing(row(RS_44)), "", [])[0]))
    folder = edition(tmp_path, files={"orbits.tle": two_lines})
    collect_orbits(tmp_path, march(4))
    assert lines(folder) == [HEADING, row(SO_50)]


@pytest.mark.parametrize(
    ("now", "requests"),
    [
        (march(2, 0) - timedelta(days=2, minutes=1), 0),
        (march(2, 0) - timedelta(days=2), 1),
        (march(17, 23), 1),
        (march(18, 0), 0),
    ],
)
def test_it_asks_from_two_days_before_to_two_days_after(tmp_path, service, now, requests):
    edition(tmp_path)
    collect_orbits(tmp_path, now)
    assert len(service.agents) == requests


def test_frozen_and_sample_editions_are_left_alone(tmp_path, service):
    run("freeze", edition(tmp_path))
    edition(tmp_path, rules=f"{RULES}sample: true\n", name="sample/2026")
    before = tree(tmp_path)
    assert collect_orbits(tmp_path, march(4)).problems == []
    assert service.agents == [] and tree(tmp_path) == before


@pytest.mark.parametrize(
    ("status", "body"),
    [(403, listing(row(RS_44))), (301, ""), (200, "<html>Busy</html>"), (200, ""), (200, listing(row(RS_44)[:-12]))],
    ids=["refused", "moved", "a page", "empty", "cut off"],
)
def test_a_bad_answer_is_not_stored_and_not_asked_for_again(tmp_path, service, status, body):
    folder = edition(tmp_path)
    service.status, service.body = status, body
    for now in (march(4), march(4, 13)):
        assert [each.level for each in collect_orbits(tmp_path, now).problems] == ["warning"]
    assert len(service.agents) == 1 and not (folder / "orbits.csv").exists()


def test_broken_rules_cost_only_their_own_edition(tmp_path, service):
    edition(tmp_path, rules="title: [", name="broken/2026")
    folder = edition(tmp_path)
    done = collect_orbits(tmp_path, march(4))
    assert done.added == {folder: 2} and ["rules cannot be read" in each.message for each in done.problems] == [True]


def test_a_failure_does_not_stop_the_runtime(tmp_path, service, monkeypatch):
    monkeypatch.setattr(fetch, "fetch_runtime", lambda site: True)
    edition(tmp_path, rules=rules_running_today())
    service.status = 503
    done = run("fetch", tmp_path)
    assert "503" in done.err and "Fetched the runtime" in done.out
    run("fetch", tmp_path, "--strict", status=1)


@pytest.mark.parametrize(
    ("days", "today", "lacking"),
    [
        ([3], 6, "2026-03-05"),
        ([3], 5, None),
        ([3, 9], 20, "2026-03-05 to 2026-03-07, 2026-03-11 to 2026-03-15"),
        ([3, 6, 9, 12, 15], 20, None),
        ([], 4, "2026-03-02 to 2026-03-03"),
        ([], 2, None),
        ([], 16, None),
    ],
)
def test_past_days_without_elements(tmp_path, days, today, lacking):
    files = {"orbits.csv": listing(*(row(RS_44, f"2026-03-{day:02}") for day in days))} if days else {}
    found = days_without_elements(load_edition(folder_on_disk(edition(tmp_path, files=files))), march(today))
    assert [each.message for each in found] == ([f"There are no element sets from {lacking}."] if lacking else [])
    assert all(each.level == ("warning" if days else "note") for each in found)


def test_check_warns_of_them(tmp_path):
    edition(tmp_path, files={"orbits.csv": listing(row(RS_44, "2026-03-03"))})
    assert "orbits.csv: There are no element sets from 2026-03-05 to 2026-03-15." in run("check", tmp_path).err
