"""What organisers and entrants see of runs, partial logs and further findings."""

from dataclasses import replace

import pytest

from satpodium.operations.evaluate import evaluate_edition
from satpodium.results.changes import changes
from satpodium.results.public import public
from satpodium.results.records import FurtherFinding
from satpodium.scoring import advice
from satpodium.scoring.stretches import stretch_rulings
from support.cli import run
from support.crowd import CALLS, crowd, firm, hourly, ours
from support.editions import RULES, column, edition, record

TRUE = hourly(6, 8, 10, 12, 14, 16, 18, 20)
LATER = crowd(TRUE, hourly(6, 8, 10, 12, 14, 17, 19, 21))
PARTIAL = crowd(TRUE, hourly(6, None, 10, 12, None, 16, None, 20))
PASS = ["04 09:00", "04 09:02", "04 09:04"]
RUNS = {
    "forwards": (LATER, [3]),
    "whole log": (crowd(TRUE, hourly(8, 10, 12, 14, 16, 18, 20, 22)), [0]),
    "twice": (crowd(TRUE, hourly(6, 8, 11, 13, 15, 18, 20, 22)), [3, 3]),
    "satellite": (crowd(["04 07:00", *((t, "SO-50") for t in PASS), "04 11:00"], ["04 07:00", *PASS, "04 11:00"]), [3]),
}


def advised(folder):
    return [each["ruling"] for each in run("score", folder, "--json").json["problems"] if "ruling" in each]


def page(site, callsign):
    run("build", site, "--no-certificates")
    (found,) = (each for each in site.glob("*/test/2026/**/index.html") if each.parent.name.upper() == callsign)
    return found.read_text("utf-8")


@pytest.mark.parametrize("name", RUNS)
def test_one_ruling_confirms_a_run_and_touches_no_other_line(tmp_path, name):
    logs, sizes = RUNS[name]
    folder = edition(tmp_path, logs, files={"rulings.yaml": "rulings:\n"})
    rulings = advised(folder)
    assert [(each["yaml"].count("- station"), bool(each["effect"] is not None)) for each in rulings] == [
        (1, True)
    ] * len(sizes)
    assert f"{len(sizes)} to review" in run("check", folder).out
    (folder / "rulings.yaml").write_text("rulings:\n" + "".join(each["yaml"] for each in rulings))
    results = run("score", folder, "--json").json
    assert {check for call in logs for check in column(results, call, "check")} == {"confirmed"}
    assert sum(map(bool, column(results, "HB9QRA", "rulings"))) == sum(sizes)
    assert not advised(folder)


@pytest.mark.parametrize(("tolerance", "warnings"), [(59, 1), (60, 0)])
def test_a_run_within_the_tolerance_needs_no_warning(tmp_path, tolerance, warnings):
    assert len(advised(edition(tmp_path, LATER, RULES + f"checks: {{tolerance_minutes: {tolerance}}}"))) == warnings


def test_a_stretch_whose_times_repeat_is_picked_by_its_lines(tmp_path):
    adviser = evaluate_edition(edition(tmp_path, crowd(hourly(10, 12, 11, 13)))).adviser
    last_two = [claim for claim in adviser.edition.entrants["HB9QRA"].claims if claim.line > 2]
    settings = {"action": "shift_clock", "minutes": 120, "reason": "Set back."}
    rulings = stretch_rulings(adviser, last_two, "shift_clock", settings)
    assert "line: 3, until_line: 4}\n    matches: 2" in adviser.advice(*rulings).text


def shift(contact, more="matches: 3"):
    return f"- {{station: HB9QRA, action: shift_clock, minutes: -60, reason: Summer time., {contact}, {more}}}\n"


def test_a_stretch_is_published_with_its_ends(tmp_path):
    edition(tmp_path, LATER, files={"rulings.yaml": shift("contact: {time: 2026-03-04 17:30, until: 2026-03-04}")})
    html = page(tmp_path, "HB9QRA")
    assert "Times moved by -60 min (3 contacts logged from " in html
    assert "17:30 to " in html


