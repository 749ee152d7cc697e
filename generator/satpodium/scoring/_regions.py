"""Regions awards: the regions from which an event station was worked, as its own logs confirm them."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from satpodium.edition._model import Claim, Edition, Entrant
from satpodium.edition._rules import RegionsScoring
from satpodium.radio._atlases import atlas_for
from satpodium.results._records import ClassResult, ContactResult, SatelliteFacts
from satpodium.scoring._near_misses import EventLines
from satpodium.scoring._pairing import pair_up
from satpodium.scoring._tally import Decisions, Mark, Tally, satellite_verdict, unjudged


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


class Regions:
    locator_length = 4

    def __init__(self, edition: Edition, scoring: RegionsScoring) -> None:
        self._scoring, self._period, self._catalogue = scoring, edition.rules.period, edition.catalogue
        self._wildcard = scoring.wildcard.station if scoring.wildcard else None
        self._times = scoring.wildcard.times if scoring.wildcard else 0
        self._times_overall = self._times if scoring.overall_wildcards is None else scoring.overall_wildcards
        self._class_of = {
            each.name: key
            for key, group in scoring.classes.items()
            for each in edition.catalogue.satellites
            if each.among(group.satellites)
        }
        self._tolerance = scoring.tolerance_minutes * 60
        lines = (line for log in edition.check_logs for line in log.claims if line.decision != "strike")
        self._lines = EventLines(
            [line for line in lines if line.owner in (scoring.station, self._wildcard)], self._tolerance
        )

    def satellites(self) -> list[SatelliteFacts]:
        allowed = (each for each in self._catalogue.satellites if each.name in self._class_of)
        return [SatelliteFacts(name=each.name, orbit=each.orbit, aliases=each.aliases) for each in allowed]

    def published_settings(self) -> dict[str, Any]:
        atlas = atlas_for({code: region.name for code, region in self._scoring.regions.items()})
        return self._scoring.model_dump(mode="json") | {"overall_wildcards": self._times_overall, "atlas": atlas}

    def tally(self, entrant: Entrant, decisions: Decisions) -> Tally:
        results = {claim: self._judge(claim, decisions.get(claim)) for claim in entrant.claims}
        waiting = [claim for claim, result in results.items() if not result.verdict]
        confirming = self._confirming_lines(entrant, waiting)
        used = set(confirming.values())
        valid: list[tuple[datetime, ContactResult]] = []
        for claim in waiting:
            result, line, decision = results[claim], confirming.get(claim), decisions.get(claim)
            region = (claim.region if decision == "accept" else None) or (line.region if line else None)
            if not line and not (decision == "accept" and (region or claim.station == self._wildcard)):
                result.verdict, result.near_miss = "not_in_log", self._lines.near_miss(claim, used)
                continue
            result.check = "confirmed" if line else None
            result.wildcard, result.region = (True, None) if claim.station == self._wildcard else (None, region)
            if decision == "fail":
                result.verdict = "failed_check"
            else:
                valid.append(((line or claim).time, result))
        return self._count(sorted(valid, key=lambda entry: entry[0]), list(results.values()))

    def _judge(self, claim: Claim, decision: str | None) -> ContactResult:
        """Leaves the verdict empty if it is for the event logs to decide."""
        result, accepted = unjudged(claim), decision == "accept"
        if decision == "strike":
            result.verdict = "struck"
        elif not (accepted or self._period.start <= claim.time <= self._period.end):
            result.verdict = "outside_period"
        elif claim.station not in (self._scoring.station, self._wildcard):
            result.verdict = "not_event_station"
        elif verdict := satellite_verdict(claim, self._class_of):
            result.verdict = verdict
        else:
            result.satellite_class = self._class_of[claim.satellite_name]
            result.verdict = "" if claim.locators or accepted else "no_locator"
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
                result.verdict, result.repeat_of = "repeat", held.regions[result.region]
                continue
            if not result.region and held.wildcards >= self._times:
                result.verdict = "spare"
                continue
            result.verdict, result.points = "counted", 1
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
