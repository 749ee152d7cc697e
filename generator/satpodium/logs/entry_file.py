"""The header of an entry file: an ADI log that needs no row in the list of entrants."""

from satpodium.common.text import shorten
from satpodium.logs.model import Fields, Log
from satpodium.radio.locators import Locators, known_locators

_ENTRY, _CATEGORY, _LOCATOR, _RECEIVED = (
    f"APP_SATPODIUM_{name}" for name in ("ENTRY", "CATEGORY", "LOCATOR", "RECEIVED")
)
ENTRY_FIELDS = (_ENTRY, _CATEGORY, _LOCATOR, _RECEIVED)


def entry_header(callsign: str, name: str, category: str, home: Locators, received: str) -> Fields:
    return {_ENTRY: callsign, "MY_NAME": name, _CATEGORY: category, _LOCATOR: ",".join(home), _RECEIVED: received}


def read_entry_header(header: Fields, log: Log) -> None:
    if callsign := header.get(_ENTRY):
        log.is_entry_file, log.station, log.category = True, callsign, shorten(header.get(_CATEGORY, ""), 120)
        log.home, log.received = known_locators(header.get(_LOCATOR, "")), shorten(header.get(_RECEIVED, ""))
