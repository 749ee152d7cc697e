"""Takes logs into an edition."""

from dataclasses import dataclass, replace
from pathlib import Path

from satpodium.common.problems import InputError, Problem, error, has_errors
from satpodium.edition.address_book import known_addresses
from satpodium.edition.entrants import read_registrations
from satpodium.edition.log_versions import superseded_contacts, without
from satpodium.operations.intake.check_log import file_check_log
from satpodium.operations.intake.details import Details, recorded
from satpodium.operations.intake.entrant_log import file_entry
from satpodium.operations.intake.entries import Entry, Intake
from satpodium.operations.intake.filing import Added, Filing
from satpodium.operations.intake.receipt import receipt_lines
from satpodium.operations.intake.stored_files import Holdings
from satpodium.operations.plan import Plan, plan_of, start_draft
from satpodium.scoring.forecast import Forecaster


@dataclass(frozen=True)
class Addition:
    plan: Plan
    added: list[Added]


def plan_addition(edition: Path, files: list[Path], details: Details) -> Addition:
    """Writes nothing. Raises InputError unless every file can be taken in."""
    filing = Filing(Holdings(start_draft(edition, correction=details.correction)), details, [], [])
    details.check(filing.held.rules)
    filed = filter(None, [_file(filing, entry) for entry in _entries(filing, files)])
    # Of two e-mails of one station, the receipt is for the later.
    added = list({each.path if each.is_check_log else each.callsign: each for each in filed}.values())
    stations = ", ".join(dict.fromkeys(each.callsign for each in added))
    plan = plan_of(filing.held.draft, f"add {', '.join(file.name for file in files)} ({stations})")
    rows = read_registrations(filing.held.draft.folder, filing.held.rules, [])
    addresses = known_addresses(filing.held.draft.folder, [])
    for each in added:
        if each.is_check_log:
            filing.problems += each.problems
            continue
        if row := rows.get(each.callsign):
            each.recorded = recorded(row.entrant, addresses)
        if plan.after.scored:
            each.receipt = list(receipt_lines(plan.after.scored, each))
    concerning = [problem.under(edition) for problem in plan.after.problems if _concerns(problem, added)]
    plan.problems = [*filing.problems, *(replace(problem, code="") for problem in plan.problems), *concerning]
    plan.problems = Forecaster(plan.after).problems(_advised(plan, problem) for problem in plan.problems)
    plan.doubts = filing.doubts
    return Addition(plan, added)


def _entries(filing: Filing, files: list[Path]) -> list[Entry]:
    held, details = filing.held, filing.details
    event = held.rules.scoring.event_logs()
    given = details.callsign or (event.station if event and details.region else None)
    intake = Intake(held.options, held.owners(), held.rows(), given, details.answers, filing.problems, filing.doubts)
    intake.take(files)
    if len({entry.station for entry in intake.entries}) > 1 and (details.name or details.locator or details.email):
        filing.problems.append(
            error(held.draft.edition, "These are the logs of several stations.", "Add them one by one.")
        )
    if has_errors(filing.problems):
        raise InputError(*filing.problems)
    return intake.entries


def _file(filing: Filing, entry: Entry) -> Added | None:
    scoring, found = filing.held.rules.scoring, list[Problem]()
    entry.logs = without(entry.logs, superseded_contacts(entry.logs, filing.held.rules.period, found))
    filing.problems += (
        replace(each, remedy="If that is wrong, add the right file alone.") for each in found if each.level != "note"
    )
    event = scoring.event_logs()
    if filing.details.check_log or (event and entry.station in scoring.special_stations()):
        return file_check_log(filing, entry, is_event=bool(event and entry.station == event.station))
    return file_entry(filing, entry)


def _advised(plan: Plan, problem: Problem) -> Problem:
    if problem.advice or not plan.after.adviser:
        return problem
    advice = plan.after.adviser.mending(problem).advice
    return replace(problem, advice=advice and advice.under(plan.edition))


def _concerns(problem: Problem, added: list[Added]) -> bool:
    """A problem with a code is on the receipt already."""
    return problem.level == "warning" and not problem.code and any(each.callsign in str(problem) for each in added)
