"""The fields of a record that we read, and the marks by which a record says that it is no contact."""

import re
from functools import lru_cache

from satpodium.common.text import fold
from satpodium.logs.entry_file import ENTRY_FIELDS
from satpodium.logs.model import Fields, ReadOptions

REMARK_FIELDS = ("COMMENT", "NOTES", "QSLMSG", "SIG_INFO", "COMMENT_INTL", "NOTES_INTL", "QSLMSG_INTL", "SIG_INFO_INTL")
NAME_FIELDS = ("MY_NAME_INTL", "MY_NAME")  # the first has the accents
USED_FIELDS = frozenset(
    {
        *("CALL", "QSO_DATE", "TIME_ON", "QSO_DATE_OFF", "TIME_OFF", "SAT_NAME", "PROP_MODE", "BAND", "FREQ", "MODE"),
        *("SUBMODE", "STX", "SRX", "STX_STRING", "SRX_STRING", "RST_SENT", "RST_RCVD", "SAT_MODE"),
        *("GRIDSQUARE", "GRIDSQUARE_EXT", "VUCC_GRIDS", "MY_GRIDSQUARE", "MY_GRIDSQUARE_EXT", "MY_VUCC_GRIDS"),
        *("STATION_CALLSIGN", "OPERATOR", "SWL", "QSO_COMPLETE", *NAME_FIELDS, *REMARK_FIELDS, *ENTRY_FIELDS),
    }
)
_OUR_PREFIX = "APP_SATPODIUM_"
_YES = frozenset({"y", "yes", "1", "true", "x", "j", "ja", "si", "oui"})
_NO = frozenset({"n", "no", "0", "false", "nil", "nein", "non"})
_LOGGERS_MARK = re.compile(r"APP_.+?_(?:IS_?)?(?:(?P<claimed>CLAIMED_?QSO|CLAIMED)|X[_-]?QSO)")


def is_used(name: str, options: ReadOptions) -> bool:
    return name in USED_FIELDS or name == options.region_field or is_named(name, options) or _mark(name) is not None


def is_named(name: str, options: ReadOptions) -> bool:
    """Whether the rules name this field or column, in any spelling."""
    return any(field_key(name) == field_key(each) for each in options.named_fields)


@lru_cache(maxsize=4096)
def field_key(name: str) -> str:
    return fold(name[:100].removeprefix(_OUR_PREFIX)) or name


@lru_cache(maxsize=256)
def stored_name(name: str) -> str:
    """The tag for a field that the rules name. It must be a valid one, and not one that we fill ourselves."""
    is_free = re.fullmatch(r"[A-Z][A-Z0-9_]*", name) and name not in USED_FIELDS
    return name if is_free else _OUR_PREFIX + field_key(name).upper()


def withdrawing_mark(fields: Fields) -> tuple[str, str] | None:
    """The field that says this record is no contact, and what it calls the record."""
    for name in _marks_among(*fields):
        if (mark := _mark(name)) and fold(fields[name][:20]) in mark[0]:
            return name, mark[1]
    return None


@lru_cache(maxsize=256)
def _marks_among(*names: str) -> tuple[str, ...]:
    return tuple(filter(_mark, names))


@lru_cache(maxsize=4096)
def _mark(name: str) -> tuple[frozenset[str], str] | None:
    """The values that withdraw a record, and what they call it."""
    if name == "SWL":
        return _YES, "a listener's report (SWL)"
    if name == "QSO_COMPLETE":
        return _NO, "incomplete"
    if found := _LOGGERS_MARK.fullmatch(name):
        return (_NO, "not claimed") if found["claimed"] else (_YES, "not claimed (X-QSO)")
    return None
