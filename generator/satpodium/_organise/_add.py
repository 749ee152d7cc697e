"""Takes logs into an edition."""

from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock

from satpodium._common.dates import parse_moment
from satpodium._common.files import PRIVATE, find, ignored_folder, walk, write_atomically, write_together
from satpodium._common.problems import InputError, Problem, error, has_errors, note, refusal, warning
from satpodium._common.text import fold, shorten, without_addresses
from satpodium._organise._intake import Entry, Intake
from satpodium._organise._register import with_rows
from satpodium._organise._stored_log import stored_log
from satpodium.edition._address_book import address_file, addresses_in
from satpodium.edition._entrants import Registration, entrants_file, read_registrations
from satpodium.edition._owners import Owners, special_stations
from satpodium.edition._rules import Rules
from satpodium.edition._rules_file import find_category, load_rules, read_options
from satpodium.logs._model import ReadOptions
from satpodium.logs._read import read_file
from satpodium.radio._callsigns import is_callsign
from satpodium.radio._locators import parse_locators


@dataclass(frozen=True)
class Details:
    """What the organiser knows better than the log."""

    callsign: str | None = None
    category: str | None = None
    name: str | None = None
    locator: str | None = None
    received: str | None = None
    email: str | None = None


@dataclass
class Added:
    callsign: str
    left_out: int
    problems: list[Problem]  # of the files as they were sent
    replaced: Path | None = None


@dataclass
class _Changes:
    written: dict[Path, bytes | str] = field(default_factory=dict)
    retired: dict[Path, Path] = field(default_factory=dict)  # file -> its place under private/


def add_logs(folder: Path, files: list[Path], details: Details) -> tuple[list[Added], list[Problem]]:
    """Changes nothing unless every file can be taken in."""
    try:
        rules = load_rules(folder)
    except InputError as failure:
        raise failure.under(folder) from None
    _check_details(details, rules)
    with FileLock(ignored_folder(folder / PRIVATE) / ".lock"):
        found: list[Problem] = []
        rows = read_registrations(folder, rules, found)
        problems = [problem.under(folder) for problem in found if problem.level == "error"]
        options = read_options(rules)
        licences = {call: key for key, row in rows.items() for call in row.entrant.other_calls}
        owners = Owners(rows, licences, special_stations(rules), options.catalogue)
        intake = Intake(replace(options, keep_records=True), owners, rows, details.callsign, problems)
        intake.take(files)
        if len(intake.entries) > 1 and (details.name or details.locator or details.email):
            problems.append(error(folder, "These are the logs of several stations.", "Add them one by one."))
        problems += (p for entry in intake.entries.values() for p in _undecided_dates(entry))
        if has_errors(problems):
            raise InputError(*problems)

        changes, added = _Changes(), []
        earlier = _logs_by_station(folder, options, owners, problems)
        cells = {
            call: _cells(call, entry, rules, rows.get(call), details, problems)
            for call, entry in intake.entries.items()
        }
        _update_table(changes, folder, entrants_file(folder), folder / "entrants.csv", cells, problems)
        addresses = {
            c: {"EMAIL": a} for c, e in intake.entries.items() if addresses_in(a := details.email or e.address)
        }
        if addresses:
            _update_table(
                changes, folder, address_file(folder), folder / PRIVATE / "addresses.csv", addresses, problems
            )
        for callsign, entry in intake.entries.items():
            stored = stored_log(entry.logs, rules.period, options.region_field)
            if stored.is_empty and callsign in earlier:
                message = f"The log has no contact near the period, and would replace the one that {callsign} has."
                raise refusal(entry.logs[0].source, message, "Check that it is the right file.")
            added.append(Added(callsign, stored.left_out, [p for log in entry.logs for p in log.problems]))
            added[-1].replaced = _retire(changes, folder, callsign, earlier.get(callsign, []))
            changes.written[_log_path(folder, callsign, entry, owners)] = stored.text
        _apply(changes)
    return added, problems


def _check_details(details: Details, rules: Rules) -> None:
    received = parse_moment(details.received or "")
    faults = [
        error(f"--{name}", f"'{shorten(getattr(details, name))}' does not fit here.", remedy)
        for name, good, remedy in (
            ("callsign", is_callsign(details.callsign or ""), "Write the station's callsign."),
            (
                "category",
                find_category(rules, details.category or ""),
                f"Use one of: {', '.join(rules.categories) or 'none'}.",
            ),
            ("locator", parse_locators(details.locator or ""), "Write it like JN47 or JN47ej."),
            ("received", received and not received.date.ambiguous, "Write it like 2026-03-31."),
            ("email", addresses_in(details.email or ""), "Write an e-mail address."),
        )
        if getattr(details, name) and not good
    ]
    if faults:
        raise InputError(*faults)


