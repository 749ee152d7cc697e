"""The organiser's review list: doubtful contacts, those that could change a trophy or a rank first."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from datetime import datetime

from satpodium.checks.paths import paths_of
from satpodium.checks.runs import Run
from satpodium.common.dates import minute_text
from satpodium.common.problems import Mend, Place
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Entrant
from satpodium.edition.rulings_text import written_time
from satpodium.radio.orbits import Visibility
from satpodium.results.codes import DOUBTS, Finding, FindingNote, Verdict
from satpodium.results.records import ContactResult, FurtherFinding
from satpodium.scoring.advice import AdvisedRuling, Adviser
from satpodium.scoring.runs import RunIndex, clock_error, extent, finding_of
from satpodium.scoring.score import ScoredEdition
from satpodium.scoring.stakes import Stake, stake_of, tally_if
from satpodium.scoring.warnings import lines_of

Group = dict[Claim, ContactResult]

_MENDS = {
    Finding.BUSTED_CALL: Mend.CALL,
    Finding.BUSTED_LOCATOR: Mend.LOCATOR,
    Finding.BUSTED_EXCHANGE: Mend.SERIAL,
    Finding.WRONG_SATELLITE: Mend.SATELLITE,
}
_DENIED = (Verdict.IMPOSSIBLE, Verdict.FAILED_CHECK, Verdict.NOT_IN_LOG)
# Trying contacts one by one costs a whole tally each; past this many, they are judged together.
_MOST_TRIED_ALONE = 40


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
    run: Run | None = None  # where the item stands for many lines, of which `claim` is the first


def review(scored: ScoredEdition, adviser: Adviser) -> list[ReviewItem]:
    runs, partial = RunIndex(scored), scored.cross_check.coverage.partial_logs()
    items, run_stakes = list[ReviewItem](), dict[int, list[tuple[Stake, int]]]()
    for entrant in scored.edition.entrants.values():
        for decision, group in _groups(scored, entrant, partial).items():
            by_run: dict[int | None, Group] = {}
            for claim, result in group.items():
                by_run.setdefault(runs.explaining(claim, result), {})[claim] = result
            items += _items(scored, entrant, by_run.pop(None, {}), decision, adviser, runs)
            for number, lines in ((number, lines) for number, lines in by_run.items() if number is not None):
                stake = stake_of(scored, entrant, tally_if(scored, entrant, dict.fromkeys(lines, decision)))
                worth = sum(result.points + result.bonus for result in lines.values())
                run_stakes.setdefault(number, []).append((stake, worth))
    items += (_run_item(runs.runs[number], stakes) for number, stakes in run_stakes.items())
    return sorted(items, key=lambda item: (item.stake, item.only_together, -item.points, item.callsign))


def advised_on(scored: ScoredEdition, adviser: Adviser, claim: Claim) -> list[AdvisedRuling]:
    """What the review list offers for one contact, without the cost of working out every stake."""
    if not (entrant := scored.edition.entrants.get(adviser.stations[claim])):
        return []
    runs = RunIndex(scored)
    return [
        ruling
        for decision, group in _groups(scored, entrant, scored.cross_check.coverage.partial_logs()).items()
        if claim in group and runs.explaining(claim, group[claim]) is None
        for ruling in filter(None, _rulings(scored, claim, group[claim], decision, adviser, runs))
    ]


def _groups(scored: ScoredEdition, entrant: Entrant, partial: Container[str]) -> dict[Decision, Group]:
    """The contacts that might be struck, and those that might be accepted."""
    lines = [line for line in lines_of(scored, entrant) if not line[0].decision]
    doubted = {
        claim: result
        for claim, result in lines
        if (result.orbit in DOUBTS or _needs_a_look(result, claim.station in partial or _lacks_band(scored, claim)))
        and (result.bonus or result.verdict in (Verdict.COUNTED, Verdict.SPARE, Verdict.REPEAT))
    }
    denied = {claim: result for claim, result in lines if result.verdict in _DENIED}
    return {Decision.STRIKE: doubted, Decision.ACCEPT: denied}


def _lacks_band(scored: ScoredEdition, claim: Claim) -> bool:
    return paths_of(scored.edition).is_direct(claim) and not scored.cross_check.coverage.has_path(claim.station, claim)


def _needs_a_look(result: ContactResult, other_is_partial: bool) -> bool:
    """That a partial log lacks a contact says no more than no log would."""
    return result.check in DOUBTS and any(
        each.is_firm or each.check != Finding.NOT_IN_LOG or not other_is_partial for each in result.findings
    )


def _run_item(run: Run, stakes: list[tuple[Stake, int]]) -> ReviewItem:
    cause = f"other logs: {run.path}" if run.path else f"clock {clock_error(run)}"
    text = f"{extent(run.claims)}: {finding_of(run)} ({cause}); see the warning below"
    stake, worth, first = min(stakes)[0], sum(worth for _, worth in stakes), run.claims[0]
    return ReviewItem(stake, False, worth, run.log.callsign, first.place, text, first, (), None, run)


def _items(
    scored: ScoredEdition, entrant: Entrant, group: Group, decision: Decision, adviser: Adviser, runs: RunIndex
) -> Iterable[ReviewItem]:
    """What this decision would change, for each contact alone and for all together."""
    if not group:
        return
    together = stake_of(scored, entrant, tally_if(scored, entrant, dict.fromkeys(group, decision)))
    most_valuable_first = sorted(group.items(), key=lambda line: (not line[1].brings, -line[1].points - line[1].bonus))
    # Where there are counts, a contact without points can bring a multiplier, or complete a diploma.
    has_counts, paths = scored.results.entrants[entrant.callsign].counts is not None, paths_of(scored.edition)
    for number, (claim, result) in enumerate(most_valuable_first):
        worth = result.points + result.bonus
        alone = stake = Stake.NOTHING
        scores = None
        matters = worth or (has_counts and result.verdict == Verdict.COUNTED)
        if together != Stake.NOTHING and (matters or decision == Decision.ACCEPT):
            if number < _MOST_TRIED_ALONE:
                tally = tally_if(scored, entrant, {claim: decision})
                alone = stake_of(scored, entrant, tally)
                scores = scored.results.entrants[entrant.callsign].score, tally.overall.score
            # Accepting a contact that gains nothing alone is no part of what the others gain.
            if alone != Stake.NOTHING or decision == Decision.STRIKE:
                stake = min(alone, together)
        rulings = tuple(filter(None, _rulings(scored, claim, result, decision, adviser, runs)))
        text = _describe(result, paths.is_direct(claim))
        yield ReviewItem(stake, stake != alone, worth, entrant.callsign, claim.place, text, claim, rulings, scores)


def _rulings(
    scored: ScoredEdition, claim: Claim, result: ContactResult, decision: Decision, adviser: Adviser, runs: RunIndex
) -> Iterable[AdvisedRuling | None]:
    partner = scored.cross_check.partners.get(claim)
    if decision == Decision.STRIKE:
        reason = "The other log does not confirm it." if result.check in DOUBTS else "The satellite was not in view."
        yield adviser.decide(claim, "strike", reason)
    else:
        region = partner.region if partner else None
        blanks = ("region",) if result.verdict == Verdict.NOT_IN_LOG and not region else ()
        yield adviser.decide(claim, "accept", "The contact is accepted after review.", region, blanks)
    if partner:
        mended = runs.findings_mended(claim)
        # Where either log may be right, the other's value is no better than this one's.
        firm = (each for each in result.findings if each.is_firm and each.check not in mended)
        yield adviser.correct_all(claim, dict(filter(None, (_correction(each, claim, partner) for each in firm))))


def _correction(found: FurtherFinding, claim: Claim, partner: Claim) -> tuple[Mend, str] | None:
    if not found.suggestion:
        return None
    if found.check == Finding.WRONG_SATELLITE and not partner.satellite:
        return None if claim.satellite_name or partner.satellite_name else (Mend.BAND, found.suggestion)
    if found.check == Finding.WRONG_TIME:
        return Mend.TIME, written_time(datetime.fromisoformat(found.suggestion))
    what = Mend.MY_LOCATOR if found.check_note == FindingNote.OWN_LOCATOR else _MENDS.get(found.check)
    return (what, found.suggestion) if what else None


def _describe(result: ContactResult, is_direct: bool) -> str:
    denied: list[str] = [result.verdict] if result.verdict in _DENIED else []
    findings = list(denied)
    if result.near_miss:
        findings[0] += f" (near miss in {result.near_miss.differs_in}: {result.near_miss.value})"
    for found in (each for each in result.findings if each.check in DOUBTS and each.check not in denied):
        if not result.near_miss or found.check == Finding.BUSTED_LOCATOR:
            details = [
                f"other log: {found.suggestion}" if found.suggestion else "",
                "own locator" if found.of_own_locator else "",
                (found.check_note or "").replace("_", " "),
            ]
            findings.append(f"{found.check} ({'; '.join(filter(None, details))})" if any(details) else str(found.check))
    if result.orbit == Visibility.BELOW_HORIZON:
        shown = " and ".join(f"{each:.1f}°" for each in result.elevations or () if each is not None)
        findings.append(f"below_horizon ({shown})")
    length = f", {result.km:,} km" if result.km is not None else ""
    path = result.band if is_direct else result.satellite or "no satellite"
    contact = f"{result.call} at {minute_text(result.time)}{f' on {path}' if path else ''}{length}"
    if brought := [f"{key} {new}".strip() for key, values in (result.brings or {}).items() for new in values]:
        contact += f", for {' and '.join(brought)}"
    return f"{contact}: {', '.join(findings)}"