@pytest.mark.parametrize(
    ("contact", "message"),
    [
        ("contact: {time: 2026-03-04 17:31, until: 2026-03-04 21:42}", "matches 2 contacts, not 3"),
        ("contact: {time: 2026-03-04 17:30, until: 2026-03-04 21:41}", "matches 2 contacts, not 3"),
        ("contact: {until: 2026-03-04 08:06}", "matches 2 contacts, not 3"),
        ("contact: {line: 7, until_line: 8}", "matches 2 contacts, not 3"),
        ("contact: {time: 2026-03-05, until: 2026-03-04}", "ends before it begins"),
        ("contact: {line: 8, until_line: 7}", "ends before it begins"),
        ("file: HB9QRA.adi", "needs 'contact'"),
    ],
)
def test_a_stretch_must_hold_what_it_says(tmp_path, contact, message):
    assert message in run("score", edition(tmp_path, LATER, files={"rulings.yaml": shift(contact)}), status=1).err


def test_a_partial_log_is_named_once_and_floods_nothing(tmp_path):
    done = run("check", edition(tmp_path, PARTIAL))
    assert "0 to review" in done.out
    assert "lacking many of the contacts that others claim: HB9QRA." in done.err
    assert "whole_logs: [HB9QRA]" in done.err
    html = page(tmp_path, CALLS[1])
    assert "Not found in the other log, which may not be complete" in html
    assert '<td class="remark"' not in html
    assert "3 to review" in run("check", edition(tmp_path, PARTIAL, RULES + "checks: {whole_logs: HB9QRA}")).out


@pytest.mark.parametrize(
    ("checks", "message"),
    [
        ("whole_logs: HB9QRZ", "line 11: 'whole_logs' names HB9QRZ, of which there is no log"),
        ("whole_logs: G4QSC, partial_logs: g4qsc", "'G4QSC' is in both"),
    ],
)
def test_a_faulty_overruling_is_reported(tmp_path, checks, message):
    assert message in run("score", edition(tmp_path, PARTIAL, RULES + f"checks: {{{checks}}}")).err


def test_an_unsettled_own_locator_is_worded_as_open(tmp_path):
    times = ["04 06:00", "04 09:00", "04 12:00", "04 15:00"]
    logs = crowd(times)
    logs["HB9QRA"][2:] = [ours(number, times[number], mine="JN36") for number in (2, 3)]
    edition(tmp_path, logs)
    assert "The other log has this station in JN47; either log may be right" in page(tmp_path, "HB9QRA")


@pytest.fixture
def twofold(tmp_path):
    logs = crowd(["04 12:00", "04 12:02", "04 12:04"])
    logs["HB9QRA"][0] = ours(0, "04 12:00", "AO-7", locator="JO41")
    return edition(tmp_path, logs, files={"rulings.yaml": ""})


def test_two_findings_are_both_shown_and_mended_by_one_ruling(tmp_path, twofold):
    results = run("score", twofold, "--json").json
    assert firm(results) == [("HB9QRA", 0, "wrong_satellite"), ("HB9QRA", 0, "busted_locator")]
    out = run("check", twofold).out
    assert "wrong_satellite (other log: RS-44), busted_locator (other log: JO31)" in out
    assert "set: {satellite: RS-44, locator: JO31}" in out
    assert "other log (RS-44). Locator differs from the other log (JO31)" in page(tmp_path, "HB9QRA")


def test_further_findings_pass_the_privacy_gate(twofold):
    results = evaluate_edition(twofold).results
    further = FurtherFinding(check="wrong_satellite", suggestion="anna@example.org")
    results.entrants["HB9QRA"].contacts[0].further_checks = (further,)
    assert "anna@example.org" not in repr(public(results))


def test_new_keys_are_no_drift(twofold):
    old, new = evaluate_edition(twofold).results, evaluate_edition(twofold).results
    contacts = old.entrants["HB9QRA"].contacts
    contacts[0] = replace(contacts[0], further_checks=None)
    assert (changes(old, new), changes(new, old)) == ([], ["HB9QRA: details of contacts"])


def test_advice_for_a_crowded_minute_tries_few_contacts(tmp_path, monkeypatch):
    tried, selects = [], advice.selects
    monkeypatch.setattr(advice, "selects", lambda *given: tried.append(1) or selects(*given))
    lines = [record("W1QRB", f"04 12:00{n % 60:02}", f"R{'ABCDE'[n // 100]}{n % 100:02}") for n in range(300)]
    problems = evaluate_edition(edition(tmp_path, {"HB9QRA": lines})).problems
    assert sum(bool(each.advice) for each in problems) == 300
    assert len(tried) <= 2 * 300
