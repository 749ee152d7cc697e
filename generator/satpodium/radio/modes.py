"""Modes, under ADIF's names, and their three classes."""

from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from satpodium.common.text import fold

MODE_CLASSES = ("cw", "phone", "digital")
_PHONE = ("SSB", "FM", "AM", "DIGITALVOICE")
# As Cabrillo and people write them.
_OTHER_NAMES = {
    **dict.fromkeys(("ph", "j3e", "blu"), "SSB"),
    **dict.fromkeys(("nfm", "fmn", "nbfm", "f3e"), "FM"),
    **dict.fromkeys(("a1a", "morse", "cwr", "cwu", "cwl"), "CW"),
    **dict.fromkeys(("packet", "aprs", "ax25", "digipeater"), "PKT"),
    **dict.fromkeys(("dv", "fusion"), "DIGITALVOICE"),
    **dict.fromkeys(("datv", "dvbs", "dvbs2"), "ATV"),
    **{"ry": "RTTY", "bpsk": "PSK", "bpsk31": "PSK31", "bpsk63": "PSK63", "gmsk": "FSK", "afsk": "FSK"},
}
_CLASS_ONLY = {
    **dict.fromkeys(("phone", "voice", "fonia", "fonie", "phonie"), "phone"),
    **dict.fromkeys(("digital", "dg", "dig", "digi", "data", "mgm", "digitale", "numerique"), "digital"),
}


class Mode(NamedTuple):
    """All empty if none is known."""

    group: str = ""  # its class
    mode: str = ""
    submode: str = ""

    @property
    def name(self) -> str:
        """What operators call it: FT4, but SSB rather than USB."""
        return self.submode if self.submode and self.mode not in ("SSB", "CW") else self.mode or self.group


@cache
def _known() -> dict[str, Mode]:
    known = {name: Mode(group) for name, group in _CLASS_ONLY.items()}
    for line in (Path(__file__).parent / "data" / "modes.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            mode, _, submodes = line.partition(":")
            group = "cw" if mode == "CW" else "phone" if mode in _PHONE else "digital"
            known |= {fold(name): Mode(group, mode, name.strip()) for name in submodes.split(",") if name}
            known[fold(mode)] = Mode(group, mode)
    return known | {name: known[fold(meant)] for name, meant in _OTHER_NAMES.items()}


@lru_cache(maxsize=4096)
def mode_named(mode: str, submode: str = "") -> Mode:
    """A submode that belongs to another mode is a leftover."""
    coarse, fine = (_known().get(fold(each[:40]), Mode()) for each in (mode, submode))
    return fine if fine.group and coarse.mode in ("", fine.mode) else coarse


def mode_names() -> list[str]:
    return list(
        dict.fromkeys([*MODE_CLASSES, *(each.submode or each.mode or each.group for each in _known().values())])
    )
