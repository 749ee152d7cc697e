"""Time zones as logs name them."""

import re
from dataclasses import dataclass
from datetime import timedelta

_HOURS_EAST = {
    -8: "akdt",
    -7: "pdt mst",
    -6: "mdt",
    -5: "est cdt",
    -4: "edt",
    -3: "brt art",
    0: "utc z u ut tu tuc gmt zulu wet wez",
    1: "cet mez hnec west wesz",
    2: "cest mesz haec eet oez sast",
    3: "eest oesz msk trt",
    7: "wib ict",
    8: "awst hkt sgt pht myt wita",
    9: "jst j kst 日本時間",  # Turbo HAMLOG ends each time in J or U
    9.5: "acst",
    10: "aest",
    10.5: "acdt",
    11: "aedt",
    12: "nzst",
    13: "nzdt",
}
_OFFSETS = {name: timedelta(hours=hours) for hours, names in _HOURS_EAST.items() for name in names.split()}
# Each of these stands for several zones.
_UNCLEAR = re.compile(r"[abcgips]st|[ecmp]t|l|lt|loc|lo[ck]a+l\w?|ortszeit|lokalzeit|現地時間")
_OFFSET = r"([+-]) ?(\d\d?)(?:[:.h]?([03]0|45))?(?: ?h)?"
_IN_A_HEADING = re.compile(
    rf"(?:utc|gmt|ut|tu|z) ?{_OFFSET}|(?<!\w)(?=\+|-\d\d?:?\d\d|(?<=\()-){_OFFSET}|日本時間|現地時間|[a-z]+"
)


@dataclass(frozen=True, slots=True)
class Zone:
    name: str
    offset: timedelta | None  # east of Greenwich; None if the name does not tell

    @property
    def is_utc(self) -> bool:
        return self.offset == timedelta()


def parse_zone(text: str) -> Zone | None:
    text = _plain(text).strip(" ()[]")
    name = text.upper()
    if text in _OFFSETS:
        return Zone("JST" if text == "j" else name, _OFFSETS[text])
    if found := re.fullmatch(rf"(?:utc|gmt|ut|tu|z)? ?{_OFFSET}", text):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        if offset <= timedelta(hours=14 if found[1] == "+" else 12):
            return Zone(f"UTC{found[1]}{int(found[2]):02}:{found[3] or '00'}", offset if found[1] == "+" else -offset)
    if both := re.fullmatch(r"(\w+) ?\((.+)", text):  # CET (UTC+1)
        return zone_in(text) if parse_zone(both[1]) and parse_zone(both[2]) else None
    return Zone(name, None) if _UNCLEAR.fullmatch(text) else None


def zone_in(heading: str) -> Zone | None:
    """The zone that a heading names. 'Local time (UTC+1)' is clear, 'CET/CEST' is not."""
    zones = [zone for _, zone in _mentions(_plain(heading))]
    if letter := re.search(r"\([JLU]\)", heading):
        zones += filter(None, [parse_zone(letter[0])])
    clear = {zone.offset: zone for zone in zones if zone.offset is not None}
    if len(clear) > 1:
        return Zone("/".join(zone.name for zone in clear.values()), None)
    if not zones and (unknown := re.search(r"\((?!START)([A-Z]{2,4}T|[A-Z]\w+/[A-Z][a-z]\w+)\)", heading)):
        return Zone(unknown[1], None)
    return next(iter([*clear.values(), *zones]), None)


def without_zones(heading: str) -> str:
    text = _plain(heading)
    for found, _ in reversed(_mentions(text)):
        text = f"{text[: found.start()]} {text[found.end() :]}"
    return text


def _mentions(text: str) -> list[tuple[re.Match[str], Zone]]:
    return [
        (found, zone)
        for found in _IN_A_HEADING.finditer(text)
        # Single letters are days and hours, and "et" joins a French date and time.
        if found[0] not in ("j", "u", "l") and not (found[0] == "et" and text[found.end() :].strip(" )]"))
        if (zone := parse_zone(found[0]))
    ]


def _plain(text: str) -> str:
    text = re.sub("[−–]", "-", text[:100].lower())
    return re.sub(r"\b(?:t\.u|u\.t\.c|g\.m\.t|u\.t)\b\.?", "utc", text)
