"""Two logs' lines of one contact, side by side."""

from dataclasses import dataclass
from datetime import timedelta

from satpodium.desk.pages import _
from satpodium.edition.claim import Claim
from satpodium.edition.rulings_file import Ruling
from satpodium.edition.rulings_text import written_time
from satpodium.radio.locators import agree
from satpodium.results.records import RulingResult


@dataclass(frozen=True)
class Row:
    label: str
    here: str
    there: str
    differs: bool


def rows_of(claim: Claim, partner: Claim | None, tolerance_minutes: int) -> list[Row]:
    """What one station sent stands beside what the other received. What a log does not say is no difference."""
    other = partner or claim
    ours, theirs = claim.particulars, other.particulars
    own, far = claim.owner, other.owner if partner else claim.call

    def row(label: str, here: str, there: str, same: bool | None = None) -> Row:
        there = there if partner else ""
        return Row(label, here, there, bool(here and there) and not (here == there if same is None else same))

    in_time = abs(claim.time - other.time) <= timedelta(minutes=tolerance_minutes)
    rows = [
        row("UTC", written_time(claim.time), written_time(other.time), in_time),
        row(_("Station"), claim.my_call or own, other.call, own == other.station),
        row(_("Other station"), claim.call, other.my_call or far, claim.station == far),
        row(_("Satellite"), claim.satellite_name, other.satellite_name),
        # Over a satellite, one log may name the uplink and the other the downlink.
        row(_("Band"), ours.band, theirs.band, bool(claim.satellite_name) or None),
        row(_("Mode"), ours.mode.name, theirs.mode.name),
        *(
            row(_("Locator of {callsign}", callsign=call), ", ".join(here), ", ".join(there), agree(here, there))
            for call, here, there in (
                (own, claim.my_locators, other.locators),
                (far, claim.locators, other.my_locators),
            )
        ),
        row(_("Serial number of {callsign}", callsign=own), ours.sent_serial, theirs.received_serial),
        row(_("Serial number of {callsign}", callsign=far), ours.received_serial, theirs.sent_serial),
        row(_("Region"), claim.region or "", other.region or ""),
    ]
    return [each for each in rows if each.here or each.there]


def as_published(ruling: Ruling) -> RulingResult:
    """So that a ruling which is only advised can be worded like one that is made."""
    changes = ruling.set.model_dump(exclude_none=True) if ruling.set else {}
    if ruling.set and ruling.set.time:
        changes["time"] = written_time(ruling.set.time)
    if ruling.region:
        changes["region"] = ruling.region
    return RulingResult(
        station=ruling.station,
        action=ruling.action,
        reason=ruling.reason,
        call=ruling.contact.call if ruling.contact else None,
        changes=changes,
        minutes=ruling.minutes,
    )
