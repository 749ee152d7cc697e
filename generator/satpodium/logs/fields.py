"""The fields of a record that we read, and the marks by which a record says that it is no contact."""

import re
from functools import lru_cache

from satpodium.common.text import fold
from satpodium.logs.model import Fields, ReadOptions

REMARK_FIELDS = ("COMMENT", "NOTES", "QSLMSG", "SIG_INFO", "COMMENT_INTL", "NOTES_INTL", "QSLMSG_INTL", "SIG_INFO_INTL")
NAME_FIELDS = ("MY_NAME_INTL", "MY_NAME")  # the first has the accents
USED_FIELDS = frozenset(
    {
        *("CALL", "QSO_DATE", "TIME_ON", "QSO_DATE_OFF", "TIME_OFF", "SAT_NAME", "PROP_MODE", "BAND", "FREQ", "MODE"),
        *("SUBMODE", "STX", "SRX", "STX_STRING", "SRX_STRING"),
        *("GRIDSQUARE", "GRIDSQUARE_EXT", "VUCC_GRIDS", "MY_GRIDSQUARE", "MY_GRIDSQUARE_EXT", "MY_VUCC_GRIDS"),
        *("STATION_CALLSIGN", "OPERATOR", "SWL", "QSO_COMPLETE", *NAME_FIELDS, *REMARK_FIELDS),
    }
)
_YES = frozenset({"y", "yes", "1", "true", "x", "j", "ja", "si", "oui"})
_NO = frozenset({"n", "no", "0", "false", "nil", "nein", "non"})
_LOGGERS_MARK = re.compile(r"APP_.+?_(?:IS_?)?(?:(?P<claimed>CLAIMED_?QSO|CLAIMED)|X[_-]?QSO)")


def is_used(name: str, options: ReadOptions) -> bool:
    return name in USED_FIELDS or name in (options.region_field, *options.named_fields) or _mark(name) is not None


def withdrawing_mark(fields: Fields) -> tuple[str, str] | None:
    """The field that says this record is no contact, and what it calls the record."""
    for name, value in fields.items():
        if (mark := _mark(name)) and fold(value[:20]) in mark[0]:
            return name, mark[1]
    return None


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
