"""The files of one station as one list of contacts, in which two versions of a log do not add up."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import datetime

from satpodium.common.dates import within_a_day
from satpodium.common.problems import Problem, note, warning
from satpodium.common.text import counted, shorten
from satpodium.edition.rules import Period
from satpodium.logs.merge import are_twins, merge
from satpodium.logs.model import Contact, Log
from satpodium.logs.revisions import Pairs, lateness, minute, revised
from satpodium.radio.callsigns import base_call

_MOST_COMPARED = 12  # files; among more, only those that share a contact are compared
_MOST_LISTED = 10


def combined(logs: list[Log], period: Period, problems: list[Problem]) -> list[Contact]:
    superseded = superseded_contacts(logs, period, problems)
    return merge([contact for contact in log.contacts if contact not in superseded] for log in logs)


def without(logs: list[Log], contacts: Collection[Contact]) -> list[Log]:
    return [
        replace(
            log,
            contacts=[contact for contact in log.contacts if contact not in contacts],
            records=[record for record in log.records if record[1] not in contacts],
        )
        for log in logs
    ]


def superseded_contacts(logs: list[Log], period: Period, problems: list[Problem]) -> set[Contact]:
    """The lines that another version of the log has in a corrected form."""
    superseded: set[Contact] = set()
    if len(logs) < 2:
        return superseded
    lines = {log: [each for each in log.contacts if within_a_day(each.time, period.start, period.end)] for log in logs}
    latest_first = sorted(logs, key=lambda log: (lateness(log.source.file), len(lines[log]), _name(log)), reverse=True)
    for older, candidates in _with_candidates(latest_first, lines):
        reported = False
        for newer in candidates:
            pairs = revised(lines[older], lines[newer])
            corrected = {old for old, new in pairs.items() if new in superseded or not are_twins(old, new)}
            if pairs and (not reported or corrected - superseded):
                problems.append(_report(older, newer, list(_differences(pairs, lines[older], lines[newer]))))
                reported = True
            superseded |= corrected
    return superseded


def _with_candidates(logs: list[Log], lines: dict[Log, list[Contact]]) -> Iterator[tuple[Log, list[Log]]]:
    """Each log, with those before it of which it may be a version."""
    first_holder: dict[tuple[str, datetime], int] = {}
    for index, log in enumerate(logs):
        sharing = {first_holder.setdefault((base_call(each.call), minute(each)), index) for each in lines[log]}
        places = range(index) if len(logs) <= _MOST_COMPARED else sorted(sharing - {index})[:_MOST_COMPARED]
        yield log, [logs[place] for place in places]


def _report(older: Log, newer: Log, differences: list[str]) -> Problem:
    if not differences:
        return note(older.source, f"This holds the same contacts as {_name(newer)}. Each counts once.")
    listed = differences[:_MOST_LISTED]
    if len(differences) > len(listed):
        listed.append(f"and {len(differences) - len(listed):,} more")
    message = (
        f"This and {_name(newer)} are two versions of one log, with {counted(len(differences), 'difference')}: "
        f"{'; '.join(listed)}. Each contact counts once, and where they disagree, as {_name(newer)} has it."
    )
    return warning(older.source, message, "Keep the right file, and move the other into private/.")


def _differences(pairs: Pairs, older: list[Contact], newer: list[Contact]) -> Iterator[str]:
    for old in older:
        if (new := pairs.get(old)) and not are_twins(old, new):
            changes = [(was, now) for was, now in zip(_details(old), _details(new), strict=True) if was != now]
            here, there = (" ".join(each) for each in zip(*changes, strict=True))
            yield f"line {old.line} ({_contact(old)}) has {here} here and {there} there"
    yield from (f"{_contact(old)} is only here" for old in older if old not in pairs)
    in_both = set(pairs.values())
    yield from (f"{_contact(new)} is only there" for new in newer if new not in in_both)


def _details(contact: Contact) -> tuple[str, ...]:
    return (
        shorten(contact.call),
        f"{contact.time:%Y-%m-%d %H:%M}",
        shorten(contact.satellite) or "no satellite",
        ",".join(contact.locators) or "no locator",
        f"own locator {','.join(contact.my_locators) or 'none'}",
        f"region {shorten(contact.region) or 'none'}",
        contact.particulars.band or "no band",
        contact.particulars.mode.name or "no mode",
    )


def _contact(contact: Contact) -> str:
    return " at ".join(_details(contact)[:2])


def _name(log: Log) -> str:
    return f"{log.source.file}, sheet {log.source.sheet}" if log.source.sheet else log.source.file
