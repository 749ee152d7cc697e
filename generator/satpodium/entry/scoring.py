"""The page's table, scored by the same code as the organiser's folder."""

from dataclasses import replace

from satpodium.common.text import shorten, without_addresses
from satpodium.edition.folder import Folder
from satpodium.edition.load import load_edition
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import read_options
from satpodium.entry.gaps import gaps
from satpodium.entry.mail import mail_text
from satpodium.entry.model import Entry, Remark, Row, RowResult, Scoring
from satpodium.entry.remarks import in_words
from satpodium.logs.adi_writer import FIRST_RECORD_LINE, write_adi
from satpodium.logs.entry_file import entry_header
from satpodium.logs.read import read_data
from satpodium.operations.intake.stored_log import stored_records
from satpodium.radio.callsigns import base_call, is_callsign
from satpodium.radio.locators import known_locators
from satpodium.render.maps.grid_map import entrant_map_data, map_values
from satpodium.render.page import Page
from satpodium.render.pages.entrant import sum_html
from satpodium.results.codes import VALID, Verdict
from satpodium.results.records import ContactResult
from satpodium.scoring.score import score_edition
from satpodium.scoring.warnings import lines_of

_REMARK = "An entry file from satpodium: the contest's part of a log, with the entrant's public details."
_NOBODY = "Q0Q"  # of no country: stands in until a callsign is given


def score_entry(page: Page, rules: Rules, contest: Folder, entry: Entry) -> Scoring:
    scoring = Scoring(faults=_faults(page, rules, entry), rows=[RowResult() for _ in entry.rows])
    callsign = _NOBODY if "callsign" in scoring.faults else base_call(entry.callsign)
    category = entry.category if entry.category in rules.categories else ""
    name = shorten(without_addresses(entry.name), 120)
    home, signed = known_locators(entry.locator), "" if callsign == _NOBODY else callsign
    header = entry_header(callsign, name, category, home, entry.received)
    scoring.mail_subject, scoring.mail_text = f"{rules.title}: {signed}", mail_text(page, signed, name, category, home)
    filled = [index for index, row in enumerate(entry.rows) if _is_begun(row)]
    log = write_adi(_REMARK, (_as_record(entry.rows[index]) for index in filled), header).encode()
    at_line = {line: scoring.rows[index] for line, index in enumerate(filled, FIRST_RECORD_LINE)}

    edition = load_edition(contest.changed({f"logs/{callsign}.adi": log}), skip_unreadable=True)
    for problem in edition.problems:
        if problem.code and (row := at_line.get(problem.place.line or 0)):
            row.remarks.append(in_words(page, problem))
    if callsign not in edition.entrants or not edition.entrants[callsign].claims:
        return scoring
    scored, awaits_logs = score_edition(edition), rules.scoring.event_logs() is not None
    result, entrant = scored.results.entrants[callsign], edition.entrants[callsign]
    lines = list(lines_of(scored, entrant))
    for claim, contact in lines:
        _fill(page, at_line[claim.line], contact, awaits_logs)
    for claim, text in gaps(page, [claim for claim, contact in lines if contact.verdict in VALID], home):
        at_line[claim.line].remarks.append(text)
    if awaits_logs:
        waiting = sum(contact.verdict == Verdict.NOT_IN_LOG for contact in result.contacts)
        scoring.score_text = page.words.ngettext("{n} contact can count", "{n} contacts can count", waiting)
    else:
        scoring.score, scoring.score_text = result.score, page.words.number(result.score)
        scoring.sum_html, scoring.map = sum_html(page, result), map_values(page, entrant_map_data(result, page.view))
    if entrant.status == "late":
        scoring.remarks.append(Remark(text=page.words.gettext("This e-mail was sent after the deadline.")))
    if not scoring.faults:
        options = replace(read_options(rules), keep_records=True)
        records, _ = stored_records(read_data(log, "log.adi", options), rules.period, options)
        scoring.file_name, scoring.file_text = f"{callsign}.adi", write_adi(_REMARK, records, header)
    return scoring


def _faults(page: Page, rules: Rules, entry: Entry) -> dict[str, str]:
    _, faults = page.words.gettext, {}
    if not is_callsign(entry.callsign):
        faults["callsign"] = _("Give your callsign.")
    if rules.categories and entry.category not in rules.categories:
        faults["category"] = _("Choose your category.")
    if entry.locator.strip() and not known_locators(entry.locator):
        faults["locator"] = _("Write your locator like JN47 or JN47ej.")
    return faults


def _is_begun(row: Row) -> bool:
    """A new row already has the date and the satellite of the one before."""
    return any(row.get(name, "").strip() for name in ("CALL", "TIME_ON", "GRIDSQUARE"))


def _as_record(row: Row) -> Row:
    """On one line, and with a date even if none is typed, so that every row is reported."""
    record = {name: " ".join(value.split()) for name, value in row.items()}
    return record | {"QSO_DATE": record.get("QSO_DATE") or "none"}


def _fill(page: Page, row: RowResult, contact: ContactResult, awaits_logs: bool) -> None:
    row.verdict, row.text = contact.verdict, page.phrases.verdict(contact)
    length, points = "" if contact.km is None else page.words.km(contact.km), contact.points + contact.bonus
    row.worth = " · ".join(filter(None, (length, page.phrases.points(points) if points else "")))
    if awaits_logs and contact.verdict == Verdict.NOT_IN_LOG:
        row.text, row.tone = page.words.gettext("Counts if the event station's log confirms it"), "valid"
    elif contact.verdict == Verdict.COUNTED or contact.bonus:
        row.tone = "counts"
    elif contact.verdict == Verdict.SPARE:
        row.tone = "valid"
