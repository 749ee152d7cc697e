"""Several files of one station as one list of contacts."""

from collections.abc import Iterable
from datetime import datetime

from satpodium.common.text import fold
from satpodium.logs.model import Contact
from satpodium.logs.particulars import completed, may_be_one
from satpodium.radio.callsigns import base_call
from satpodium.radio.locators import Locators, agree

_MOST_COMPARED = 20  # lines of one station and minute; no honest log has more, and all pairs would take too long


def merge(files: Iterable[list[Contact]]) -> list[Contact]:
    """A contact that is in two files appears once, with the best of both. Within a file nothing merges."""
    merged: list[Contact] = []
    earlier: dict[tuple[str, datetime], list[Contact]] = {}
    indexed = 0
    for contacts in files:
        for contact in merged[indexed:]:
            earlier.setdefault(_key(contact), []).append(contact)
        indexed = len(merged)
        if not earlier:
            merged += contacts
            continue
        unmatched: dict[tuple[str, datetime], list[Contact]] = {}
        for contact in contacts:
            key = _key(contact)
            if key not in unmatched:
                unmatched[key] = list(earlier.get(key, []))
            if twin := _twin_among(unmatched[key], contact):
                unmatched[key].remove(twin)
                _complete(twin, contact)
            else:
                merged.append(contact)
    return merged


def are_twins(a: Contact, b: Contact) -> bool:
    """Whether the two would merge."""
    return _key(a) == _key(b) and _same(a, b)


def _twin_among(candidates: list[Contact], contact: Contact) -> Contact | None:
    """The first that is the same to the letter, else the first that does not contradict it."""
    alike = [each for each in candidates[:_MOST_COMPARED] if _same(each, contact)]
    exact = [each for each in alike if (each.time, each.locators) == (contact.time, contact.locators)]
    return next(iter(exact or alike), None)


def _key(contact: Contact) -> tuple[str, datetime]:
    return base_call(contact.call), contact.time.replace(second=0)  # Cabrillo has no seconds


def _same(a: Contact, b: Contact) -> bool:
    return (
        (not a.satellite or not b.satellite or fold(a.satellite) == fold(b.satellite))
        and (not a.locators or not b.locators or agree(a.locators, b.locators))
        and (not a.my_locators or not b.my_locators or agree(a.my_locators, b.my_locators))
        and (not a.region or not b.region or fold(a.region) == fold(b.region))
        and may_be_one(a, b)
    )


def _complete(kept: Contact, twin: Contact) -> None:
    kept.time = kept.time if kept.time.second else twin.time
    kept.satellite, kept.region = kept.satellite or twin.satellite, kept.region or twin.region
    kept.particulars = completed(kept.particulars, twin.particulars)
    kept.my_call = kept.my_call or twin.my_call
    kept.locators = max(kept.locators, twin.locators, key=_detail)
    kept.my_locators = max(kept.my_locators, twin.my_locators, key=_detail)


def _detail(locators: Locators) -> tuple[int, int]:
    return len(locators), sum(map(len, locators))
