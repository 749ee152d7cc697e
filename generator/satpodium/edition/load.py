"""An edition's folder into an Edition."""

from collections.abc import Iterable
from typing import TypeVar

from satpodium.common.problems import InputError, Problem, note, warning
from satpodium.common.text import decode, unix_lines
from satpodium.edition.claim import Claim
from satpodium.edition.entrants import Registration, complete_from, read_registrations
from satpodium.edition.file_names import ORBITS_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.kind_settings import EventLogs
from satpodium.edition.log_folders import FolderReader, LogFolder, ReadEach, read_each
from satpodium.edition.log_versions import combined
from satpodium.edition.model import CheckLog, Edition, Entrant
from satpodium.edition.owners import Owners
from satpodium.edition.rules_file import find_category, load_rules, read_options
from satpodium.edition.rulings import apply_rulings
from satpodium.logs.model import Contact, Log
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import Locators
from satpodium.radio.orbits import Orbits

K = TypeVar("K")


def load_edition(folder: Folder, *, skip_unreadable: bool = False, read: ReadEach = read_each) -> Edition:
    """Raises InputError only for the rules. Every other problem is in the Edition, named from the folder."""
    warnings: list[Problem] = []
    rules = load_rules(folder, warnings)
    options = read_options(rules)
    edition = Edition(rules, options.catalogue, text=read_text(folder))
    edition.problems += warnings
    rows = read_registrations(folder, rules, edition.problems)
    edition.licences = {call: key for key, row in rows.items() for call in row.entrant.other_calls}
    owners = Owners(rows, edition.licences, rules.scoring.special_stations(), options.catalogue)
    reader = FolderReader(folder, options, owners, rows, skip_unreadable, edition.problems, read)
    event = rules.scoring.event_logs()

    _add_entrants(edition, reader.read("logs"), rows, owners)
    _add_check_logs(edition, reader, rows, event)
    for step in (apply_rulings, _add_orbits):
        try:
            step(edition, folder)
        except InputError as failure:
            edition.problems += failure.problems
    if event:
        event.report([claim for log in edition.check_logs for claim in log.claims], edition.problems)
    _report_gaps(edition, rows)
    return edition


def read_text(folder: Folder) -> str:
    name = folder.find("index.md")
    return unix_lines(decode(folder.read(name))) if name else ""


def _add_entrants(edition: Edition, found: LogFolder, rows: dict[str, Registration], owners: Owners) -> None:
    for callsign, logs in sorted(_grouped(found.logs).items()):
        entrant = rows[callsign].entrant if callsign in rows else Entrant(callsign)
        if entry := next((log for log in logs if log.is_entry_file), None):
            complete_from(entry, entrant, edition.rules)
            if edition.rules.deadline and not entrant.received and callsign not in rows:
                message = f"The entry file of {callsign} has no date received, and counts as on time."
                edition.problems.append(note(entry.source, message, "If it was late, give the date in entrants.csv."))
        elif callsign not in rows:
            message = f"{callsign} has a log but no row in the list of entrants, and counts as on time."
            edition.problems.append(warning(logs[0].source, message, "Add a row to entrants.csv."))
        entrant.name = entrant.name or next((log.name for log in logs if log.name), "")
        for log in logs:
            if not entrant.category and (category := find_category(edition.rules, log.category)):
                entrant.category = category
                edition.problems.append(
                    note(log.source, f"The category of {callsign}, {category}, is taken from the log.")
                )
        contacts = combined(logs, edition.rules.period, edition.problems)
        entrant.claims = [_claim(edition, owners, callsign, contact, entrant.home) for contact in contacts]
        entrant.problems = [problem for log in logs for problem in log.problems if problem.code]
        edition.entrants[callsign] = entrant
    for callsign, problem in found.unread:
        if callsign in edition.entrants:
            edition.entrants[callsign].problems.append(problem)
        elif callsign not in edition.unread:
            edition.unread.append(callsign)


