"""What scoring shows to need a look before publishing."""

from collections.abc import Iterator

from satpodium.common.dates import minute_text
from satpodium.common.problems import Mend, Problem, error, note, warning
from satpodium.common.text import counted
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.model import Entrant
from satpodium.edition.rules_file import how_to_add_satellite
from satpodium.radio.callsigns import is_callsign
from satpodium.radio.locators import agree
from satpodium.radio.orbits import Visibility
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult
from satpodium.scoring.advice import AdvisedRuling, Adviser
from satpodium.scoring.clock_warnings import clock_problems
from satpodium.scoring.partial_logs import overruling_problems
from satpodium.scoring.runs import path_problems, runs_to_mend
from satpodium.scoring.score import ScoredEdition

Line = tuple[Claim, ContactResult]


def lines_of(scored: ScoredEdition, entrant: Entrant) -> list[Line]:
    claims = sorted(entrant.claims, key=lambda claim: claim.time)
    return list(zip(claims, scored.results.entrants[entrant.callsign].contacts, strict=True))


def scoring_problems(scored: ScoredEdition, adviser: Adviser) -> list[Problem]:
    problems = []
    # The run has its own warning, and its satellite may well span these contacts.
    misnamed = {claim for run in runs_to_mend(scored) if run.path for claim in run.claims}
    for entrant in scored.edition.entrants.values():
        lines = lines_of(scored, entrant)
        problems += [
            *_unknown_satellites(scored, lines),
            *_gaps(scored, entrant, lines),
            *_single_contacts(scored, lines, adviser, misnamed),
        ]
    return [
        *problems,
        *_unknown_to_event_logs(scored),
        *clock_problems(scored, adviser),
        *path_problems(scored, adviser),
        *overruling_problems(adviser),
        *_missing_elements(scored),
    ]


def _unknown_satellites(scored: ScoredEdition, lines: list[Line]) -> Iterator[Problem]:
    yield from _by_unknown_name(
        scored, [claim for claim, result in lines if result.verdict == Verdict.UNKNOWN_SATELLITE]
    )


def _unknown_to_event_logs(scored: ScoredEdition) -> Iterator[Problem]:
    period = scored.edition.rules.period
    for log in scored.edition.check_logs:
        unknown = [
            c for c in log.claims if c.satellite_name and not c.satellite and period.start <= c.time <= period.end
        ]
        yield from _by_unknown_name(scored, unknown)


def _by_unknown_name(scored: ScoredEdition, claims: list[Claim]) -> Iterator[Problem]:
    names: dict[str, list[Claim]] = {}
    for claim in claims:
        names.setdefault(claim.satellite_name, []).append(claim)
    for number, (name, found) in enumerate(names.items()):
        near = scored.edition.catalogue.nearest(name) if number < 50 else None
        remedy = how_to_add_satellite(name)
        if near:
            remedy = f"If {near.name} is meant, add this spelling to its aliases in rules.yaml. {remedy}"
        yield warning(found[0].place, f"The satellite '{name}' is unknown ({counted(len(found), 'contact')}).", remedy)


def _gaps(scored: ScoredEdition, entrant: Entrant, lines: list[Line]) -> Iterator[Problem]:
    """Faults that take many of an entrant's contacts at once."""
    homeless = [
        claim
        for claim, result in lines
        if result.verdict == Verdict.NO_LOCATOR and not claim.my_locators and result.satellite_class is None
    ]
    if homeless and scored.edition.rules.scoring.needs_own_locator():
        message = f"{entrant.callsign} gives no own locator in {counted(len(homeless), 'contact')}, which cannot score."
        yield warning(homeless[0].place, message, "Put the locator into the entrant's row of entrants.csv.")
    verdicts = {result.verdict for _, result in lines}
    if verdicts == {Verdict.OUTSIDE_PERIOD}:
        message = f"No contact of {entrant.callsign} is inside the period."
        yield warning(lines[0][0].source, message, "Check that it is the right log, and how its dates are written.")
    elif verdicts - {Verdict.OUTSIDE_PERIOD} == {Verdict.NO_SATELLITE}:
        message = f"No contact of {entrant.callsign} names a satellite."
        yield warning(lines[0][0].source, message, "Ask for a log that does.")


