"""Whether two files are versions of one log rather than parts of it, and how they then differ."""

import re
from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import PurePosixPath

from satpodium.common.text import fold
from satpodium.logs.model import Contact
from satpodium.logs.particulars import may_be_one
from satpodium.logs.versions import versions
from satpodium.radio.callsigns import base_call

Pairs = dict[Contact, Contact]

_LATER = re.compile(r"corr.*|korr.*|fixed|final.*|new|neu|nuev[oa]|nouveau|nuov[oa]|updated?|rev|revised")
_EARLIER = re.compile(r"old|alt|viejo|ancien|vecchio|orig.*|bak|backup|copy|kopie|copia|copie|wrong")
_OF_A_VERSION = re.compile(r"\(\d+\)|(?<![a-z0-9])v\d+")
_ENOUGH_TO_BE_NO_CHANCE = 3
_FARTHEST_ZONE = timedelta(hours=14)
_MOST_COMPARED = 20  # contacts with one station; all pairs would take too long
_MOST_LEFT_OVER = 200


def lateness(file: str) -> tuple[int, list[int]]:
    """What a name says of its place among versions. File dates say nothing, since git and copying change them."""
    words = _words(file)
    said = any(map(_LATER.fullmatch, words)) - any(map(_EARLIER.fullmatch, words))
    return said, [int(re.sub(r"\D", "", mark)[:9]) for mark in _OF_A_VERSION.findall(file.lower())]


def revised(older: list[Contact], newer: list[Contact]) -> Pairs:
    """Each older line's newer version; nothing if the files are different parts of a log."""
    if not older or not newer:
        return {}
    pairs = _paired(older, newer)
    if not _is_one_log(pairs, older, newer):
        pairs = _paired_across_clocks(older, newer)
    return pairs and pairs | _paired_left_overs(pairs, older, newer)


def minute(contact: Contact) -> datetime:
    return contact.time.replace(second=0)


def _words(file: str) -> list[str]:
    return [fold(word) for word in re.findall(r"[^\W_]+", file)]


def _plain_name(contact: Contact) -> list[str]:
    stem = _OF_A_VERSION.sub(" ", PurePosixPath(contact.source.file).stem.lower())
    return [word for word in _words(stem) if not (_LATER.fullmatch(word) or _EARLIER.fullmatch(word))]


def _paired(older: list[Contact], newer: list[Contact]) -> Pairs:
    return {old: new for old, new in versions(older, newer).items() if _same_sender(old, new)}


def _same_sender(old: Contact, new: Contact) -> bool:
    """An event station is on the air from several regions, and under several callsigns, at once."""
    return all(
        not a or not b or a == b
        for a, b in ((fold(old.region), fold(new.region)), (base_call(old.my_call), base_call(new.my_call)))
    )


def _is_one_log(pairs: Pairs, older: list[Contact], newer: list[Contact]) -> bool:
    """Two operators may work the same stations in one pass, but hardly each in the same minute."""
    firm = sum(
        (base_call(old.call), minute(old)) == (base_call(new.call), minute(new))
        and (old.satellite == new.satellite or not old.satellite or not new.satellite)
        for old, new in pairs.items()
    )
    if 2 * len(pairs) > min(len(older), len(newer)):
        marked = lateness(older[0].source.file) != lateness(newer[0].source.file)
        return 2 * firm >= len(pairs) or (marked and _plain_name(older[0]) == _plain_name(newer[0]))
    shared_days = min(len(_during(older, newer)), len(_during(newer, older)))
    return firm >= _ENOUGH_TO_BE_NO_CHANCE and 2 * firm > shared_days


def _during(contacts: list[Contact], others: list[Contact]) -> set[Contact]:
    first, last = min(map(minute, others)), max(map(minute, others))
    return {contact for contact in contacts if first <= minute(contact) <= last}


def _paired_across_clocks(older: list[Contact], newer: list[Contact]) -> Pairs:
    """A log in local time, and the same log in UTC."""
    times: dict[tuple[str, str], list[datetime]] = {}
    for new in newer:
        times.setdefault((base_call(new.call), new.satellite), []).append(minute(new))
    gaps = Counter(
        gap
        for old in older
        for time in times.get((base_call(old.call), old.satellite), [])[:_MOST_COMPARED]
        if (gap := time - minute(old)) and abs(gap) <= _FARTHEST_ZONE and not gap % timedelta(minutes=30)
    )
    for gap, count in gaps.most_common(1):
        if count >= _ENOUGH_TO_BE_NO_CHANCE and 2 * count > min(len(older), len(newer)):
            moved = {replace(old, time=old.time + gap): old for old in older}
            return {moved[old]: new for old, new in _paired(list(moved), newer).items()}
    return {}


def _paired_left_overs(pairs: Pairs, older: list[Contact], newer: list[Contact]) -> Pairs:
    """In versions of one log, a line that went and a line that came are one if they differ in a single respect."""
    taken = set(pairs.values())
    gone = [old for old in older if old not in pairs][:_MOST_LEFT_OVER]
    come = [new for new in newer if new not in taken][:_MOST_LEFT_OVER]
    # Outside the time that both files cover, a second contact with a station is just that.
    covered = _during(gone, newer) | _during(come, older)
    found: Pairs = {}
    for old in gone:
        for new in come:
            if not may_be_one(old, new):
                fits = (base_call(old.call), minute(old)) == (base_call(new.call), minute(new))
            elif base_call(old.call) == base_call(new.call):
                fits = old in covered or new in covered or minute(old).time() == minute(new).time()
            else:
                fits = minute(old) == minute(new)
            if fits and (old.satellite, old.locators) == (new.satellite, new.locators) and _same_sender(old, new):
                found[old] = new
                come.remove(new)
                break
    return found
