"""Reads submissions, and sorts their logs by entrant."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path, PurePosixPath

from satpodium.common.problems import InputError, Place, Problem, Recourse, error, warning
from satpodium.edition.entrants import Registration
from satpodium.edition.owners import Owners
from satpodium.logs.model import Log, ReadOptions
from satpodium.logs.read import read_data
from satpodium.operations.intake.submissions import Submission, read_submission


@dataclass
class Entry:
    logs: list[Log] = field(default_factory=list)
    sent: datetime | None = None
    address: str = ""
    earlier_files: list[Path] = field(default_factory=list)  # the station's log so far
    same_as_before: bool = False


@dataclass
class Intake:
    options: ReadOptions
    owners: Owners
    rows: dict[str, Registration]
    callsign: str | None  # given by the organiser
    problems: list[Problem]
    entries: dict[str, Entry] = field(default_factory=dict)

    def take(self, paths: list[Path]) -> None:
        submissions = []
        for path in paths:
            try:
                submissions.append(read_submission(path))
            except InputError as failure:
                self.problems += failure.problems
        # Oldest first, since a later e-mail replaces an earlier one.
        for submission in sorted(submissions, key=lambda each: each.sent.timestamp() if each.sent else 0):
            self._take(submission)

    def _take(self, submission: Submission) -> None:
        logs = self._read(submission, self.options)
        readable = [log for log in logs if log.readable]
        for log in logs:
            if log.not_a_log and readable:
                self.problems += (warning(p.place, f"{p.message} It is passed over.") for p in log.problems)
            elif not log.readable:
                self.problems += log.problems
        if submission.forwarded:
            message = "This e-mail is forwarded, and its date is that of the forwarding."
            self.problems.append(warning(submission.name, message, recourse=Recourse.CORRECT_RECEIVED))
        stations = {log: self._owner(log, submission) for log in readable}
        named = set(filter(None, stations.values()))
        for log, station in stations.items():
            if not (station := station or (min(named) if len(named) == 1 else None)):
                self.problems.append(
                    error(log.source, "It is not clear whose log this is.", recourse=Recourse.GIVE_CALLSIGN)
                )
                continue
            if order := (self.rows[station].date_order if station in self.rows else None):
                log = self._read(submission, replace(self.options, date_order=order, period=None))[logs.index(log)]
            self._file(log, station, submission)

    def _file(self, log: Log, station: str, submission: Submission) -> None:
        # Once stored, a guess could no longer be told from a fact.
        for place in (problem.place for problem in log.problems if problem.code == "ambiguous_dates"):
            remedy = "Set date_order under logs in rules.yaml, or in the entrant's row of entrants.csv."
            self.problems.append(error(place, "Day and month could be either way round.", remedy))
        entry = self.entries.setdefault(station, Entry())
        if entry.sent and submission.sent and entry.sent < submission.sent:
            message = f"A later e-mail of {station} replaces this one."
            self.problems.append(warning(entry.logs[0].source, message, "To use both, save and add their attachments."))
            entry.logs.clear()
        entry.logs.append(log)
        entry.sent, entry.address = submission.sent or entry.sent, submission.address or log.email or entry.address

    def _read(self, submission: Submission, options: ReadOptions) -> list[Log]:
        return [log for name, data in submission.files for log in read_data(data, name, options)]

    def _owner(self, log: Log, submission: Submission) -> str | None:
        if self.callsign:
            return self.owners.station(self.callsign)
        # The folders on the organiser's disk say nothing about the log.
        inner = log.source.file.removeprefix(str(PurePosixPath(submission.name).parent) + "/")
        found: list[Problem] = []
        owner = self.owners.owner(replace(log, source=Place(inner)), found)
        self.problems += (replace(p, place=log.source, remedy="", recourse=Recourse.CORRECT_CALLSIGN) for p in found)
        if log.station or any(contact.my_call for contact in log.contacts) or owner in self.rows:
            return owner
        # Files are named for the contest or a satellite as often as for the station.
        clues = {clue for clue in (owner, self.owners.named_in(submission.words)) if clue} - {*self.owners.special}
        return clues.pop() if len(clues) == 1 else None
