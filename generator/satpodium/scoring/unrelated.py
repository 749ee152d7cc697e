"""Which contacts of a whole logbook cannot concern the contest. In doubt, a contact does concern it."""

from collections.abc import Iterator, Mapping, Sequence

from satpodium.checks.paths import paths_of
from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition
from satpodium.radio.bands import BANDS
from satpodium.results.codes import VALID, Verdict
from satpodium.results.records import ContactResult, PublishedRules

_HF = frozenset(name for name, (_, high) in BANDS.items() if high < 30)
_NEVER_IN_PLAY = (Verdict.NO_SATELLITE, Verdict.NOT_EVENT_STATION, Verdict.NOT_ALLOWED, Verdict.OUTSIDE_PERIOD)
_HINTS_AT_A_SATELLITE = ("leftover_satellite", "several_satellites", "other_propagation")


def mark_unrelated(
    edition: Edition,
    terms: PublishedRules,
    lines: Sequence[tuple[Claim, ContactResult]],
    partners: Mapping[Claim, Claim],
) -> None:
    """Marks everyday HF contacts, unless HF is what the contest is about."""
    on_hf = [(claim, result) for claim, result in lines if claim.particulars.band in _HF and not claim.satellite_name]
    if not on_hf or (paths_of(edition).by_band and not _only_above_hf(lines)):
        return
    named = set(_texts(terms.scoring))  # bonus and event stations are among them
    hinted = {
        (callsign, problem.time)
        for callsign, entrant in edition.entrants.items()
        for problem in entrant.problems
        if problem.code in _HINTS_AT_A_SATELLITE
    }
    for claim, result in on_hf:
        partner = partners.get(claim)
        may_matter = (
            result.verdict not in _NEVER_IN_PLAY
            or result.bonus
            or result.rulings
            or result.near_miss
            or claim.station in named
            or claim.particulars.nameless_hf_satellite
            or (claim.owner, claim.time) in hinted
            or (partner and (partner.satellite_name or partner.particulars.band not in _HF))
        )
        result.unrelated = not may_matter or None


def _only_above_hf(lines: Sequence[tuple[Claim, ContactResult]]) -> bool:
    """Whether contacts count, but in nobody's log on HF."""
    bands = {claim.particulars.band for claim, result in lines if result.verdict in VALID}
    return bool(bands) and bands.isdisjoint(_HF)


def _texts(settings: object) -> Iterator[str]:
    if isinstance(settings, str):
        yield settings.upper()
    elif isinstance(settings, dict | list | tuple):
        for each in settings.values() if isinstance(settings, dict) else settings:
            yield from _texts(each)
