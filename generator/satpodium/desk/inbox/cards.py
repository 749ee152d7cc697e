"""A file that waits in the inbox, and what accepting it would do."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from satpodium.common.problems import InputError, Problem, system_problem
from satpodium.desk.inbox.blueprint import field_of
from satpodium.operations.add import Addition, plan_addition
from satpodium.operations.fingerprint import digest
from satpodium.operations.intake.details import Details
from satpodium.operations.plan import Doubt

_TEXTS = ("callsign", "name", "category", "locator", "received", "email", "region", "operator")
FIELDS = (*_TEXTS, "check_log", "correction")


@dataclass(frozen=True)
class Question:
    id: str  # changes with the wording, so that an answer holds only for what was asked
    doubt: Doubt
    answer: str | None


@dataclass(frozen=True)
class Outcome:
    version: str  # of the folder, the corrections and the answers
    addition: Addition | None  # None if it is refused
    questions: list[Question]
    problems: list[Problem]

    @property
    def stations(self) -> list[str]:
        return list(dict.fromkeys(each.callsign for each in self.addition.added)) if self.addition else []

    @property
    def found(self) -> dict[str, str]:
        return self.addition.added[0].recorded if self.addition and len(self.addition.added) == 1 else {}

    @property
    def is_ready(self) -> bool:
        return bool(self.addition and not self.addition.plan.doubts)

    @property
    def is_beyond_doubt(self) -> bool:
        """An empty log, or a warning that a field could settle, such as a late date, is for the organiser to weigh."""
        results = self.addition.plan.after.results if self.addition else None
        if not results or any(each.level != "note" and field_of(each) for each in self.problems):
            return False
        entrants = (results.entrants[station] for station in self.stations if station in results.entrants)
        return self.is_ready and all(each.contacts for each in entrants)


@dataclass
class Card:
    id: str
    path: Path
    sent: datetime | None = None
    sender: str = ""
    address: str = ""
    typed: dict[str, str] = field(default_factory=dict)  # the organiser's corrections
    shown: dict[str, str] = field(default_factory=dict)  # those whose effect has been on a page
    answers: dict[str, str] = field(default_factory=dict)  # by the id of a question
    is_open: bool = False
    _last: Outcome | None = None

    def outcome(self, edition: Path, fingerprint: str) -> Outcome:
        version = digest(fingerprint, sorted(self.typed.items()), sorted(self.answers.items()))
        if not self._last or self._last.version != version:
            self._last = self._planned(edition, version)
        return self._last

    def _planned(self, edition: Path, version: str) -> Outcome:
        details, questions = self._details(), list[Question]()
        try:
            while (addition := plan_addition(edition, [self.path], details)).plan.doubts:
                doubt = addition.plan.doubts[0]
                asked = digest(doubt.key, doubt.warning.message, list(doubt.choices.values()))
                answer = self.answers.get(asked)
                questions.append(Question(asked, doubt, answer if answer in doubt.choices else None))
                if not answer or answer not in doubt.choices or doubt.key in details.answers:
                    break
                details = replace(details, answers=details.answers | {doubt.key: answer})
        except InputError as failure:
            return Outcome(version, None, questions, failure.problems)
        except OSError as failure:  # without a version, since it may pass
            return Outcome("", None, questions, [system_problem(failure)])
        return Outcome(version, addition, questions, addition.plan.problems)

    def _details(self) -> Details:
        given = self.typed.get
        return Details(
            callsign=given("callsign"),
            category=given("category"),
            name=given("name"),
            locator=given("locator"),
            received=given("received"),
            email=given("email"),
            check_log="check_log" in self.typed,
            region=given("region"),
            operator=given("operator"),
            correction="correction" in self.typed,
        )
