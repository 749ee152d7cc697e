"""Which lines of two files are versions of one contact: the same, or the same but for a correction."""

from bisect import bisect_left
from collections.abc import Callable
from datetime import timedelta

from satpodium.logs.model import Contact
from satpodium.logs.particulars import may_be_one
from satpodium.radio.callsigns import base_call, slips_between
from satpodium.radio.locators import agree

_CORRECTED_TIME = timedelta(minutes=10)  # within a pass, nobody works one station twice
_MOST_COMPARED = 60  # lines near one time; no honest log has more, and all pairs would take too long
_MOST_SLIPS = 2


def versions(older: list[Contact], newer: list[Contact]) -> dict[Contact, Contact]:
    """For each older line that the newer file has too, its newer version. Each line is used once."""
    by_time = sorted(newer, key=lambda contact: contact.time)
    times = [contact.time for contact in by_time]
    found: dict[Contact, Contact] = {}
    used: set[Contact] = set()
    for fits, reach in _LIKENESSES:
        for old in older:
            if old in found:
                continue
            first = bisect_left(times, old.time.replace(second=0) - reach)
            for new in by_time[first : first + _MOST_COMPARED]:
                if new.time.replace(second=0) > old.time + reach:
                    break
                if new not in used and fits(old, new) and may_be_one(old, new):
                    found[old] = new
                    used.add(new)
                    break
    return found


def _same_station(old: Contact, new: Contact) -> bool:
    return base_call(old.call) == base_call(new.call)


def _same_but_for_the_time(old: Contact, new: Contact) -> bool:
    return _same_station(old, new) and _same_but_for_the_callsign(old, new)


def _same_but_for_the_callsign(old: Contact, new: Contact) -> bool:
    return (
        old.satellite == new.satellite
        and (old.locators == new.locators or agree(old.locators, new.locators))
        and slips_between(base_call(old.call), base_call(new.call)) <= _MOST_SLIPS
    )


_LIKENESSES: list[tuple[Callable[[Contact, Contact], bool], timedelta]] = [  # the closest first
    (_same_but_for_the_time, timedelta()),
    (_same_station, timedelta()),
    (_same_but_for_the_time, _CORRECTED_TIME),
    (_same_but_for_the_callsign, timedelta()),
]
