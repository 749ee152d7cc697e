"""What scoring shows to need a look before publishing."""

from collections.abc import Iterator

from satpodium._common.dates import minute_text
from satpodium._common.problems import Problem, error, note, warning
from satpodium._common.text import counted
from satpodium.edition._model import Claim, Entrant
from satpodium.radio._callsigns import is_callsign
from satpodium.results._records import ContactResult
from satpodium.scoring._score import Scoring

Line = tuple[Claim, ContactResult]


def lines_of(scoring: Scoring, entrant: Entrant) -> list[Line]:
    claims = sorted(entrant.claims, key=lambda claim: claim.time)
    return list(zip(claims, scoring.results.entrants[entrant.callsign].contacts, strict=True))


def scoring_problems(scoring: Scoring) -> list[Problem]:
    problems = []
    for entrant in scoring.edition.entrants.values():
        lines = lines_of(scoring, entrant)
        problems += [*_unknown_satellites(scoring, lines), *_gaps(entrant, lines), *_single_contacts(scoring, lines)]
    return [*problems, *_unknown_to_event_logs(scoring), *_clocks(scoring), *_missing_elements(scoring)]


def _unknown_satellites(scoring: Scoring, lines: list[Line]) -> Iterator[Problem]:
    yield from _by_unknown_name(scoring, [claim for claim, result in lines if result.verdict == "unknown_satellite"])


def _unknown_to_event_logs(scoring: Scoring) -> Iterator[Problem]:
    period = scoring.edition.rules.period
    for log in scoring.edition.check_logs:
        unknown = [
            c for c in log.claims if c.satellite_name and not c.satellite and period.start <= c.time <= period.end
        ]
        yield from _by_unknown_name(scoring, unknown)


def _by_unknown_name(scoring: Scoring, claims: list[Claim]) -> Iterator[Problem]:
    names: dict[str, list[Claim]] = {}
    for claim in claims:
        names.setdefault(claim.satellite_name, []).append(claim)
    for number, (name, found) in enumerate(names.items()):
        near = scoring.edition.catalogue.nearest(name) if number < 50 else None
        remedy = "If it exists, add it under 'satellites:' in rules.yaml."
        if near:
            remedy = f"If {near.name} is meant, add this spelling to its aliases under 'satellites:' in rules.yaml."
        yield warning(found[0].place, f"The satellite '{name}' is unknown ({counted(len(found), 'contact')}).", remedy)


def _gaps(entrant: Entrant, lines: list[Line]) -> Iterator[Problem]:
    """Faults that take many of an entrant's contacts at once."""
    homeless = [
        claim
        for claim, result in lines
        if result.verdict == "no_locator" and not claim.my_locators and result.satellite_class is None
    ]
    if homeless:
        message = f"{entrant.callsign} gives no own locator in {counted(len(homeless), 'contact')}, which cannot score."
        yield warning(homeless[0].place, message, "Put the locator into the entrant's row of entrants.csv.")
    verdicts = {result.verdict for _, result in lines}
    if verdicts == {"outside_period"}:
        message = f"No contact of {entrant.callsign} is inside the period."
        yield warning(lines[0][0].source, message, "Check that it is the right log, and how its dates are written.")
    elif verdicts - {"outside_period"} == {"no_satellite"}:
        message = f"No contact of {entrant.callsign} names a satellite."
        yield warning(lines[0][0].source, message, "Ask for a log that does.")


def _single_contacts(scoring: Scoring, lines: list[Line]) -> Iterator[Problem]:
    for claim, result in lines:
        if result.verdict == "impossible":
            message = (
                f"The contact with {claim.call} in {','.join(claim.locators)} at {minute_text(claim.time)} "
                f"is impossible: {result.km:,} km, where {result.satellite} spans {result.limit_km:,} km at most."
            )
            yield warning(claim.place, message, "It scores nothing. If a locator is mistyped, a ruling can correct it.")
        elif result.points and not is_callsign(claim.call):
            message = f"{claim.owner} scores for a contact with '{claim.call}', which does not look like a callsign."
            yield warning(claim.place, message, "A ruling can correct or strike it.")
        elif claim.station == claim.owner and result.points:
            message = f"{claim.owner} scores for a contact with {claim.call}, which is the same station."
            yield warning(claim.place, message, "A ruling can strike it.")
        if claim.decision == "accept" and result.verdict not in ("counted", "spare", "repeat", "bonus_station"):
            ruling = next(r for number in claim.rulings if (r := scoring.edition.rulings[number]).action == "accept")
            remedy = (
                "Give the ruling a 'region'."
                if result.verdict == "not_in_log"
                else "Correct the contact in a further ruling."
            )
            yield error(
                ruling.place, f"The contact with {claim.call} cannot be scored as it is: {result.verdict}.", remedy
            )


def _clocks(scoring: Scoring) -> Iterator[Problem]:
    for log, seconds in scoring.cross_check.clocks.offsets.items():
        minutes = seconds // 60
        message = (
            f"The clock of {log.callsign} seems {abs(minutes)} minutes {'ahead of' if minutes > 0 else 'behind'} UTC."
        )
        yield warning(log.claims[0].source, message, f"A shift_clock ruling with 'minutes: {-minutes}' puts it right.")


def _missing_elements(scoring: Scoring) -> Iterator[Problem]:
    entrants = scoring.results.entrants.values()
    names = {c.satellite for e in entrants for c in e.contacts if c.orbit == "no_elements" and c.points and c.satellite}
    if names:
        message = f"Some scoring contacts over {', '.join(sorted(names))} have no fresh elements to be checked by."
        yield note("orbits.tle", message, "Add element sets from the days of the contest.")
