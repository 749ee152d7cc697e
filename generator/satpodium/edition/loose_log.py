"""A log outside any edition."""

from dataclasses import replace
from pathlib import Path

from satpodium.common.dates import DateOrder
from satpodium.common.problems import Problem
from satpodium.edition.owners import Owners
from satpodium.logs.merge import merge
from satpodium.logs.model import Contact, ReadOptions
from satpodium.logs.read import read_file


def read_loose_log(path: Path, date_order: DateOrder | None) -> tuple[str | None, list[Contact], list[Problem]]:
    """Its station, contacts and problems."""
    options = ReadOptions(date_order=date_order)
    logs = read_file(path, options)
    readable = [log for log in logs if log.readable]
    problems = [
        replace(problem, level="warning") if log.not_a_log and readable else problem
        for log in logs
        for problem in log.problems
    ]
    owners = Owners((), {}, (), options.catalogue)
    stations: dict[str | None, list[list[Contact]]] = {}
    for log in readable:
        stations.setdefault(owners.owner(log, problems), []).append(log.contacts)
    named = [station for station in stations if station]
    # Only one station's files can hold the same contact twice.
    groups = stations.values() if len(named) > 1 else [[log.contacts for log in readable]]
    contacts = [contact for files in groups for contact in merge(files)]
    return next(iter(named), None), contacts, [problem.under(path.parent) for problem in problems]
