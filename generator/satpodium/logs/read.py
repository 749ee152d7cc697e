"""Recognises a file by its content and hands it to its reader."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from satpodium.common.files import is_clutter, read_bytes
from satpodium.common.problems import InputError, Place, error, note, refusal
from satpodium.common.text import decode, fold, shorten
from satpodium.logs.adi import looks_like_adi, read_adi
from satpodium.logs.adx import looks_like_adx, read_adx
from satpodium.logs.cabrillo import looks_like_cabrillo, read_cabrillo
from satpodium.logs.edi import looks_like_edi, read_edi
from satpodium.logs.model import MOST_BYTES, MOST_RECORDS, Log, ReadOptions
from satpodium.logs.sheets import text_sheet
from satpodium.logs.table import as_continuation, read_sender, read_table
from satpodium.logs.workbook import is_workbook, workbook_sheets
from satpodium.radio.callsigns import base_call
from satpodium.radio.locators import known_locators

MOST_MEMBERS = 5000
DEEPEST_ARCHIVE = 3

_DOCUMENTS = (
    (rb"%PDF", "a PDF"),
    (rb"\xff\xd8\xff|\x89PNG|GIF8|II\*\x00|MM\x00\*|BM....\x00\x00\x00\x00|RIFF....WEBP|....ftyp", "a picture or film"),
    (rb"RIFF....WAVE|ID3[\x02-\x04]|OggS", "a recording"),
    (rb"\{\\rtf|\xd0\xcf\x11\xe0", "a text document"),
)
_LOG_ENDINGS = {
    ".adi",
    ".adif",
    ".adx",
    ".cbr",
    ".edi",
    ".log",
    ".csv",
    ".tsv",
    ".xls",
    ".xlsx",
    ".ods",
    ".zip",
    ".xml",
}
_EXAMPLE_SHEET = re.compile(r"example|sample|ejemplo|beispiel|muster|exemple|esempio")
_ASK = "Ask for the log as ADIF, Cabrillo, EDI, CSV or a workbook."


@dataclass
class _Allowance:
    """What one file may still unpack to, across all the archives in it."""

    bytes: int = MOST_BYTES
    members: int = MOST_MEMBERS
    records: int = MOST_RECORDS


def read_file(path: Path, options: ReadOptions, name: str | None = None) -> list[Log]:
    """One Log per file, archive member or sheet. What cannot be read is a Log with an error."""
    name = name or path.name
    try:
        return read_data(read_bytes(path, name, MOST_BYTES), name, options)
    except InputError as failure:
        return [Log(Place(name), problems=failure.problems)]


def read_data(data: bytes, name: str, options: ReadOptions) -> list[Log]:
    return _read(data, Place(name), options, _Allowance(), depth=0)


def looks_like_mail(data: bytes) -> bool:
    # A pattern that begins with a plain byte is searched for several times faster.
    head = b"\n" + re.split(rb"\n\r?\n", data[:100_000], maxsplit=1)[0].lower()
    return len(set(re.findall(rb"\n(from|to|date|subject|mime-version|received|message-id):", head))) >= 4


def _read(data: bytes, source: Place, options: ReadOptions, allowance: _Allowance, depth: int) -> list[Log]:
    try:
        if data.startswith((b"PK", b"\xd0\xcf")) and is_workbook(data):
            return _read_workbook(data, source, options)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return _read_archive(data, source, options, allowance, depth)
        return [_read_text(data, source, options)]
    except InputError as failure:
        if depth and min(allowance.bytes, allowance.members, allowance.records) < 0:
            raise
        return [Log(source, problems=failure.problems)]


def _read_text(data: bytes, source: Place, options: ReadOptions) -> Log:
    for mark, kind in _DOCUMENTS:
        if re.match(mark, data, re.S):
            return _not_a_log(source, f"This is {kind}, not a log.")
    if data.startswith((b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b")):
        raise refusal(source, "This is an archive, but not a ZIP.", "Unpack it, and put its files here.")
    if looks_like_mail(data):
        raise refusal(source, "This is an e-mail.", "Take it in with 'satpodium add', or save its attachment.")
    text = decode(data)
    if not text.strip():
        raise refusal(source, "The file is empty.", "Ask for the log again.")
    if looks_like_adx(text):
        return read_adx(text, source, options)
    if looks_like_adi(text):
        return read_adi(text, source, options)
    if looks_like_edi(text):
        return read_edi(text, source, options)
    if looks_like_cabrillo(text):
        return read_cabrillo(text, source, options)
    if log := read_table(text_sheet(text, source), options):
        return log
    log = _not_a_log(source, f"No contacts can be found in this file, which begins '{shorten(text.lstrip(), 30)}'.")
    # Text that names dates or times may well be a log in a form that we do not know.
    log.not_a_log = log.not_a_log and len(re.findall(r"\d\d:\d\d|\d{8}|\d[-/.]\d\d[-/.]\d", text[:20_000])) < 3
    return log


def _not_a_log(source: Place, message: str) -> Log:
    meant_as_log = PurePosixPath(source.file).suffix.lower() in _LOG_ENDINGS
    return Log(source, problems=[error(source, message, _ASK)], not_a_log=not meant_as_log)


def _read_workbook(data: bytes, source: Place, options: ReadOptions) -> list[Log]:
    logs, covers = [], []
    first = None
    for sheet in workbook_sheets(data, source):
        if log := read_table(sheet, options) or (first and as_continuation(sheet, first, options)):
            logs.append(log)
            first = first or sheet
        else:
            covers.append(read_sender(sheet, options))
    if not logs:
        remedy = "If it has one, name its headings under logs: headings: in rules.yaml."
        raise refusal(source, "No sheet has a table with callsigns, dates and times.", remedy)
    examples = [log for log in logs if _EXAMPLE_SHEET.search(fold(log.source.sheet or ""))]
    logs = [log for log in logs if log not in examples] or examples
    # An unused copy of the form is nothing to report.
    logs = [log for log in logs if log.contacts or not log.readable] or logs[:1]
    for example in examples:
        if example not in logs:
            logs[0].problems.append(note(source, f"The sheet '{example.source.sheet}' is passed over as an example."))
    for log in logs:
        for cover in covers:
            _complete(log, cover.log, cover.defaults.get("MY_GRIDSQUARE", ""))
    return logs


def _complete(log: Log, cover: Log, locator: str) -> None:
    """From a cover sheet. One that names another station, or only fills in an example, merely explains the form."""
    stations = {base_call(each.station) for each in (log, cover) if each.station}
    if len(stations) > 1 or _EXAMPLE_SHEET.search(fold(cover.source.sheet or "")):
        return
    if cover.station:
        log.station, log.name = log.station or cover.station, log.name or cover.name
        log.category, log.email = log.category or cover.category, log.email or cover.email
    homeless = [contact for contact in log.contacts if not contact.my_locators]
    if homeless and known_locators(locator):
        for contact in homeless:
            contact.my_locators = known_locators(locator)
        if not cover.station:
            log.problems.append(note(log.source, f"The own locator is taken from the sheet '{cover.source.sheet}'."))


def _read_archive(data: bytes, source: Place, options: ReadOptions, allowance: _Allowance, depth: int) -> list[Log]:
    if depth >= DEEPEST_ARCHIVE:
        raise refusal(source, f"Archives are packed more than {DEEPEST_ARCHIVE} deep.", "Unpack the log.")
    logs: list[Log] = []
    for name, content in _members(data, source, allowance):
        if name in ("[Content_Types].xml", "mimetype"):
            return [_not_a_log(source, "This is an office document, but not a workbook that can be read.")]
        found = _read(content, replace(source, file=f"{source.file}/{name}"), options, allowance, depth + 1)
        if not content.startswith(b"PK") or is_workbook(content):
            allowance.records -= sum(len(log.contacts) + len(log.problems) for log in found)
        _stay_within(allowance, source)
        logs += found
    if not logs:
        raise refusal(source, "The archive holds no files.", "Ask for the log again.")
    return logs


def _members(data: bytes, source: Place, allowance: _Allowance) -> Iterator[tuple[str, bytes]]:
    """Members are only ever read into memory, so their names cannot choose a path."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = sorted(
                archive.infolist(), key=lambda m: (m.filename not in ("[Content_Types].xml", "mimetype"), m.filename)
            )
            allowance.members -= len(members)
            allowance.bytes -= sum(member.file_size for member in members)
            _stay_within(allowance, source)
            for member in members:
                parts = [part for part in re.split(r"[/\\]", member.filename) if part.strip(".")]
                if member.is_dir() or not parts or any(map(is_clutter, parts)):
                    continue
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    # Python unpacks the other methods without regard to the size asked for.
                    raise refusal(
                        source, "The archive is packed in an unusual way.", "Unpack it, and put its files here."
                    )
                with archive.open(member) as file:
                    yield "/".join(shorten(part, 100) for part in parts), file.read(member.file_size + 1)
    except InputError:
        raise
    except Exception:  # zipfile has no single error for a damaged archive
        message = "The archive is damaged or locked with a password."
        raise refusal(source, message, "Unpack it yourself, or ask for the log again.") from None


def _stay_within(allowance: _Allowance, source: Place) -> None:
    if min(allowance.bytes, allowance.members, allowance.records) < 0:
        limits = f"{MOST_BYTES // 1_000_000} MB, {MOST_MEMBERS:,} files or {MOST_RECORDS:,} records"
        raise refusal(source, f"The archive unpacks to more than the limit of {limits}.", "Ask for the log alone.")
