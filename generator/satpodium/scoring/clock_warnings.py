"""Clocks that seem wrong, and rulings that shift more of them than was meant."""

from collections.abc import Iterator

from satpodium.checks.runs import Run
from satpodium.common.problems import Problem, warning
from satpodium.edition.claim import Claim
from satpodium.edition.folder import LOG_FOLDERS
from satpodium.edition.model import AppliedRuling
from satpodium.scoring.advice import AdvisedRuling, Adviser, clock_reason
from satpodium.scoring.runs import clock_error, extent, runs_to_mend
from satpodium.scoring.score import ScoredEdition
from satpodium.scoring.stretches import by_file, stretch_rulings


def clock_problems(scored: ScoredEdition, adviser: Adviser) -> Iterator[Problem]:
    shifts = [ruling for ruling in scored.edition.rulings if ruling.action == "shift_clock"]
    shifted = {claim: ruling for ruling in shifts for claim in ruling.claims}
    for run in (run for run in runs_to_mend(scored) if run.seconds_ahead):
        minutes, (files, stretch) = -run.seconds_ahead // 60, _files_and_stretch(scored, run)
        lines = [*(claim for claims in files for claim in claims), *stretch]
        place = stretch[0].place if stretch else lines[0].source
        where = "" if run.is_whole_log else f" in {extent(lines)}"
        message = f"The clock of {run.log.callsign} seems {clock_error(run)}{where}."
        if earlier := next((shifted[claim] for claim in lines if claim in shifted), None):
            yield warning(place, message, _instead(earlier, minutes, is_part=bool(stretch)))
            continue
        settings = {"action": "shift_clock", "minutes": minutes, "reason": clock_reason(minutes)}
        yield adviser.advising(
            warning(place, message, f"A shift_clock ruling with 'minutes: {minutes}' puts it right."),
            *(adviser.shift(claims[0], minutes) for claims in files),
            *stretch_rulings(adviser, stretch, "shift_clock", settings),
        )
    for ruling in (each for each in shifts if not each.written.contact):
        yield from _too_wide(ruling, adviser)


def _instead(earlier: AppliedRuling, minutes: int, *, is_part: bool) -> str:
    left = (earlier.minutes or 0) + minutes
    needs = f"'minutes: {left}'" if left else "no shift"
    if is_part:
        narrow = "Narrow that ruling to the others, with 'time' and 'until' under 'contact'."
        return f"The ruling in {earlier.place} shifts them, but they need {needs}. {narrow}"
    return f"The ruling in {earlier.place} shifts it. This file needs {needs}."


def _files_and_stretch(scored: ScoredEdition, run: Run) -> tuple[list[list[Claim]], list[Claim]]:
    """The files that are off as a whole, and the rest of the run. Each operator's file has a clock of its own."""
    check, files, in_run = scored.cross_check, by_file(run.log.claims), set(run.claims)
    paired = {file: [claim for claim in claims if claim in check.partners] for file, claims in files.items()}
    wrong = {file for file, claims in paired.items() if not in_run.isdisjoint(claims)} or set(by_file(run.claims))
    whole = {
        file
        for file in wrong
        if in_run.issuperset(files[file]) or (len(files) > 1 and paired[file] and in_run.issuperset(paired[file]))
    }
    return [files[file] for file in sorted(whole)], [c for c in run.claims if c.source.file in wrong - whole]


def _too_wide(ruling: AppliedRuling, adviser: Adviser) -> Iterator[Problem]:
    files, named = sorted({claim.source.file for claim in ruling.claims}), ruling.written.file
    regions = sorted({claim.region for claim in ruling.claims if claim.region})
    if named:  # a bare name, such as AM1SAT.adi, can be in every region's folder
        too_wide = len(files) > 1 and len(regions) > 1 and named.strip("/\\").lower() not in LOG_FOLDERS
    else:
        too_wide = len(files) > 1 or len(regions) > 1
    if too_wide:
        places = f", in the regions {', '.join(regions)}" if len(regions) > 1 else ""
        message = f"This ruling shifts the clock of {ruling.station} in all of {', '.join(files)}{places}."
        remedy = f"Name the one meant under 'file', or write 'file: {files[0].partition('/')[0]}' to mean them all."
        narrowed = AdvisedRuling(ruling.written, ("file",), ruling.place)
        yield adviser.advising(warning(ruling.place, message, remedy), narrowed)
