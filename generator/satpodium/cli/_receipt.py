"""What 'satpodium add' prints for the organiser to send back."""

from dataclasses import replace

from satpodium._common.dates import within_a_day
from satpodium._common.text import counted
from satpodium._organise._add import Added
from satpodium.cli._console import say
from satpodium.render._phrases import Phrases
from satpodium.render._wording import wording
from satpodium.results._digest import VALID
from satpodium.results._records import Results

_MOST_LISTED = 30


def print_receipt(results: Results, added: Added) -> None:
    """Says nothing of the cross-check, which would give away other logs while the contest is open."""
    terms, entrant = results.edition, results.entrants.get(added.callsign)
    say(f"Receipt for {added.callsign}: {terms.title}")
    if not entrant or not terms.start or not terms.end:
        say("  The log is used as a check log.")
        return
    phrases = Phrases(wording("en"), terms)
    for log in results.logs:
        if log.callsign == added.callsign and log.received:
            say(f"  Received: {log.received} UTC{' (after the deadline)' if entrant.status == 'late' else ''}")
    if entrant.category:
        say(f"  Category: {phrases.standing(entrant.category)}")
    say(f"  Contacts: {len(entrant.contacts):,}, of which {sum(c.verdict in VALID for c in entrant.contacts):,} valid")
    if added.left_out:
        say(f"  Not kept: {counted(added.left_out, 'record')} from more than a day outside the period")
    say(f"  Score:    {entrant.score:,} (provisional)")
    near = (p for p in added.problems if not p.time or within_a_day(p.time, terms.start, terms.end))
    lines = [f"{replace(p.place, file=p.place.file.rpartition('/')[2])}: {p.message}" for p in near]
    for contact in entrant.contacts:
        if contact.verdict not in VALID and not contact.bonus:
            lines.append(f"{phrases.when(contact.time)} {contact.call}: {phrases.verdict(contact)}")
    for line in lines[:_MOST_LISTED]:
        say(f"  - {line}")
    if lines[_MOST_LISTED:]:
        say(f"  - and {len(lines) - _MOST_LISTED:,} more")
    say()
