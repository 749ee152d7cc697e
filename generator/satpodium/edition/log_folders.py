"""logs/ and checklogs/, read and sorted by station."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from satpodium.common.problems import InputError, Place, Problem, Recourse, error, warning
from satpodium.edition.entrants import Registration
from satpodium.edition.folder import Folder
from satpodium.edition.owners import Owners
from satpodium.logs.model import MOST_BYTES, Log, ReadOptions
from satpodium.logs.read import read_data

UNREADABLE = "unreadable"


def read_logs(folder: Folder, file: str, options: ReadOptions) -> list[Log]:
    """What cannot be read is a Log with an error."""
    try:
        return read_data(folder.read(file, MOST_BYTES), file, options)
    except InputError as failure:
        return [Log(Place(file), problems=failure.problems)]


def read_each(folder: Folder, files: list[str], options: ReadOptions) -> Iterable[list[Log]]:
    return (read_logs(folder, file, options) for file in files)


ReadEach = Callable[[Folder, list[str], ReadOptions], Iterable[list[Log]]]
"""`read_each`, or a quicker way to the same logs."""


@dataclass
class LogFolder:
    logs: list[tuple[str, Log]] = field(default_factory=list)  # each with its station
    unread: list[tuple[str, Problem]] = field(default_factory=list)


@dataclass(frozen=True)
class FolderReader:
    folder: Folder
    options: ReadOptions
    owners: Owners
    registrations: dict[str, Registration]
    skip_unreadable: bool
    problems: list[Problem]
    read_each: ReadEach

    def read(self, name: str, default_owner: Callable[[Log], str | None] | None = None) -> LogFolder:
        found, failed, files = LogFolder(), [], self.folder.below(name)
        for file, logs in zip(files, self.read_each(self.folder, files, self.options), strict=True):
            for index, log in enumerate(logs):
                if not log.readable:
                    failed.append(log)
                elif owner := (default_owner and default_owner(log)) or self.owners.owner(log, self.problems):
                    found.logs.append((owner, self._with_dates_settled(log, owner, file, index)))
                else:
                    remedy = "Name the file, or a folder around it, for the station's callsign."
                    log.problems = [error(log.source, "Nothing says whose log this is.", remedy)]
                    failed.append(log)
        self.problems.extend(problem for _, log in found.logs for problem in log.problems)
        readable = {owner for owner, _ in found.logs}
        for log in failed + [Log(link.place, problems=[link]) for link in self.folder.bad_links_below(name)]:
            self._report_failure(log, readable, found)
        return found

    def _with_dates_settled(self, log: Log, owner: str, file: str, index: int) -> Log:
        """An entrant's own date_order can be known only once the log has been read."""
        order = self.registrations[owner].date_order if owner in self.registrations else None
        if not order:
            return log
        return read_logs(self.folder, file, replace(self.options, date_order=order, period=None))[index]

    def _report_failure(self, log: Log, readable: set[str], found: LogFolder) -> None:
        owner = self.owners.owner(log, [])
        # A photo beside a log is an attachment; a PDF in place of a log is that entrant's log.
        attachment = log.not_a_log and (owner is None or owner in readable)
        for problem in log.problems:
            if problem.level != "error":
                self.problems.append(problem)
            elif attachment:
                self.problems.append(warning(problem.place, f"{problem.message} It is passed over.", "Remove it."))
            else:
                if self.skip_unreadable:
                    problem = replace(problem, level="warning", message=f"{problem.message} It is left out.")
                else:
                    problem = replace(problem, recourse=Recourse.SKIP_UNREADABLE)
                self.problems.append(problem := replace(problem, code=UNREADABLE))
                if owner:
                    found.unread.append((owner, problem))
