"""What an entrant sent: a log file, or a saved e-mail with the log in or attached to it."""

import re
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from satpodium.common.problems import InputError, Place, Problem, refusal, warning
from satpodium.common.text import decode, tidy, unix_lines
from satpodium.logs.adi import looks_like_adi
from satpodium.logs.cabrillo import looks_like_cabrillo
from satpodium.logs.columns import is_contact_row, is_heading_row
from satpodium.logs.mail.html_text import html_text
from satpodium.logs.mail.message import DEEPEST_MAIL, Mail, sender_name
from satpodium.logs.mail.mime import read_mime
from satpodium.logs.mail.outlook import is_msg, read_msg
from satpodium.logs.mail.quotes import own_text, says_forwarded
from satpodium.logs.mail.stated import MY, Stated, read_stated
from satpodium.logs.mail.tnef import is_tnef, read_tnef
from satpodium.logs.model import Log, ReadOptions
from satpodium.logs.read import looks_like_mail, read_data
from satpodium.logs.sheets import text_sheet
from satpodium.radio.callsigns import base_call, callsigns_in

_CARD_OR_KEY = re.compile(r"(?i)\s*(BEGIN:(VCARD|VCALENDAR)|-----BEGIN (PGP|PKCS7|CERTIFICATE))")
_CARD_OR_KEY_ENDINGS = (".vcf", ".ics", ".p7s", ".p7c", ".sig")
_REST_OF_THE_TEXT = re.compile(r"(?i)(ATT\d{4,5}|Untitled attachment \d+)(\.\w+)?")
_MY_LOG = re.compile(rf"(?i)\b({MY}) (\w+ )?(log\w*|entry|registro|carnet|journal|participa\w+)\b")
_ASKS_FOR_LOGS = re.compile(r"(?i)\b(your|eure|ihre|vuestros|sus|vos|vostri) (logs?|registros|carnets)\b")
_ANNOUNCER = re.compile(r"(?i)news|no-?reply|announce|bulletin|rundspruch|bolet[ií]n|\blists?\b|-bb@|^(contest|info)@")


@dataclass
class Submission:
    name: str
    files: list[tuple[str, bytes]] = field(default_factory=list)
    # What an e-mail tells besides.
    sent: datetime | None = None
    address: str = ""
    stated: Stated = field(default_factory=Stated)
    sender_name: str = ""  # a person's name from the From line, without callsign or address
    forwarded: bool = False  # and the date of the original cannot be read
    words: str = ""  # the subject and the sender's name, which often hold the callsign
    problems: list[Problem] = field(default_factory=list)  # what was passed over
    parts: list["Submission"] = field(default_factory=list)  # several attached e-mails, each an entry of its own


def submission_of(name: str, data: bytes) -> Submission:
    if not (name.lower().endswith((".eml", ".msg")) or _is_mail(data)):
        return Submission(name, [(name, data)])
    try:
        if name.lower().endswith(".msg") and not _is_mail(data):
            raise ValueError("no e-mail")
        mail = _opened(data, depth=0)
    except Exception:  # the libraries have no single error for a damaged message
        raise refusal(name, "This e-mail cannot be read.", "Save its attachment, and add that.") from None
    submission = _submission(name, mail)
    if submission.files:
        return submission
    if _holds_log(re.sub(r"(?m)^[> ]+", "", mail.text)):
        message = "This e-mail has no log in it, except in a quotation."
        raise refusal(name, message, "Add the e-mail that it quotes, or ask the entrant to attach the log.")
    raise refusal(name, "This e-mail has no log in it.", "Ask the entrant to attach it.")


def _is_mail(data: bytes) -> bool:
    return is_msg(data) or is_tnef(data) or looks_like_mail(data)


def _opened(data: bytes, depth: int) -> Mail:
    return _unpacked((read_msg if is_msg(data) else read_tnef if is_tnef(data) else read_mime)(data), depth)


def _unpacked(mail: Mail, depth: int) -> Mail:
    """With all its text in one place, and only such attachments as a person would see as files."""
    if depth > DEEPEST_MAIL:
        raise ValueError("packed too deep")
    mail.enclosed = [_unpacked(each, depth + 1) for each in mail.enclosed]
    attachments, mail.attachments = mail.attachments, []
    rest = []
    for name, data in attachments:
        head = decode(data[:2000])
        if is_tnef(data) and name.lower().endswith((".dat", "attachment")):
            mail.absorb(_opened(data, depth + 1))
        elif _is_mail(data):
            mail.enclosed.append(_opened(data, depth + 1))
        elif _CARD_OR_KEY.match(head) or name.lower().endswith(_CARD_OR_KEY_ENDINGS):
            continue
        elif not _is_rest_of_the_text(name, data):
            mail.attachments.append((name, data))
        else:
            rest.append(unix_lines(decode(data)) if name.lower().endswith(".txt") else html_text(decode(data)))
    # The plain twin of an HTML body has lost the cells of its tables, and its long lines are broken.
    shown = html_text(mail.html)
    mail.text = "\n".join([shown if not mail.text.strip() or _holds_log(shown) else mail.text, *rest])
    return mail


def _is_rest_of_the_text(name: str, data: bytes) -> bool:
    """Exchange makes a file of whatever follows an attachment."""
    if not _REST_OF_THE_TEXT.fullmatch(name):
        return False
    return name.lower().endswith((".htm", ".html")) or (name.lower().endswith(".txt") and not _holds_log(decode(data)))