def _undecided_dates(entry: Entry) -> list[Problem]:
    """Once stored, a guess could no longer be told from a fact."""
    problems = (problem for log in entry.logs for problem in log.problems if problem.kind == "ambiguous_dates")
    remedy = "Set date_order under logs in rules.yaml, or in the entrant's row of entrants.csv."
    return [error(problem.place, "Day and month could be either way round.", remedy) for problem in problems]


def _cells(
    callsign: str, entry: Entry, rules: Rules, row: Registration | None, details: Details, problems: list[Problem]
) -> dict[str, str]:
    known = row.entrant if row else None
    given = parse_moment(details.received or "")
    received = given.first() if given else entry.sent or datetime.now(UTC)
    in_logs = (find_category(rules, log.category) for log in entry.logs)
    cells = {
        "NAME": details.name
        or ("" if known and known.name else next((log.name for log in entry.logs if log.name), "")),
        "CATEGORY": find_category(rules, details.category or "") or next(filter(None, in_logs), ""),
        "GRIDSQUARE": ",".join(parse_locators(details.locator or "")),
        "RECEIVED": f"{received:%Y-%m-%d}" if given and given.clock is None else f"{received:%Y-%m-%d %H:%M:%S}",
    }
    if known and known.category and not details.category:
        if cells["CATEGORY"] not in ("", known.category):
            message = f"The log says {cells['CATEGORY']}, but {callsign} stays in {known.category}."
            problems.append(warning(entry.logs[0].source, message, "To change that, add it with --category."))
        cells["CATEGORY"] = ""
    if rules.deadline and received > rules.deadline:
        earlier = f" The log that it replaces came on {known.received:%Y-%m-%d}." if known and known.received else ""
        remedy = "If it came in time, add it again with --received DATE; an accept_late ruling also lets it in."
        problems.append(warning(entry.logs[0].source, f"This log is recorded as late.{earlier}", remedy))
    return {name: shorten(without_addresses(value), 200) for name, value in cells.items() if value}


def _logs_by_station(
    folder: Path, options: ReadOptions, owners: Owners, problems: list[Problem]
) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for path in walk(_logs_folder(folder), [], base=folder):
        logs = read_file(path, options, path.relative_to(folder).as_posix())
        stations = {station for log in logs if (station := owners.owner(log, []))}
        if len(stations) == 1:
            found.setdefault(stations.pop(), []).append(path)
        elif stations:
            message = f"This holds logs of {', '.join(sorted(stations))}, so a new log is merged with it."
            problems.append(note(path, message, "Unpack it, to have logs replaced."))
    return found


def _logs_folder(folder: Path) -> Path:
    return find(folder, "logs") or folder / "logs"


def _log_path(folder: Path, callsign: str, entry: Entry, owners: Owners) -> Path:
    """Only a folder's name goes before a station callsign in the log."""
    signed = {owners.station(contact.my_call) for log in entry.logs for contact in log.contacts if contact.my_call}
    return _logs_folder(folder) / (f"{callsign}.adi" if signed <= {callsign} else f"{callsign}/{callsign}.adi")


def _update_table(
    changes: _Changes,
    folder: Path,
    path: Path | None,
    default: Path,
    cells: dict[str, dict[str, str]],
    problems: list[Problem],
) -> None:
    plain = path and fold(path.name).removesuffix("txt").endswith(("csv", "tsv"))
    changes.written[path if path and plain else default] = with_rows(path, cells)
    if path and not plain:
        kept = _retire(changes, folder, default.stem, [path])
        problems.append(note(path, f"The list goes on as {default.name}; this workbook is moved to {kept}."))


def _retire(changes: _Changes, folder: Path, name: str, paths: list[Path]) -> Path | None:
    if not paths:
        return None
    shelves = (folder / PRIVATE / "replaced" / f"{name}-{number}" for number in range(1, 100_000))
    shelf = next(each for each in shelves if not each.exists())
    changes.retired |= {path: shelf / path.relative_to(folder) for path in paths}
    return shelf


def _apply(changes: _Changes) -> None:
    """Copies first and removals last, so that no interruption can lose a log."""
    for path, shelf in changes.retired.items():
        write_atomically(shelf, path.read_bytes())
    write_together(changes.written)
    for path in changes.retired:
        # On Windows, a name in other letter case is the file that has just been written.
        if not any(path.samefile(new) for new in changes.written):
            path.unlink()