def _single_contacts(
    scored: ScoredEdition, lines: list[Line], adviser: Adviser, misnamed: set[Claim]
) -> Iterator[Problem]:
    for claim, result in lines:
        if result.verdict == Verdict.IMPOSSIBLE and claim not in misnamed:
            message = (
                f"The contact with {claim.call} in {','.join(claim.locators)} at {minute_text(claim.time)} "
                f"is impossible: {result.km:,} km, where {result.satellite} spans {result.limit_km:,} km at most."
            )
            remedy = "It scores nothing. If a locator is mistyped, a ruling can correct it."
            yield adviser.advising(warning(claim.place, message, remedy), _locator_ruling(scored, claim, adviser))
        elif _scores(result) and not is_callsign(claim.call):
            message = f"{claim.owner} scores for a contact with '{claim.call}', which does not look like a callsign."
            yield warning(claim.place, message, "A ruling can correct or strike it.").mended_by(Mend.CALL)
        elif claim.station == claim.owner and _scores(result):
            message = f"{claim.owner} scores for a contact with {claim.call}, which is the same station."
            strike = adviser.decide(claim, "strike", "A station cannot work itself.")
            yield adviser.advising(warning(claim.place, message, "A ruling can strike it."), strike)
        if claim.decision == Decision.ACCEPT and result.verdict not in (
            Verdict.COUNTED,
            Verdict.SPARE,
            Verdict.REPEAT,
            Verdict.BONUS_STATION,
        ):
            yield _accepted_in_vain(scored, claim, result, adviser)


def _scores(result: ContactResult) -> bool:
    return bool(result.points or result.brings)


def _locator_ruling(scored: ScoredEdition, claim: Claim, adviser: Adviser) -> AdvisedRuling | None:
    """The other log, if there is one, shows which end is wrong."""
    partner = scored.cross_check.partners.get(claim)
    if partner and partner.my_locators and not agree(partner.my_locators, claim.locators):
        return adviser.correct(claim, Mend.LOCATOR, ",".join(partner.my_locators))
    if partner and partner.locators and not agree(partner.locators, claim.my_locators):
        return adviser.correct(claim, Mend.MY_LOCATOR, ",".join(partner.locators))
    return adviser.correct(claim, Mend.LOCATOR)


def _accepted_in_vain(scored: ScoredEdition, claim: Claim, result: ContactResult, adviser: Adviser) -> Problem:
    ruling = next(r for number in claim.rulings if (r := scored.edition.rulings[number]).action == "accept")
    message = f"The contact with {claim.call} cannot be scored as it is: {result.verdict}."
    if result.verdict == Verdict.NOT_IN_LOG:
        with_region = AdvisedRuling(ruling.written, ("region",), ruling.place)
        return adviser.advising(error(ruling.place, message, "Give the ruling a 'region'."), with_region)
    lacking = Mend.MY_LOCATOR if claim.locators else Mend.LOCATOR
    further = adviser.correct(claim, lacking if result.verdict == Verdict.NO_LOCATOR else Mend.SATELLITE)
    return adviser.advising(error(ruling.place, message, "Correct the contact in a further ruling."), further)


def _missing_elements(scored: ScoredEdition) -> Iterator[Problem]:
    entrants = scored.results.entrants.values()
    names = {
        c.satellite
        for e in entrants
        for c in e.contacts
        if c.orbit == Visibility.NO_ELEMENTS and _scores(c) and c.satellite
    }
    if names:
        message = f"Some scoring contacts over {', '.join(sorted(names))} have no fresh elements to be checked by."
        yield note("orbits.tle", message, "Add element sets from the days of the contest.")
