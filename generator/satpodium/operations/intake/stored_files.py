"""The logs that an edition has already, with whose they are."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from satpodium.common.problems import InputError, Problem
from satpodium.edition.entrants import Registration, read_registrations
from satpodium.edition.log_folders import read_logs
from satpodium.edition.owners import Owners
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import load_rules, read_options
from satpodium.logs.model import Contact, Log, ReadOptions
from satpodium.operations.plan import Draft


@dataclass(frozen=True)
class StoredFile:
    name: str
    logs: list[Log]
    stations: frozenset[str]
    region: str | None  # of an event station's log

    @property
    def contacts(self) -> list[Contact]:
        return [contact for log in self.logs for contact in log.contacts]

    @property
    def operator(self) -> str:
        return next((log.operator for log in self.logs if log.operator), "")


@dataclass
class Holdings:
    """Follows the draft as it changes."""

    draft: Draft
    _read: dict[object, list[Log]] = field(default_factory=dict)

    @cached_property
    def rules(self) -> Rules:
        try:
            return load_rules(self.draft.start)
        except InputError as failure:
            raise failure.under(self.draft.edition) from None

    @cached_property
    def options(self) -> ReadOptions:
        return replace(read_options(self.rules), keep_records=True)

    def rows(self) -> dict[str, Registration]:
        rows = read_registrations(self.draft.folder, self.rules, found := list[Problem]())
        if errors := [problem.under(self.draft.edition) for problem in found if problem.level == "error"]:
            raise InputError(*errors)
        return rows

    def owners(self) -> Owners:
        rows = self.rows()
        licences = {call: key for key, row in rows.items() for call in row.entrant.other_calls}
        return Owners(rows, licences, self.rules.scoring.special_stations(), self.options.catalogue)

    def files(self, subfolder: str) -> list[StoredFile]:
        folder, owners, rows, found = self.draft.folder, self.owners(), self.rows(), []
        event = self.rules.scoring.event_logs() if subfolder == "checklogs" else None
        for name in folder.below(subfolder):
            if (key := (name, folder.files[name])) not in self._read:
                self._read[key] = read_logs(folder, name, self.options)
            logs = self._read[key]
            stations = frozenset(filter(None, (owners.owner(log, []) for log in logs)))
            region = event.region_of_folder(name) if event else None
            if event and region and stations.isdisjoint(owners.special):
                stations = frozenset({event.station})
            if order := next((rows[station].date_order for station in stations if station in rows), None):
                logs = read_logs(folder, name, replace(self.options, date_order=order, period=None))
            found.append(StoredFile(name, logs, stations, region))
        return found

    def place(self, subfolder: str, callsign: str, logs: list[Log]) -> str:
        """Where a station's log goes. Only a folder's name goes before another station callsign in the log."""
        owners, top = self.owners(), self.draft.folder.find(subfolder) or subfolder
        signed = {owners.station(contact.my_call) for log in logs for contact in log.contacts if contact.my_call}
        return top if signed <= {callsign} else f"{top}/{callsign}"
