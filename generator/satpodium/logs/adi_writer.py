"""Records as ADI text."""

from collections.abc import Iterable

from satpodium.logs.model import Fields


def write_adi(remark: str, records: Iterable[Fields]) -> str:
    """One record to a line, so that a line number names a contact."""
    lines = [remark, "<ADIF_VER:5>3.1.7 <PROGRAMID:9>satpodium <EOH>"]
    for record in records:
        values = {name: value.replace("<", "(") for name, value in record.items() if value}
        lines.append("".join(f"<{name}:{len(value)}>{value} " for name, value in values.items()) + "<EOR>")
    return "\n".join(lines) + "\n"
