"""Tells what the sender wrote from what is quoted or forwarded."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from satpodium.common.dates import midnight, parse_date
from satpodium.common.text import ADDRESS, fold, tidy
from satpodium.common.zones import parse_zone
from satpodium.logs.mail.message import Mail

_FORWARD_SUBJECT = re.compile(r"(?i)\s*(\[.{0,30}\]\s*)?(fwd?|wg|rv|tr|i|enc) ?:")
_FORWARD_LINE = re.compile(
    r"(?i)\W*(begin |anfang der |inicio del |début du |inizio (del )?)?(forwarded message"
    r"|weitergeleitete?n?( nachricht)?"
    r"|mensaje reenviado|message (transféré|réexpédié)|messaggio inoltrato)( from .*)?\W*"
)
_ORIGINAL_LINE = re.compile(
    r"(?i)\W*(original[ -]?(message|nachricht)|ursprüngliche nachricht|mensaje original"
    r"|(message|e-?mail) (d.origine|original)|messaggio originale)\W*"
)
_WROTE = re.compile(
    r"(?i)(?:(?:on|am|el|le|il|in data|op|em)\b.*\d.*|.*@.*)"
    r"\b(wrote|schrieb|escribió|a écrit|ha scritto|schreef|escreveu)\b.*:"
    r"|.{1,60} (wrote|schrieb|escribió|a écrit|ha scritto)( (on|am|el|le|il) .*\d.*)? ?:"
)
_HEADERS = {
    word: header
    for header, words in {
        "from": "from von de da",
        "date": "date sent datum gesendet fecha enviado enviadoel envoye envoyele data inviato",
        "to": "to an para a pour",
        "subject": "subject betreff asunto objet sujet oggetto",
        "reply": "replyto antwortan respondera repondrea rispondia",
        "other": "cc kopie kopiecc copiea organization organisation importance attachments anlagen",
    }.items()
    for word in words.split()
}
_CLOCK = re.compile(r"(?i)(?<![\d+:-])(\d\d?)[:h](\d\d)(?::(\d\d))?(?: ?([ap])\.? ?m\b\.?)?(?: uhr)?")


@dataclass
class Earlier:
    """A message that is repeated in the text of another."""

    mail: Mail
    is_forwarded: bool


def own_text(mail: Mail) -> tuple[str, Earlier | None]:
    lines = mail.text.split("\n")
    bare = [tidy(line[:400]).lstrip("> ") for line in lines]
    own: list[str] = []
    replying = False
    for at, line in enumerate(lines):
        quoted = _is_quoted(line)
        announced = bool(_FORWARD_LINE.fullmatch(bare[at]))
        if not (quoted and replying) and (
            announced or _ORIGINAL_LINE.fullmatch(bare[at]) or _begins_headers(bare[at : at + 12])
        ):
            rest = lines[at if _header(bare[at]) == "from" else at + 1 :]
            if _is_quoted(next(filter(str.strip, rest), "")):
                own += (each for each in rest if not _is_quoted(each))
                rest = [re.sub(r"^\s*> ?", "", each) for each in rest if _is_quoted(each)]
            is_forwarded = announced or says_forwarded(mail)
            return "\n".join(own), Earlier(_earlier(rest, mail.sent), is_forwarded)
        if quoted:
            replying |= bool(bare[at])
        elif _WROTE.fullmatch(bare[at]) or (len(bare[at]) < 12 and _WROTE.fullmatch(" ".join(bare[at - 1 : at + 1]))):
            replying = True
            if not _is_quoted(next(filter(str.strip, lines[at + 1 : at + 9]), "")):
                break
        else:
            own.append(line)
    return "\n".join(own), None


def says_forwarded(mail: Mail) -> bool:
    return bool(_FORWARD_SUBJECT.match(mail.subject))


def _is_quoted(line: str) -> bool:
    return line.lstrip().startswith(">")


def _header(line: str) -> str | None:
    label, colon, _ = line[:40].partition(":")
    return _HEADERS.get(fold(label)) if colon else None


def _begins_headers(lines: list[str]) -> bool:
    if _header(lines[0]) != "from":
        return False
    others = set(map(_header, lines[1:]))
    return "subject" in others or ("@" in lines[0] and bool(others & {"date", "to"}))


def _earlier(lines: list[str], forwarded: datetime | None) -> Mail:
    headers: dict[str, str] = {}
    end = 0
    for at, line in enumerate(lines[:30]):
        if (header := _header(line)) and header not in headers:
            headers[header], end = tidy(line.partition(":")[2][:400]).strip("* "), at + 1
        elif line.strip() and not (at == end and any(map(_header, lines[at + 1 : at + 3]))):  # else a wrapped header
            break
    sender = headers.get("from", "")
    address = ADDRESS.search(headers.get("reply", "")) or ADDRESS.search(sender)
    return Mail(
        re.split(r"<|\[mailto", sender)[0],
        address[0].strip("'") if address else "",
        headers.get("to", ""),
        headers.get("subject", ""),
        _sent(headers.get("date", ""), forwarded),
        "\n".join(lines[end:]),
    )


def _sent(written: str, forwarded: datetime | None) -> datetime | None:
    """Mail programs show the time on the clock of whoever forwards, and mostly name no zone."""
    clock = _CLOCK.search(written)
    before = written[: clock.start()] if clock else written
    numeric = re.search(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}", before)
    if not (day := parse_date(numeric[0] if numeric else before.lower().strip(" ,"))):
        return None
    time, zone = timedelta(), forwarded.tzinfo if forwarded and clock else UTC
    shift = timedelta()
    if clock:
        hour = int(clock[1]) % 12 + 12 * (clock[4].lower() == "p") if clock[4] else int(clock[1])
        time = timedelta(hours=hour, minutes=int(clock[2]), seconds=int(clock[3] or 0))
        after = written[clock.end() :].strip()
        named = parse_zone(after) or parse_zone(after.partition(" ")[0])
        if named and named.offset is not None:
            zone, shift = UTC, named.offset
    readings = {(midnight(each) + time).replace(tzinfo=zone) - shift for each in (day.day_first, day.month_first)}
    if forwarded:
        readings = {min(each, forwarded) for each in readings if each < forwarded + timedelta(hours=14)}
    return readings.pop() if len(readings) == 1 else None
