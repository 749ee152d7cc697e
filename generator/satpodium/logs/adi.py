"""ADIF's tagged text. A declared length is believed only as far as the text bears it out."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from satpodium.common.problems import Place
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.entry_file import ENTRY_FIELDS, read_entry_header
from satpodium.logs.fields import NAME_FIELDS, REMARK_FIELDS, is_used
from satpodium.logs.model import Contact, Fields, Log, ReadOptions
from satpodium.radio.locators import parse_locators

_TAG = re.compile(r"<\s{0,3}([A-Za-z][^<>:\n]{0,80}?)\s{0,3}(?::\s{0,3}(-?\d{0,12})[^<>\n]{0,20})?>")
_END_OF_RECORD = re.compile(r"<eor>", re.I)
_PLAIN_TAG = re.compile(r"(\w+):(\d{1,6})(?::\w)?", re.A)
_SIGNATURE = re.compile(r"<\s*(?:eo[hr]\s*>|(?:call|qso_date|adif_ver)\s*:\s*\d)", re.I)
_KEY_FIELDS = ("CALL", "QSO_DATE", "TIME_ON")
_HEADER_FIELDS = ("STATION_CALLSIGN", "OPERATOR", "MY_GRIDSQUARE", "MY_VUCC_GRIDS", *NAME_FIELDS)
_FREE_TEXT = {*REMARK_FIELDS, *NAME_FIELDS, *ENTRY_FIELDS}
_LONGEST_TEXT = 20_000


def looks_like_adi(text: str) -> bool:
    return bool(_SIGNATURE.search(text, 0, 1_000_000))


def read_adi(text: str, source: Place, options: ReadOptions) -> Log:
    return _Reader(text, source, options).read()


@dataclass(slots=True)
class _Record:
    """The tags up to one <EOR> or <EOH>, as (name, value, position)."""

    tags: list[tuple[str, str, int]] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    swallowed: Fields = field(default_factory=dict)  # lay inside another field's declared length
    hides_a_record: bool = False
    closed_by: str = ""


class _Reader:
    def __init__(self, text: str, source: Place, options: ReadOptions) -> None:
        self._text = text
        self._builder = LogBuilder(source, options)
        self._is_used = partial(is_used, options=options)
        self._plain_tags: dict[str, tuple[str, int]] = {}
        self._line, self._counted_to = 1, 0
        self._line_end = "\n" if "\n" in text else "\r"

    def read(self) -> Log:
        text, position, next_end = self._text, 0, -1
        self._builder.expect(text.count("<EOR>") + text.count("<eor>"))
        while (start := text.find("<", position)) >= 0:
            if next_end < start:
                found = _END_OF_RECORD.search(text, start)
                next_end = found.start() if found else len(text)
            plain = next_end < len(text) and next_end - start < _LONGEST_TEXT
            if plain and (fields := self._plain_record(text[start + 1 : next_end])) is not None:
                self._builder.add(fields, self._line_at(start))
                position = next_end + len("<eor>")
            else:
                record, position = self._careful_record(start)
                self._take(record)
        return self._builder.finish()

    def _plain_record(self, body: str) -> Fields | None:
        """The quick way, for a record in which everything is as declared."""
        fields: Fields = {}
        known = self._plain_tags
        for piece in body.split("<"):
            tag, _, rest = piece.partition(">")
            if tag not in known:
                if not (parts := _PLAIN_TAG.fullmatch(tag)):
                    return None
                known[tag] = (parts[1].upper() if self._is_used(parts[1].upper()) else "", int(parts[2]))
            name, length = known[tag]
            if len(rest) < length:
                return None
            if name:
                value = rest.strip()
                if len(value) != length or name in fields:
                    return None
                fields[name] = value
        return fields

    def _careful_record(self, position: int) -> tuple[_Record, int]:
        text, record = self._text, _Record()
        tag = self._next_tag(position)
        while tag:
            name = tag[1].upper()
            if name in ("EOR", "EOH"):
                record.closed_by = name
                return record, tag.end()
            following = self._next_tag(tag.end())
            stop = following.start() if following else len(text)
            length = int(tag[2]) if tag[2] and tag[2].isdecimal() else 0
            free = name in _FREE_TEXT or not self._is_used(name)
            if free and tag.end() + length > stop and (end := self._true_end(record, tag.end(), length, stop)):
                following, stop = self._next_tag(end), end
            value = _value(text[tag.end() : stop], length, free=free) if self._is_used(name) else ""
            record.tags.append((name, value, tag.start()))
            record.names.add(name)
            tag = following
        return record, len(text)

    def _next_tag(self, position: int) -> re.Match[str] | None:
        while tag := _TAG.search(self._text, position):
            name = tag[1].upper()
            if tag[2] or name in ("EOR", "EOH") or self._is_used(name):
                return tag
            position = tag.end()
        return None

    def _true_end(self, record: _Record, start: int, length: int, first_tag: int) -> int | None:
        """Where free text that seems to contain tags ends, if its length is to be believed."""
        if length > _LONGEST_TEXT:
            return None
        declared = self._text[start : start + length]
        in_bytes = declared.encode("utf-8", "replace")[:length].decode("utf-8", "ignore")
        for end in (start + len(in_bytes), start + length):
            if end <= first_tag:
                return None
            after = self._text[end : end + 200]
            if _TAG.match(after.lstrip()) and self._can_be_text(record, first_tag, end):
                return end
        return None

    def _can_be_text(self, record: _Record, start: int, end: int) -> bool:
        inner = list(_TAG.finditer(self._text, start, end))
        names = {tag[1].upper() for tag in inner}
        if "EOH" in names and not record.names & set(_KEY_FIELDS):
            return False
        if "EOR" in names:
            close = _END_OF_RECORD.search(self._text, end, end + _LONGEST_TEXT)
            if not close:
                return False
            later = {tag[1].upper() for tag in _TAG.finditer(self._text, end, close.start())}
            if any(map(self._is_used, later & record.names)) or not (later | record.names) >= {"CALL", "QSO_DATE"}:
                return False
            if self._ends_record_exactly(inner) and names >= set(_KEY_FIELDS) | {"EOR"} and later:
                return False
            record.hides_a_record |= "CALL" in names
            return not (later >= set(_KEY_FIELDS) and "CALL" in names)
        if self._ends_record_exactly(inner, end):
            for tag in inner:
                record.swallowed[tag[1].upper()] = self._text[tag.end() : tag.end() + int(tag[2])]
        return True

    def _ends_record_exactly(self, inner: list[re.Match[str]], end: int | None = None) -> bool:
        """Whether these tags are well-formed fields, back to back: then a length has run over them."""
        stops = [tag.start() for tag in inner[1:]] + ([end] if end else [])
        return all(
            (tag[1].upper() == "EOR" and not end)
            or ((tag[2] or "").isdecimal() and len(self._text[tag.end() : stop].strip()) <= int(tag[2]))
            for tag, stop in zip(inner, stops, strict=False)
        )

    def _take(self, record: _Record) -> None:
        builder = self._builder
        if record.closed_by == "EOH" and "CALL" not in record.names:
            read_entry_header({name: value for name, value, _ in record.tags}, builder.log)
            builder.defaults = {name: value for name, value, _ in record.tags if name in _HEADER_FIELDS}
            return
        if not record.tags or (not record.closed_by and not record.names & set(_KEY_FIELDS)):
            return  # a stray <EOR>, or a footer
        runs = list(_split_where_eor_is_missing(record))
        for fields, position in runs:
            line = self._line_at(position)
            rescued = [name for name in record.swallowed if self._is_used(name) and name not in fields]
            about: Contact | int = builder.add(record.swallowed | fields, line) or line
            if rescued:
                message = f"{', '.join(rescued)} lay inside another field's length, and is read all the same."
                builder.report(about, "note", "damaged_record", "", message)
            if record.hides_a_record:
                message = "A field's text holds what looks like another contact. It is read as text."
                builder.report(about, "warning", "damaged_record", "", message, "Check the file at this line.")
            if len(runs) > 1:
                builder.report(about, "note", "damaged_record", "", "An <EOR> is missing near this record.")
            elif record.closed_by != "EOR":
                message = "The record has no <EOR>: the file may be cut short."
                builder.report(about, "warning", "cut_short", "", message, "Check that the log is complete.")

    def _line_at(self, position: int) -> int:
        self._line += self._text.count(self._line_end, self._counted_to, position)
        self._counted_to = position
        return self._line


def _value(room: str, length: int, *, free: bool) -> str:
    """A field's value, given all the text up to the next tag."""
    if free:
        return room[:length].strip() if length else ""
    if length and len(room.rstrip()) == length and "\n" not in room.strip():
        return room.strip()
    line = re.split(r"[\r\n]|\s//|<", room.lstrip(), maxsplit=1)[0]
    if not length and room[:1].isspace():
        return ""
    if len(line) > length and parse_locators(line):  # which may have spaces
        return line.strip()
    # A length that is too short cuts a word in two; one that is right may be followed by a remark.
    return (line[:length] + re.split(r"\s|//", line[length:], maxsplit=1)[0]).strip()


def _split_where_eor_is_missing(record: _Record) -> Iterator[tuple[Fields, int]]:
    times = Counter(name for name, _, _ in record.tags)
    several = times["CALL"] > 1 and len({tag[:2] for tag in record.tags if tag[0] in _KEY_FIELDS}) > 3
    fields: Fields = {}
    # After a header that was never closed, the record starts at its first key field.
    start = next((at for name, _, at in record.tags if name in _KEY_FIELDS), record.tags[0][2])
    for name, value, position in record.tags:
        if several and name in fields and "CALL" in fields:
            yield fields, start
            fields, start = {}, position
        if not fields.get(name):
            fields[name] = value
    yield fields, start
