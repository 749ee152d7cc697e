"""Collects element sets while a contest runs, and tells which days have none."""

from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, timedelta
from itertools import groupby
from pathlib import Path

from satpodium.build.sources.folder import find_editions
from satpodium.common.files import write_atomically
from satpodium.common.problems import InputError, Problem, note, system_problem, warning
from satpodium.common.text import decode
from satpodium.edition.file_names import FROZEN_NAME, ORBITS_NAMES, find_table
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.model import Edition
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import catalogue_of, load_rules
from satpodium.operations.celestrak import AmateurList, amateur_list, is_turned_off
from satpodium.operations.history import alone_in
from satpodium.radio.elements import read_elements
from satpodium.radio.orbits import epoch_of

_FILE_NAME = "orbits.csv"
_MARGIN = timedelta(days=2)
_DAY = timedelta(days=1)


@dataclass
class Collected:
    added: dict[Path, int] = field(default_factory=dict)  # for each running edition, the number of new sets
    problems: list[Problem] = field(default_factory=list)  # only warnings: a site does without elements


def collect_orbits(site: Path, now: datetime) -> Collected:
    done, running = Collected(), dict[Path, set[int]]()
    if is_turned_off():
        return done
    for edition in (each for series in find_editions(site, []).values() for each in series):
        try:
            if wanted := _wanted_now(edition, now):
                running[edition] = wanted
        except InputError:
            message = "The rules cannot be read, so no elements are collected for this edition."
            done.problems.append(warning(edition, message, "'satpodium check' tells what to mend."))
    if not running:
        return done
    try:
        listed = amateur_list(site, now)
    except (InputError, OSError) as failure:
        done.problems += _as_warnings(failure, Path())
        return done
    for edition, wanted in running.items():
        try:
            done.added[edition] = _add(edition, listed, wanted)
        except (InputError, OSError) as failure:
            done.problems += _as_warnings(failure, edition)
    return done


def _as_warnings(failure: InputError | OSError, folder: Path) -> list[Problem]:
    problems = failure.under(folder).problems if isinstance(failure, InputError) else [system_problem(failure)]
    return [replace(problem, level="warning") for problem in problems]


def _wanted_now(edition: Path, now: datetime) -> set[int]:
    folder = folder_on_disk(edition)
    if folder.find(FROZEN_NAME) or (find_table(edition, "results") and not folder.below("logs")):
        return set()
    rules = load_rules(folder)
    is_running = rules.period.start - _MARGIN <= now <= rules.period.end + _MARGIN
    return _usable(rules) if is_running and not rules.sample else set()


def _usable(rules: Rules) -> set[int]:
    """The catalogue numbers of the satellites that the rules allow."""
    lists = rules.scoring.satellite_lists().values()
    allowed = (each for each in catalogue_of(rules).satellites if not lists or any(map(each.among, lists)))
    return {each.norad for each in allowed if each.norad}


def _add(edition: Path, listed: AmateurList, wanted: set[int]) -> int:
    with alone_in(edition):
        folder = folder_on_disk(edition)
        known, rows = _known(folder), []
        for each in listed.sets:
            # Formats round an epoch differently.
            same = {(each.norad, round(each.epoch) + seconds) for seconds in (-1, 0, 1)}
            if each.norad in wanted and not same & known:
                known.add((each.norad, round(each.epoch)))
                rows.append(each.row)
        if not rows or folder.find(FROZEN_NAME):
            return 0
        name = folder.find(_FILE_NAME)
        lines = decode(folder.read(name)).splitlines() if name else []
        if [line for line in lines if "NORAD_CAT_ID" in line.upper()][-1:] != [listed.heading]:
            lines.append(listed.heading)
        write_atomically(edition / (name or _FILE_NAME), "\n".join([*lines, *rows, ""]))
    return len(rows)


def _known(folder: Folder) -> set[tuple[int, int]]:
    texts = (decode(folder.read(name)) for name in map(folder.find, ORBITS_NAMES) if name)
    return {(each.satnum, round(epoch_of(each))) for text in texts for each in read_elements(text, "", [])}


def days_without_elements(edition: Edition, now: datetime) -> list[Problem]:
    """Past days with no set from that day or one beside it. Having none at all counts only while the contest runs."""
    rules, period = edition.rules, edition.rules.period
    if rules.sample or not _usable(rules) or not (edition.orbits or now <= period.end):
        return []
    epochs = edition.orbits.epochs() if edition.orbits else []
    have = {datetime.fromtimestamp(epoch, UTC).date() for epoch in epochs}
    first, last = period.start.date(), min(period.end.date(), now.date() - _DAY)
    days = (first + number * _DAY for number in range((last - first).days + 1))
    lacking = [day for day in days if not have & {day - _DAY, day, day + _DAY}]
    if not lacking:
        return []
    remedy = "Space-Track has those of past days."
    if now <= period.end:
        remedy = f"Run 'satpodium fetch' daily, or on GitHub enable the workflow Orbits under Actions. {remedy}"
    level = warning if edition.orbits else note  # a contest may do without the orbit check
    return [level(_FILE_NAME, f"There are no element sets from {_stretches(lacking)}.", remedy)]


def _stretches(days: list[date]) -> str:
    runs = ([day for _, day in run] for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0] * _DAY))
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
