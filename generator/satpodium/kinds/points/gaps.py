"""Where a log and the rules do not meet, so that points are lost without a verdict to show it."""

from collections.abc import Iterator

from satpodium.common.problems import Problem, warning
from satpodium.common.text import counted
from satpodium.edition.claim import Claim
from satpodium.kinds.points.facts import Facts
from satpodium.kinds.points.settings import PointsScoring
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult

_NOT_JUDGED = (Verdict.STRUCK, Verdict.OUTSIDE_PERIOD, Verdict.NO_SATELLITE, Verdict.SATELLITE_NOT_ALLOWED)
_ASK = "Ask the entrant for a log that has it."


def gaps(scoring: PointsScoring, facts: Facts, lines: list[tuple[Claim, ContactResult]]) -> Iterator[Problem]:
    judged = [claim for claim, result in lines if result.verdict not in _NOT_JUDGED]
    for name in scoring.facts_used() if judged else ():
        fact, owner = facts.fact(name), judged[0].owner
        if name in ("satellite", "orbit") and scoring.admits_no_satellite():
            continue
        if not any(map(fact, judged)):
            yield warning(judged[0].source, f"The rules use {name}, which the log of {owner} never gives.", _ASK)
        elif name in ("mode", "band") and (lacking := [claim for claim in judged if not fact(claim)]):
            message = (
                f"The rules use {name}, which {owner} lacks in {counted(len(lacking), 'contact')}, from this one on."
            )
            yield warning(lacking[0].place, message, _ASK)
    if rowless := [c for c, result in lines if result.verdict == Verdict.COUNTED and result.points_row is None]:
        message = f"No row of contact_points fits {counted(len(rowless), 'counted contact')} of {rowless[0].owner}."
        yield warning(rowless[0].place, message, "They earn 0. If that is meant, add a last row '- {points: 0}'.")
