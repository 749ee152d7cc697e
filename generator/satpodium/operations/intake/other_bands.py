"""Where a station sends a file for each band, a new file takes the place of its own band only."""

from dataclasses import replace

from satpodium.common.problems import Problem, note, warning
from satpodium.logs.model import Log
from satpodium.logs.particulars import band_of
from satpodium.logs.revisions import minute
from satpodium.operations.intake.entries import Entry
from satpodium.radio.bands import BANDS


def on_other_bands(earlier: list[Log], new: list[Log]) -> list[Log]:
    """The part of the earlier logs that stays."""
    sent = {_only_band(log) for log in new if log.contacts or log.band}
    if not sent or "" in sent:
        return []
    staying = BANDS.keys() - sent
    parts = (
        replace(
            log,
            contacts=[contact for contact in log.contacts if contact.particulars.band in staying],
            records=[(fields, contact) for fields, contact in log.records if band_of(fields) in staying],
        )
        for log in earlier
    )
    return [part for part in parts if part.contacts]


def report_other_bands(entry: Entry, kept: list[Log], *, replaces: bool) -> Problem:
    done = "replaces only that part of the earlier log" if replaces else "is added beside the earlier log"
    message = f"The log of {entry.station} for {_bands(entry.logs)} {done}. The contacts on {_bands(kept)} stay."
    new, old = ({(each.call, minute(each)) for log in logs for each in log.contacts} for logs in (entry.logs, kept))
    if len(new) > 2 and new <= old:
        message += " All of its contacts are there too, in the same minutes."
        remedy = "If it only corrects the band, move the stored log into private/ and add the right files again."
        return warning(entry.source, message, remedy)
    return note(entry.source, message)


def _only_band(log: Log) -> str:
    """Satellite logs are not kept by band, so one that happens to have a single uplink is still a whole log."""
    bands = {"" if contact.satellite else contact.particulars.band for contact in log.contacts}
    return log.band or (bands.pop() if len(bands) == 1 else "")


def _bands(logs: list[Log]) -> str:
    used = {contact.particulars.band for log in logs for contact in log.contacts} | {log.band for log in logs}
    return ", ".join(band for band in BANDS if band in used)
