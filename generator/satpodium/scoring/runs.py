"""A mistake that runs over many lines is reported once."""

from collections.abc import Iterator

from satpodium.checks.paths import paths_of
from satpodium.checks.runs import Run
from satpodium.common.dates import minute_text
from satpodium.common.problems import Mend, Problem, warning
from satpodium.common.text import counted
from satpodium.edition.claim import Claim
from satpodium.results.codes import DOUBTS, Finding, Verdict
from satpodium.results.records import ContactResult
from satpodium.scoring.advice import Adviser
from satpodium.scoring.score import ScoredEdition
from satpodium.scoring.stretches import stretch_rulings


def runs_to_mend(scored: ScoredEdition) -> list[Run]:
    """A clock that is a little off for a while harms nobody."""
    tolerance = scored.edition.rules.checks.tolerance_minutes * 60
    runs = scored.cross_check.runs
    return [run for run in runs if run.path or run.is_whole_log or abs(run.seconds_ahead) > tolerance]


def finding_of(run: Run) -> Finding:
    return Finding.WRONG_SATELLITE if run.path else Finding.WRONG_TIME


def extent(claims: list[Claim]) -> str:
    first, last = min(claim.time for claim in claims), max(claim.time for claim in claims)
    return f"{counted(len(claims), 'contact')} from {minute_text(first)} to {minute_text(last)}"


def clock_error(run: Run) -> str:
    return f"{abs(run.seconds_ahead) // 60} minutes {'ahead of' if run.seconds_ahead > 0 else 'behind'} UTC"


def path_problems(scored: ScoredEdition, adviser: Adviser) -> Iterator[Problem]:
    for run in (run for run in runs_to_mend(scored) if run.path):
        first = run.claims[0]
        drops_satellite = run.is_band and first.satellite_name
        message = (
            f"{run.log.callsign} has {paths_of(scored.edition).of(first) or 'no satellite'} in {extent(run.claims)}, "
            f"where the other logs have {run.path}{' and no satellite' if drops_satellite else ''}."
        )
        if drops_satellite:
            yield warning(first.place, message, "Ask for a corrected log, or strike them with a ruling.")
        elif not (run.is_band or scored.edition.catalogue.find(run.path)):
            yield warning(first.place, message, "Once that satellite is in rules.yaml, a ruling can correct them.")
        else:
            what, how = (Mend.BAND, "on") if run.is_band else (Mend.SATELLITE, "over")
            reason = f"The other logs show that these contacts were made {how} {run.path}."
            settings = {"action": "correct", "set": {what.value: run.path}, "reason": reason}
            rulings = stretch_rulings(adviser, run.claims, what, settings)
            yield adviser.advising(warning(first.place, message, "A ruling can correct them."), *rulings)


class RunIndex:
    """Which runs a line is part of."""

    def __init__(self, scored: ScoredEdition) -> None:
        self.runs, self._partners = runs_to_mend(scored), scored.cross_check.partners
        self._numbers: dict[Claim, list[int]] = {}
        for number, run in enumerate(self.runs):
            for claim in run.claims:
                self._numbers.setdefault(claim, []).append(number)

    def findings_mended(self, claim: Claim) -> set[Finding]:
        return {finding_of(self.runs[number]) for number in self._numbers.get(claim, ())}

    def explaining(self, claim: Claim, result: ContactResult) -> int | None:
        """The position of the run that accounts for all that is wrong with this contact."""
        numbers, mended = self._numbers.get(claim), self.findings_mended(claim)
        if not numbers and result.verdict == Verdict.NOT_IN_LOG and claim in self._partners:
            numbers = self._numbers.get(self._partners[claim])  # an event station's run denies the entrant's contact
        if not numbers or any(each.check in DOUBTS and each.check not in mended for each in result.findings):
            return None
        out_of_reach = result.verdict == Verdict.IMPOSSIBLE or result.orbit in DOUBTS
        return None if out_of_reach and Finding.WRONG_SATELLITE not in mended else numbers[0]
