"""An Edition into Results."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from satpodium.checks.crosscheck import CrossCheck, cross_check
from satpodium.checks.findings import Outcome
from satpodium.checks.paths import paths_of
from satpodium.checks.sky import sight
from satpodium.common.dates import minute_text
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition, Entrant
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.countries import country_of
from satpodium.radio.orbits import Sighting, Visibility
from satpodium.registry import kind_part
from satpodium.results.codes import Finding, FindingNote
from satpodium.results.records import (
    OVERALL,
    ContactResult,
    EntrantResult,
    FurtherFinding,
    LogProblem,
    Receipt,
    Results,
    RulingResult,
)
from satpodium.scoring.published_rules import published_rules
from satpodium.scoring.standings import hand_out, ranked
from satpodium.scoring.tally import Mark, Scorer, Tally
from satpodium.scoring.unrelated import mark_unrelated


@dataclass(frozen=True)
class ScoredEdition:
    """The results with their working, so that a review can ask what would be if."""

    edition: Edition
    scorer: Scorer
    cross_check: CrossCheck
    decisions: dict[Claim, Decision]
    marks: dict[str, dict[str, Mark]]  # by standing, then by entrant
    results: Results


def score_edition(edition: Edition) -> ScoredEdition:
    settings = edition.rules.scoring
    scorer: Scorer = kind_part(settings.kind, "scoring").SCORER(edition, settings)
    results = _empty_results(edition, scorer)
    marks: dict[str, dict[str, Mark]] = {key: {} for key in (*results.edition.groups, OVERALL)}
    scored = ScoredEdition(edition, scorer, cross_check(edition, scorer.locator_length), {}, marks, results)
    lines: list[tuple[Claim, ContactResult]] = []
    for entrant in edition.entrants.values():
        tally = _checked_tally(scored, entrant)
        lines += zip(entrant.claims, tally.contacts, strict=True)
        edition.problems += tally.problems
        for key, mark in marks_of(entrant, tally).items():
            marks[key][entrant.callsign] = mark
        results.entrants[entrant.callsign] = _entrant_result(scored, entrant, tally)
    mark_unrelated(edition, results.edition, lines, scored.cross_check.partners)
    results.standings = {key: ranked(each) for key, each in marks.items()}
    hand_out(results)
    return scored


def _empty_results(edition: Edition, scorer: Scorer) -> Results:
    rules = edition.rules
    terms = published_rules(
        rules, rules.status or ("provisional" if edition.entrants or edition.unread else "announced")
    )
    terms.kind, terms.scoring = rules.scoring.kind, scorer.published_settings()
    terms.orbits_checked = edition.orbits is not None
    rulings = [
        RulingResult(
            station=each.station,
            action=each.action,
            reason=each.reason,
            call=each.call,
            time=each.time,
            changes=each.changes,
            minutes=each.minutes,
            until=each.until,
            contacts=len(each.claims) if each.until else None,
            points=each.points,
        )
        for each in edition.rulings
    ]
    return Results(
        edition=terms,
        text=edition.text,
        satellites=scorer.satellites(),
        rulings=rulings,
        logs=_receipts(edition),
    )


def _checked_tally(scored: ScoredEdition, entrant: Entrant) -> Tally:
    """Also notes the decisions that rulings and findings bring."""
    outcomes = [scored.cross_check.outcomes(claim) for claim in entrant.claims]
    orbits, paths = scored.edition.orbits, paths_of(scored.edition)
    sightings = [
        _sighting(scored, claim) if orbits and not paths.is_direct(claim) else None for claim in entrant.claims
    ]
    costly = scored.edition.rules.checks.cost_the_contact
    for claim, outcome, sighting in zip(entrant.claims, outcomes, sightings, strict=True):
        failed = outcome[0].finding in costly and outcome[0].is_firm
        if claim.decision:
            scored.decisions[claim] = claim.decision
        elif failed or (sighting and sighting.visibility in costly):
            scored.decisions[claim] = Decision.FAIL
    tally = scored.scorer.tally(entrant, scored.decisions)
    for claim, result, outcome, sighting in zip(entrant.claims, tally.contacts, outcomes, sightings, strict=True):
        _note_checks(result, outcome, sighting, scored.cross_check.partners.get(claim))
    return tally


def _sighting(scored: ScoredEdition, claim: Claim) -> Sighting:
    if (logged := sight(scored.edition, claim)).visibility != Visibility.BELOW_HORIZON:
        return logged
    check = scored.cross_check
    partner = check.partners.get(claim)
    apart = (claim.time - partner.time).total_seconds() if partner else 0
    within_tolerance = abs(apart) <= scored.edition.rules.checks.tolerance_minutes * 60
    # The logs may give other times for the same contact.
    other_clocks = filter(None, (check.clocks.ahead.get(claim, 0), apart if within_tolerance else 0))
    others = (sight(scored.edition, claim, seconds_ahead) for seconds_ahead in other_clocks)
    return next((other for other in others if other.visibility != Visibility.BELOW_HORIZON), logged)


def _entrant_result(scored: ScoredEdition, entrant: Entrant, tally: Tally) -> EntrantResult:
    country = country_of(_usual_call(entrant), scored.edition.rules.countries)
    if entrant.status != "ranked":
        tally.diplomas = []
        for held in tally.classes.values():
            held.diplomas = []
    runs = scored.cross_check.clocks.runs
    offset = next((run.seconds_ahead for run in runs if run.log is entrant and run.is_whole_log), None)
    return EntrantResult(
        callsign=entrant.callsign,
        name=entrant.name,
        category=entrant.category,
        status=entrant.status,
        score=tally.overall.score,
        language=entrant.language,
        home=tally.home,
        other_calls=entrant.other_calls,
        diplomas=sorted(f"{key}-{level}" for key, held in tally.classes.items() for level in held.diplomas)
        + tally.diplomas,
        counts=tally.counts,
        sum=tally.sum,
        country=country.prefix if country else None,
        country_name=country.name if country else None,
        classes=tally.classes,
        clock_offset_minutes=offset and offset // 60,
        rulings=entrant.rulings,
        contacts=sorted(tally.contacts, key=lambda contact: contact.time),
        problems=[
            LogProblem(kind=p.code, file=p.place.file.rpartition("/")[2], line=p.place.line, value=p.value, time=p.time)
            for p in entrant.problems
        ],
    )


def _usual_call(entrant: Entrant) -> str:
    """An entrant who signs EA8/DL1QRB takes part from the Canary Islands."""
    signed = Counter(claim.my_call for claim in entrant.claims)
    return next((call for call, _ in signed.most_common(1) if is_callsign(call)), entrant.callsign)


def marks_of(entrant: Entrant, tally: Tally) -> dict[str, Mark]:
    """The standings in which an entrant has a place."""
    if entrant.status != "ranked":
        return {}
    return tally.class_marks | dict.fromkeys(filter(None, (entrant.category, OVERALL)), tally.overall)


def _note_checks(
    result: ContactResult, outcomes: tuple[Outcome, ...], sighting: Sighting | None, partner: Claim | None
) -> None:
    # Where a kind pairs lines by its own rules, the cross-check must not contradict it.
    if result.check == Finding.CONFIRMED:
        outcomes = tuple(each for each in outcomes if each.finding == Finding.BUSTED_LOCATOR)
    elif result.near_miss and result.near_miss.differs_in == "used" and outcomes[0].finding == Finding.CONFIRMED:
        outcomes = (Outcome(Finding.NOT_IN_LOG, None, FindingNote.UNSETTLED),)  # either contact may be the true one
    if outcomes:
        first = outcomes[0]
        result.check, result.suggestion, result.check_note = first.finding, first.suggestion, first.note
        result.of_own_locator = _of_own_locator(first, partner)
    if len(outcomes) > 1:
        result.further_checks = tuple(
            FurtherFinding(
                check=each.finding,
                suggestion=each.suggestion,
                check_note=each.note,
                of_own_locator=_of_own_locator(each, partner),
            )
            for each in outcomes[1:]
        )
    if sighting:
        result.orbit = sighting.visibility
        result.elevations = tuple([each and round(each * 100) / 100 for each in sighting.elevations]) or None


def _of_own_locator(outcome: Outcome, partner: Claim | None) -> bool | None:
    """An unsettled finding has no room for the note that says so."""
    if not partner or outcome.finding != Finding.BUSTED_LOCATOR or outcome.is_firm:
        return None
    return outcome.suggestion == ",".join(partner.locators) != ",".join(partner.my_locators) or None


def _receipts(edition: Edition) -> list[Receipt]:
    found = [Receipt(callsign=callsign, kind="unreadable") for callsign in edition.unread]
    found += [Receipt(callsign=callsign, kind="check_log") for callsign in {log.callsign for log in edition.check_logs}]
    for entrant in edition.entrants.values():
        received = (
            minute_text(entrant.received)[: 10 if entrant.received_date_only else None] if entrant.received else None
        )
        kind: Literal["late", "entry"] = "late" if entrant.status == "late" else "entry"
        found.append(Receipt(callsign=entrant.callsign, kind=kind, category=entrant.category, received=received))
    return sorted(found, key=lambda receipt: (receipt.callsign, receipt.kind))
