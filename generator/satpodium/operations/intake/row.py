"""What is recorded of an entrant: the organiser's word, else what is known already, else the entrant's."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime

from satpodium.common.dates import parse_moment
from satpodium.common.problems import Mend, Problem, Recourse, note, refusal, warning
from satpodium.common.text import shorten, without_addresses
from satpodium.edition.model import Entrant
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import find_category
from satpodium.operations.intake.details import Details
from satpodium.operations.intake.entries import Entry
from satpodium.radio.locators import agree, known_locators


@dataclass(frozen=True)
class RowMaker:
    details: Details
    entry: Entry
    known: Entrant
    rules: Rules
    problems: list[Problem]

    def cells(self) -> dict[str, str]:
        """By the meaning of each column."""
        cells = {"NAME": self._name(), "CATEGORY": self._category(), "GRIDSQUARE": self._locator()}
        return {name: shorten(without_addresses(value), 200) for name, value in cells.items() if value}

    def _name(self) -> str | None:
        entry = self.entry
        if self.details.name or self.known.name:
            return self.details.name
        if name := entry.stated.name or next((log.name for log in entry.logs if log.name), ""):
            return name
        if entry.sender_name:
            message = f"The name of {entry.station}, {entry.sender_name}, is that of the e-mail's sender."
            self.problems.append(note(entry.source, message, recourse=Recourse.GIVE_NAME))
        return entry.sender_name

    def _category(self) -> str | None:
        entry, known = self.entry, self.known
        if self.details.category:
            return find_category(self.rules, self.details.category)
        written = (*entry.stated.categories, *(log.category for log in entry.logs))
        said = list(dict.fromkeys(filter(None, (find_category(self.rules, each) for each in written))))
        if others := [each for each in said if each != (known.category or said[0])]:
            message = (
                f"The entry says {' and '.join(others)}, but {entry.station} stays in {known.category or said[0]}."
            )
            self.problems.append(warning(entry.source, message, recourse=Recourse.GIVE_CATEGORY))
        return None if known.category else next(iter(said), None)

    def _locator(self) -> str | None:
        if self.details.locator:
            return ",".join(known_locators(self.details.locator))
        if home := next((log.home for log in self.entry.logs if log.home), None):  # with which its score was shown
            return ",".join(home)
        if not (stated := known_locators(self.entry.stated.locator)):
            return None
        contacts = [contact for log in self.entry.logs for contact in log.contacts]
        # In some categories the row's locator is the one square that counts, so it must not contradict the log.
        used = [self.known.home] if self.known.home else [contact.my_locators or stated for contact in contacts]
        if used and 2 * sum(agree(stated, each, 4) for each in used) <= len(used):
            source = "the list of entrants has" if self.known.home else "most of the log has"
            message = f"The e-mail gives the locator {','.join(stated)}, but {source} another. It is not used."
            self.problems.append(warning(self.entry.source, message, recourse=Recourse.GIVE_LOCATOR))
            return None
        return None if self.known.home else ",".join(stated)

    def received(self, *, replaces: bool, appends: bool, unchanged: bool) -> dict[str, str]:
        given, known, source = parse_moment(self.details.received or ""), self.known.received, self.entry.source
        if not given and unchanged:
            return {}
        received = given.first() if given else self.entry.sent or datetime.now(UTC)
        earlier = f" The earlier log came on {known:%Y-%m-%d}." if known else ""
        if not given and known and received < known:
            if replaces:
                message = f"This was sent on {received:%Y-%m-%d}, and is not the latest.{earlier}"
                raise refusal(source, message, recourse=Recourse.INSIST_ON_RECEIVED)
            if appends:
                return {}
        if self.rules.deadline and received > self.rules.deadline:
            message = f"The log of {self.entry.station} is recorded as late.{earlier}"
            late = warning(source, message, "A ruling can accept it.", Recourse.CORRECT_RECEIVED)
            self.problems.append(replace(late, value=self.entry.station, mend=Mend.LATE))
        return {
            "RECEIVED": f"{received:%Y-%m-%d}" if given and given.clock is None else f"{received:%Y-%m-%d %H:%M:%S}"
        }
