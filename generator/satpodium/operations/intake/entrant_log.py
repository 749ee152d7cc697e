"""Files an entrant's log, in place of an earlier one or beside it."""

from dataclasses import replace

from satpodium.common.dates import within_a_day
from satpodium.common.problems import Recourse, note, refusal, warning
from satpodium.common.text import counted
from satpodium.edition.address_book import addresses_in, known_addresses
from satpodium.edition.log_versions import superseded_contacts, without
from satpodium.edition.model import Entrant
from satpodium.logs.merge import merge
from satpodium.logs.model import Contact, Log
from satpodium.logs.versions import versions
from satpodium.operations.intake.entries import Entry
from satpodium.operations.intake.filing import Added, Filing
from satpodium.operations.intake.other_bands import on_other_bands, report_other_bands
from satpodium.operations.intake.register import remove_from_register, update_register
from satpodium.operations.intake.row import RowMaker
from satpodium.operations.intake.stored_files import StoredFile
from satpodium.operations.intake.stored_log import stored_log
from satpodium.operations.intake.submissions import Stated
from satpodium.operations.plan import Answer, Doubt
from satpodium.radio.callsigns import is_callsign

_MAY_DROP = 0.1  # of its contacts: a corrected log leaves out a line or two, an excerpt most


def file_entry(filing: Filing, entry: Entry) -> Added | None:
    """None if the organiser leaves it out."""
    key = f"second_log:{entry.station}:{entry.source.file}"
    earlier = _earlier_files(filing, entry)
    usual_sender = _usual_sender_if_another(filing, entry)
    if usual_sender:  # a stranger's words are not the entrant's details
        entry = replace(entry, stated=Stated(), sender_name="")
    answer = filing.answer(key)
    if earlier and not answer and (reasons := _reasons_for_doubt(filing, entry, earlier, usual_sender)):
        filing.doubts.append(_doubt(filing, key, entry, earlier, reasons))
    if answer == Answer.LEAVE_OUT:
        return None
    if usual_sender:
        message = f"This comes from {entry.address}. Letters to {entry.station} still go to {usual_sender}."
        filing.problems.append(warning(entry.source, message, recourse=Recourse.GIVE_EMAIL))
    return _store(filing, replace(entry, address="") if usual_sender else entry, earlier, answer == Answer.APPEND)


def _earlier_files(filing: Filing, entry: Entry) -> list[StoredFile]:
    own = [each for each in filing.held.files("logs") if entry.station in each.stations]
    for shared in (each for each in own if len(each.stations) > 1):
        message = f"This holds logs of {', '.join(sorted(shared.stations))}, so the new log is merged with it."
        filing.problems.append(
            note(filing.held.draft.edition / shared.name, message, "Unpack it, to have logs replaced.")
        )
    return [each for each in own if len(each.stations) == 1]


def _usual_sender_if_another(filing: Filing, entry: Entry) -> str:
    known = known_addresses(filing.held.draft.folder, []).get(entry.station, [])
    is_another = entry.address and entry.address.lower() not in map(str.lower, known) and not filing.details.email
    return ", ".join(known) if is_another else ""


def _reasons_for_doubt(filing: Filing, entry: Entry, earlier: list[StoredFile], usual_sender: str) -> list[str]:
    had, has = _in_period(filing, _logs_of(earlier)), _in_period(filing, entry.logs)
    kept = on_other_bands(_logs_of(earlier), entry.logs)
    staying = {contact for log in kept for contact in log.contacts}
    had = [contact for contact in had if contact not in staying]
    lacking = len(had) - len(versions(had, has))
    reasons = []
    if lacking > _MAY_DROP * len(had):
        reasons.append(f"lacks {lacking:,} of the {counted(len(had), 'contact')} of the earlier one")
    if usual_sender and not _is_same(filing, [*kept, *entry.logs], earlier):
        reasons.append(f"comes from another sender, {entry.address}")
    return reasons


def _doubt(filing: Filing, key: str, entry: Entry, earlier: list[StoredFile], reasons: list[str]) -> Doubt:
    replaced, appended = filing.trial(), filing.trial()
    _store(replaced, entry, earlier, appends=False)
    _store(appended, entry, earlier, appends=True)
    now, instead, together = (_score(each, entry.station) for each in (filing, replaced, appended))
    message = (
        f"The new log of {entry.station} {', and '.join(reasons)}. In its place, it takes the score from {now} "
        f"to {instead}; both together score {together}."
    )
    choices: dict[str, str] = {
        Answer.REPLACE: f"Replace the earlier log: score {instead}",
        Answer.APPEND: f"Add it to the earlier log: score {together}",
        Answer.LEAVE_OUT: f"Leave this log out: score {now}",
    }
    return Doubt(key, warning(entry.source, message, recourse=Recourse.APPEND_INSTEAD), choices)


def _score(filing: Filing, station: str) -> str:
    results = filing.results()
    return f"{results.entrants[station].score:,}" if results and station in results.entrants else "none"


