"""The Python behind the entrant's page, run here without a browser."""

import json
from email.message import EmailMessage

import pytest

from satpodium.edition.folder import folder_on_disk
from satpodium.entry.checker import checker_for
from satpodium.render.model import Brand, EditionRef, Site, Surroundings
from satpodium.render.pages.enter import Contest, table_columns
from satpodium.results.json import to_json
from satpodium.scoring.evaluate import evaluate
from support.cli import DATA, run
from support.editions import REGION_RULES, RULES, edition, record, write
from support.mishaps import MISHAPS, started
from support.points import points_rules


def checker(folder, language="en"):
    results = evaluate(folder_on_disk(folder)).results
    ref = EditionRef(series="a", series_title="A", name="b", terms=results.edition)
    around = Surroundings(site=Site(), brand=Brand(), language=language, certificates=False, edition=ref)
    return checker_for(to_json(Contest(surroundings=around, files=results.rules_files)).decode())


def dropped(page, files, **details):
    reading = json.loads(
        page.read(
            [(name, "".join(data).encode() if not isinstance(data, bytes) else data) for name, data in files.items()]
        )
    )
    return reading, json.loads(page.score(json.dumps(reading["entry"] | details)))


@pytest.mark.parametrize("case", ["hb9rg-2026", "am1sat-2025", "field-day", "km-times-countries", "rover-award"])
def test_the_page_and_its_entry_file_score_like_the_organisers_folder(tmp_path, case):
    source = DATA / "cases" / case
    page, found = checker(source), evaluate(folder_on_disk(source))
    folder = write(tmp_path, {"rules.yaml": (source / "rules.yaml").read_bytes()})
    expected = {}
    for call, entrant in found.scored.edition.entrants.items():
        names = {
            claim.source.file.partition(".zip")[0] + ".zip" * (".zip" in claim.source.file) for claim in entrant.claims
        }
        details = {
            "callsign": call,
            "category": entrant.category or "",
            "locator": ",".join(entrant.home),
            "name": "Zoë",
        }
        _, scoring = dropped(page, {name: (source / name).read_bytes() for name in sorted(names)}, **details)
        if scoring["file_name"] and not entrant.rulings:
            assert scoring["score"] == found.results.entrants[call].score, call
            expected[call] = (scoring["score"], "Zoë", entrant.category)
            write(folder, {f"logs/{scoring['file_name']}": scoring["file_text"]})
    results = run("score", folder, "--json").json
    assert {call: (e["score"], e["name"], e.get("category")) for call, e in results["entrants"].items()} == expected
    assert len(expected) > 3 and not any("no row" in problem["message"] for problem in results["problems"])


def test_a_logbook_gives_only_the_contests_fields_and_dates_and_each_row_says_what_is_wrong(tmp_path):
    page = checker(edition(tmp_path, {}, RULES + "checks: {cost_the_contact: [no_log]} # a private note"), "de")
    log = [record("W1QRB", name="Secret", mine=""), record("W2QRC", "05 25:00"), record("W9QRZ", "20190101 12:00")]
    reading, scoring = dropped(page, {"HB9QRA.adi": log, "shack.pdf": "%PDF-1.4"})
    assert (reading["entry"]["callsign"], reading["left_out"], reading["remarks"]) == ("HB9QRA", 1, [])
    assert [row["verdict"] for row in scoring["rows"]] == ["no_locator", ""] and "keine lesbare Zeit" in scoring[
        "rows"
    ][1]["remarks"][0]
    reading["entry"]["rows"] = [
        reading["entry"]["rows"][0],
        {"CALL": " "},
        reading["entry"]["rows"][1] | {"TIME_ON": "905"},
    ]
    scoring = json.loads(page.score(json.dumps(reading["entry"] | {"locator": "jn47"})))
    assert [row["verdict"] for row in scoring["rows"]] == ["counted", "", "counted"]
    assert "Secret" not in scoring["file_text"] and "W9QRZ" not in scoring["file_text"]


