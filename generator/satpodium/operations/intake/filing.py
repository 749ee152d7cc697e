"""What filing one entry has in hand, and what comes of it."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from satpodium.common.problems import Problem
from satpodium.operations.intake.details import Details
from satpodium.operations.intake.stored_files import Holdings
from satpodium.operations.plan import Doubt, scored_afresh
from satpodium.results.records import Results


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
    recorded: dict[str, str] = field(default_factory=dict)  # by the names of the details


@dataclass
class Filing:
    held: Holdings
    details: Details
    problems: list[Problem]
    doubts: list[Doubt]

    def answer(self, key: str) -> str | None:
        return self.details.answers.get(key) or self.details.second_log

    def trial(self) -> "Filing":
        """For working out what another answer would bring. Nothing that is done to it counts."""
        return Filing(replace(self.held, draft=self.held.draft.copy()), self.details, [], [])

    def results(self) -> Results | None:
        return scored_afresh(self.held.draft.folder).results

    def path(self, name: str | None) -> Path | None:
        return self.held.draft.edition / name if name else None