def _store(filing: Filing, entry: Entry, earlier: list[StoredFile], appends: bool) -> Added:
    held, station = filing.held, entry.station
    old = _one_version(filing, earlier)
    kept = _without_versions_in(entry.logs, old) if appends else on_other_bands(old, entry.logs)
    replaces = bool(earlier) and not appends and (not kept or _count(kept) < _count(old))
    logs = [*kept, *entry.logs]
    stored = stored_log(logs, held.rules.period, held.options)
    sent = stored_log(entry.logs, held.rules.period, held.options) if kept else stored
    if sent.is_empty and replaces:
        message = f"The log has no contact near the period, and would replace the one that {station} has."
        raise refusal(entry.source, message, "Check that it is the right file.")
    if kept and not appends:
        filing.problems.append(report_other_bands(entry, kept, replaces=replaces))
    absorbed = _absorb_entries_made_by_mistake(filing, entry)
    rows = held.rows()
    known = rows[station].entrant if station in rows else Entrant(station)
    unchanged = bool(earlier) and _is_same(filing, logs, earlier)
    row = RowMaker(filing.details, replace(entry, logs=[*entry.logs, *logs]), known, held.rules, filing.problems)
    cells = absorbed | row.cells() | _other_calls(filing, entry, known)
    cells |= row.received(replaces=replaces and not kept, appends=appends or bool(kept), unchanged=unchanged)
    address = filing.details.email or entry.address
    address = address if addresses_in(address) else ""
    update_register(held.draft, {station: cells}, {station: address} if address else {}, filing.problems)

    name = f"{held.place('logs', station, logs)}/{station}.adi"
    names = [each.name for each in earlier]
    shelf = None if unchanged and names == [name] else held.draft.retire(station, names)
    if name in held.draft.folder.files and name not in names:
        raise refusal(held.draft.edition / name, "This is another station's log.", "Rename it for its callsign.")
    held.draft.files[name] = stored.text.encode()
    problems = [problem for log in entry.logs for problem in log.problems]
    return Added(
        station, held.draft.edition / name, sent.left_out, problems, address=address, replaced=filing.path(shelf)
    )


def _absorb_entries_made_by_mistake(filing: Filing, entry: Entry) -> dict[str, str]:
    """The same logs may have been added before, under another callsign. Returns what is worth keeping of that row."""
    held, kept = filing.held, dict[str, str]()
    new = _in_period(filing, entry.logs)
    for other in sorted(entry.taken_for - {entry.station}):
        files = [each for each in held.files("logs") if each.stations == {other}]
        old, rows = _in_period(filing, _logs_of(files)), held.rows()
        if not files or len(versions(old, new)) < len(old):
            continue
        if entry.station not in rows and other in rows:
            was = rows[other].entrant
            kept |= {"CATEGORY": was.category or "", "GRIDSQUARE": ",".join(was.home)}
        shelf = held.draft.retire(other, [each.name for each in files])
        remove_from_register(held.draft, other, shelf, filing.problems)
        message = f"These contacts stood as the entry of {other}, which is now part of {entry.station}'s."
        filing.problems.append(note(entry.source, message))
    return {name: value for name, value in kept.items() if value}


def _other_calls(filing: Filing, entry: Entry, known: Entrant) -> dict[str, str]:
    """Where the organiser says whose logs these are, what they are signed with are that entrant's licences."""
    owners = filing.held.owners()
    signatures = {call for log in entry.logs for call in (log.station, *(each.my_call for each in log.contacts))}
    signed = {owners.station(call) for call in signatures if is_callsign(call)}
    taken = {*owners.registered, *owners.special, *(s for each in filing.held.files("logs") for s in each.stations)}
    if not (new := sorted((signed & entry.taken_for) - taken - {entry.station})):
        return {}
    message = f"The log is signed {', '.join(new)}, which is entered in the other_calls of {entry.station}."
    filing.problems.append(note(entry.source, message))
    return {"OTHER_CALLS": " ".join([*known.other_calls, *new])}


def _without_versions_in(new: list[Log], old: list[Log]) -> list[Log]:
    """Of a contact that is sent again, the later version counts."""
    superseded = versions([c for log in old for c in log.contacts], [c for log in new for c in log.contacts])
    return without(old, superseded)


def _is_same(filing: Filing, logs: list[Log], earlier: list[StoredFile]) -> bool:
    """But for the order of the lines."""
    period, options = filing.held.rules.period, filing.held.options
    new, old = (sorted(stored_log(each, period, options).text.splitlines()) for each in (logs, _logs_of(earlier)))
    return new == old


def _one_version(filing: Filing, files: list[StoredFile]) -> list[Log]:
    logs = _logs_of(files)
    return without(logs, superseded_contacts(logs, filing.held.rules.period, []))


def _count(logs: list[Log]) -> int:
    return sum(len(log.contacts) for log in logs)


def _logs_of(files: list[StoredFile]) -> list[Log]:
    return [log for each in files for log in each.logs]


def _in_period(filing: Filing, logs: list[Log]) -> list[Contact]:
    period = filing.held.rules.period
    return [c for c in merge(log.contacts for log in logs) if within_a_day(c.time, period.start, period.end)]
