"""Lists who has entered, and changes what is recorded of one of them."""

from dataclasses import dataclass, replace
from pathlib import Path

from satpodium.common.languages import LANGUAGES, language_code
from satpodium.common.problems import Problem, argument, refusal
from satpodium.common.text import shorten, tidy, without_addresses
from satpodium.edition.address_book import known_addresses
from satpodium.edition.model import Entrant
from satpodium.edition.rules import Rules
from satpodium.operations.intake.details import Details, recorded
from satpodium.operations.intake.register import update_register
from satpodium.operations.intake.stored_files import Holdings, StoredFile
from satpodium.operations.plan import Plan, plan_of, scored_afresh, start_draft
from satpodium.radio.callsigns import is_callsign
from satpodium.results.records import Results

HEADINGS = {
    "name": "NAME",
    "category": "CATEGORY",
    "locator": "GRIDSQUARE",
    "received": "RECEIVED",
    "other_calls": "OTHER_CALLS",
    "language": "LANGUAGE",
}
EDITABLE = (*HEADINGS, "email")


@dataclass(frozen=True)
class Roll:
    rules: Rules
    results: Results | None
    entrants: dict[str, dict[str, str]]  # by callsign: what is recorded
    with_log: set[str]
    check_logs: list[StoredFile]
    errors: list[Problem]


def holdings(edition: Path) -> Holdings:
    """Only for looking, so the edition may be frozen."""
    return Holdings(start_draft(edition, correction=True))


def roll_of(edition: Path) -> Roll:
    held = holdings(edition)
    now, with_log = scored_afresh(held.draft.folder), _with_log(held)
    errors = [problem.under(edition) for problem in now.problems if problem.level == "error"]
    return Roll(held.rules, now.results, _records(held), with_log, held.files("checklogs"), errors)


def record_of(held: Holdings, callsign: str) -> dict[str, str]:
    if (record := _records(held).get(callsign)) is None:
        raise refusal(
            held.draft.edition, f"{shorten(callsign)} has neither a log nor a row here.", "Check the callsign."
        )
    return record


def plan_entrant_change(
    edition: Path, callsign: str, changes: dict[str, tuple[str, str]], *, correction: bool = False
) -> Plan:
    """`changes` has the old and the new value, by a name in EDITABLE. An empty value clears the cell."""
    held, problems = Holdings(start_draft(edition, correction=correction)), list[Problem]()
    record = record_of(held, callsign)
    for name, (old, new) in changes.items():
        if record[name] not in (old, new):
            message = f"The {name} of {callsign} has been changed meanwhile, to '{record[name]}'."
            raise refusal(argument(name), message, "Nothing is written. If yours is right, go on.")
    values = {name: tidy(new) for name, (_, new) in changes.items()}
    _check(values, held.rules)
    cells = {HEADINGS[name]: shorten(without_addresses(new), 200) for name, new in values.items() if name != "email"}
    if values:
        addresses = {callsign: values["email"]} if "email" in values else {}
        update_register(held.draft, {callsign: cells}, addresses, problems)
    if values.get("email") == "" and callsign in known_addresses(held.draft.folder, []):
        update_register(held.draft, {callsign: {"EMAIL": ""}}, {}, problems)  # it is in the list of entrants
    held.rows()  # refuses a row that contradicts another
    plan = plan_of(held.draft, f"edit {callsign} ({', '.join(values)})")
    plan.problems = [*problems, *(replace(problem, code="") for problem in plan.problems)]
    return plan


def _check(values: dict[str, str], rules: Rules) -> None:
    given = values.get
    Details(
        category=given("category"), locator=given("locator"), received=given("received"), email=given("email")
    ).check(rules)
    if (language := given("language")) and not language_code(language):
        message = f"There is no translation for '{shorten(language)}'."
        raise refusal(argument("language"), message, f"Use one of: {', '.join(LANGUAGES)}.")
    for call in values.get("other_calls", "").replace(",", " ").split():
        if not is_callsign(call):
            raise refusal(
                argument("other_calls"), f"'{shorten(call)}' is not a callsign.", "Separate them with spaces."
            )


def _with_log(held: Holdings) -> set[str]:
    return {station for each in held.files("logs") for station in each.stations}


def _records(held: Holdings) -> dict[str, dict[str, str]]:
    rows, addresses = held.rows(), known_addresses(held.draft.folder, [])
    return {
        call: recorded(rows[call].entrant if call in rows else Entrant(call), addresses)
        for call in sorted({*rows, *_with_log(held)})
    }
