"""Cabrillo 2 and 3. Contests lay the exchange out as they like, so its words are told by their shape."""

import re

from satpodium.common.clocks import parse_clock
from satpodium.common.dates import parse_moment
from satpodium.common.problems import Place
from satpodium.common.text import shorten, unix_lines
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.model import Fields, Log, ReadOptions
from satpodium.radio.bands import BANDS, band_of_frequency
from satpodium.radio.callsigns import base_call, clean_call, is_callsign
from satpodium.radio.locators import meet, parse_locators
from satpodium.radio.modes import mode_named
from satpodium.radio.satellites import Catalogue

_SIGNATURE = re.compile(r"(?:^|[\r\n])[ \t]{0,20}(?:START-OF-LOG\s*:|QSO: *\S+\s+\S+\s+\S*\d)", re.I)
_CONTACT_LINE = re.compile(r"^[ \t]*(?:X-)?QSO\b", re.I | re.M)
_TAGS_WITH_TIMES = ("SOAPBOX", "CONTEST", "OFFTIME", "CREATED-BY", "QTC", "DEBUG")
_REPORT = re.compile(r"[1-5][1-9][1-9]?|5NN|R?[+-]\d\d?", re.I)
_LIKE_A_SATELLITE = re.compile(r"[A-Za-z][A-Za-z0-9]+-\d{1,3}[A-Za-z]?")


def looks_like_cabrillo(text: str) -> bool:
    return bool(_SIGNATURE.search(text, 0, 100_000))


def read_cabrillo(text: str, source: Place, options: ReadOptions) -> Log:
    builder = LogBuilder(source, options)
    log = builder.log
    text = unix_lines(text)
    builder.expect(len(_CONTACT_LINE.findall(text)))
    for number, line in enumerate(text.split("\n"), 1):
        tag, value = re.findall(r"\s*([\w-]*)\s*:?(.*)", line[:1000])[0]
        tag, value = tag.upper(), value.strip()
        if tag == "QSO":
            builder.add(_fields(value, log.station, options.catalogue), number)
        elif tag == "X-QSO":
            builder.add(_fields(value, log.station, options.catalogue) | {"APP_CABRILLO_XQSO": "Y"}, number)
        elif tag == "CALLSIGN":
            log.station = clean_call(value)
        elif tag in ("GRID-LOCATOR", "LOCATOR", "GRID", "HQ-GRID-LOCATOR", "LOCATION") and parse_locators(value):
            builder.defaults["MY_GRIDSQUARE"] = value
        elif tag == "NAME":
            log.name = shorten(value, 120)
        elif tag == "EMAIL":
            log.email = value
        elif tag == "OPERATORS":
            log.operator = next(filter(is_callsign, re.split(r"[\s,]+", value)), "")
        elif tag in ("CATEGORY", "CATEGORY-STATION"):
            log.category = shorten(value, 120)
        elif _is_stray_contact(tag, line[:1000]):
            message = "This line looks like a contact but does not begin with 'QSO:', and is left out."
            builder.report(number, "warning", "unreadable_line", "", message, "Ask for a corrected log.")
    return builder.finish()


def _is_stray_contact(tag: str, line: str) -> bool:
    is_remark = tag in _TAGS_WITH_TIMES or tag.startswith("X-")
    return not is_remark and bool(re.search(r"\d{4}-\d\d-\d\d\s+\d{4}\s", line))


def _fields(line: str, station: str, catalogue: Catalogue) -> Fields:
    words = re.sub(r"\s*,\s*", ",", line).split()
    # Frequencies can pass for packed dates, so a date with separators goes first.
    dates = [i for i, word in enumerate(words) if len(word) >= 8 and parse_moment(word)]
    at = min(dates, key=lambda i: words[i].isdigit(), default=2)
    before, after = words[:at], words[at + 1 :]
    fields = {"QSO_DATE": "".join(words[at : at + 1]), "TIME_ON": ""}
    clock = next((i for i, word in enumerate(after[:2]) if parse_clock(word) is not None), 0)
    if after and (after[clock][0].isdigit() and not is_callsign(after[clock])):
        fields["TIME_ON"] = after.pop(clock)
    fields["SAT_NAME"] = _take_satellite(before, catalogue, exchange=False) or _take_satellite(after, catalogue)
    fields["MODE"] = next((word for word in before if mode_named(word).group), "")
    return fields | _frequency(next((word for word in before if word[0].isdigit()), "")) | _exchange(after, station)


