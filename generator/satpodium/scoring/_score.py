"""An Edition into Results."""

from collections.abc import Callable
from typing import Any

from satpodium._common.dates import minute_text
from satpodium.edition._model import Claim, Edition, Entrant
from satpodium.radio._orbits import Sighting
from satpodium.results._records import OVERALL, ContactResult, EntrantResult, LogProblem, Receipt, Results, RulingResult
from satpodium.scoring._crosscheck import CrossCheck, Finding
from satpodium.scoring._distance import Distance
from satpodium.scoring._regions import Regions
from satpodium.scoring._sky import sight
from satpodium.scoring._standings import hand_out, ranked
from satpodium.scoring._tally import Kind, Mark, Tally
from satpodium.scoring._terms import terms_of

KINDS: dict[str, Callable[[Edition, Any], Kind]] = {"distance": Distance, "regions": Regions}


class Scoring:
    """Scores on creation. Keeps its working, so that a review can ask what would be if."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.kind = KINDS[edition.rules.scoring.kind](edition, edition.rules.scoring)
        self.cross_check = CrossCheck(edition, self.kind.locator_length)
        self.decisions: dict[Claim, str] = {}
        self.results = self._empty_results()
        self.marks: dict[str, dict[str, Mark]] = {key: {} for key in (*self.results.edition.groups, OVERALL)}
        for entrant in edition.entrants.values():
            self._add(entrant)
        self.results.standings = {key: ranked(marks) for key, marks in self.marks.items()}
        hand_out(self.results)

    def _empty_results(self) -> Results:
        edition, rules = self.edition, self.edition.rules
        terms = terms_of(rules, rules.status or ("provisional" if edition.entrants or edition.unread else "announced"))
        terms.kind, terms.scoring = rules.scoring.kind, self.kind.published_settings()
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
            )
            for each in edition.rulings
        ]
        return Results(
            edition=terms,
            text=edition.text,
            satellites=self.kind.satellites(),
            rulings=rulings,
            logs=_receipts(edition),
        )

    def _add(self, entrant: Entrant) -> None:
        findings = [self.cross_check.finding(claim) for claim in entrant.claims]
        sightings = [self._sighting(claim) for claim in entrant.claims]
        costly = self.edition.rules.checks.cost_the_contact
        for claim, finding, sighting in zip(entrant.claims, findings, sightings, strict=True):
            if claim.decision:
                self.decisions[claim] = claim.decision
            elif (finding.check in costly and finding.note != "unsettled") or (
                sighting and sighting.visibility in costly
            ):
                self.decisions[claim] = "fail"
        tally = self.kind.tally(entrant, self.decisions)
        for result, finding, sighting in zip(tally.contacts, findings, sightings, strict=True):
            _note_checks(result, finding, sighting)
        for key, mark in marks_of(entrant, tally).items():
            self.marks[key][entrant.callsign] = mark
        self.results.entrants[entrant.callsign] = self._entrant_result(entrant, tally)

    def _sighting(self, claim: Claim) -> Sighting | None:
        if not self.edition.orbits:
            return None
        if (logged := sight(self.edition, claim)).visibility != "below_horizon":
            return logged
        check = self.cross_check
        partner = check.partners.get(claim)
        apart = (claim.time - partner.time).total_seconds() if partner else 0
        within_tolerance = abs(apart) <= self.edition.rules.checks.tolerance_minutes * 60
        # The logs may give other times for the same contact.
        other_clocks = filter(None, (check.clocks.ahead.get(claim, 0), apart if within_tolerance else 0))
        others = (sight(self.edition, claim, seconds_ahead) for seconds_ahead in other_clocks)
        return next((other for other in others if other.visibility != "below_horizon"), logged)

    def _entrant_result(self, entrant: Entrant, tally: Tally) -> EntrantResult:
        if entrant.status != "ranked":
            for held in tally.classes.values():
                held.diplomas = []
        offset = self.cross_check.clocks.offsets.get(entrant)
        return EntrantResult(
            callsign=entrant.callsign,
            name=entrant.name,
            category=entrant.category,
            status=entrant.status,
            score=tally.overall.score,
            language=entrant.language,
            home=tally.home,
            other_calls=entrant.other_calls,
            diplomas=sorted(f"{key}-{level}" for key, held in tally.classes.items() for level in held.diplomas),
            classes=tally.classes,
            clock_offset_minutes=offset and offset // 60,
            rulings=entrant.rulings,
            contacts=sorted(tally.contacts, key=lambda contact: contact.time),
            problems=[
                LogProblem(
                    kind=p.kind, file=p.place.file.rpartition("/")[2], line=p.place.line, value=p.value, time=p.time
                )
                for p in entrant.problems
            ],
        )


def marks_of(entrant: Entrant, tally: Tally) -> dict[str, Mark]:
    """The standings in which an entrant has a place."""
    if entrant.status != "ranked":
        return {}
    return tally.class_marks | dict.fromkeys(filter(None, (entrant.category, OVERALL)), tally.overall)


def _note_checks(result: ContactResult, finding: Finding, sighting: Sighting | None) -> None:
    # Where a kind pairs lines by its own rules, the cross-check must not contradict it.
    if result.check == "confirmed" and finding.check != "busted_locator":
        pass
    elif result.near_miss and result.near_miss.differs_in == "used":
        result.check = "not_in_log"
    else:
        result.check, result.suggestion, result.check_note = finding
    if sighting:
        result.orbit = sighting.visibility
        result.elevations = tuple([each and round(each * 100) / 100 for each in sighting.elevations]) or None


def _receipts(edition: Edition) -> list[Receipt]:
    found = [Receipt(callsign=callsign, kind="unreadable") for callsign in edition.unread]
    found += [Receipt(callsign=callsign, kind="check_log") for callsign in {log.callsign for log in edition.check_logs}]
    for entrant in edition.entrants.values():
        received = (
            minute_text(entrant.received)[: 10 if entrant.received_date_only else None] if entrant.received else None
        )
        kind: Any = "late" if entrant.status == "late" else "entry"
        found.append(Receipt(callsign=entrant.callsign, kind=kind, category=entrant.category, received=received))
    return sorted(found, key=lambda receipt: (receipt.callsign, receipt.kind))
