"""Made-up lines of logs, for asking the checks directly."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace as Bag

from satpodium.checks.clocks import Clocks
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Claim
from satpodium.logs.model import Particulars
from satpodium.radio.modes import mode_named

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


def direct(*where, band="2m", mode="", **more):
    """A contact without a satellite."""
    line = claim(*where, satellite="", **more)
    return replace(line, satellite=None, particulars=line.particulars._replace(band=band, mode=mode_named(mode)))


def witnesses(*claims, by_band=False):
    """In a contest without element sets."""
    return Witnesses(edition_of(claims, by_band=by_band), list(claims), Clocks())


@dataclass(eq=False)
class Log:
    callsign: str
    claims: list
    problems: tuple = ()


def edition_of(lines, best=None, whole=(), partial=(), by_band=False):
    logs = [Log(call, [c for c in lines if c.owner == call]) for call in sorted({c.owner for c in lines})]
    rules = Bag(
        period=Bag(start=NOON - timedelta(days=3), end=NOON + timedelta(days=3)),
        scoring=Bag(admits_no_satellite=lambda: by_band, special_stations=set, contacts_that_count=lambda: best),
        checks=Bag(whole_logs=whole, partial_logs=partial),
    )
    return Bag(all_logs=lambda: logs, rules=rules, orbits=None, licences={})
