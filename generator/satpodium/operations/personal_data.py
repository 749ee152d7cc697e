"""What a file holds beyond contacts and an entrant's public details."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta

from satpodium.common.dates import within_a_day
from satpodium.common.problems import InputError, Place
from satpodium.common.text import decode, fold, shorten
from satpodium.edition.entrants import COLUMNS
from satpodium.edition.tables import read_tables
from satpodium.logs.adi import looks_like_adi
from satpodium.logs.adx import looks_like_adx
from satpodium.logs.cabrillo import looks_like_cabrillo
from satpodium.logs.edi import looks_like_edi, personal_keys
from satpodium.logs.fields import REMARK_FIELDS, is_named
from satpodium.logs.headings import meaning
from satpodium.logs.model import MOST_BYTES, ReadOptions
from satpodium.logs.read import looks_like_mail, read_data
from satpodium.logs.sheets import Sheet, text_sheet
from satpodium.logs.workbook import is_workbook, workbook_sheets

_PERSONAL_FIELD = re.compile(
    r"(NAME|ADDRESS|QTH|AGE|EMAIL|WEB|QSL_VIA|QSLMSG(_RCVD)?|COMMENT|NOTES|SILENT_KEY|(MY_)?(LAT|LON)"
    r"|MY_(STREET|CITY|POSTAL_CODE))(_INTL)?|(APP|USER)_.*(ADDR|PHONE|STREET|MAIL|BIRTH|ZIP).*"
)
_PERSONAL_LABEL = re.compile(
    r"(my|home|postal|mobile)?(address|street|city|town|qth|postcode|postalcode|zip(code)?|(tele)?phone|tel|mobile"
    r"|(dateof)?birth(day|date)?|age|iban|adresse|anschrift|strasse|wohnort|plz|telefono?|handy|geburts(tag|datum)"
    r"|direccion|domicilio|calle|movil|codigopostal|dni|rue|ville|codepostal|indirizzo|citta|cellulare)(number|no|nr)?"
)
_PHONE_NUMBER = re.compile(r"(?i)(?<![\w+])\+\d{2}[\d /()-]{8,}\d|\b(tel|phone|telefono?|mobile?)\b[.: ]+\+?\d{3}")
_LETTER_ENDINGS = (".eml", ".msg", ".mbox", ".emlx", "winmail.dat")
_DOCUMENT_ENDINGS = (".pdf", ".doc", ".docx", ".odt", ".rtf", ".pages", ".jpg", ".jpeg", ".png", ".heic", ".gif")
_FEWEST_OF_A_LOGBOOK = 2  # a single one is a mistyped date


def members(data: bytes) -> Iterator[tuple[str, bytes]]:
    allowance = MOST_BYTES
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive:  # a damaged one is reported elsewhere
        for member in archive.infolist():
            if member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) and member.file_size < allowance:
                allowance -= member.file_size
                with archive.open(member) as file:
                    yield member.filename, file.read(member.file_size)


def in_any_file(name: str, data: bytes) -> Iterator[str]:
    if name.lower().endswith(_LETTER_ENDINGS) or looks_like_mail(data):
        yield "a saved mail"
    elif data.lstrip()[:11].upper() == b"BEGIN:VCARD":
        yield "a visiting card"


def in_a_list(name: str, data: bytes) -> Iterator[str]:
    """Of the list of entrants, or a table of results."""
    with suppress(InputError):
        for table in read_tables(data, name, []):
            public = {index for field, index in table.columns.items() if field in (*COLUMNS, "RANK", "SCORE")}
            others = [
                shorten(heading)
                for index, heading in enumerate(table.headings)
                if index not in public
                and ("SCORE" not in table.columns or _PERSONAL_LABEL.fullmatch(fold(heading)))
                and any(re.search(r"[^\W\d]|\d.*\d.*\d.*\d", "".join(row[index : index + 1])) for _, row in table.rows)
            ]
            if any(others):
                yield f"columns that are no public details ({', '.join(filter(None, others))})"


def in_a_log(name: str, data: bytes, options: ReadOptions) -> Iterator[str]:
    packed = data.startswith(b"PK") and not is_workbook(data) and not name.lower().endswith(_DOCUMENT_ENDINGS)
    fields: dict[str, None] = {}
    for part, content in members(data) if packed else [(name, data)]:
        if letter := list(in_any_file(part, content)):
            yield from letter
        elif part.lower().endswith(_DOCUMENT_ENDINGS):
            yield "a document or picture"
        else:
            fields |= dict.fromkeys(_personal_fields(part, content, options))
    if fields:
        yield f"personal fields ({', '.join(fields)})"
    if (others := _other_contacts(name, data, options)) >= _FEWEST_OF_A_LOGBOOK:
        yield f"a logbook beyond the contest ({others:,} contacts on other dates)"


def _personal_fields(name: str, data: bytes, options: ReadOptions) -> Iterator[str]:
    with suppress(InputError):
        if is_workbook(data):
            for sheet in workbook_sheets(data, Place(name)):
                yield from _personal_cells(sheet, options)
            return
        text = decode(data)
        if looks_like_adx(text) or looks_like_adi(text):
            filled = dict.fromkeys(re.findall(r"<(\w+)(?::0*[1-9]|>(?=\s*[^\s<]))", text))
            yield from (tag for tag in map(str.upper, filled) if _is_personal(tag, options))
        elif looks_like_edi(text):
            yield from personal_keys(text)
            yield from ["a telephone number"] if _PHONE_NUMBER.search(text) else []
        elif looks_like_cabrillo(text):
            yield from map(str.upper, re.findall(r"(?im)^(ADDRESS[\w-]*):[ \t]*\S", text))
            yield from ["a telephone number"] if _PHONE_NUMBER.search(text) else []
        else:
            yield from _personal_cells(text_sheet(text, Place(name)), options)


def named_personal_fields(options: ReadOptions) -> list[str]:
    """The rules need these, so no log is blamed for holding them."""
    return [
        name
        for name in options.named_fields
        if _PERSONAL_FIELD.fullmatch(meaning(name) or name) or _PERSONAL_LABEL.fullmatch(fold(name))
    ]


def _is_personal(field: str, options: ReadOptions) -> bool:
    return field != options.region_field and not is_named(field, options) and bool(_PERSONAL_FIELD.fullmatch(field))


def _personal_cells(sheet: Sheet, options: ReadOptions) -> Iterator[str]:
    """Filled columns of the table, and labels around it. A name beside a label is the entrant's own, and public."""
    columns: dict[int, str] | None = None
    for _, cells in sheet.rows:
        fields = [meaning(cell, options.headings) for cell in cells] if columns is None else []
        if "CALL" in fields and {"QSO_DATE", "TIME_ON", "LOCAL_TIME"} & set(fields):
            columns = {
                index: shorten(cell)
                for index, (cell, field) in enumerate(zip(cells, fields, strict=True))
                if not is_named(cell, options) and field not in options.named_fields
                if (field in ("NAME", *REMARK_FIELDS) and field != options.region_field)
                or (not field and fold(cell) != fold(options.region_field) and _PERSONAL_LABEL.fullmatch(fold(cell)))
            }
            continue
        yield from (heading for index, heading in (columns or {}).items() if "".join(cells[index : index + 1]).strip())
        line = ":".join(filter(None, cells))
        label, _, value = line.partition(":")
        if value.strip(": ") and _PERSONAL_LABEL.fullmatch(fold(label)):
            yield shorten(label)
        elif _PHONE_NUMBER.search(line):
            yield "a telephone number"


def _other_contacts(name: str, data: bytes, options: ReadOptions) -> int:
    if not options.period:
        return 0
    start, end = options.period
    if days := re.findall(rb"(?i)<QSO_DATE:8(?::D)?>(\d{8})", data):  # spares reading most logs a second time
        first, last = (f"{day:%Y%m%d}".encode() for day in (start - timedelta(days=1), end + timedelta(days=1)))
        if all(first <= day <= last for day in days):
            return 0
    contacts = (contact for log in read_data(data, name, options) for contact in log.contacts)
    return sum(not within_a_day(contact.time, start, end) for contact in contacts)