def _submission(name: str, mail: Mail) -> Submission:
    result = Submission(name)
    filled = [(file, data) for file, data in mail.attachments if len(data) > 2000 or decode(data).strip()]
    result.files = [(f"{name}/{file}", data) for file, data in filled]
    logs = [log for file, data in result.files for log in read_data(data, file, ReadOptions()) if not log.not_a_log]
    enclosed = [each for each in (_submission(name, inner) for inner in mail.enclosed) if _has_log(each)]
    if enclosed and not logs and not _holds_log(own_text(mail)[0]):
        if len(enclosed) == 1:
            return enclosed[0]
        parts = [part for each in enclosed for part in each.parts or [each]]
        return Submission(name, [file for part in parts for file in part.files], parts=parts)
    if enclosed:
        message = "The log in the attached e-mail is passed over, as this e-mail has its own."
        result.problems.append(warning(name, message, "If it counts too, save that e-mail and add it."))

    original, text = _original(mail, logs)
    if _holds_log(text) and logs:
        message = "The contacts in the e-mail's text are passed over, as a log is attached."
        result.problems.append(warning(name, message, "If they count too, save them as a file and add it to the log."))
    elif _holds_log(text):
        result.files.append((f"{name}/text", text.encode()))
        logs = read_data(text.encode(), "text", ReadOptions())
    for file, data in (each for each in mail.attachments if each not in filled):
        if not logs:
            result.files.append((f"{name}/{file}", data))
        elif not _REST_OF_THE_TEXT.fullmatch(file) and file != "attachment":
            result.problems.append(warning(f"{name}/{file}", "The file is empty. It is passed over."))

    sent = original.sent or mail.sent
    result.sent, result.address = sent.astimezone(UTC) if sent else None, original.address
    result.forwarded = original is not mail and not original.sent
    result.sender_name, result.words = sender_name(original), tidy(f"{original.subject} {original.sender}")
    worked = {base_call(contact.call) for log in logs for contact in log.contacts}
    result.stated, unclear = read_stated(_without_log(text), _stations(logs, named_files=False), worked)
    result.problems += (warning(name, f"The e-mail gives more than one {each}. None is used.") for each in unclear)
    return result


def _has_log(submission: Submission) -> bool:
    return any(not log.not_a_log for file, data in submission.files for log in read_data(data, file, ReadOptions()))


def _original(mail: Mail, logs: list[Log]) -> tuple[Mail, str]:
    """The message that the entrant wrote, and the entrant's own text in it."""
    stations = _stations(logs, named_files=True)
    text, earlier = own_text(mail)
    for _ in range(DEEPEST_MAIL):
        if not earlier or not earlier.is_forwarded or _is_the_entrants(mail, text, earlier.mail, stations):
            break
        mail = replace(earlier.mail, subject=earlier.mail.subject or mail.subject.partition(":")[2])
        text, earlier = own_text(mail)
    if not earlier and says_forwarded(mail) and not _is_the_entrants(mail, text, Mail(), stations):
        return Mail(subject=mail.subject), text  # passed on, with no word of whom it came from
    return mail, text


def _is_the_entrants(mail: Mail, text: str, forwarded: Mail, stations: set[str]) -> bool:
    """Whether the log is that of whoever forwards, with an announcement or the like below it."""
    if _is_from(mail, stations):
        return True
    if _is_from(forwarded, stations):
        return False
    signatures = re.findall(r"(?im)^(?:.{0,20}\b73\b.{0,40}|\W*\w+\W*|.{0,20}\b(?:call\w*|rufzeichen) ?:.*)$", text)
    return bool(
        _MY_LOG.search(text)
        or stations & {*callsigns_in(" ".join(signatures))}
        or (not stations and _holds_log(text))
        or _ASKS_FOR_LOGS.search(own_text(forwarded)[0])
        or _ANNOUNCER.search(f"{forwarded.address} {forwarded.sender}")
        or (forwarded.address and forwarded.address.lower() in mail.to.lower())
    )


def _is_from(mail: Mail, stations: set[str]) -> bool:
    return bool(stations & {*callsigns_in(f"{mail.sender} {mail.address}")})


def _stations(logs: list[Log], *, named_files: bool) -> set[str]:
    calls = {call for log in logs for call in (log.station, *(contact.my_call for contact in log.contacts)) if call}
    if named_files and not calls:
        return {call for log in logs for call in callsigns_in(log.source.file.rpartition("/")[2])}
    return set(map(base_call, calls))


def _table_lines(text: str) -> set[int]:
    """The numbers of the lines that hold contacts, and of their headings."""
    try:
        rows = list(text_sheet(text[:200_000], Place("text")).rows)
    except InputError:
        return set()
    # A sentence may name a callsign, a day and a time too, but in many more words.
    contacts = {number for number, cells in rows if is_contact_row(cells) and not _is_sentence(cells)}
    headings = {number for number, cells in rows if is_heading_row(cells, ReadOptions())}
    below = {number for number, cells in rows if number - 1 in headings and callsigns_in(" ".join(cells))}
    return contacts | below | headings if contacts or below else set()


def _is_sentence(cells: list[str]) -> bool:
    words = " ".join(cells).split()
    return words[0].isalpha() and sum(word.isalpha() and word.islower() for word in words) >= 3


def _holds_log(text: str) -> bool:
    return looks_like_adi(text) or looks_like_cabrillo(text) or bool(_table_lines(text))


def _without_log(text: str) -> str:
    table = _table_lines(text)
    lines = enumerate(text.split("\n"), 1)
    return "\n".join(
        "" if n in table or looks_like_adi(line) or looks_like_cabrillo(line) else line for n, line in lines
    )
