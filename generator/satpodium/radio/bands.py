"""Amateur bands, under ADIF's names."""

import re
from functools import lru_cache

BANDS: dict[str, tuple[float, float]] = {  # from and to, in MHz
    "2190m": (0.1357, 0.1378),
    "630m": (0.472, 0.479),
    "560m": (0.501, 0.504),
    "160m": (1.8, 2.0),
    "80m": (3.5, 4.0),
    "60m": (5.06, 5.45),
    "40m": (7.0, 7.3),
    "30m": (10.1, 10.15),
    "20m": (14.0, 14.35),
    "17m": (18.068, 18.168),
    "15m": (21.0, 21.45),
    "12m": (24.89, 24.99),
    "10m": (28.0, 29.7),
    "8m": (40, 45),
    "6m": (50, 54),
    "5m": (54, 69.9),
    "4m": (70, 71),
    "2m": (144, 148),
    "1.25m": (222, 225),
    "70cm": (420, 450),
    "33cm": (902, 928),
    "23cm": (1240, 1300),
    "13cm": (2300, 2450),
    "9cm": (3300, 3500),
    "6cm": (5650, 5925),
    "3cm": (10_000, 10_500),
    "1.25cm": (24_000, 24_250),
    "6mm": (47_000, 47_200),
    "4mm": (75_500, 81_000),
    "2.5mm": (119_980, 123_000),
    "2mm": (134_000, 149_000),
    "1mm": (241_000, 250_000),
    "submm": (300_000, 7_500_000),
}
# Below 2 m, only 15 m and 10 m have ever carried a transponder.
WITHOUT_SATELLITES = frozenset(
    {name for name, (low, _) in BANDS.items() if low < 144} - {"15m", "10m"} | {"1.25m", "33cm"}
)
_FREQUENCY = re.compile(r"(\d{1,11}(?:\.\d{1,9})?)(?:([kmg])hz|(g))?")
_IN_MEGAHERTZ = {"k": 0.001, "m": 1, "g": 1000}
_ROUNDED = {1200: "23cm", 5600: "6cm", 75_000: "4mm", 120_000: "2.5mm"}  # as Cabrillo and EDI call these bands


@lru_cache(maxsize=4096)
def band_named(text: str) -> str:
    """The band that '2m', '70 CM' or '144 MHz' names; empty if none."""
    written = _compact(text)
    if written in BANDS:
        return written
    # A bare 70 or 40 under "Band" is a wavelength as often as a frequency.
    return "" if written.isdecimal() and int(written) < 144 else band_of_frequency(written)


@lru_cache(maxsize=65536)
def band_of_frequency(text: str) -> str:
    """Without a unit it is in MHz, as ADIF says, or else in kHz or Hz, as many programs write it."""
    if not (found := _FREQUENCY.fullmatch(_compact(text))):
        return ""
    number = float(found[1])
    if unit := found[2] or found[3]:
        megahertz = round(number * _IN_MEGAHERTZ[unit], 6)
        return _ROUNDED.get(round(megahertz)) or _band_at(megahertz)
    # 145900 in kHz and 145900000 in Hz are 2 m far more often than 2 mm in the next larger unit.
    divisors = (1, 1e3) if number < 28_000 else (1e3, 1, 1e6) if number < 28_000_000 else (1e6, 1e3)
    readings = (number / each for each in divisors)
    return next(filter(None, (band for band in map(_band_at, readings) if band != "submm")), "")


def _compact(text: str) -> str:
    return "".join(text[:40].lower().split()).replace(",", ".")


def _band_at(megahertz: float) -> str:
    return next((name for name, (low, high) in BANDS.items() if low <= megahertz <= high), "")
