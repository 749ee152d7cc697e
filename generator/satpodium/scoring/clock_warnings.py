"""Clocks that seem wrong, and rulings that shift more of them than was meant."""

from collections.abc import Iterator

from satpodium.common.problems import Problem, warning
from satpodium.edition.claim import Claim
from satpodium.edition.folder import LOG_FOLDERS
from satpodium.edition.model import AppliedRuling
from satpodium.scoring.advice import AdvisedRuling, Adviser
from satpodium.scoring.score import ScoredEdition


def clock_problems(scored: ScoredEdition, adviser: Adviser) -> Iterator[Problem]:
    shifts = [ruling for ruling in scored.edition.rulings if ruling.action == "shift_clock"]
    shifted = {claim: ruling for ruling in shifts for claim in ruling.claims}
    for log, seconds in scored.cross_check.clocks.offsets.items():
        minutes, firsts = seconds // 60, _first_of_each_wrong_file(scored, log.claims)
        message = (
            f"The clock of {log.callsign} seems {abs(minutes)} minutes {'ahead of' if minutes > 0 else 'behind'} UTC."
        )
        if earlier := next((shifted[claim] for claim in firsts if claim in shifted), None):
            left = (earlier.minutes or 0) - minutes
            remedy = f"This file needs 'minutes: {left}'." if left else "This file needs no shift."
            yield warning(firsts[0].source, message, f"The ruling in {earlier.place} shifts it. {remedy}")
        else:
            problem = warning(
                firsts[0].source, message, f"A shift_clock ruling with 'minutes: {-minutes}' puts it right."
            )
            yield adviser.advising(problem, *(adviser.shift(claim, -minutes) for claim in firsts))
    for ruling in shifts:
        yield from _too_wide(ruling, adviser)


def _first_of_each_wrong_file(scored: ScoredEdition, claims: list[Claim]) -> list[Claim]:
    """One log can be several operators' files, each with its own clock."""
    check, files = scored.cross_check, dict[str, list[Claim]]()
    for claim in claims:
        files.setdefault(claim.source.file, []).append(claim)

    def evidence(lines: list[Claim]) -> int:
        return sum(1 if line in check.clocks.ahead else -1 for line in lines if line in check.partners)

    wrong = [lines for lines in files.values() if evidence(lines) > 0]
    return [lines[0] for lines in wrong or files.values()]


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
