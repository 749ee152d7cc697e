"""Distance contests: the longest contacts added up, plus bonuses."""

from datetime import datetime
from functools import cached_property

from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition, Entrant
from satpodium.kinds.distance.settings import Bonus, DistanceScoring
from satpodium.radio.locators import Locators, squares
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, SatelliteFacts
from satpodium.scoring.ruler import Ruler
from satpodium.scoring.tally import Decisions, Mark, Tally, contact_result, satellite_verdict

Line = tuple[Claim, ContactResult]


class DistanceScorer:
    def __init__(self, edition: Edition, scoring: DistanceScoring) -> None:
        self._edition, self._scoring = edition, scoring
        self._start, self._end = edition.rules.period.start, edition.rules.period.end
        self._ruler = Ruler(edition, scoring, scoring.satellites)
        self.locator_length: int = scoring.locator_length

    @cached_property
    def _bonuses(self) -> list[tuple[str, Bonus]]:
        return [(self._edition.licences.get(each.station, each.station), each) for each in self._scoring.bonuses]

    @cached_property
    def _no_distance(self) -> set[str]:
        return {station for station, bonus in self._bonuses if not bonus.distance}

    def satellites(self) -> list[SatelliteFacts]:
        return self._ruler.satellites()

    def published_settings(self) -> dict[str, object]:
        return self._scoring.model_dump(mode="json")

    def tally(self, entrant: Entrant, decisions: Decisions) -> Tally:
        home = self._ruler.home(entrant, decisions)
        lines = [(claim, self._judge(claim, home, decisions.get(claim))) for claim in entrant.claims]
        self._keep_the_longest([line for line in lines if line[1].verdict == Verdict.SPARE])
        for station, bonus in self._bonuses:
            self._give_bonus(bonus, [line for line in lines if line[0].station == station], decisions)
        contacts = [result for _, result in lines]
        return Tally(contacts, Mark(sum(each.points + each.bonus for each in contacts)), home=home)

    def _judge(self, claim: Claim, home: Locators, decision: Decision | None) -> ContactResult:
        """A contact without a fault is spare, until it wins a place among the longest."""
        result, accepted = contact_result(claim, Verdict.SPARE), decision == Decision.ACCEPT
        short = self._ruler.is_short(claim)
        if decision == Decision.STRIKE:
            result.verdict = Verdict.STRUCK
        elif not (accepted or self._start <= claim.time <= self._end):
            result.verdict = Verdict.OUTSIDE_PERIOD
        elif claim.station in self._no_distance:
            result.verdict = Verdict.BONUS_STATION
        elif not accepted and (verdict := satellite_verdict(claim, self._ruler.limits)):
            result.verdict = verdict
        elif not (claim.locators and claim.my_locators):
            result.verdict = Verdict.NO_LOCATOR
        elif short and self._scoring.short_locators == "refuse" and not accepted:
            result.verdict, result.short_locator = Verdict.NO_LOCATOR, True
        elif home and not accepted and set(home).isdisjoint(squares(claim.my_locators)):
            result.verdict = Verdict.AWAY_FROM_HOME
        else:
            result.km, result.short_locator = self._ruler.km(claim.my_locators, claim.locators), short or None
            limit = self._ruler.limits.get(claim.satellite_name)
            if limit and result.km > limit and not accepted:
                result.verdict, result.limit_km = Verdict.IMPOSSIBLE, limit
            elif decision == Decision.FAIL:
                result.verdict = Verdict.FAILED_CHECK
        return result

    def _keep_the_longest(self, lines: list[Line]) -> None:
        used: dict[tuple[object, ...], datetime] = {}
        kept = 0
        for claim, result in sorted(lines, key=lambda line: (-(line[1].km or 0), line[0].time)):
            keys = self._what_it_uses_up(claim)
            if earlier := [used[key] for key in keys if key in used]:
                result.verdict, result.repeat_of = Verdict.REPEAT, earlier[0]
                continue
            for key in keys:
                used[key] = claim.time
            kept += 1
            if kept <= self._scoring.best:
                result.verdict, result.points = Verdict.COUNTED, result.km or 0

    def _what_it_uses_up(self, claim: Claim) -> list[tuple[object, ...]]:
        mine = squares(claim.my_locators) if self._scoring.own_move_is_new else ("",)
        keys: list[tuple[object, ...]] = [
            (claim.station, there, here) for there in squares(claim.locators) for here in mine
        ]
        if self._scoring.same_minute_is_repeat:
            keys.append((claim.station, claim.satellite_name, claim.time.timestamp() // 60))
        return keys

    def _give_bonus(self, bonus: Bonus, lines: list[Line], decisions: Decisions) -> None:
        given: list[str] = []
        for claim, result in sorted(lines, key=lambda line: line[0].time):
            decision = decisions.get(claim)
            # Where the bonus is all that a contact can earn, accepting it can mean nothing else.
            any_day = not bonus.day or (decision == Decision.ACCEPT and not bonus.distance)
            qualifies = decision not in (Decision.STRIKE, Decision.FAIL) and (any_day or claim.time.date() == bonus.day)
            if decision != Decision.ACCEPT:
                qualifies &= self._start <= claim.time <= self._end
                qualifies &= bonus.any_path or not satellite_verdict(claim, self._ruler.limits)
            if qualifies and len(given) < bonus.times and not (bonus.once_per and claim.satellite_name in given):
                given.append(claim.satellite_name)
                result.bonus += bonus.points


SCORER = DistanceScorer
