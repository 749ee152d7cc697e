"""What may be published. Everything that reaches the site or a frozen file passes through here."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from satpodium.common.dates import within_a_day
from satpodium.common.text import without_addresses
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, EntrantResult, LogProblem, PublishedRules, Results


def public(results: Results) -> Results:
    terms = replace(results.edition, scoring=_public_settings(results.edition.scoring))
    results = replace(results, edition=terms)
    if terms.status == "final":
        results = replace(results, rules_files=None)
    if terms.scores_hidden:
        return replace(results, standings={}, trophies={}, rulings=[], entrants={})
    return replace(
        results,
        rulings=[
            replace(each, reason=without_addresses(each.reason), call=each.call and without_addresses(each.call))
            for each in results.rulings
        ],
        entrants={key: _public_entrant(entrant, terms) for key, entrant in results.entrants.items()},
    )


def _public_settings(value: Any) -> Any:
    """The rules can hold a list from any file."""
    if isinstance(value, dict):
        return {key: _public_settings(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_public_settings, value)]
    return without_addresses(value) if isinstance(value, str) else value


def _public_entrant(entrant: EntrantResult, terms: PublishedRules) -> EntrantResult:
    # A contact that scores by a ruling is shown whatever its date, or the sum could not be followed.
    timely = [each for each in entrant.contacts if _near(each.time, terms) or _scores(each)]
    contacts = [each for each in timely if not each.unrelated]
    withheld = {each.time for each in timely} - {each.time for each in contacts}
    problems = [
        each
        for each in entrant.problems
        if each.time is None or (_near(each.time, terms) and each.time not in withheld)
    ]
    return replace(
        entrant,
        name=without_addresses(entrant.name),
        contacts=[_public_contact(contact) for contact in contacts],
        unpublished_contacts=entrant.unpublished_contacts + len(entrant.contacts) - len(contacts),
        unrelated_contacts=(entrant.unrelated_contacts or 0) + len(timely) - len(contacts) or None,
        problems=[_public_problem(problem) for problem in problems],
        unpublished_problems=entrant.unpublished_problems + len(entrant.problems) - len(problems),
    )


def _scores(contact: ContactResult) -> bool:
    return bool(contact.points or contact.bonus) or contact.verdict == Verdict.COUNTED


def _near(time: datetime, terms: PublishedRules) -> bool:
    return bool(terms.start and terms.end and within_a_day(time, terms.start, terms.end))


def _public_contact(contact: ContactResult) -> ContactResult:
    miss, further = contact.near_miss, contact.further_checks
    logged = f"{contact.call}{contact.satellite}{contact.mode}{contact.brings}"
    if "@" not in f"{logged}{contact.suggestion}{miss and miss.value}{further}":
        return contact
    return replace(
        contact,
        call=without_addresses(contact.call),
        satellite=contact.satellite and without_addresses(contact.satellite),
        suggestion=contact.suggestion and without_addresses(contact.suggestion),
        mode=contact.mode and without_addresses(contact.mode),
        brings=contact.brings and {key: [*map(without_addresses, new)] for key, new in contact.brings.items()},
        further_checks=further
        and tuple(replace(each, suggestion=each.suggestion and without_addresses(each.suggestion)) for each in further),
        near_miss=miss and replace(miss, value=without_addresses(miss.value)),
    )


def _public_problem(problem: LogProblem) -> LogProblem:
    # Text in the wrong field may be somebody's name; a mistyped locator or date has a digit.
    value = (
        problem.value
        if problem.kind.endswith(("comment", "satellites")) or any(map(str.isdigit, problem.value))
        else ""
    )
    return replace(problem, file=without_addresses(problem.file), value=without_addresses(value))
