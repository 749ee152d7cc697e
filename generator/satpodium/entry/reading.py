"""Dropped files into the rows of the page's table."""

from dataclasses import replace

from satpodium.common.problems import InputError, Place, Problem
from satpodium.common.text import without_addresses
from satpodium.edition.log_versions import superseded_contacts, without
from satpodium.edition.owners import Owners
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import find_category, read_options
from satpodium.entry.model import Entry, Reading, Remark, Row
from satpodium.entry.remarks import remark
from satpodium.logs.mail.submission import Submission, submission_of
from satpodium.logs.model import Log
from satpodium.logs.read import read_data
from satpodium.operations.intake.stored_log import stored_records
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import known_locators
from satpodium.render.page import Page

# Faults that stay in the row are reported there, for as long as they last.
_SHOWN_BY_THE_ROW = {
    *("no_call", "bad_date", "bad_time", "bad_locator", "bad_own_locator", "placeholder_locator", "squares_apart"),
    *("withdrawn", "leftover_satellite", "other_propagation"),
}


def read_files(page: Page, rules: Rules, files: list[tuple[str, bytes]]) -> Reading:
    options, problems, submissions = replace(read_options(rules), keep_records=True), list[Problem](), []
    for name, data in files:
        try:
            submissions.append(submission_of(name, data))
        except InputError as failure:
            problems += failure.problems
    found = [log for each in submissions for name, data in each.files for log in read_data(data, name, options)]
    logs = [log for log in found if log.readable]
    problems += [problem for each in submissions for problem in each.problems]
    problems += [
        p for log in found if not (log.not_a_log and logs) for p in log.problems if p.code not in _SHOWN_BY_THE_ROW
    ]
    logs = without(logs, superseded_contacts(logs, rules.period, problems))
    records, left_out = stored_records(logs, rules.period, options)
    owners = Owners((), {}, rules.scoring.special_stations(), options.catalogue)
    stations = list(
        dict.fromkeys(filter(None, (owners.owner(_by_its_name(log), []) or owners.owner(log, []) for log in logs)))
    )
    remarks = [remark(page, problem) for problem in problems]
    if len(stations) > 1:
        text = page.words.gettext("These are logs of several stations: {callsigns}", callsigns=", ".join(stations))
        remarks.append(Remark(text=text))
    entry = replace(_details(rules, logs, submissions, stations), rows=[_as_typed(record) for record in records])
    count = page.words.ngettext("{n} contact read", "{n} contacts read", len(records))
    summary = f"{', '.join(name for name, _ in files)}: {count}"
    return Reading(entry=entry, remarks=remarks, summary=summary, left_out=left_out)


def _by_its_name(log: Log) -> Log:
    return replace(log, source=Place(log.source.file.rpartition("/")[2]))


def _details(rules: Rules, logs: list[Log], submissions: list[Submission], stations: list[str]) -> Entry:
    """What is said in an e-mail goes before what the log says, as when it is added."""
    stated = [each.stated for each in submissions]
    signed = any(log.station or any(contact.my_call for contact in log.contacts) for log in logs)
    said = [each.callsign for each in stated if is_callsign(each.callsign)]
    categories = [*(text for each in stated for text in each.categories), *(log.category for log in logs)]
    names = [*(each.name for each in stated), *(log.name for log in logs), *(each.sender_name for each in submissions)]
    homes = [*(known_locators(each.locator) for each in stated), *(log.home for log in logs)]
    dates = [f"{each.sent:%Y-%m-%d %H:%M:%S}" for each in submissions if each.sent] or [log.received for log in logs]
    return Entry(
        callsign=next(iter([*stations, *said] if signed else [*said, *stations]), ""),
        name=without_addresses(next(filter(None, names), "")),
        category=next(filter(None, (find_category(rules, text) for text in categories)), ""),
        locator=",".join(next(filter(None, homes), ())),
        received=max(dates, default=""),
    )


def _as_typed(record: Row) -> Row:
    row = {name: value for name, value in record.items() if value}
    day, clock = row.get("QSO_DATE", ""), row.get("TIME_ON", "")
    if len(day) == 8 and day.isdecimal():
        row["QSO_DATE"] = f"{day[:4]}-{day[4:6]}-{day[6:]}"
    if len(clock) == 6 and clock.isdecimal():
        row["TIME_ON"] = f"{clock[:2]}:{clock[2:4]}:{clock[4:]}".removesuffix(":00")
    for prefix in ("", "MY_"):  # the table has one cell for both
        if grid_line := row.pop(f"{prefix}VUCC_GRIDS", None):
            row[f"{prefix}GRIDSQUARE"] = grid_line
    if submode := row.pop("SUBMODE", None):
        row["MODE"] = submode
    return row
