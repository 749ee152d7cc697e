"""One line of a log, as checks and scoring see it."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from satpodium.common.problems import Place
from satpodium.logs.model import Particulars
from satpodium.radio.locators import Locators
from satpodium.radio.satellites import Satellite

Author = tuple[str, str | None]


class Decision(StrEnum):
    """What overrides a contact's ordinary verdict."""

    STRIKE = "strike"
    ACCEPT = "accept"
    FAIL = "fail"  # by no ruling, but by a finding that costs the contact


@dataclass(slots=True, eq=False)
class Claim:
    """A contact, as one station's log states it."""

    owner: str  # the station whose log this is
    my_call: str
    call: str
    station: str  # the other station: its base callsign, or the entrant who also holds that licence
    time: datetime
    satellite_name: str
    satellite: Satellite | None
    locators: Locators
    my_locators: Locators
    own_locator_assumed: bool  # taken from the list of entrants
    region: str | None  # in an event station's log
    source: Place
    line: int
    particulars: Particulars
    has_malformed_locator: bool = False
    decision: Decision | None = None
    rulings: tuple[int, ...] = ()

    @property
    def author(self) -> Author:
        """Who wrote the line: an event station has another operator in each region."""
        return self.owner, self.region

    @property
    def place(self) -> Place:
        return self.source.at(self.line)
