"""What the organiser sends back for a log."""

from collections.abc import Iterator
from dataclasses import replace

from satpodium.common.dates import within_a_day
from satpodium.common.text import counted
from satpodium.operations.intake.filing import Added
from satpodium.render.wording.language import wording
from satpodium.render.wording.phrases import Phrases
from satpodium.results.codes import VALID, Verdict
from satpodium.scoring.score import ScoredEdition

_MOST_LISTED = 30


def receipt_lines(scored: ScoredEdition, added: Added) -> Iterator[str]:
    """Says nothing of the cross-check, which would give away other logs while the contest is open."""
    results, callsign, left_out = scored.results, added.callsign, added.left_out
    terms, entrant = results.edition, results.entrants.get(callsign)
    yield f"Receipt for {callsign}: {terms.title}"
    if not entrant or not terms.start or not terms.end:
        yield "  The log is used as a check log."
        return
    phrases = Phrases(wording("en"), terms)
    for log in results.logs:
        if log.callsign == callsign and log.received:
            yield f"  Received: {log.received} UTC{' (after the deadline)' if entrant.status == 'late' else ''}"
    if entrant.name:
        yield f"  Name:     {entrant.name}"
    if home := scored.edition.entrants[callsign].home:
        yield f"  Locator:  {','.join(home)}"
    if entrant.category:
        yield f"  Category: {phrases.standing(entrant.category)}"
    event = scored.edition.rules.scoring.event_logs()
    waiting = event and not any(log.callsign == event.station for log in scored.edition.check_logs)
    valid = sum(contact.verdict in VALID for contact in entrant.contacts)
    yield f"  Contacts: {len(entrant.contacts):,}" + ("" if waiting else f", of which {valid:,} valid")
    if left_out:
        yield f"  Not kept: {counted(left_out, 'record')} from more than a day outside the period"
    if event and waiting:
        yield f"  No event log of {event.station} is in yet, so no contact can be confirmed or scored so far."
    else:
        yield f"  Score:    {entrant.score:,} (provisional{'; it grows as event logs come in' if event else ''})"
    for key, title in phrases.view.count_titles.items():
        yield f"  {title + ':':9} {(entrant.counts or {})[key]:,}"
    explain = phrases.view.explainer(entrant)
    near = (p for p in added.problems if not p.time or within_a_day(p.time, terms.start, terms.end))
    lines = [f"{replace(p.place, file=p.place.file.rpartition('/')[2])}: {p.message}" for p in near]
    for contact in entrant.contacts:
        if (
            contact.verdict not in VALID
            and not contact.bonus
            and not (waiting and contact.verdict == Verdict.NOT_IN_LOG)
        ):
            explained = explain(contact)
            why = ". ".join([phrases.verdict(contact, explained.repeated_call), *explained.notes])
            lines.append(f"{phrases.when(contact.time)} {contact.call}: {why}")
    for line in lines[:_MOST_LISTED]:
        yield f"  - {line}"
    if lines[_MOST_LISTED:]:
        yield f"  - and {len(lines) - _MOST_LISTED:,} more"
    yield ""


def check_log_receipt(title: str, added: Added) -> list[str]:
    facts = {"Region:": added.recorded["region"], "Operator:": added.recorded["operator"]}
    lines = (f"  {label:9} {value}" for label, value in facts.items() if value)
    return [f"Receipt for {added.callsign}: {title}", "  The log is used as a check log.", *lines]
