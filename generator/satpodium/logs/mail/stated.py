"""The details that a sender gives under a label in the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from satpodium.common.text import tidy
from satpodium.logs.mail.message import personal_name
from satpodium.radio.callsigns import base_call, callsigns_in, clean_call, is_callsign
from satpodium.radio.locators import known_locators, meet

MY = r"my|our|own|meine?[mn]?|unsere?|eigene[rs]|mi|nuestr[oa]|mon|ma|notre|mi[oa]|nostr[oa]"
_LABELS = {
    "locator": r"(?:qth|qra|ww|home|maidenhead)[ -]?(?:locator|loc|grid)|grid[ -]?(?:square|locator)|locatore?|lokator"
    r"|locali[sz]a(?:dor|teur)|cuadr[ií]cula|grid|loc|qth|standort",
    "callsign": r"call[ -]?sign|call|rufzeichen|indicativo|indicatif|nominativo",
    "name": r"(?:full |operator )?name|nombre(?: y apellidos)?|nom(?: et prénom)?|nome(?: e cognome)?",
    "category": r"category|kategorie|categor[ií]a|cat[ée]gorie|class|klasse",
}
_LABEL = re.compile(
    rf"(?i)(?:\b(?P<my>{MY}) |(?:^|[,;(|]|[.!] | [-–/] |\b(?:and|und|y|et|e) )[\W_]{{0,4}}"
    r"|(?P<run_on> (?=\w+:))|(?P<within>\b(?:in|en|der|la|nella|the) ))"
    rf"(?:{'|'.join(f'(?P<{name}>{words})' for name, words in _LABELS.items())})\b"
    r"(?P<link>[.*_ ]{0,3}[:=\t]| (?:is|was|ist|war|lautet|es|era|est|était|è)\b:?)?[*_\s]*"
)
_CALLED = re.compile(r"(?i)\b(?:ich hei(?:ß|ss)e|me llamo|je m['’]appelle|mi chiamo) ")
_OF_A_CONTACT = re.compile(
    r"(?i)\b(?:(?:qso|contact|verbindung|contacto|contatto|collegamento) (?:with|mit|con|avec)|his|her|their|sein"
    r"|gegenstation|other station|corresponsal|correspondant|corrispondente)\b"
)
_NAME_ENDS = re.compile(r"(?i)[,;!|\t]|(?<=\w{3})\.(?: |$)| [-–/] | (?:and|und|et|y mi|e il|from|aus)\b| \S+:")
_CATEGORY_ENDS = re.compile(r"(?i)[,;!|\t]|\.(?: |$)| (?:and|und|et|y|e|with|mit|con|avec) | \S+:")


@dataclass(frozen=True)
class Stated:
    """What the sender says in the e-mail's own text, under a label, as written there."""

    callsign: str = ""
    name: str = ""
    locator: str = ""
    categories: tuple[str, ...] = ()  # ways to read what is said, the fullest first: "3 (Fix)", "3", "Fix"


def read_stated(text: str, own: set[str], worked: set[str]) -> tuple[Stated, list[str]]:
    """Also the details that are given in two ways, of which neither is used. The sets hold base callsigns."""
    found: dict[str, str] = {}
    unclear = []
    for part in re.split(r"(?m)^-- ?$", text[:100_000], maxsplit=1):  # a signature only fills gaps
        said: dict[str, list[str]] = {}
        for paragraph in re.split(r"\n\s*\n", part):
            for name, value in _details(paragraph, own, worked - own):
                said.setdefault(name, []).append(value)
        for name in sorted(said.keys() - found.keys()):
            found[name] = max(said[name], key=len)
            if not all(value.casefold() in found[name].casefold() for value in said[name]):
                found[name] = ""
                unclear.append(name)
    callsign, name, locator, category = (found.get(key, "") for key in ("callsign", "name", "locator", "category"))
    return Stated(callsign, name, locator, _readings(category)), unclear


def _details(paragraph: str, own: set[str], others: set[str]) -> Iterator[tuple[str, str]]:
    paragraph = re.sub(r"(?m)^(\w+ ?:) *\n(?=[^:\n]+$)", r"\1 ", paragraph)  # a value below its label
    lines = [line[:1000].strip() for line in paragraph.split("\n")]
    labels = [(at, label) for at, line in enumerate(lines) for label in _LABEL.finditer(line)]
    named = {base_call(_value("callsign", each)) for _, each in labels if each["callsign"] and not each["my"]} - {""}
    of_another = bool(named & others or (own and named - own))
    for at, label in labels:
        name = next(name for name in _LABELS if label[name])
        if label["run_on"] and ":" not in label.string[: label.start()]:
            continue
        if name != "category":
            before = "\n".join([*lines[max(0, at - 5) : at], label.string[: label.start()]])
            sentence = re.split(r"[.!] ", label.string[: label.start(name)])[-1]
            if not label["my"] and (
                of_another
                or label["within"]
                or _OF_A_CONTACT.search(before)
                or others & {*callsigns_in(before)}
                or (own and {call for call in callsigns_in(sentence) if not known_locators(call)} - own)
            ):
                continue
        if value := _value(name, label):
            yield name, value
    if (called := _CALLED.search(paragraph)) and (name := _name(paragraph[called.end() :].partition("\n")[0])):
        yield "name", name


def _value(name: str, label: re.Match[str]) -> str:
    rest = label.string[label.end() :]
    if name == "name":
        return _name(rest) if label["link"] else ""
    if name == "category":
        value = tidy(_CATEGORY_ENDS.split(rest)[0]).strip("*_ ")[:80]
        is_prose = not label["link"] and not value[:1].isdigit() and (label["within"] or len(value.split()) > 3)
        return "" if is_prose else value
    if name == "callsign":
        word = re.split(r"[^\w/]", rest)[0]
        return clean_call(word) if is_callsign(word) else ""
    written = re.match(r"(?i)[a-r]{2} ?\d\d\w{0,6}(?: ?[,/+&] ?[a-r]{2}\d\d\w{0,6}){0,3}", rest)
    return written[0] if written and (found := known_locators(written[0])) and meet(found) else ""


def _name(written: str) -> str:
    return personal_name(_NAME_ENDS.split(written)[0])


def _readings(category: str) -> tuple[str, ...]:
    parts = re.split(r"[()]| [-–/] |(?<=\d) ", category)
    return tuple(dict.fromkeys(filter(None, (each.strip(" -–\"'") for each in (category, *parts)))))
