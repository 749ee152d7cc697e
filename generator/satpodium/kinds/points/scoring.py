"""Points contests: points for contacts and for counts, times multipliers."""

from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor

from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition, Entrant
from satpodium.kinds.points.facts import Facts, Fits
from satpodium.kinds.points.gaps import gaps
from satpodium.kinds.points.settings import PointsScoring
from satpodium.radio.locators import Locators, squares
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, SatelliteFacts, ScoreSum
from satpodium.scoring.ruler import Ruler
from satpodium.scoring.tally import Decisions, Mark, Tally, contact_result, satellite_verdict

Line = tuple[Claim, ContactResult]
Keys = Callable[[Claim], list[tuple[str, ...]]]


class PointsScorer:
    def __init__(self, edition: Edition, scoring: PointsScoring) -> None:
        self._edition, self._scoring, self._period = edition, scoring, edition.rules.period
        self._ruler, self._facts = Ruler(edition, scoring, scoring.satellites), Facts(edition)
        self._measures, self._needs_km = scoring.uses_locators(), scoring.scores_kilometres()
        self._needs_satellite = not scoring.admits_no_satellite()
        self.locator_length: int = scoring.locator_length if scoring.uses_kilometres() else 4
        fits, keys = self._facts.fits, self._facts.combinations
        self._allowed = fits(scoring.only)
        self._rows = [fits(row.where) for row in scoring.contact_points]
        self._limits: list[tuple[Fits, Keys]] = [(fits(x.where), keys(x.per, missing=("",))) for x in scoring.limits]
        self._counts = {key: (fits(x.where), keys(x.each, missing=())) for key, x in scoring.counts.items()}

    def satellites(self) -> list[SatelliteFacts]:
        allowed = self._ruler.satellites()
        for each in () if self._measures else allowed:
            each.limit_km = None
        return allowed

    def published_settings(self) -> dict[str, object]:
        return self._scoring.model_dump(mode="json", by_alias=True, exclude_none=True)

    def tally(self, entrant: Entrant, decisions: Decisions) -> Tally:
        home = self._ruler.home(entrant, decisions)
        lines = [(claim, self._judge(claim, home, decisions.get(claim))) for claim in entrant.claims]
        valid = sorted((line for line in lines if line[1].verdict == Verdict.COUNTED), key=lambda line: line[0].time)
        counted = self._within_the_limits(valid)
        for claim, result in counted:
            self._give_points(claim, result)
        counts = {key: self._count(key, counted) for key in self._counts}
        total = self._sum(entrant, counted, counts)
        score = score_of(total)
        held = counts | {"score": score, "contacts": len(counted)}
        diplomas = [key for key, least in self._scoring.diplomas.items() if all(held[n] >= least[n] for n in least)]
        problems = list(gaps(self._scoring, self._facts, lines))
        contacts = [result for _, result in lines]
        return Tally(
            contacts, Mark(score), home=home, diplomas=diplomas[-1:], counts=counts, sum=total, problems=problems
        )

    def _judge(self, claim: Claim, home: Locators, decision: Decision | None) -> ContactResult:
        """A contact without a fault is counted, until a limit makes it a repeat."""
        result, accepted = contact_result(claim, Verdict.COUNTED), decision == Decision.ACCEPT
        result.mode, result.band = claim.particulars.mode.name or None, claim.particulars.band or None
        if decision == Decision.STRIKE:
            result.verdict = Verdict.STRUCK
        elif not (accepted or self._period.start <= claim.time <= self._period.end):
            result.verdict = Verdict.OUTSIDE_PERIOD
        elif not accepted and (verdict := self._satellite_verdict(claim)):
            result.verdict = verdict
        else:
            self._measure(claim, result, accepted)
            limit = self._ruler.limits.get(claim.satellite_name)
            if not (accepted or self._allowed(claim, result.km)):
                result.verdict = Verdict.NOT_ALLOWED
            elif (self._needs_km and result.km is None) or (
                self._scoring.needs_locator and not (claim.locators or accepted)
            ):
                result.verdict = Verdict.NO_LOCATOR
            elif home and claim.my_locators and not accepted and set(home).isdisjoint(squares(claim.my_locators)):
                result.verdict = Verdict.AWAY_FROM_HOME
            elif limit and result.km and result.km > limit and not accepted:
                result.verdict, result.limit_km = Verdict.IMPOSSIBLE, limit
            elif decision == Decision.FAIL:
                result.verdict = Verdict.FAILED_CHECK
        return result

    def _satellite_verdict(self, claim: Claim) -> Verdict | None:
        return satellite_verdict(claim, self._ruler.limits) if claim.satellite_name or self._needs_satellite else None

    def _measure(self, claim: Claim, result: ContactResult, accepted: bool) -> None:
        if self._measures and claim.locators and claim.my_locators:
            short = self.locator_length > 4 and self._ruler.is_short(claim)
            result.short_locator = short or None
            if accepted or not (short and self._scoring.short_locators == "refuse"):
                result.km = self._ruler.km(claim.my_locators, claim.locators)

    def _within_the_limits(self, valid: list[Line]) -> list[Line]:
        used: dict[tuple[int, tuple[str, ...]], list[datetime]] = {}
        counted = []
        for claim, result in valid:
            uses = [
                (i, key) for i, (fits, keys) in enumerate(self._limits) if fits(claim, result.km) for key in keys(claim)
            ]
            if reached := next((use for use in uses if self._is_reached(use[0], used.get(use), claim.time)), None):
                result.verdict, result.repeat_of, result.repeat_limit = Verdict.REPEAT, used[reached][-1], reached[0]
                continue
            for use in uses:
                used.setdefault(use, []).append(claim.time)
            counted.append((claim, result))
        return counted

    def _is_reached(self, position: int, earlier: list[datetime] | None, now: datetime) -> bool:
        limit = self._scoring.limits[position]
        if not earlier or len(earlier) < limit.at_most:
            return False
        return not limit.within_minutes or now - earlier[-limit.at_most] < timedelta(minutes=limit.within_minutes)

    def _give_points(self, claim: Claim, result: ContactResult) -> None:
        for position, fits in enumerate(self._rows):
            if fits(claim, result.km):
                row = self._scoring.contact_points[position]
                result.points = row.points + (int((result.km or 0) // row.km_per_point) if row.km_per_point else 0)
                result.points_row = position
                return

    def _count(self, name: str, counted: list[Line]) -> int:
        fits, keys = self._counts[name]
        of_contacts, seen, total = not self._scoring.counts[name].each, set[tuple[str, ...]](), 0
        for claim, result in counted:
            if fits(claim, result.km) and (new := [key for key in keys(claim) if of_contacts or key not in seen]):
                seen.update(new)
                total += len(new)
                result.brings = (result.brings or {}) | {name: [" ".join(key) for key in new]}
        return total

    def _sum(self, entrant: Entrant, counted: list[Line], counts: dict[str, int]) -> ScoreSum:
        rules = self._scoring.counts
        multipliers = [counts[key] for key, count in rules.items() if count.multiplier]
        factor = self._edition.rules.categories[entrant.category].factor if entrant.category else Decimal(1)
        return ScoreSum(
            contacts=len(counted),
            contact_points=sum(result.points for _, result in counted),
            count_points={key: counts[key] * count.points for key, count in rules.items() if count.points},
            granted=entrant.granted,
            multiplier=sum(multipliers) if multipliers else None,
            factor=f"{factor.normalize():f}",
        )


def score_of(total: ScoreSum) -> int:
    points = total.contact_points + sum(total.count_points.values()) + total.granted
    return floor(
        points * (1 if total.multiplier is None else total.multiplier) * Fraction(total.factor) + Fraction(1, 2)
    )


SCORER = PointsScorer