def _add_check_logs(
    edition: Edition, reader: FolderReader, rows: dict[str, Registration], event: EventLogs | None
) -> None:
    owners = reader.owners

    def event_station(log: Log) -> str | None:
        """In a region's folder a file is the event station's, even if it is named for its operator."""
        if not (event and event.region_of_folder(log.source.file)):
            return None
        if (named := owners.owner(log, [])) in owners.special:
            return named
        if log.station or any(contact.my_call for contact in log.contacts):
            message = f"The log is signed {named}, and counts for {event.station} because of its folder."
            edition.problems.append(warning(log.source, message, "Move it if it is not the event station's."))
        return event.station

    def region_of(owner: str, log: Log) -> str:
        return (event.region_of_folder(log.source.file) or "") if event and owner == event.station else ""

    found = reader.read("checklogs", event_station)
    by_folder = _grouped(((owner, region_of(owner, log)), log) for owner, log in found.logs)
    for (callsign, _), logs in sorted(by_folder.items()):
        home = rows[callsign].entrant.home if callsign in rows else ()
        claims = []
        for contact in combined(logs, edition.rules.period, edition.problems):
            # One operator may sign as both the event station and the wildcard.
            signed = owners.station(contact.my_call) if is_callsign(contact.my_call) else callsign
            claim = _claim(edition, owners, signed if signed in owners.special else callsign, contact, home)
            if event:
                event.assign_region(claim, contact.region, edition.problems)
            claims.append(claim)
        edition.check_logs.append(CheckLog(callsign, claims, [p for log in logs for p in log.problems if p.code]))
        if event and callsign not in owners.special and not any(claim.owner in owners.special for claim in claims):
            message = f"This counts as the check log of {callsign}, and confirms no region or wildcard."
            remedy = "An event log goes into a folder named for its region's code, or for the wildcard station."
            edition.problems.append(warning(logs[0].source, message, remedy))


def _grouped(pairs: Iterable[tuple[K, Log]]) -> dict[K, list[Log]]:
    groups: dict[K, list[Log]] = {}
    for key, log in pairs:
        groups.setdefault(key, []).append(log)
    return groups


def _claim(edition: Edition, owners: Owners, owner: str, contact: Contact, home: Locators) -> Claim:
    return Claim(
        owner,
        contact.my_call or owner,
        contact.call,
        owners.station(contact.call),
        contact.time,
        contact.satellite,
        edition.catalogue.find(contact.satellite),
        contact.locators,
        contact.my_locators or home,
        bool(home) and not contact.my_locators,
        None,
        contact.source,
        contact.line,
        contact.particulars,
        contact.has_malformed_locator,
    )


def _add_orbits(edition: Edition, folder: Folder) -> None:
    if names := [found for name in ORBITS_NAMES if (found := folder.find(name))]:
        from satpodium.radio.elements import read_elements  # late

        texts = ((decode(folder.read(name)), name) for name in names)
        edition.orbits = Orbits(each for text, name in texts for each in read_elements(text, name, edition.problems))


def _report_gaps(edition: Edition, rows: dict[str, Registration]) -> None:
    problems, rules = edition.problems, edition.rules
    with_log = {*edition.entrants, *edition.unread, *(log.callsign for log in edition.check_logs)}
    for callsign, row in rows.items():
        if callsign not in with_log:
            level = note if rules.status in ("announced", "running") else warning
            problems.append(level(row.place, f"{callsign} has a row but no log.", "Add the log, or remove the row."))
    for callsign, entrant in edition.entrants.items():
        place = rows[callsign].place if callsign in rows else "entrants.csv"
        if rules.categories and not entrant.category:
            message = f"{callsign} has no category, and stands in the overall standing alone."
            problems.append(warning(place, message, f"Give it one of: {', '.join(rules.categories)}."))
        if rules.scoring.event_logs() and callsign in rules.scoring.special_stations():
            message = f"The event station {callsign} is among the entrants, where its log confirms no region."
            problems.append(warning(place, message, "Move its log into checklogs/."))
