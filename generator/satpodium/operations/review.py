"""An edition's logs as the organiser looks through them in order to rule. Writes nothing."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from satpodium.common.files import checksum
from satpodium.common.problems import InputError, Problem, argument, refusal
from satpodium.edition.claim import Claim
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.rulings import selects
from satpodium.edition.rulings_file import Ruling
from satpodium.edition.rulings_text import ruling_lines
from satpodium.operations.plan import scored_afresh
from satpodium.radio.callsigns import base_call, clean_call
from satpodium.results.records import ContactResult
from satpodium.scoring.advice import Adviser
from satpodium.scoring.review import ReviewItem, advised_on, review
from satpodium.scoring.score import ScoredEdition
from satpodium.scoring.stakes import Stake
from satpodium.scoring.warnings import lines_of

_NEAREST = 3


@dataclass(frozen=True)
class Proposal:
    """Advised rulings that lack nothing, and are made together."""

    rulings: tuple[Ruling, ...]
    problem: Problem | None = None  # that they mend

    @property
    def key(self) -> str:
        return _key([ruling_lines(each) for each in self.rulings])


@dataclass(frozen=True)
class Review:
    scored: ScoredEdition
    adviser: Adviser
    problems: list[Problem]

    @property
    def is_frozen(self) -> bool:
        return bool(self.adviser.folder.find(FROZEN_NAME))

    def doubts(self) -> dict[Stake, list[ReviewItem]]:
        """The highest stake first."""
        groups: dict[Stake, list[ReviewItem]] = {}
        for item in review(self.scored, self.adviser):
            groups.setdefault(item.stake, []).append(item)
        return groups

    @cached_property
    def results(self) -> dict[Claim, ContactResult]:
        """A check log's lines have none."""
        return dict(line for each in self.scored.edition.entrants.values() for line in lines_of(self.scored, each))

    @cached_property
    def logs(self) -> dict[str, list[Claim]]:
        logs: dict[str, list[Claim]] = {}
        for log in self.scored.edition.all_logs():
            logs.setdefault(log.callsign, []).extend(log.claims)
        return {station: sorted(logs[station], key=lambda claim: claim.time) for station in sorted(logs)}

    def log_of(self, station: str) -> list[Claim]:
        if station not in self.logs:
            raise refusal(argument("station"), f"There is no log of {station}.", "Choose another station.")
        return self.logs[station]

    def look_up(self, station: str, call: str) -> list[Claim]:
        """By any part of the callsign, as it was logged or as it is corrected."""
        wanted = clean_call(call)
        return [
            claim
            for claim in self.log_of(station)
            if wanted in claim.call or wanted in self.adviser.logged(claim).call or base_call(wanted) == claim.station
        ]

    def key_of(self, claim: Claim) -> str:
        """Made of what the line says, not of where it stands, so that it never comes to mean another contact."""
        content = self._content(claim)
        return _key((content, claim.place) if self._copies[content] > 1 else content)

    def contact(self, station: str, key: str) -> Claim:
        if not (found := next((each for each in self.log_of(station) if self.key_of(each) == key), None)):
            raise refusal(argument("contact"), f"The log of {station} no longer has this contact.", "Look it up again.")
        return found

    def nearest_lines(self, claim: Claim) -> list[Claim]:
        """Of the other station's log: those closest in time, and the closest that name this station."""
        others = (each for each in self.adviser.stations if each.owner == claim.station and each is not claim)
        lines = sorted(others, key=lambda each: abs(each.time - claim.time))
        named = [each for each in lines if each.station == claim.owner]
        return sorted(dict.fromkeys(lines[:_NEAREST] + named[:_NEAREST]), key=lambda each: each.time)

    def proposals(self) -> list[Proposal]:
        """For late logs, and for what the warnings say about clocks, runs and single lines."""
        late = map(self.adviser.accept_late, self.scored.edition.entrants)
        found = [Proposal((each.ruling,)) for each in late if each]
        for problem in self.problems:
            advised = self.adviser.given.get(problem.advice, []) if problem.advice else []
            if advised and not any(each.blanks or each.replaces for each in advised):
                found.append(Proposal(tuple(each.ruling for each in advised), problem))
        return list({each.key: each for each in found}.values())

    def proposals_on(self, claim: Claim) -> list[Proposal]:
        """Also those that mend the other log's line, whose clock may be the one that is wrong."""
        lines = list(filter(None, (claim, self.scored.cross_check.partners.get(claim))))
        wide = [each for each in self.proposals() if any(self._mends(r, line) for r in each.rulings for line in lines)]
        # A doubt alone is no advice to strike or accept: only what the other log shows is.
        advised = (each.ruling for each in advised_on(self.scored, self.adviser, claim))
        own = [Proposal((each,)) for each in advised if each.set or each.region]
        return list({each.key: each for each in own + wide}.values())

    def warnings_on(self, station: str) -> list[Problem]:
        """About its files, and not mended by a proposal."""
        files = {claim.source.file for claim in self.log_of(station)}
        mended = [each.problem for each in self.proposals()]
        return [p for p in self.problems if p.level == "warning" and p.place.file in files and p not in mended]

    def ruling_keys(self) -> list[str]:
        return [_key(ruling_lines(each.written)) for each in self.scored.edition.rulings]

    def _mends(self, ruling: Ruling, claim: Claim) -> bool:
        about_lines = bool(ruling.contact or ruling.minutes) and ruling.station == self.adviser.stations[claim]
        return about_lines and selects(self.scored.edition, ruling, self.adviser.logged(claim))

    def _content(self, claim: Claim) -> tuple[object, ...]:
        line = self.adviser.logged(claim)
        return line.owner, line.call, line.time, line.satellite_name, line.locators, line.particulars

    @cached_property
    def _copies(self) -> Counter[tuple[object, ...]]:
        return Counter(map(self._content, self.adviser.stations))


def open_review(edition: Path, folder: Folder | None = None) -> Review | None:
    """Of the logs as they are now, also in a frozen edition. None where there is only a table of results."""
    found = scored_afresh(folder or folder_on_disk(edition))
    if found.scored and found.adviser:
        return Review(found.scored, found.adviser, found.problems)
    if errors := [each for each in found.problems if each.level == "error"]:
        raise InputError(*errors).under(edition)
    return None


def _key(content: object) -> str:
    return checksum(repr(content).encode())[:16]
