"""Builds a preview, shows what would become public, and pushes it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from satpodium.build.cache import CACHE_NAME, Cache
from satpodium.build.plan import Options, gather
from satpodium.build.run import build
from satpodium.common.problems import InputError, Problem
from satpodium.common.text import tidy
from satpodium.deliver.repository import Outgoing, commit_and_push, outgoing
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules import Status
from satpodium.edition.rules_file import load_rules
from satpodium.operations.privacy import privacy_warnings
from satpodium.render.certificates.pango import import_weasyprint
from satpodium.render.model import EditionRef
from satpodium.scoring.evaluate import evaluate


@dataclass(frozen=True)
class Disclosure:
    outgoing: Outgoing
    editions: list[EditionRef]
    privacy: list[Problem]
    errors: list[Problem]  # which would stop the build on GitHub


def quietly(_step: str, _done: int, _of: int) -> None:
    """For a front end that shows no progress."""


@cache
def can_make_pdfs() -> bool:
    try:
        import_weasyprint()
    except InputError:
        return False
    return True


def is_frozen(edition: Path) -> bool:
    return bool(folder_on_disk(edition).find(FROZEN_NAME))


def published_status(edition: Path) -> Status:
    if is_frozen(edition):
        return "final"
    with suppress(InputError):  # the evaluation reports it
        if written := load_rules(folder_on_disk(edition)).status:
            return written
    found = evaluate(folder_on_disk(edition), skip_unreadable=True)  # it then depends on whether there are logs
    if not found.results:
        raise InputError(*found.problems).under(edition)
    return found.results.edition.status


def build_preview(site: Path, output: Path) -> list[Problem]:
    """After an error, the output is as it was."""
    try:
        return build(Options(site, can_make_pdfs()), output, quietly, cache_folder=site / CACHE_NAME).problems
    except InputError as failure:
        return failure.problems


def disclose(site: Path) -> Disclosure:
    files = outgoing(site)  # first, so that a file that is changed during the rest stops the push
    plan = gather(Options(site, certificates=False), Cache(site / CACHE_NAME), quietly)
    errors = [problem for problem in plan.problems if problem.level == "error"]
    return Disclosure(files, [entry.ref for _, _, entry in plan.editions], list(privacy_warnings(site)), errors)


def publish(site: Path, shown: Outgoing, message: str = "") -> list[str]:
    """Returns the files that were pulled first."""
    return commit_and_push(site, shown, tidy(message) or "Update the contests")
