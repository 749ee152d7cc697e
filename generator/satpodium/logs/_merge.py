"""Several files of one station as one list of contacts."""

from collections.abc import Iterable
from datetime import datetime

from satpodium._common.text import fold
from satpodium.logs._model import Contact
from satpodium.radio._callsigns import base_call
from satpodium.radio._locators import Locators, agree

_MOST_COMPARED = 20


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
        unused: dict[tuple[str, datetime], list[Contact]] = {}
        for contact in contacts:
            key = _key(contact)
            if key not in unused:
                unused[key] = earlier.get(key, [])[::-1]
            twins = unused[key]
            alike = [i for i in range(len(twins))[: -_MOST_COMPARED - 1 : -1] if _same(twins[i], contact)]
            if alike:
                exact = (i for i in alike if (twins[i].time, twins[i].locators) == (contact.time, contact.locators))
                _complete(twins.pop(next(exact, alike[0])), contact)
            else:
                merged.append(contact)
    return merged


def _key(contact: Contact) -> tuple[str, datetime]:
    return base_call(contact.call), contact.time.replace(second=0)  # Cabrillo has no seconds


def _same(a: Contact, b: Contact) -> bool:
    return (
        (not a.satellite or not b.satellite or fold(a.satellite) == fold(b.satellite))
        and (not a.locators or not b.locators or agree(a.locators, b.locators))
        and (not a.my_locators or not b.my_locators or agree(a.my_locators, b.my_locators))
        and (not a.region or not b.region or fold(a.region) == fold(b.region))
    )


def _complete(kept: Contact, twin: Contact) -> None:
    kept.time = kept.time if kept.time.second else twin.time
    kept.satellite, kept.region = kept.satellite or twin.satellite, kept.region or twin.region
    kept.my_call = kept.my_call or twin.my_call
    kept.locators = max(kept.locators, twin.locators, key=_detail)
    kept.my_locators = max(kept.my_locators, twin.my_locators, key=_detail)


def _detail(locators: Locators) -> tuple[int, int]:
    return len(locators), sum(map(len, locators))
