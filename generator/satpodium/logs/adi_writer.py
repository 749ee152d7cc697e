"""Records as ADI text."""

from collections.abc import Iterable

from satpodium.logs.model import Fields

FIRST_RECORD_LINE = 3


def write_adi(remark: str, records: Iterable[Fields], header: Fields | None = None) -> str:
    """One record to a line, so that a line number names a contact."""
    opening = _tags({"ADIF_VER": "3.1.7", "PROGRAMID": "satpodium"} | (header or {}))
    return "".join([f"{remark}\n{opening}<EOH>\n", *(f"{_tags(record)}<EOR>\n" for record in records)])


def _tags(fields: Fields) -> str:
    values = {name: value.replace("<", "(") for name, value in fields.items() if value}
    return "".join(f"<{name}:{len(value)}>{value} " for name, value in values.items())
