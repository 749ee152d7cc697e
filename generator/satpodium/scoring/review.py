"""The organiser's review list: doubtful contacts, those that could change a trophy or a rank first."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum

from satpodium.common.dates import minute_text
from satpodium.common.problems import Mend, Place
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Entrant
from satpodium.edition.rulings_text import written_time
from satpodium.radio.orbits import Visibility
from satpodium.results.codes import DOUBTS, Finding, FindingNote, Verdict
from satpodium.results.records import ContactResult, EntrantResult
from satpodium.scoring.advice import AdvisedRuling, Adviser
from satpodium.scoring.score import ScoredEdition, marks_of
from satpodium.scoring.standings import ranked, winners
from satpodium.scoring.tally import Mark, Tally
from satpodium.scoring.warnings import lines_of

_DENIED = (Verdict.IMPOSSIBLE, Verdict.FAILED_CHECK, Verdict.NOT_IN_LOG)
# Trying contacts one by one costs a whole tally each; past this many, they are judged together.
_MOST_TRIED_ALONE = 40


class Stake(IntEnum):
    TROPHY = 0
    RANK = 1
    DIPLOMA = 2
    SCORE = 3
    NOTHING = 4


@dataclass(frozen=True, slots=True)
class ReviewItem:
    stake: Stake
    only_together: bool  # the stake needs the entrant's other doubtful contacts too
    points: int
    callsign: str
    place: Place
    text: str
    claim: Claim
    rulings: tuple[AdvisedRuling, ...]  # to choose from; the stake is that of the first
    scores: tuple[int, int] | None  # the entrant's, without and with the first, if it was tried alone


def review(scored: ScoredEdition, adviser: Adviser) -> list[ReviewItem]:
    items = [item for entrant in scored.edition.entrants.values() for item in _review_entrant(scored, entrant, adviser)]
    return sorted(items, key=lambda item: (item.stake, item.only_together, -item.points, item.callsign))


def _review_entrant(scored: ScoredEdition, entrant: Entrant, adviser: Adviser) -> Iterable[ReviewItem]:
    lines = [line for line in lines_of(scored, entrant) if not line[0].decision]
    denied = {claim: result for claim, result in lines if result.verdict in _DENIED}
    doubted = {
        claim: result
        for claim, result in lines
        if (result.check in DOUBTS or result.orbit in DOUBTS)
        and (result.bonus or result.verdict in (Verdict.COUNTED, Verdict.SPARE, Verdict.REPEAT))
    }
    yield from _items(scored, entrant, doubted, Decision.STRIKE, adviser)
    yield from _items(scored, entrant, denied, Decision.ACCEPT, adviser)


def _items(
    scored: ScoredEdition, entrant: Entrant, group: dict[Claim, ContactResult], decision: Decision, adviser: Adviser
) -> Iterable[ReviewItem]:
    """What this decision would change, for each contact alone and for all together."""
    if not group:
        return
    together = _stake(scored, entrant, _tally_if(scored, entrant, dict.fromkeys(group, decision)))
    most_valuable_first = sorted(group.items(), key=lambda line: -line[1].points - line[1].bonus)
    for number, (claim, result) in enumerate(most_valuable_first):
        worth = result.points + result.bonus
        alone = stake = Stake.NOTHING
        scores = None
        if together != Stake.NOTHING and (worth or decision == Decision.ACCEPT):
            if number < _MOST_TRIED_ALONE:
                tally = _tally_if(scored, entrant, {claim: decision})
                alone = _stake(scored, entrant, tally)
                scores = scored.results.entrants[entrant.callsign].score, tally.overall.score
            # Accepting a contact that gains nothing alone is no part of what the others gain.
            if alone != Stake.NOTHING or decision == Decision.STRIKE:
                stake = min(alone, together)
        rulings = tuple(filter(None, _rulings(scored, claim, result, decision, adviser)))
        text = _describe(result)
        yield ReviewItem(stake, stake != alone, worth, entrant.callsign, claim.place, text, claim, rulings, scores)


def _rulings(
    scored: ScoredEdition, claim: Claim, result: ContactResult, decision: Decision, adviser: Adviser
) -> Iterable[AdvisedRuling | None]:
    partner = scored.cross_check.partners.get(claim)
    if decision == Decision.STRIKE:
        reason = "The other log does not confirm it." if result.check in DOUBTS else "The satellite was not in view."
        yield adviser.decide(claim, "strike", reason)
    else:
        region = partner.region if partner else None
        blanks = ("region",) if result.verdict == Verdict.NOT_IN_LOG and not region else ()
        yield adviser.decide(claim, "accept", "The contact is accepted after review.", region, blanks)
    # Where either log may be right, the other's value is no better than this one's.
    if partner and result.check and result.check_note != FindingNote.UNSETTLED:
        corrections = {
            Finding.BUSTED_CALL: (Mend.CALL, partner.my_call),
            Finding.BUSTED_LOCATOR: (Mend.LOCATOR, ",".join(partner.my_locators)),
            Finding.WRONG_SATELLITE: (Mend.SATELLITE, partner.satellite.name if partner.satellite else None),
            Finding.WRONG_TIME: (Mend.TIME, written_time(partner.time)),
        }
        if result.check in corrections:
            yield adviser.correct(claim, *corrections[result.check])


def _tally_if(scored: ScoredEdition, entrant: Entrant, decisions: dict[Claim, Decision]) -> Tally:
    before = scored.results.entrants[entrant.callsign]
    standing = {claim: scored.decisions[claim] for claim in entrant.claims if claim in scored.decisions}
    supposed = {claim: replace(claim, region=_likely_region(scored, before, claim)) for claim in decisions}
    standing |= {supposed[claim]: decision for claim, decision in decisions.items()}
    return scored.scorer.tally(replace(entrant, claims=[supposed.get(c, c) for c in entrant.claims]), standing)


def _stake(scored: ScoredEdition, entrant: Entrant, tally: Tally) -> Stake:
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
    scores = [held.score for held in tally.classes.values()] != [held.score for held in before.classes.values()]
    return Stake.SCORE if scores or tally.overall.score != before.score else Stake.NOTHING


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


def _likely_region(scored: ScoredEdition, entrant: EntrantResult, claim: Claim) -> str | None:
    """For a contact that might be accepted: that of the line which nearly confirms it, else one that would be new."""
    if partner := scored.cross_check.partners.get(claim):
        return partner.region
    key = next(
        (c.satellite_class for c in entrant.contacts if c.satellite == claim.satellite_name and c.satellite_class), None
    )
    held = entrant.classes[key].regions if key else []
    return next((code for code in scored.edition.rules.scoring.region_codes() if code not in held), None)


def _moves(marks: dict[str, Mark], callsign: str, after: Mark | None) -> bool:
    before = marks.get(callsign)
    if not before or not after or before.order == after.order:
        return bool(before) != bool(after)
    low, high = sorted((before.order, after.order))
    return any(low <= mark.order <= high for other, mark in marks.items() if other != callsign)


def _describe(result: ContactResult) -> str:
    findings: list[str] = [result.verdict] if result.verdict in _DENIED else []
    if result.near_miss:
        findings[0] += f" (near miss in {result.near_miss.differs_in}: {result.near_miss.value})"
    elif result.check in DOUBTS and result.check not in findings:
        details = [
            f"other log: {result.suggestion}" if result.suggestion else "",
            (result.check_note or "").replace("_", " "),
        ]
        findings.append(f"{result.check} ({'; '.join(filter(None, details))})" if any(details) else str(result.check))
    if result.orbit == Visibility.BELOW_HORIZON:
        shown = " and ".join(f"{each:.1f}°" for each in result.elevations or () if each is not None)
        findings.append(f"below_horizon ({shown})")
    length = f", {result.km:,} km" if result.km is not None else ""
    contact = f"{result.call} at {minute_text(result.time)} on {result.satellite or 'no satellite'}{length}"
    return f"{contact}: {', '.join(findings)}"
