"""What the page and its Python exchange, as JSON."""

from dataclasses import dataclass, field

Row = dict[str, str]
"""One line of the page's table, under ADIF's field names and as it is typed."""


@dataclass(slots=True, kw_only=True)
class Entry:
    callsign: str = ""
    name: str = ""
    category: str = ""  # its id
    locator: str = ""
    received: str = ""  # only from a saved e-mail
    rows: list[Row] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Remark:
    text: str  # in the edition's language
    detail: str = ""  # in English, where only the organiser's message says more
    is_error: bool = False


@dataclass(slots=True, kw_only=True)
class Reading:
    entry: Entry
    remarks: list[Remark]
    summary: str = ""  # which files gave how many rows
    left_out: int = 0  # records more than a day outside the period


@dataclass(slots=True, kw_only=True)
class RowResult:
    verdict: str = ""  # its code; empty for a row that is empty or no contact
    text: str = ""
    tone: str = "void"  # counts, valid or void
    worth: str = ""  # its length and points
    remarks: list[str] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Scoring:
    faults: dict[str, str] = field(default_factory=dict)  # by detail: callsign, category, locator or name
    score: int | None = None  # none where only the event station's logs can tell
    score_text: str = ""
    sum_html: str = ""
    rows: list[RowResult] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    map: dict[str, object] | None = None
    file_name: str = ""  # empty while a fault stands in the way of an entry file
    file_text: str = ""
    mail_subject: str = ""
    mail_text: str = ""
