"""What the desk keeps between requests. Everything that lasts is in the site's files."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from flask import abort, current_app

from satpodium.build.sources.folder import find_editions
from satpodium.common.problems import InputError, Problem


@dataclass(frozen=True)
class Pending:
    """A change that has been shown, and waits for the organiser's word."""

    apply: Callable[[], None]
    done: str  # what to say afterwards
    back: str  # the address to go on to


@dataclass
class Desk:
    site: Path
    scratch: Path  # a temporary folder, for dropped files and the preview
    language: str | None = None  # chosen on the page; else the browser's
    pending: dict[str, Pending] = field(default_factory=dict)
    notices: list[str | Problem] = field(default_factory=list)  # for the next page
    one_at_a_time: threading.RLock = field(default_factory=threading.RLock)

    def editions(self) -> list[Path]:
        try:
            return [edition for editions in find_editions(self.site, []).values() for edition in editions]
        except InputError:  # there is no site yet
            return []

    def edition(self, series: str, name: str) -> Path:
        """Looked up among those that there are, so that no address can name another folder."""
        found = (each for each in self.editions() if (each.parent.name, each.name) == (series, name))
        inside = (each for each in found if each.resolve().is_relative_to(self.site.resolve()))
        return next(inside, None) or abort(404)


def desk() -> Desk:
    current: Desk = current_app.extensions["desk"]
    return current
