"""Regions awards: the regions from which an event station was worked, as its own logs confirm them."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from satpodium.checks.pairing import pair_up
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition, Entrant
from satpodium.kinds.regions.near_misses import EventLines
from satpodium.kinds.regions.settings import RegionsScoring
from satpodium.results.codes import Finding, Verdict
from satpodium.results.records import ClassResult, ContactResult, SatelliteFacts
from satpodium.scoring.tally import Decisions, Mark, Tally, contact_result, satellite_verdict


@dataclass(slots=True)
class _Progress:
    """A score as it grows, and when it last did."""

    score: int = 0
    first: datetime | None = None
    reached: datetime | None = None

    def update(self, score: int, time: datetime) -> None:
        if score > self.score:
            self.score, self.first, self.reached = score, self.first or time, time


@dataclass(slots=True)
class _Holding:
    """What an entrant holds in one class."""

    regions: dict[str, datetime] = field(default_factory=dict)
    wildcards: int = 0
    progress: _Progress = field(default_factory=_Progress)

    @property
    def useful_wildcards(self) -> int:
        return self.progress.score - len(self.regions)


class RegionsScorer:
    locator_length = 4

    def __init__(self, edition: Edition, scoring: RegionsScoring) -> None:
        self._edition, self._scoring = edition, scoring
        self._period, self._catalogue = edition.rules.period, edition.catalogue
        self._wildcard = scoring.wildcard.station if scoring.wildcard else None
        self._times = scoring.wildcard.times if scoring.wildcard else 0
        self._times_overall = self._times if scoring.overall_wildcards is None else scoring.overall_wildcards
        self._tolerance = scoring.tolerance_minutes * 60

    @cached_property
    def _class_of(self) -> dict[str, str]:
        return {
            each.name: key
            for key, group in self._scoring.classes.items()
            for each in self._catalogue.satellites
            if each.among(group.satellites)
        }

    @cached_property
    def _lines(self) -> EventLines:
        stations = self._scoring.special_stations()
        lines = (line for log in self._edition.check_logs for line in log.claims if line.decision != Decision.STRIKE)
        return EventLines([line for line in lines if line.owner in stations], self._tolerance)

    def satellites(self) -> list[SatelliteFacts]:
        allowed = (each for each in self._catalogue.satellites if each.name in self._class_of)
        return [SatelliteFacts(name=each.name, orbit=each.orbit, aliases=each.aliases) for each in allowed]

    def published_settings(self) -> dict[str, object]:
        worked_out = {"overall_wildcards": self._times_overall, "atlas": self._scoring.atlas()}
        return self._scoring.model_dump(mode="json") | worked_out

    def tally(self, entrant: Entrant, decisions: Decisions) -> Tally:
        results = {claim: self._judge(claim, decisions.get(claim)) for claim in entrant.claims}
        waiting = [claim for claim, result in results.items() if result.verdict == Verdict.NOT_IN_LOG]
        confirming = self._confirming_lines(entrant, waiting)
        used = set(confirming.values())
        valid: list[tuple[datetime, ContactResult]] = []
        for claim in waiting:
            result, line, decision = results[claim], confirming.get(claim), decisions.get(claim)
            region = (claim.region if decision == Decision.ACCEPT else None) or (line.region if line else None)
            if not line and not (decision == Decision.ACCEPT and (region or claim.station == self._wildcard)):
                result.near_miss = self._lines.near_miss(claim, used)
                continue
            result.check = Finding.CONFIRMED if line else None
            result.wildcard, result.region = (True, None) if claim.station == self._wildcard else (None, region)
            if decision == Decision.FAIL:
                result.verdict = Verdict.FAILED_CHECK
            else:
                valid.append(((line or claim).time, result))
        return self._count(sorted(valid, key=lambda entry: entry[0]), list(results.values()))

    def _judge(self, claim: Claim, decision: Decision | None) -> ContactResult:
        """A contact without a fault is not_in_log, until the event logs confirm it."""
        result, accepted = contact_result(claim, Verdict.NOT_IN_LOG), decision == Decision.ACCEPT
        if decision == Decision.STRIKE:
            result.verdict = Verdict.STRUCK
        elif not (accepted or self._period.start <= claim.time <= self._period.end):
            result.verdict = Verdict.OUTSIDE_PERIOD
        elif claim.station not in (self._scoring.station, self._wildcard):
            result.verdict = Verdict.NOT_EVENT_STATION
        elif verdict := satellite_verdict(claim, self._class_of):
            result.verdict = verdict
        else:
            result.satellite_class = self._class_of[claim.satellite_name]
            if not (claim.locators or accepted):
                result.verdict = Verdict.NO_LOCATOR
        return result

    def _confirming_lines(self, entrant: Entrant, claims: list[Claim]) -> dict[Claim, Claim]:
        groups: dict[tuple[str, str], tuple[list[Claim], list[Claim]]] = {}
        for claim in claims:
            groups.setdefault((claim.station, claim.satellite_name), ([], []))[0].append(claim)
        for line in self._lines.with_station(entrant.callsign):
            if (line.region or line.owner == self._wildcard) and (
                group := groups.get((line.owner, line.satellite_name))
            ):
                group[1].append(line)
        return {
            claim: line
            for ours, theirs in groups.values()
            for claim, line in pair_up(ours, theirs, self._tolerance, lambda a, b: a.call != b.my_call)
        }

    def _count(self, valid: list[tuple[datetime, ContactResult]], contacts: list[ContactResult]) -> Tally:
        holdings = {key: _Holding() for key in self._scoring.classes}
        overall = _Progress()
        for time, result in valid:
            held = holdings[result.satellite_class or ""]
            if result.region in held.regions:
                result.verdict, result.repeat_of = Verdict.REPEAT, held.regions[result.region]
                continue
            if not result.region and held.wildcards >= self._times:
                result.verdict = Verdict.SPARE
                continue
            result.verdict, result.points = Verdict.COUNTED, 1
            if result.region:
                held.regions[result.region] = result.time
            else:
                held.wildcards += 1
            held.progress.update(min(len(held.regions) + held.wildcards, len(self._scoring.regions)), time)
            wildcards = min(sum(each.useful_wildcards for each in holdings.values()), self._times_overall)
            overall.update(sum(len(each.regions) for each in holdings.values()) + wildcards, time)
        return Tally(
            contacts,
            self._mark(overall),
            {key: self._mark(held.progress) for key, held in holdings.items() if held.progress.score},
            {key: self._class_result(key, held) for key, held in holdings.items()},
        )

    def _mark(self, progress: _Progress) -> Mark:
        if self._scoring.ties == "shortest_time" and progress.first and progress.reached:
            return Mark(progress.score, progress.reached, int((progress.reached - progress.first).total_seconds()))
        return Mark(progress.score, progress.reached)

    def _class_result(self, key: str, held: _Holding) -> ClassResult:
        levels = sorted(self._scoring.classes[key].diplomas.items(), key=lambda level: level[1])
        reached = [name for name, needed in levels if held.progress.score >= needed]
        return ClassResult(
            score=held.progress.score,
            regions=[code for code in self._scoring.regions if code in held.regions],
            wildcards=held.useful_wildcards,
            reached=held.progress.reached,
            diplomas=reached if self._scoring.diplomas_given == "all" else reached[-1:],
        )


SCORER = RegionsScorer
