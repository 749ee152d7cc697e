"""What went wrong, where, and what to do about it."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from difflib import get_close_matches
from enum import StrEnum
from pathlib import Path
from typing import Literal

Level = Literal["error", "warning", "note"]


class Recourse(StrEnum):
    """A choice that gets past a problem. Each front end offers it in its own way, such as a flag or a button."""

    SKIP_UNREADABLE = "skip_unreadable"
    NO_CERTIFICATES = "no_certificates"
    ONE_PROCESS = "one_process"
    ANOTHER_OUTPUT = "another_output"
    ANOTHER_PORT = "another_port"
    DATE_ORDER = "date_order"
    FREEZE_AGAIN = "freeze_again"
    SEND_AGAIN = "send_again"
    REPLACE_SITE = "replace_site"
    CHOOSE_PRESET = "choose_preset"
    GIVE_REMOTE = "give_remote"
    GIVE_CALLSIGN = "give_callsign"
    CORRECT_CALLSIGN = "correct_callsign"
    GIVE_CATEGORY = "give_category"
    GIVE_REGION = "give_region"
    CORRECT_RECEIVED = "correct_received"
    INSIST_ON_RECEIVED = "insist_on_received"
    GIVE_NAME = "give_name"
    GIVE_LOCATOR = "give_locator"
    GIVE_EMAIL = "give_email"
    ONE_ENTRANT = "one_entrant"
    APPEND_INSTEAD = "append_instead"
    REPLACE_INSTEAD = "replace_instead"
    CHOOSE_LOG = "choose_log"
    CORRECT_FROZEN = "correct_frozen"


class Mend(StrEnum):
    """The sort of ruling that would mend a problem. The first eight are corrections, named as a ruling sets them."""

    CALL = "call"
    TIME = "time"
    SATELLITE = "satellite"
    LOCATOR = "locator"
    MY_LOCATOR = "my_locator"
    REGION = "region"
    BAND = "band"
    SERIAL = "serial_received"
    STRIKE = "strike"
    CLOCK = "clock"
    LATE = "late"  # the problem's value is the entrant


@dataclass(frozen=True, slots=True)
class Advice:
    """A whole ruling, ready to paste."""

    file: str
    where: str
    text: str
    blanks: tuple[str, ...] = ()  # the settings that are yet to be filled in
    effect: tuple[str, ...] | None = None  # None unless it has been worked out

    def under(self, folder: Path | str) -> "Advice":
        return replace(self, file=(Path(folder) / self.file).as_posix())

    def as_json(self) -> dict[str, object]:
        return {
            "file": self.file,
            "where": self.where,
            "yaml": self.text,
            "fill_in": list(self.blanks),
            "effect": self.effect and list(self.effect),
        }


@dataclass(frozen=True, slots=True)
class Place:
    file: str
    line: int | None = None
    sheet: str | None = None  # set for workbooks, whose lines are rows
    is_argument: bool = False  # `file` then names a value that was given to the operation

    def at(self, line: int | None) -> "Place":
        return Place(self.file, line, self.sheet)

    def __str__(self) -> str:
        if self.line is None:
            return self.file
        if self.sheet is not None:
            return f"{self.file}, sheet {self.sheet}, row {self.line}"
        return f"{self.file}, line {self.line}"


@dataclass(frozen=True, slots=True)
class Problem:
    level: Level
    place: Place
    message: str
    remedy: str = ""
    # Problems with a code also go on the entrant's page, which words them in its own language.
    code: str = ""
    value: str = ""
    time: datetime | None = None
    recourse: Recourse | None = None
    mend: Mend | None = None
    advice: Advice | None = None

    def mended_by(self, mend: Mend | None) -> "Problem":
        return replace(self, mend=mend)

    def under(self, folder: Path | str) -> "Problem":
        """The same problem, with its file named from further out."""
        file = (Path(folder) / self.place.file).as_posix()
        return replace(self, place=replace(self.place, file=file), advice=self.advice and self.advice.under(folder))

    def as_json(self) -> dict[str, object]:
        return {
            "level": self.level,
            "file": self.place.file,
            "line": self.place.line,
            "sheet": self.place.sheet,
            "kind": self.code,
            "value": self.value,
            "message": self.message,
            "remedy": self.remedy,
        } | ({"ruling": self.advice.as_json()} if self.advice else {})

    def __str__(self) -> str:
        return f"{self.place}: {self.message} {self.remedy}".rstrip()


class InputError(Exception):
    """Work cannot go on until the user has dealt with these problems."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def under(self, folder: Path | str) -> "InputError":
        return InputError(*(problem.under(folder) for problem in self.problems))


def error(place: Place | Path | str, message: str, remedy: str = "", recourse: Recourse | None = None) -> Problem:
    return Problem("error", _place(place), message, remedy, recourse=recourse)


def warning(place: Place | Path | str, message: str, remedy: str = "", recourse: Recourse | None = None) -> Problem:
    return Problem("warning", _place(place), message, remedy, recourse=recourse)


def note(place: Place | Path | str, message: str, remedy: str = "", recourse: Recourse | None = None) -> Problem:
    return Problem("note", _place(place), message, remedy, recourse=recourse)


def refusal(place: Place | Path | str, message: str, remedy: str = "", recourse: Recourse | None = None) -> InputError:
    return InputError(error(place, message, remedy, recourse))


def argument(name: str) -> Place:
    return Place(name, is_argument=True)


def system_problem(failure: OSError) -> Problem:
    full = failure.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
    remedy = "Make room on the disk" if full else "Close it in other programs, check that you may use it"
    return error(str(failure.filename or "satpodium"), f"{failure.strerror or failure}.", f"{remedy}, and try again.")


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.level == "error" for problem in problems)


def choices_hint(word: str, choices: Iterable[str]) -> str:
    """A remedy for a word that is not among the choices."""
    known = list(choices)
    if near := get_close_matches(word.lower(), known, n=1):
        return f"Did you mean '{near[0]}'?"
    return f"Use one of: {', '.join(known)}." if known else "Remove it."


def _place(place: Place | Path | str) -> Place:
    if isinstance(place, Path):
        return Place(place.as_posix())
    return place if isinstance(place, Place) else Place(place)
