"""What is recorded of an entrant: the organiser's word, else what is known already, else the log's."""

from dataclasses import dataclass
from datetime import UTC, datetime

from satpodium.common.dates import parse_moment
from satpodium.common.problems import InputError, Problem, Recourse, argument, error, refusal, warning
from satpodium.common.text import shorten, without_addresses
from satpodium.edition.address_book import addresses_in
from satpodium.edition.model import Entrant
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import find_category
from satpodium.operations.intake.entries import Entry
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import known_locators


@dataclass(frozen=True)
class Details:
    """What the organiser knows better than the log."""

    callsign: str | None = None
    category: str | None = None
    name: str | None = None
    locator: str | None = None
    received: str | None = None
    email: str | None = None
    check_log: bool = False
    region: str | None = None

    def check(self, rules: Rules) -> None:
        received, regions = parse_moment(self.received or ""), rules.scoring.region_codes()
        tests = {
            "callsign": (is_callsign(self.callsign or ""), "Write the station's callsign."),
            "category": (
                find_category(rules, self.category or ""),
                f"Use one of: {', '.join(rules.categories) or '-'}.",
            ),
            "locator": (known_locators(self.locator or ""), "Write it like JN47 or JN47ej."),
            "received": (received and not received.date.ambiguous, "Write it like 2026-03-31."),
            "email": (addresses_in(self.email or ""), "Write an e-mail address."),
            "region": (self.region in regions, f"Use one of: {', '.join(regions) or '-'}."),
        }
        if faults := [
            error(argument(name), f"'{shorten(getattr(self, name))}' does not fit here.", remedy)
            for name, (good, remedy) in tests.items()
            if getattr(self, name) and not good
        ]:
            raise InputError(*faults)

    def cells(self, entry: Entry, known: Entrant, rules: Rules, problems: list[Problem]) -> dict[str, str]:
        """For the entrant's row, by the meaning of each column."""
        in_log = next(filter(None, (find_category(rules, log.category) for log in entry.logs)), None)
        if known.category and in_log not in (None, known.category) and not self.category:
            message = f"The log says {in_log}, but {known.callsign} stays in {known.category}."
            problems.append(warning(entry.logs[0].source, message, recourse=Recourse.GIVE_CATEGORY))
        cells = {
            "NAME": self.name or (None if known.name else next((log.name for log in entry.logs if log.name), None)),
            "CATEGORY": find_category(rules, self.category or "") or (None if known.category else in_log),
            "GRIDSQUARE": ",".join(known_locators(self.locator or "")),
            "RECEIVED": self._received(entry, known, rules, problems),
        }
        return {name: shorten(without_addresses(value), 200) for name, value in cells.items() if value}

    def _received(self, entry: Entry, known: Entrant, rules: Rules, problems: list[Problem]) -> str | None:
        given, source = parse_moment(self.received or ""), entry.logs[0].source
        if not given and entry.same_as_before:
            return None
        received = given.first() if given else entry.sent or datetime.now(UTC)
        earlier = f" The log that it replaces came on {known.received:%Y-%m-%d}." if known.received else ""
        if not given and entry.earlier_files and known.received and received < known.received:
            message = f"This was sent on {received:%Y-%m-%d}, and is not the latest.{earlier}"
            raise refusal(source, message, recourse=Recourse.INSIST_ON_RECEIVED)
        if rules.deadline and received > rules.deadline:
            remedy = "An accept_late ruling lets it in."
            problems.append(
                warning(source, f"This log is recorded as late.{earlier}", remedy, Recourse.CORRECT_RECEIVED)
            )
        return f"{received:%Y-%m-%d}" if given and given.clock is None else f"{received:%Y-%m-%d %H:%M:%S}"
