"""What the organiser says of the logs that are being added."""

from dataclasses import dataclass, field

from satpodium.common.dates import parse_moment
from satpodium.common.problems import InputError, argument, error
from satpodium.common.text import fold, shorten
from satpodium.edition.address_book import addresses_in
from satpodium.edition.model import Entrant
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import find_category
from satpodium.operations.plan import Answer
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import known_locators


@dataclass(frozen=True)
class Details:
    callsign: str | None = None
    category: str | None = None
    name: str | None = None
    locator: str | None = None
    received: str | None = None
    email: str | None = None
    check_log: bool = False
    region: str | None = None
    operator: str | None = None  # of an event station's log
    second_log: Answer | None = None  # what to do with every log that a station has already
    correction: bool = False  # the edition may be frozen
    answers: dict[str, str] = field(default_factory=dict)  # by the key of a doubt

    def region_code(self, rules: Rules) -> str | None:
        return next((code for code in rules.scoring.region_codes() if fold(code) == fold(self.region or "")), None)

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
            "operator": (is_callsign(self.operator or ""), "Write the operator's callsign."),
            "email": (addresses_in(self.email or ""), "Write an e-mail address."),
            "region": (self.region_code(rules), f"Use one of: {', '.join(regions) or '-'}."),
        }
        if faults := [
            error(argument(name), f"'{shorten(getattr(self, name))}' does not fit here.", remedy)
            for name, (good, remedy) in tests.items()
            if getattr(self, name) and not good
        ]:
            raise InputError(*faults)


def recorded(entrant: Entrant, addresses: dict[str, list[str]]) -> dict[str, str]:
    """As the organiser would write it."""
    form = "%Y-%m-%d" if entrant.received_date_only else "%Y-%m-%d %H:%M:%S"
    return {
        "callsign": entrant.callsign,
        "name": entrant.name,
        "category": entrant.category or "",
        "locator": ",".join(entrant.home),
        "received": entrant.received.strftime(form) if entrant.received else "",
        "other_calls": " ".join(entrant.other_calls),
        "language": entrant.language or "",
        "email": ", ".join(addresses.get(entrant.callsign, [])),
    }
