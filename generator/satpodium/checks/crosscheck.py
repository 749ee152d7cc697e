"""Every contact against the other station's log."""

from dataclasses import dataclass

from satpodium.checks.blame import Blame
from satpodium.checks.clocks import Clocks, find_clocks
from satpodium.checks.coverage import Coverage, coverage_of
from satpodium.checks.evidence import Evidence
from satpodium.checks.findings import Judge, Outcome
from satpodium.checks.matching import Matching, agreeing_pairs, join_by_evidence, join_lines_logged_once_per_square
from satpodium.checks.pairing import logged_seconds
from satpodium.checks.runs import Run
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Edition
from satpodium.results.codes import Finding, FindingNote

_CONFIRMED, _NO_LOG = (Outcome(Finding.CONFIRMED),), (Outcome(Finding.NO_LOG),)


@dataclass(frozen=True)
class CrossCheck:
    partners: dict[Claim, Claim]
    clocks: Clocks
    coverage: Coverage
    runs: list[Run]  # of clocks and of paths
    _faults: dict[Claim, tuple[Outcome, ...]]

    def outcomes(self, claim: Claim) -> tuple[Outcome, ...]:
        """At least one; that with the most consequence first."""
        return self._faults.get(claim) or (_CONFIRMED if claim in self.partners else _NO_LOG)


def cross_check(edition: Edition, locator_length: int) -> CrossCheck:
    claims = [claim for entrant in edition.entrants.values() for claim in entrant.claims]
    claims += [claim for log in edition.check_logs for claim in log.claims if claim.decision != Decision.STRIKE]
    tolerance, owners = edition.rules.checks.tolerance_minutes * 60, {claim.owner for claim in claims}
    answerable = [claim for claim in claims if claim.station in owners]

    unadjusted = Witnesses(edition, claims, Clocks())
    as_logged = agreeing_pairs(answerable, tolerance, logged_seconds, locator_length, unadjusted)
    as_logged = [pair for pair in as_logged if not unadjusted.mean_different_operators(*pair)]
    clocks, matching = find_clocks(edition, as_logged), Matching()
    coverage, witnesses = coverage_of(edition, clocks), Witnesses(edition, claims, clocks)
    matching.join([(a, b) for a, b in as_logged if a not in clocks.ahead and b not in clocks.ahead])
    put_right = agreeing_pairs(matching.left(answerable), tolerance, clocks.seconds, locator_length, witnesses)
    matching.join([pair for pair in put_right if not witnesses.mean_different_operators(*pair)])
    join_lines_logged_once_per_square(matching, answerable, witnesses)

    coverage.count(answerable, matching.partners)
    witnesses.serials.learn_from(matching.partners.items())
    join_by_evidence(
        matching, [c for c in claims if coverage.has_log(c.owner)], Evidence(clocks, coverage, witnesses, tolerance)
    )
    coverage.count(answerable, matching.partners)
    witnesses.serials.learn_from(matching.partners.items())

    judge = Judge(matching, clocks, Blame(witnesses, locator_length), tolerance)
    runs = [*clocks.runs, *judge.path_runs(edition.all_logs())]
    for claim, partner in matching.partners.items():
        judge.judge(claim, partner)
    costly = edition.rules.checks.cost_the_contact
    faults = {
        claim: tuple(sorted(found, key=lambda each: (not each.is_firm, each.finding not in costly)))
        for claim, found in judge.faults.items()
    }
    for claim in (each for each in matching.left(answerable) if coverage.has_log(each.station)):
        proven = claim.station == claim.owner or (coverage.would_hold(claim) and claim not in matching.rivalled)
        faults[claim] = (Outcome(Finding.NOT_IN_LOG, None, None if proven else FindingNote.UNSETTLED),)
    return CrossCheck(matching.partners, clocks, coverage, runs, faults)