def test_an_award_claims_no_score(tmp_path):
    _, scoring = dropped(
        checker(edition(tmp_path, {}, REGION_RULES)), {"HB9QRA.adi": [record("AM1SAT/7"), record("W1QRB")]}
    )
    assert ("score" in scoring, scoring["score_text"]) == (False, "1 contact can count")
    assert [row["tone"] for row in scoring["rows"]] == ["valid", "void"]


def test_a_saved_email_gives_its_details_and_stays_late(tmp_path):
    folder = started(tmp_path)
    _, scoring = dropped(checker(folder), {"late.eml": (MISHAPS / "mails/late.eml").read_bytes()}, category="fixed")
    write(folder, {f"logs/{scoring['file_name']}": scoring["file_text"]})
    assert [each["status"] for each in run("score", folder, "--json").json["entrants"].values()] == ["late"]


def test_an_entry_file_keeps_its_details_through_add(tmp_path):
    folder = started(tmp_path)
    _, scoring = dropped(
        checker(folder), {"HB9QRA.adi": record("W1QRB", mine="")}, name="Zoë", category="fixed", locator="JN47"
    )
    run("add", folder, write(tmp_path, {"x.adi": scoring["file_text"]}) / "x.adi")
    entrant = run("score", folder, "--json").json["entrants"]["HB9QRA"]
    assert (entrant["score"], entrant["name"], entrant["category"]) == (scoring["score"], "Zoë", "fixed")
    assert entrant["score"] > 0


def test_a_field_that_the_rules_use_is_asked_for_and_reaches_the_entry_file(tmp_path):
    rules = points_rules(
        "contact_points: [{where: {mode: cw}, points: 3}, {points: 1}]",
        "counts: {members: {title: Members, each: [log.Member no], points: 10}}",
    )
    folder = edition(tmp_path, {}, rules)
    page = checker(folder)
    reading, scoring = dropped(page, {"HB9QRA.adi": [record("W1QRB"), record("W2QRC", "05 12:00", mode="SSB")]})
    assert reading["summary"] == "HB9QRA.adi: 2 contacts read"
    asked = [[text.partition(":")[0].upper() for text in row["remarks"]] for row in scoring["rows"]]
    assert asked == [["MODE", "MEMBER NO"], ["MEMBER NO"]]
    *_, member = table_columns(page._page)
    reading["entry"]["rows"][0] |= {"MODE": "cw", member: "17"}
    scoring = json.loads(page.score(json.dumps(reading["entry"])))
    assert (scoring["score"], [row["remarks"] for row in scoring["rows"]]) == (14, [[], []])
    write(folder, {"logs/HB9QRA.adi": scoring["file_text"]})
    assert run("score", folder, "--json").json["entrants"]["HB9QRA"]["score"] == 14


@pytest.mark.parametrize("language", ["en", "es", "de", "fr", "it"])
def test_the_prepared_email_gives_its_details_to_add_even_with_a_raw_log(tmp_path, language):
    folder, log = started(tmp_path), record("W1QRB", mine="")
    details = {"callsign": "hb9qra", "name": "Zoë Muster", "category": "handheld", "locator": "jn47"}
    _, scoring = dropped(checker(folder, language), {"log.adi": log}, **details)
    mail = EmailMessage()
    mail["From"], mail["Date"] = "someone@example.org", "Fri, 20 Mar 2026 10:00:00 +0000"
    mail.set_content(scoring["mail_text"])
    mail.add_attachment(log, filename="log.adi")
    run("add", folder, write(tmp_path, {"a.eml": bytes(mail)}) / "a.eml")
    entrant = run("score", folder, "--json").json["entrants"]["HB9QRA"]
    assert (entrant["name"], entrant["category"], entrant["score"]) == ("Zoë Muster", "handheld", scoring["score"])
    assert entrant["score"] > 0