def _frequency(word: str) -> Fields:
    """In kHz, or a band's name: 3500 is 80 m, but 144 and 2400 can only be in MHz."""
    if word.lower() in BANDS:
        return {"BAND": word}
    return {"FREQ": f"{word} kHz" if band_of_frequency(f"{word} kHz") else word}


def _take_satellite(words: list[str], catalogue: Catalogue, *, exchange: bool = True) -> str:
    """Removes the satellite from the words. Names like IO86 or RS0ISS count only where a word is to spare."""
    doubtful = []
    for i, word in enumerate(words):
        pair = " ".join(words[i : i + 2])
        if i + 1 < len(words) and word.isalpha() and catalogue.named(pair):
            del words[i : i + 2]
            return pair
        if catalogue.find(word):
            if not exchange or not (parse_locators(word) or is_callsign(word)):
                return words.pop(i)
            doubtful.append(i)
    for i, word in enumerate(words):
        if _LIKE_A_SATELLITE.fullmatch(word) and not is_callsign(word):
            return words.pop(i)
    calls = [i for i, word in enumerate(words) if is_callsign(word) and not parse_locators(word)]
    for i in reversed(doubtful):
        if i in calls and len(calls) > 2:
            return words.pop(i)
        if i not in calls and len(calls) > 1:
            side = range(calls[0], calls[1]) if i < calls[1] else range(calls[1], len(words))
            squares = tuple(each for j in side for each in parse_locators(words[j]))
            if i < calls[0] or (len(squares) > 1 and not meet(squares)):
                return words.pop(i)
    return ""


def _exchange(words: list[str], station: str) -> Fields:
    calls = [i for i, word in enumerate(words) if is_callsign(word)]
    # JN47EJ has the shape of a callsign, and a few callsigns have the shape of a locator.
    sure = [i for i in calls if i == 0 or not parse_locators(words[i])]
    if len(sure) > 1:
        own, other = sure[0], sure[1]
    elif sure and station and base_call(words[sure[0]]) != base_call(station):
        own, other = None, sure[0]
    elif sure and _stands_for_a_callsign(words, middle := (len(words) + sure[0]) // 2, sure[0]):
        own, other = sure[0], middle
    else:
        return {}
    sent = [word for word in words[:other] if parse_locators(word) and (own is None or word != words[own])]
    received = [word for word in words[other + 1 :] if parse_locators(word)]
    # A miscopied locator is passed on, so that it is reported.
    received = received or [word for word in words[other + 1 :] if re.fullmatch(r"[A-Za-z]{2}\w*\d\w*", word)][:1]
    return {
        "CALL": words[other],
        "STATION_CALLSIGN": "" if own is None else words[own],
        "GRIDSQUARE": ",".join(received),
        "MY_GRIDSQUARE": ",".join(sent),
    } | _numbers(words[0 if own is None else own + 1 : other], words[other + 1 :])


def _numbers(sent: list[str], received: list[str]) -> Fields:
    """Each side's report, its serial number, and all that it has beside report and locator."""
    if len(received) > max(len(sent), 1) and received[-1] in ("0", "1"):
        received = received[:-1]  # the number of the transmitter
    fields: Fields = {}
    for words, report, serial in ((sent, "RST_SENT", "STX"), (received, "RST_RCVD", "SRX")):
        rest = [word for word in words if not parse_locators(word)]
        fields[report] = rest.pop(0) if rest and _REPORT.fullmatch(rest[0]) else ""
        fields[serial], fields[f"{serial}_STRING"] = next(filter(str.isdecimal, rest), ""), " ".join(rest)
    return fields


def _stands_for_a_callsign(words: list[str], index: int, own: int) -> bool:
    """Both exchanges have as many words, so the second half begins with the other station."""
    if index <= own or (index == len(words) - 1 and parse_locators(words[index])):
        return False
    return not words[index].isdigit() and (is_callsign(words[index]) or not parse_locators(words[index]))
