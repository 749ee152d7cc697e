"""Adds a ruling to an edition."""

from collections import Counter
from pathlib import Path

from satpodium.common.problems import InputError, refusal
from satpodium.edition.rulings_file import Ruling
from satpodium.edition.rulings_text import ruling_lines, rulings_text
from satpodium.operations.plan import Plan, plan_of, scored_afresh, start_draft


def plan_ruling(edition: Path, ruling: Ruling, correction: bool = False) -> Plan:
    """Writes nothing. Raises InputError if the ruling, or one before it, does not apply."""
    draft = start_draft(edition, correction=correction)
    before, file = scored_afresh(draft.start), rulings_text(draft.start)
    errors = [each for each in before.problems if each.level == "error"]
    if not before.scored and not errors:
        raise refusal(edition, "The edition has no logs to rule on.", "Correct its table of results instead.")
    none_applied = not (before.scored and before.scored.edition.rulings)
    if not before.scored or (none_applied and any(each.place.file == file.name for each in errors)):
        raise InputError(*errors).under(edition)
    draft.files[file.name] = file.with_pasted(file.fitted(ruling_lines(ruling)))
    plan = plan_of(draft, f"rule {ruling.action} {ruling.station}", before.results)
    faults = Counter(each for each in plan.after.problems if each.level == "error" and each.place.file == file.name)
    if new := faults - Counter(errors):
        raise InputError(*new).under(edition)
    known = set(before.problems)
    warnings = (each for each in plan.after.problems if each.level == "warning" and each.place.file == file.name)
    plan.problems += (each.under(edition) for each in warnings if each not in known)
    return plan
