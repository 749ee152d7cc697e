"""One mistake that runs over many lines of a log."""

from dataclasses import dataclass

from satpodium.edition.claim import Claim
from satpodium.edition.model import CheckLog, Entrant

AnyLog = Entrant | CheckLog


@dataclass(frozen=True, slots=True)
class Run:
    log: AnyLog
    claims: list[Claim]  # in order of time; also the lines in between that no other log speaks of
    seconds_ahead: int = 0  # for a clock
    path: str = ""  # else the satellite or band that the other logs have
    is_band: bool = False

    @property
    def is_whole_log(self) -> bool:
        return len(self.claims) == len(self.log.claims)
