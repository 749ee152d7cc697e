"""Sends the drafts, always encrypted, and keeps a journal so that nobody gets a letter twice."""

import os
import re
import smtplib
import socket
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from email.utils import parseaddr
from pathlib import Path

from filelock import FileLock, Timeout

from satpodium.common.files import make_writable
from satpodium.common.problems import InputError, Problem, Recourse, argument, error, refusal, warning
from satpodium.common.text import ADDRESS, tidy
from satpodium.common.trust import trusting_context
from satpodium.deliver.mail import Draft
from satpodium.deliver.outgoing import Letter, domain_of, read_letter

_PREFIX = "SATPODIUM_SMTP_"
_TLS_FROM_THE_START = 465
_FULL_HOST_NAME = re.compile(r"(?!localhost)([a-z0-9-]+\.)+(?!(local|localdomain|localhost|lan|home|internal)$)[a-z]+")
_RESUME = "Send again: it goes on where it stopped."


@dataclass(frozen=True)
class Account:
    host: str
    port: int
    sender: str
    user: str
    password: str = field(repr=False)
    typed: bool = False  # rather than taken from the environment

    @classmethod
    def from_form(cls, form: Mapping[str, str]) -> "Account":
        """Its fields are named like the variables' endings: host, port, user, password and from."""
        try:
            account = cls.from_environment({_PREFIX + name.upper(): value for name, value in form.items()})
        except InputError as failure:
            fault = failure.problems[0]
            name = fault.place.file.removeprefix(_PREFIX).lower()
            raise refusal(argument(name), f"The mail setting '{name}' is missing or wrong.", fault.remedy) from None
        return replace(account, typed=True)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str]) -> "Account":
        host, port, user, sender = (tidy(environment.get(_PREFIX + n, "")) for n in ("HOST", "PORT", "USER", "FROM"))
        sender, password = sender or user, environment.get(f"{_PREFIX}PASSWORD", "")
        for name, good, remedy in (
            ("HOST", host, "Set it to the name of your provider's mail server."),
            ("PORT", not port or (port.isdecimal() and int(port) < 65536), "Set it to 587 or 465."),
            ("FROM", ADDRESS.fullmatch(parseaddr(sender)[1]), "Set it to the address that the letters come from."),
            ("PASSWORD", password.isascii() and (password or not user), "Set it; only ASCII can be sent."),
        ):
            if not good:
                raise refusal(_PREFIX + name, "This environment variable is missing or wrong.", remedy)
        return cls(host, int(port or 587), sender, user, password)

    def connect(self) -> smtplib.SMTP:
        context = trusting_context()
        server: smtplib.SMTP | None = None
        try:
            if self.port == _TLS_FROM_THE_START:
                server = smtplib.SMTP_SSL(self.host, self.port, self._greeting(), timeout=60, context=context)
            else:
                server = smtplib.SMTP(self.host, self.port, self._greeting(), timeout=60)
                server.starttls(context=context)
            if self.user:
                server.login(self.user, self.password)
        except (OSError, UnicodeError) as failure:
            if server:
                server.close()
            settings = "settings" if self.typed else f"{_PREFIX} variables"
            remedy = f"Check the {settings}. The server must offer TLS with a valid certificate."
            raise refusal(f"{self.host}:{self.port}", f"The mail server cannot be used: {failure}.", remedy) from None
        return server

    def _greeting(self) -> str:
        """Servers refuse 'localhost' and names without a domain, which is all that most computers have."""
        name = socket.gethostname().lower()
        return name if _FULL_HOST_NAME.fullmatch(name) else domain_of(self.sender)


