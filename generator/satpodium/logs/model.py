"""What every reader takes and gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from satpodium.common.dates import DateOrder
from satpodium.common.problems import Place, Problem, has_errors
from satpodium.radio.locators import Locators
from satpodium.radio.modes import Mode
from satpodium.radio.satellites import Catalogue, built_in_catalogue

MOST_BYTES = 250_000_000
MOST_RECORDS = 1_000_000

Fields = dict[str, str]
"""One record, under ADIF's field names."""


class Particulars(NamedTuple):
    """What only some contests ask of a contact. Empty where the log does not say."""

    mode: Mode = Mode()
    band: str = ""
    sent_serial: str = ""  # without leading zeros
    received_serial: str = ""
    named: tuple[tuple[str, str], ...] = ()  # the fields that the rules name, and their values
    nameless_hf_satellite: bool = False  # the log says by satellite, which tells it from an everyday HF contact


@dataclass(slots=True, eq=False)
class Contact:
    call: str
    time: datetime
    satellite: str  # the catalogue's name if known, else as logged; empty if none
    locators: Locators
    my_locators: Locators
    my_call: str
    region: str
    source: Place
    line: int
    particulars: Particulars
    has_malformed_locator: bool = False  # something stands there that is none


@dataclass(slots=True, eq=False)
class Log:
    """One file, archive member or sheet."""

    source: Place
    contacts: list[Contact] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # What the log says of its sender.
    station: str = ""
    operator: str = ""
    name: str = ""
    category: str = ""
    email: str = ""
    band: str = ""  # where the format has a file for each band
    is_entry_file: bool = False  # and only then:
    home: Locators = ()
    received: str = ""
    not_a_log: bool = False  # a photo or a letter, as opposed to a damaged log
    records: list[tuple[Fields, Contact | None]] = field(default_factory=list)  # see keep_records

    @property
    def readable(self) -> bool:
        return not has_errors(self.problems)


@dataclass(frozen=True, slots=True)
class ReadOptions:
    catalogue: Catalogue = field(default_factory=built_in_catalogue)
    period: tuple[datetime, datetime] | None = None
    date_order: DateOrder | None = None
    headings: Mapping[str, str] = field(default_factory=dict)  # folded heading -> field name
    region_field: str = ""
    named_fields: tuple[str, ...] = ()  # in capitals
    needs_satellite: bool = True
    needs_locator: bool = True
    keep_records: bool = False
