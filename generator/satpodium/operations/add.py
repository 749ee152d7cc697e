"""Takes logs into an edition."""

from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from filelock import FileLock

from satpodium.common.files import PRIVATE, find, ignored_folder, walk
from satpodium.common.problems import InputError, Problem, Recourse, error, has_errors, note, refusal
from satpodium.edition.address_book import addresses_in
from satpodium.edition.entrants import Registration, read_registrations
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.model import Entrant
from satpodium.edition.owners import Owners
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import load_rules, read_options
from satpodium.logs.model import Log, ReadOptions
from satpodium.logs.read import read_file
from satpodium.operations.changes import Changes
from satpodium.operations.evaluate import evaluate_edition
from satpodium.operations.intake.details import Details
from satpodium.operations.intake.entries import Entry, Intake
from satpodium.operations.intake.receipt import receipt_lines
from satpodium.operations.intake.register import update_register
from satpodium.operations.intake.stored_log import stored_log


@dataclass
class Added:
    callsign: str
    path: Path
    left_out: int
    problems: list[Problem]  # of the files as they were sent
    is_check_log: bool = False
    address: str = ""
    replaced: Path | None = None
    receipt: list[str] = field(default_factory=list)


def add_logs(folder: Path, files: list[Path], details: Details) -> tuple[list[Added], list[Problem]]:
    """Changes nothing unless every file can be taken in."""
    if find(folder, FROZEN_NAME):
        raise refusal(folder, "The edition is frozen.", f"To open it again, remove {FROZEN_NAME}.")
    try:
        rules = load_rules(folder_on_disk(folder))
    except InputError as failure:
        raise failure.under(folder) from None
    details.check(rules)
    with FileLock(ignored_folder(folder / PRIVATE) / ".lock"):
        addition = _prepared(folder, rules, details)
        added, problems = addition.take(files), addition.problems
    found = evaluate_edition(folder, skip_unreadable=True)
    for each in added:
        if each.is_check_log:
            problems += each.problems
        elif found.results:
            each.receipt = list(receipt_lines(found.results, each.callsign, each.left_out, each.problems))
    return added, problems + [replace(p, level="warning", code="") for p in found.problems if _concerns(p, added)]


def _concerns(problem: Problem, added: list[Added]) -> bool:
    """Any error does, as it will stop the build. A problem with a code is on the receipt already."""
    if problem.level == "warning":
        return not problem.code and any(each.callsign in str(problem) for each in added)
    return problem.level == "error"


def _prepared(folder: Path, rules: Rules, details: Details) -> "_Addition":
    rows = read_registrations(folder_on_disk(folder), rules, found := list[Problem]())
    options = replace(read_options(rules), keep_records=True)
    licences = {call: key for key, row in rows.items() for call in row.entrant.other_calls}
    owners = Owners(rows, licences, rules.scoring.special_stations(), options.catalogue)
    errors = [problem.under(folder) for problem in found if problem.level == "error"]
    return _Addition(folder, rules, details, rows, options, owners, Changes(folder), errors)


@dataclass
class _Addition:
    _folder: Path
    _rules: Rules
    _details: Details
    _rows: dict[str, Registration]
    _options: ReadOptions
    _owners: Owners
    _changes: Changes
    problems: list[Problem]
    _cells: dict[str, dict[str, str]] = field(default_factory=dict)

    def take(self, files: list[Path]) -> list[Added]:
        details, event_logs = self._details, self._rules.scoring.event_logs()
        event = event_logs.station if event_logs else None
        given = details.callsign or (event if details.region else None)
        intake = Intake(self._options, self._owners, self._rows, given, self.problems)
        intake.take(files)
        if len(intake.entries) > 1 and (details.name or details.locator or details.email):
            self.problems.append(error(self._folder, "These are the logs of several stations.", "Add them one by one."))
        if has_errors(self.problems):
            raise InputError(*self.problems)
        self._find_earlier_logs(intake.entries)
        added = [
            self._check_log(callsign, entry, is_event=callsign == event)
            if details.check_log or (event and callsign in self._owners.special)
            else self._entry(callsign, entry)
            for callsign, entry in intake.entries.items()
        ]
        if self._cells:
            addresses = {each.callsign: each.address for each in added if each.address}
            update_register(self._changes, self._cells, addresses, self.problems)
        self._changes.apply()
        return added

    def _entry(self, callsign: str, entry: Entry) -> Added:
        stored = stored_log(entry.logs, self._rules.period, self._options.region_field)
        if stored.is_empty and entry.earlier_files:
            message = f"The log has no contact near the period, and would replace the one that {callsign} has."
            raise refusal(entry.logs[0].source, message, "Check that it is the right file.")
        known = self._rows[callsign].entrant if callsign in self._rows else Entrant(callsign)
        self._cells[callsign] = self._details.cells(entry, known, self._rules, self.problems)
        path = self._place("logs", callsign, entry) / f"{callsign}.adi"
        self._changes.written[path] = stored.text
        added = Added(callsign, path, stored.left_out, [problem for log in entry.logs for problem in log.problems])
        added.address = address if addresses_in(address := self._details.email or entry.address) else ""
        if not (entry.same_as_before and entry.earlier_files == [path]):
            added.replaced = self._changes.retire(callsign, entry.earlier_files)
        return added

    def _check_log(self, callsign: str, entry: Entry, *, is_event: bool) -> Added:
        """Check logs replace nothing, since many operators sign as one event station."""
        region = self._details.region if is_event else None
        if is_event and not (region or self._options.region_field):
            raise refusal(entry.logs[0].source, f"This is a log of {callsign}.", recourse=Recourse.GIVE_REGION)
        stored = stored_log(entry.logs, self._rules.period, self._options.region_field)
        folder = self._place("checklogs", callsign, entry, region)
        paths = (folder / f"{callsign}{f'-{number}' * (number > 1)}.adi" for number in count(1))
        path = next(each for each in paths if not each.exists() or each.read_bytes() == stored.text.encode())
        self._changes.written[path] = stored.text
        return Added(callsign, path, stored.left_out, [p for log in entry.logs for p in log.problems], True)

    def _place(self, name: str, callsign: str, entry: Entry, region: str | None = None) -> Path:
        """Only a folder's name goes before another station callsign in the log."""
        signed = {self._owners.station(c.my_call) for log in entry.logs for c in log.contacts if c.my_call}
        top = find(self._folder, name) or self._folder / name
        return top / region if region else top if signed <= {callsign} else top / callsign

    def _find_earlier_logs(self, entries: dict[str, Entry]) -> None:
        earlier: dict[str, list[Log]] = {}
        for path in walk(find(self._folder, "logs") or self._folder / "logs", [], base=self._folder):
            logs = read_file(path, self._options, path.relative_to(self._folder).as_posix())
            stations = {station for log in logs if (station := self._owners.owner(log, []))}
            if len(stations) > 1 and not stations.isdisjoint(entries):
                message = f"This holds logs of {', '.join(sorted(stations))}, so the new log is merged with it."
                self.problems.append(note(path, message, "Unpack it, to have logs replaced."))
            elif (station := min(stations, default="")) in entries:
                entries[station].earlier_files.append(path)
                earlier.setdefault(station, []).extend(logs)
        for station, logs in earlier.items():
            before, now = (stored_log(each, self._rules.period, "").text for each in (logs, entries[station].logs))
            entries[station].same_as_before = before == now
