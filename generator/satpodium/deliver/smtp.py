"""Sends the drafts, always encrypted, and keeps a journal so that nobody gets a letter twice."""

import os
import smtplib
import ssl
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from email import message_from_bytes
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr
from pathlib import Path

from filelock import FileLock, Timeout

from satpodium.common.problems import Problem, Recourse, error, refusal, warning
from satpodium.common.text import ADDRESS, tidy
from satpodium.deliver.mail import UNFOLDED, Draft

_PREFIX = "SATPODIUM_SMTP_"
_TLS_FROM_THE_START = 465
_RESUME = "Run the same command again: it goes on where it stopped."


@dataclass(frozen=True)
class Account:
    host: str
    port: int
    sender: str
    user: str
    password: str = field(repr=False)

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
        context = ssl.create_default_context()
        server: smtplib.SMTP | None = None
        try:
            if self.port == _TLS_FROM_THE_START:
                server = smtplib.SMTP_SSL(self.host, self.port, "localhost", timeout=60, context=context)
            else:
                server = smtplib.SMTP(self.host, self.port, "localhost", timeout=60)
                server.starttls(context=context)
            if self.user:
                server.login(self.user, self.password)
        except (OSError, UnicodeError) as failure:
            if server:
                server.close()
            remedy = f"Check the {_PREFIX} variables. The server must offer TLS with a valid certificate."
            raise refusal(f"{self.host}:{self.port}", f"The mail server cannot be used: {failure}.", remedy) from None
        return server


class _Journal:
    """A line before and after each letter, so that even a crash between the two is known."""

    def __init__(self, path: Path) -> None:
        self._path = path
        lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines() if path.is_file() else []
        self._states = {(words[0], words[1]): words[2:] for words in map(str.split, lines) if len(words) == 4}

    def state(self, draft: Draft) -> str:
        return self._states.get((draft.callsign, draft.status), ["unsent"])[0]

    def is_outdated(self, draft: Draft) -> bool:
        return self.state(draft) == "sent" and self._states[draft.callsign, draft.status][1] != draft.outcome

    def record(self, draft: Draft, state: str) -> None:
        with self._path.open("a", encoding="utf-8") as file:
            file.write(f"{draft.callsign} {draft.status} {state} {draft.outcome}\n")
            file.flush()
            os.fsync(file.fileno())


def send(drafts: list[Draft], account: Account, again: set[str], sent: Callable[[Draft], None]) -> list[Problem]:
    """`again` names the stations that get their letter whatever the journal says."""
    folder = drafts[0].path.parent
    try:
        with FileLock(folder / ".lock", timeout=0):
            return _send_all(drafts, account, _Journal(folder / "sent.txt"), again, sent)
    except Timeout:
        raise refusal(folder, "Another satpodium is sending these letters.", "Wait for it to finish.") from None


def _send_all(
    drafts: list[Draft], account: Account, journal: _Journal, again: set[str], sent: Callable[[Draft], None]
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
            message = _addressed(draft, account)
            if not message["To"]:
                continue
            try:
                server.noop()  # a connection that is gone already leaves no letter in doubt
                journal.record(draft, "sending")
                server.send_message(message)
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
        with suppress(OSError):
            server.quit()
    return problems


def _in_doubt(draft: Draft, message: str) -> Problem:
    return replace(warning(draft.path, message, recourse=Recourse.SEND_AGAIN), value=draft.callsign)


def _addressed(draft: Draft, account: Account) -> EmailMessage:
    message = message_from_bytes(draft.path.read_bytes(), EmailMessage, policy=UNFOLDED)
    del message["X-Unsent"]
    message["From"], message["Date"] = account.sender, formatdate(usegmt=True)
    message["Message-ID"] = make_msgid(domain=parseaddr(account.sender)[1].rpartition("@")[2])
    return message
