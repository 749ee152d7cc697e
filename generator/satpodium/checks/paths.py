"""The way that a contact took: its satellite, or its band where the rules admit contacts without one."""

from collections.abc import Set
from dataclasses import dataclass

from satpodium.edition.claim import Claim
from satpodium.edition.model import Edition


@dataclass(frozen=True, slots=True)
class Paths:
    by_band: bool

    def is_direct(self, claim: Claim) -> bool:
        """Whether it is an admitted contact without a satellite."""
        return self.by_band and not claim.satellite_name

    def of(self, claim: Claim) -> str:
        return claim.satellite_name or (claim.particulars.band if self.by_band else "")

    def differ(self, a: Claim, b: Claim) -> bool:
        """A missing band matches any."""
        ours, theirs = self.of(a), self.of(b)
        return ours != theirs and (bool(ours and theirs) or not (self.is_direct(a) and self.is_direct(b)))

    def is_among(self, claim: Claim, logged: Set[str], bands_in_use: Set[str]) -> bool:
        """Whether a log with these paths surely has this contact's. Logs are often sent band by band."""
        if (path := self.of(claim)) in logged:
            return True
        return self.is_direct(claim) and (logged == {""} or (not path and bands_in_use <= logged))


def paths_of(edition: Edition) -> Paths:
    return Paths(edition.rules.scoring.admits_no_satellite())
