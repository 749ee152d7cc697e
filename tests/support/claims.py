"""Made-up lines of logs, for asking the checks directly."""

from datetime import UTC, datetime, timedelta
from types import SimpleNamespace as Bag

from satpodium.checks.clocks import Clocks
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Claim
from satpodium.logs.model import Particulars

NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)
A, B, C, D = "HB9QRA", "W1QRB", "K4QSZ", "G4QTC"


def claim(owner=A, call=B, second=0, theirs="", mine="", satellite="RS-44", sent="", received=""):
    return Claim(
        owner=owner,
        my_call=owner,
        call=call,
        station=call,
        time=NOON + timedelta(seconds=second),
        satellite_name=satellite,
        satellite=Bag(orbit="LEO"),
        locators=tuple(theirs.split()),
        my_locators=tuple(mine.split()),
        own_locator_assumed=False,
        region=None,
        source=Bag(file=f"{owner}.adi"),
        line=1,
        particulars=Particulars(sent_serial=str(sent), received_serial=str(received)),
    )


def witnesses(*claims):
    """In a satellite contest without element sets."""
    edition = Bag(orbits=None, rules=Bag(scoring=Bag(admits_no_satellite=lambda: False)))
    return Witnesses(edition, list(claims), Clocks())
