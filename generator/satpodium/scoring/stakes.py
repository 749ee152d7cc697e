"""What would change if some of an entrant's contacts were struck or accepted."""

from dataclasses import replace
from enum import IntEnum

from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Entrant
from satpodium.results.records import EntrantResult
from satpodium.scoring.score import ScoredEdition, marks_of
from satpodium.scoring.standings import ranked, winners
from satpodium.scoring.tally import Mark, Tally


class Stake(IntEnum):
    TROPHY = 0
    RANK = 1
    DIPLOMA = 2
    SCORE = 3
    NOTHING = 4


def tally_if(scored: ScoredEdition, entrant: Entrant, decisions: dict[Claim, Decision]) -> Tally:
    before = scored.results.entrants[entrant.callsign]
    standing = {claim: scored.decisions[claim] for claim in entrant.claims if claim in scored.decisions}
    classes = {each.satellite: each.satellite_class for each in before.contacts if each.satellite_class}
    supposed = {claim: replace(claim, region=_likely_region(scored, before, classes, claim)) for claim in decisions}
    standing |= {supposed[claim]: decision for claim, decision in decisions.items()}
    return scored.scorer.tally(replace(entrant, claims=[supposed.get(c, c) for c in entrant.claims]), standing)


def stake_of(scored: ScoredEdition, entrant: Entrant, tally: Tally) -> Stake:
    """The most that would change if this were the entrant's tally."""
    results, before = scored.results, scored.results.entrants[entrant.callsign]
    after = marks_of(entrant, tally)
    moved = any(_moves(marks, entrant.callsign, after.get(key)) for key, marks in scored.marks.items())
    if after and (before.trophies or moved) and _winners_if(scored, entrant.callsign, after) != results.trophies:
        return Stake.TROPHY
    if moved:
        return Stake.RANK
    if after and any(held.diplomas != before.classes[key].diplomas for key, held in tally.classes.items()):
        return Stake.DIPLOMA
    if after and not before.classes and tally.diplomas != before.diplomas:
        return Stake.DIPLOMA
    scores = [held.score for held in tally.classes.values()] != [held.score for held in before.classes.values()]
    return (
        Stake.SCORE if scores or (tally.overall.score, tally.counts) != (before.score, before.counts) else Stake.NOTHING
    )


def _winners_if(scored: ScoredEdition, callsign: str, marks: dict[str, Mark]) -> dict[str, list[str]]:
    """The trophies' winners, if one entrant had these marks."""
    results, standings = scored.results, dict(scored.results.standings)
    # A trophy can pass over every other winner and this entrant, and no further.
    last_rank = sum(map(len, results.trophies.values())) + 2
    for key in {trophy.standing for trophy in results.edition.trophies.values()}:
        rivals = [row.callsign for row in standings[key] if row.rank <= last_rank and row.callsign != callsign]
        head = {rival: scored.marks[key][rival] for rival in rivals}
        standings[key] = ranked(head | ({callsign: marks[key]} if key in marks else {}))
    return winners(results.edition.trophies, standings)


def _likely_region(
    scored: ScoredEdition, entrant: EntrantResult, classes: dict[str | None, str], claim: Claim
) -> str | None:
    """For a contact that might be accepted: that of the line which nearly confirms it, else one that would be new."""
    if partner := scored.cross_check.partners.get(claim):
        return partner.region
    key = classes.get(claim.satellite_name)
    held = entrant.classes[key].regions if key else []
    return next((code for code in scored.edition.rules.scoring.region_codes() if code not in held), None)


def _moves(marks: dict[str, Mark], callsign: str, after: Mark | None) -> bool:
    before = marks.get(callsign)
    if not before or not after or before.order == after.order:
        return bool(before) != bool(after)
    low, high = sorted((before.order, after.order))
    return any(low <= mark.order <= high for other, mark in marks.items() if other != callsign)
