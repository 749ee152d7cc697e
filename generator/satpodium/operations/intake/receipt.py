"""What the organiser sends back for a log."""

from collections.abc import Iterator
from dataclasses import replace

from satpodium.common.dates import within_a_day
from satpodium.common.problems import Problem
from satpodium.common.text import counted
from satpodium.render.wording.language import wording
from satpodium.render.wording.phrases import Phrases
from satpodium.results.codes import VALID
from satpodium.results.records import Results

_MOST_LISTED = 30


def receipt_lines(results: Results, callsign: str, left_out: int, problems: list[Problem]) -> Iterator[str]:
    """Says nothing of the cross-check, which would give away other logs while the contest is open."""
    terms, entrant = results.edition, results.entrants.get(callsign)
    yield f"Receipt for {callsign}: {terms.title}"
    if not entrant or not terms.start or not terms.end:
        yield "  The log is used as a check log."
        return
    phrases = Phrases(wording("en"), terms)
    for log in results.logs:
        if log.callsign == callsign and log.received:
            yield f"  Received: {log.received} UTC{' (after the deadline)' if entrant.status == 'late' else ''}"
    if entrant.category:
        yield f"  Category: {phrases.standing(entrant.category)}"
    yield f"  Contacts: {len(entrant.contacts):,}, of which {sum(c.verdict in VALID for c in entrant.contacts):,} valid"
    if left_out:
        yield f"  Not kept: {counted(left_out, 'record')} from more than a day outside the period"
    yield f"  Score:    {entrant.score:,} (provisional)"
    near = (p for p in problems if not p.time or within_a_day(p.time, terms.start, terms.end))
    lines = [f"{replace(p.place, file=p.place.file.rpartition('/')[2])}: {p.message}" for p in near]
    for contact in entrant.contacts:
        if contact.verdict not in VALID and not contact.bonus:
            lines.append(f"{phrases.when(contact.time)} {contact.call}: {phrases.verdict(contact)}")
    for line in lines[:_MOST_LISTED]:
        yield f"  - {line}"
    if lines[_MOST_LISTED:]:
        yield f"  - and {len(lines) - _MOST_LISTED:,} more"
    yield ""
