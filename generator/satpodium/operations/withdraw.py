"""Takes an entry, or a check log, out of an edition."""

from difflib import get_close_matches
from pathlib import Path

from satpodium.common.problems import Problem, Recourse, note, refusal
from satpodium.common.text import fold
from satpodium.operations.intake.register import remove_from_register
from satpodium.operations.intake.stored_files import Holdings, StoredFile
from satpodium.operations.plan import Plan, plan_of, start_draft


def plan_withdrawal(
    edition: Path, callsign: str, *, region: str | None = None, file: str | None = None, correction: bool = False
) -> Plan:
    """`region` and `file` choose among a station's logs; then its row stays."""
    draft = start_draft(edition, correction=correction)
    held, problems = Holdings(draft), list[Problem]()
    station, entries, check_logs = held.owners().station(callsign), held.files("logs"), held.files("checklogs")
    own_entries, own_check_logs = (
        [each for each in found if station in each.stations] for found in (entries, check_logs)
    )
    if region or file:
        chosen = _chosen(edition, [*own_entries, *own_check_logs], region, file)
    elif not own_entries and len(own_check_logs) > 1 and station in held.rules.scoring.special_stations():
        message = f"{station} has several logs: {_listed(own_check_logs)}."
        raise refusal(edition, message, recourse=Recourse.CHOOSE_LOG)
    else:
        chosen = own_entries or own_check_logs
    if not chosen and station not in held.rows():
        known = sorted({*held.rows(), *(each for stored in (*entries, *check_logs) for each in stored.stations)})
        remedy = next((f"Did you mean {near}?" for near in get_close_matches(station, known)), "Check the callsign.")
        raise refusal(edition, f"{station} has neither a log nor a row here.", remedy)
    if shared := next((each for each in chosen if len(each.stations) > 1), None):
        message = f"This holds logs of {', '.join(sorted(shared.stations))}."
        raise refusal(edition / shared.name, message, "Unpack it first.")
    names = [each.name for each in chosen]
    shelf = draft.retire(station, names)
    if not (region or file) and station in held.rows():
        shelf = remove_from_register(draft, station, shelf, problems)
    plan = plan_of(draft, f"withdraw {station}" + (f" ({', '.join(names)})" if region or file else ""))
    plan.problems += problems + ([note(edition / shelf, "What is withdrawn is kept here.")] if shelf else [])
    return plan


def _chosen(edition: Path, logs: list[StoredFile], region: str | None, file: str | None) -> list[StoredFile]:
    chosen = [
        each
        for each in logs
        if (not region or fold(region) == fold(each.region or ""))
        and (not file or f"/{each.name}".lower().endswith("/" + file.replace("\\", "/").lower()))
    ]
    if len(chosen) != 1:
        message = f"{'Several logs fit' if chosen else 'No log fits'} that. There are: {_listed(chosen or logs)}."
        raise refusal(edition, message, recourse=Recourse.CHOOSE_LOG)
    return chosen


def _listed(logs: list[StoredFile]) -> str:
    return ", ".join(each.name + (f" (by {each.operator})" if each.operator else "") for each in logs) or "none"
