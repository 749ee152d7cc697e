"""The organiser's review list: doubtful contacts, those that could change a trophy or a rank first."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum

from satpodium._common.dates import minute_text
from satpodium._common.problems import Place
from satpodium.edition._model import Claim, Entrant
from satpodium.results._records import DOUBTS, ContactResult, EntrantResult
from satpodium.scoring._score import Scoring, marks_of
from satpodium.scoring._standings import ranked, winners
from satpodium.scoring._tally import Mark
from satpodium.scoring._warnings import lines_of

_DENIED = ("impossible", "failed_check", "not_in_log")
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


def review(scoring: Scoring) -> list[ReviewItem]:
    items = [item for entrant in scoring.edition.entrants.values() for item in _review_entrant(scoring, entrant)]
    return sorted(items, key=lambda item: (item.stake, item.only_together, -item.points, item.callsign))


def _review_entrant(scoring: Scoring, entrant: Entrant) -> Iterable[ReviewItem]:
    lines = [line for line in lines_of(scoring, entrant) if not line[0].decision]
    denied = {claim: result for claim, result in lines if result.verdict in _DENIED}
    doubted = {
        claim: result
        for claim, result in lines
        if (result.check in DOUBTS or result.orbit in DOUBTS)
        and (result.bonus or result.verdict in ("counted", "spare", "repeat"))
    }
    for group, decision in ((doubted, "strike"), (denied, "accept")):
        together = _stake(scoring, entrant, dict.fromkeys(group, decision)) if group else Stake.NOTHING
        for number, (claim, result) in enumerate(
            sorted(group.items(), key=lambda line: -line[1].points - line[1].bonus)
        ):
            matters = together != Stake.NOTHING and (decision == "accept" or result.points or result.bonus)
            alone = (
                _stake(scoring, entrant, {claim: decision}) if matters and number < _MOST_TRIED_ALONE else Stake.NOTHING
            )
            stake = min(alone, together) if matters and (alone != Stake.NOTHING or decision == "strike") else alone
            yield ReviewItem(
                stake, stake != alone, result.points + result.bonus, entrant.callsign, claim.place, _describe(result)
            )


def _stake(scoring: Scoring, entrant: Entrant, decisions: dict[Claim, str]) -> Stake:
    """The most that would change if these decisions were taken."""
    results, before = scoring.results, scoring.results.entrants[entrant.callsign]
    standing = {claim: scoring.decisions[claim] for claim in entrant.claims if claim in scoring.decisions}
    supposed = {claim: replace(claim, region=_likely_region(scoring, before, claim)) for claim in decisions}
    standing |= {supposed[claim]: decision for claim, decision in decisions.items()}
    tally = scoring.kind.tally(replace(entrant, claims=[supposed.get(c, c) for c in entrant.claims]), standing)
    after = marks_of(entrant, tally)
    moved = [key for key, marks in scoring.marks.items() if _moves(marks, entrant.callsign, after.get(key))]
    if after and (before.trophies or moved):
        standings = dict(results.standings)
        for key in {trophy.standing for trophy in results.edition.trophies.values()}:
            # Only the head of a standing can win.
            cut = sum(map(len, results.trophies.values())) + 2
            rows = [row for row in standings[key] if row.rank <= cut and row.callsign != entrant.callsign]
            head = {row.callsign: scoring.marks[key][row.callsign] for row in rows}
            standings[key] = ranked(head | ({entrant.callsign: after[key]} if key in after else {}))
        if winners(results.edition.trophies, standings) != results.trophies:
            return Stake.TROPHY
    if moved:
        return Stake.RANK
    if after and any(held.diplomas != before.classes[key].diplomas for key, held in tally.classes.items()):
        return Stake.DIPLOMA
    scores = [held.score for held in tally.classes.values()] != [held.score for held in before.classes.values()]
    return Stake.SCORE if scores or tally.overall.score != before.score else Stake.NOTHING


def _likely_region(scoring: Scoring, entrant: EntrantResult, claim: Claim) -> str | None:
    """For a contact that might be accepted: that of the line which nearly confirms it, else one that would be new."""
    if partner := scoring.cross_check.partners.get(claim):
        return partner.region
    key = next(
        (c.satellite_class for c in entrant.contacts if c.satellite == claim.satellite_name and c.satellite_class), None
    )
    held = entrant.classes[key].regions if key else []
    return next((code for code in scoring.results.edition.scoring.get("regions", ()) if code not in held), None)


def _moves(marks: dict[str, Mark], callsign: str, after: Mark | None) -> bool:
    before = marks.get(callsign)
    if not before or not after or before.order == after.order:
        return bool(before) != bool(after)
    low, high = sorted((before.order, after.order))
    return any(low <= mark.order <= high for other, mark in marks.items() if other != callsign)


def _describe(result: ContactResult) -> str:
    findings = [result.verdict] if result.verdict in _DENIED else []
    if result.near_miss:
        findings[0] += f" (near miss in {result.near_miss.differs_in}: {result.near_miss.value})"
    elif result.check in DOUBTS and result.check not in findings:
        details = [
            f"other log: {result.suggestion}" if result.suggestion else "",
            (result.check_note or "").replace("_", " "),
        ]
        findings.append(f"{result.check} ({'; '.join(filter(None, details))})" if any(details) else str(result.check))
    if result.orbit == "below_horizon":
        shown = " and ".join(f"{each:.1f}°" for each in result.elevations or () if each is not None)
        findings.append(f"below_horizon ({shown})")
    length = f", {result.km:,} km" if result.km is not None else ""
    contact = f"{result.call} at {minute_text(result.time)} on {result.satellite or 'no satellite'}{length}"
    return f"{contact}: {', '.join(findings)}"