class Journal:
    """A line before and after each letter, so that even a crash between the two is known."""

    def __init__(self, folder: Path) -> None:
        self._path = path = folder / "sent.txt"
        lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines() if path.is_file() else []
        self._states = {(words[0], words[1]): words[2:] for words in map(str.split, lines) if len(words) == 4}

    def state(self, draft: Draft) -> str:
        return self.state_of(draft.callsign, draft.status)

    def state_of(self, callsign: str, status: str) -> str:
        """One of unsent, sending and sent."""
        return self._states.get((callsign, status), ["unsent"])[0]

    def is_outdated(self, draft: Draft) -> bool:
        return self.state(draft) == "sent" and self._states[draft.callsign, draft.status][1] != draft.outcome

    def record(self, draft: Draft, state: str) -> None:
        with make_writable(self._path).open("a", encoding="utf-8") as file:
            file.write(f"{draft.callsign} {draft.status} {state} {draft.outcome}\n")
            file.flush()
            os.fsync(file.fileno())


def send(drafts: list[Draft], account: Account, again: set[str], sent: Callable[[Draft], None]) -> list[Problem]:
    """`again` names the stations that get their letter whatever the journal says."""
    folder = drafts[0].path.parent
    try:
        with FileLock(make_writable(folder / ".lock"), timeout=0):
            return _send_all(drafts, account, Journal(folder), again, sent)
    except Timeout:
        raise refusal(folder, "Another satpodium is sending these letters.", "Wait for it to finish.") from None


def _send_all(
    drafts: list[Draft], account: Account, journal: Journal, again: set[str], sent: Callable[[Draft], None]
) -> list[Problem]:
    problems = []
    for draft in (each for each in drafts if each.callsign not in again):
        if journal.state(draft) == "sending":
            problems.append(_in_doubt(draft, "The connection broke over this letter; it may have arrived."))
        elif journal.is_outdated(draft):
            problems.append(_in_doubt(draft, "The result has changed since this station's letter was sent."))
    due = [draft for draft in drafts if journal.state(draft) == "unsent" or draft.callsign in again]
    if not due:
        return problems
    with closing(account.connect()) as server:
        for draft in due:
            if not (letter := _letter(draft, account, problems)):
                continue
            try:
                server.noop()  # a connection that is gone already leaves no letter in doubt
                journal.record(draft, "sending")
                refused = _transmit(server, letter, account)
            except (
                smtplib.SMTPRecipientsRefused,
                smtplib.SMTPResponseException,
                smtplib.SMTPNotSupportedError,
            ) as failure:
                journal.record(draft, "unsent")
                problems.append(error(draft.path, f"The server refused this letter: {failure}.", _RESUME))
            except OSError as failure:
                return [*problems, error(draft.path, f"The connection broke: {failure}.", _RESUME)]
            else:
                journal.record(draft, "sent")
                sent(draft)
                if refused:
                    problems.append(_in_doubt(draft, f"The server took this letter, but not for {', '.join(refused)}."))
        with suppress(OSError):
            server.quit()
    return problems


def _in_doubt(draft: Draft, message: str) -> Problem:
    return replace(warning(draft.path, message, recourse=Recourse.SEND_AGAIN), value=draft.callsign)


def _letter(draft: Draft, account: Account, problems: list[Problem]) -> Letter | None:
    try:
        letter = read_letter(draft.path, account.sender)
    except InputError as failure:
        problems += failure.problems
        return None
    if not letter and draft.has_address:  # a station without one has been warned of
        remedy = "Add the address, or delete the draft to have it written afresh."
        problems.append(error(draft.path, "This draft has nobody under 'To', so it is not sent.", remedy))
    return letter


def _transmit(server: smtplib.SMTP, letter: Letter, account: Account) -> list[str]:
    """Returns the recipients that the server refused while it took others."""
    sender = parseaddr(account.sender)[1]
    server.ehlo_or_helo_if_needed()
    options = ["BODY=8BITMIME"] if not letter.content.isascii() and server.has_extn("8bitmime") else []
    if not "".join([sender, *letter.recipients]).isascii():
        if not server.has_extn("smtputf8"):
            raise smtplib.SMTPNotSupportedError("it takes no addresses with accents")
        options.append("SMTPUTF8")
    return list(server.sendmail(sender, letter.recipients, letter.content, options))
