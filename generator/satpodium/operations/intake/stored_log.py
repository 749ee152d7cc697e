"""The part of a log that may lie in a public repository: the contest's fields, on the contest's dates."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from satpodium.common.dates import parse_moment, within_a_day
from satpodium.common.text import shorten, without_addresses
from satpodium.edition.rules import Period
from satpodium.logs.adi_writer import write_adi
from satpodium.logs.contacts import band_without_satellites, other_path
from satpodium.logs.fields import withdrawing_mark
from satpodium.logs.merge import merge
from satpodium.logs.model import Contact, Fields, Log, ReadOptions
from satpodium.logs.particulars import as_fields, band_of
from satpodium.radio.bands import WITHOUT_SATELLITES
from satpodium.radio.callsigns import is_callsign

_AS_WRITTEN = ("CALL", "QSO_DATE", "TIME_ON", "SAT_NAME", "GRIDSQUARE", "MY_GRIDSQUARE")


@dataclass(frozen=True)
class StoredLog:
    text: str
    is_empty: bool
    left_out: int  # records more than a day outside the period


def stored_log(logs: list[Log], period: Period, options: ReadOptions, header: Fields | None = None) -> StoredLog:
    records, left_out = stored_records(logs, period, options)
    text = write_adi("The contest's part of a log, as taken in by satpodium add.", records, header)
    return StoredLog(text, not records, left_out)


def stored_records(logs: list[Log], period: Period, options: ReadOptions) -> tuple[list[Fields], int]:
    """With the number left out. One that is no contact is kept as written, so that the entrant's page reports it."""
    contacts = set(merge(log.contacts for log in logs))
    records, left_out = [], 0
    for fields, contact in (record for log in logs for record in log.records):
        if contact and contact not in contacts:
            continue
        written = None if contact else parse_moment(fields.get("QSO_DATE", ""))
        times = [contact.time] if contact else [written.first(), written.first("month-first")] if written else []
        if times and not any(within_a_day(time, period.start, period.end) for time in times):
            left_out += 1
        elif contact:
            records.append(dict(_of_contact(contact, fields, options.region_field)))
        elif written or is_callsign(fields.get("CALL", "")):  # with neither, it may be a line of a signature
            records.append(_as_written(fields))
    return [{name: shorten(without_addresses(value), 60) for name, value in each.items()} for each in records], left_out


def _as_written(fields: Fields) -> Fields:
    mark = withdrawing_mark(fields)
    kept = {name: _if_no_prose(fields.get(name, "")) for name in _AS_WRITTEN}
    kept["BAND"] = band_of(fields)  # so that it goes when that band's file is replaced
    return kept | {"QSO_DATE": kept["QSO_DATE"] or "none"} | ({mark[0]: fields[mark[0]]} if mark else {})


def _if_no_prose(written: str) -> str:
    """A mistyped value has a digit and no long word; other text may be somebody's name, street or town."""
    personal = re.search(r"[^\W\d]{5}|[^\W\d]{3}\s|\s[^\W\d]{3}|^\+|(\d ?){9}", written)
    harmless = parse_moment(written) or (any(map(str.isdigit, written)) and not personal)
    return written if harmless or not written else "unreadable"


def _of_contact(contact: Contact, fields: Fields, region_field: str) -> Iterator[tuple[str, str]]:
    yield from {"CALL": contact.call, "QSO_DATE": f"{contact.time:%Y%m%d}", "TIME_ON": f"{contact.time:%H%M%S}"}.items()
    yield from as_fields(contact.particulars).items()
    if contact.satellite:
        if contact.particulars.band in WITHOUT_SATELLITES:  # which the frequency has overruled
            yield "BAND", ""
        yield from {"SAT_NAME": contact.satellite, "PROP_MODE": other_path(fields)}.items()
    elif band := band_without_satellites(fields):
        yield from {"SAT_NAME": fields.get("SAT_NAME", ""), "BAND": band}.items()
    for prefix, locators in (("", contact.locators), ("MY_", contact.my_locators)):
        if len(locators) > 1:
            yield f"{prefix}VUCC_GRIDS", ",".join(locators)
        elif locators:
            yield f"{prefix}GRIDSQUARE", locators[0]
        elif written := fields.get(f"{prefix}VUCC_GRIDS") or fields.get(f"{prefix}GRIDSQUARE"):
            yield f"{prefix}GRIDSQUARE", _if_no_prose(written)
    yield "STATION_CALLSIGN", contact.my_call
    if region_field:
        yield region_field, contact.region
