"""Reads submissions, and sorts their logs by entrant."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path, PurePosixPath

from satpodium.common.problems import InputError, Place, Problem, Recourse, error, warning
from satpodium.edition.entrants import Registration
from satpodium.edition.owners import Owners
from satpodium.logs.model import Log, ReadOptions
from satpodium.logs.read import read_data
from satpodium.operations.intake.submissions import Stated, Submission, read_submission
from satpodium.operations.plan import Answer, Doubt
from satpodium.radio.callsigns import is_callsign


@dataclass
class Entry:
    """What one station sent at one time."""

    station: str
    logs: list[Log] = field(default_factory=list)
    sent: datetime | None = None
    address: str = ""
    stated: Stated = field(default_factory=Stated)
    sender_name: str = ""
    taken_for: set[str] = field(default_factory=set)  # whose these logs would be, had nobody said

    @property
    def source(self) -> Place:
        return self.logs[0].source


@dataclass
class Intake:
    options: ReadOptions
    owners: Owners
    rows: dict[str, Registration]
    callsign: str | None  # given by the organiser
    answers: dict[str, str]
    problems: list[Problem]
    doubts: list[Doubt]
    entries: list[Entry] = field(default_factory=list)

    def take(self, paths: list[Path]) -> None:
        submissions: list[Submission] = []
        for path in paths:
            try:
                submission = read_submission(path)
                submissions += submission.parts or [submission]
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
        self.problems += submission.problems
        if submission.forwarded:
            message = "This e-mail is forwarded, and its date is that of the forwarding."
            self.problems.append(warning(submission.name, message, recourse=Recourse.CORRECT_RECEIVED))
        conflicts: list[Problem] = []
        stations = {log: self._owner(log, submission, conflicts) for log in readable}
        named = sorted(set(filter(None, stations.values())))
        given = self.callsign or self._one_of_several(submission, named)
        self.problems += [] if given else conflicts
        for log, found in stations.items():
            if not (station := given or found or (named[0] if len(named) == 1 else None)):
                message = "It is not clear whose log this is."
                self.problems.append(error(log.source, message, recourse=Recourse.GIVE_CALLSIGN))
                continue
            station = self.owners.station(station)
            if order := (self.rows[station].date_order if station in self.rows else None):
                log = self._read(submission, replace(self.options, date_order=order, period=None))[logs.index(log)]
            self._file(log, station, submission).taken_for.add(found or station)

    def _one_of_several(self, submission: Submission, named: list[str]) -> str | None:
        """Several stations in one e-mail may be a club's members, or one rover's licences."""
        if len(named) < 2 or not (submission.sent or submission.address):
            return None
        if (answer := self.answers.get(key := f"stations:{submission.name}")) is not None:
            return None if answer == Answer.SEPARATE else answer
        said = self.owners.named_in(f"{submission.stated.callsign} {submission.words}")
        candidates = list(dict.fromkeys([said, *named] if said and said not in self.owners.special else named))
        message = f"This e-mail holds logs of {' and '.join(named)}, who become {len(named)} entrants."
        doubt = replace(warning(submission.name, message, recourse=Recourse.ONE_ENTRANT), value=candidates[0])
        choices = {str(Answer.SEPARATE): f"They are {len(named)} entrants"}
        self.doubts.append(Doubt(key, doubt, choices | {call: f"All are the logs of {call}" for call in candidates}))
        return None

    def _file(self, log: Log, station: str, submission: Submission) -> Entry:
        # Once stored, a guess could no longer be told from a fact.
        for place in (problem.place for problem in log.problems if problem.code == "ambiguous_dates"):
            remedy = "Set date_order under logs in rules.yaml, or in the entrant's row of entrants.csv."
            self.problems.append(error(place, "Day and month could be either way round.", remedy))
        entry = next((each for each in reversed(self.entries) if each.station == station), None)
        if not entry or (entry.sent and submission.sent and entry.sent < submission.sent):
            self.entries.append(entry := Entry(station))
        entry.logs.append(log)
        entry.sent, entry.address = submission.sent or entry.sent, submission.address or log.email or entry.address
        entry.stated, entry.sender_name = submission.stated, submission.sender_name
        return entry

    def _read(self, submission: Submission, options: ReadOptions) -> list[Log]:
        return [log for name, data in submission.files for log in read_data(data, name, options)]

    def _owner(self, log: Log, submission: Submission, conflicts: list[Problem]) -> str | None:
        # The folders on the organiser's disk say nothing about the log.
        inner = log.source.file.removeprefix(str(PurePosixPath(submission.name).parent) + "/")
        found: list[Problem] = []
        owner = self.owners.owner(replace(log, source=Place(inner)), found)
        signed = log.station or any(contact.my_call for contact in log.contacts)
        if not signed and is_callsign(submission.stated.callsign):
            stated = self.owners.station(submission.stated.callsign)
            if owner not in self.rows or owner == stated:
                return stated
        conflicts += (replace(p, place=log.source, remedy="", recourse=Recourse.CORRECT_CALLSIGN) for p in found)
        if signed or owner in self.rows:
            return owner
        # Files are named for the contest or a satellite as often as for the station.
        clues = {clue for clue in (owner, self.owners.named_in(submission.words)) if clue} - {*self.owners.special}
        return clues.pop() if len(clues) == 1 else None
