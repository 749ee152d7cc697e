"""The orbit check of one contact."""

from datetime import timedelta

from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition
from satpodium.radio.orbits import NO_ELEMENTS, Sighting


def sight(edition: Edition, claim: Claim, seconds_ahead: float = 0) -> Sighting:
    """Was the satellite in view of both ends, if the log's clock ran ahead by so much?"""
    if not edition.orbits or not claim.satellite:
        return NO_ELEMENTS
    time = claim.time - timedelta(seconds=seconds_ahead) if seconds_ahead else claim.time
    return edition.orbits.sighting(claim.satellite.norad, time, claim.my_locators, claim.locators)
