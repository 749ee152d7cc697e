"""What differs between two results of one edition, in words."""

from collections.abc import Iterator
from dataclasses import replace

from satpodium.results.codes import VALID
from satpodium.results.effect import changed_counts
from satpodium.results.records import ContactResult, EntrantResult, Results


def changes(old: Results, new: Results) -> list[str]:
    found = [
        f"trophy {key}: {_names(old.trophies.get(key))} -> {_names(new.trophies.get(key))}"
        for key in {**old.trophies, **new.trophies}
        if old.trophies.get(key) != new.trophies.get(key)
    ]
    for callsign in sorted({*old.entrants, *new.entrants}):
        before, after = old.entrants.get(callsign), new.entrants.get(callsign)
        if before and after:
            if differences := list(_entrant_changes(before, after)):
                found.append(f"{callsign}: {'; '.join(differences)}")
        else:
            found.append(f"{callsign}: {'no longer an entrant' if before else 'a new entrant'}")
    parts = {
        "the rules": (replace(old.edition, status="final"), replace(new.edition, status="final")),
        "the text of the page": (old.text, new.text),
        "the rulings": (old.rulings, new.rulings),
        "the list of logs": (old.logs, new.logs),
    }
    return found + [f"{name} would change" for name, (before_, after_) in parts.items() if before_ != after_]


def withholds_more(old: Results, new: Results) -> bool:
    """Whether the old results still list contacts that are now published only as a number."""
    return any(
        each.unrelated_contacts and not old.entrants[callsign].unrelated_contacts
        for callsign, each in new.entrants.items()
        if callsign in old.entrants
    )


def _entrant_changes(old: EntrantResult, new: EntrantResult) -> Iterator[str]:
    for field in ("score", "status", "category", "name", "diplomas"):
        if getattr(old, field) != getattr(new, field):
            yield f"{field} {getattr(old, field) or 'none'} -> {getattr(new, field) or 'none'}"
    yield from (f"{key} {before} -> {after}" for key, (before, after) in changed_counts(old, new).items())
    if old.country and old.country != new.country:  # older frozen results have none
        yield f"country {old.country} -> {new.country or 'none'}"
    for key in {**old.places, **new.places}:
        ranks = [each.places[key].rank if key in each.places else "none" for each in (old, new)]
        if ranks[0] != ranks[1]:
            yield f"rank in {key} {ranks[0]} -> {ranks[1]}"
    contacts = _comparable_contacts(old, new)
    if len(contacts) != len(new.contacts) or any(map(_differs, contacts, new.contacts)):
        yield "details of contacts"


def _comparable_contacts(old: EntrantResult, new: EntrantResult) -> list[ContactResult]:
    """Older frozen results list the unrelated contacts, and their going is no change."""
    if old.unrelated_contacts or len(old.contacts) - len(new.contacts) != new.unrelated_contacts:
        return old.contacts
    kept: list[ContactResult] = []
    for contact in old.contacts:
        is_next = len(kept) < len(new.contacts) and not _differs(contact, new.contacts[len(kept)])
        if is_next or contact.satellite or contact.rulings or contact.bonus or contact.verdict in VALID:
            kept.append(contact)
    return kept


def _differs(old: ContactResult, new: ContactResult) -> bool:
    """Results frozen by 1.0 lack some keys, and their coming is no change."""
    return old != new and old != replace(
        new,
        further_checks=old.further_checks and new.further_checks,
        of_own_locator=old.of_own_locator and new.of_own_locator,
        unrelated=old.unrelated,
    )


def _names(winners: list[str] | None) -> str:
    return ", ".join(winners or ["nobody"])
