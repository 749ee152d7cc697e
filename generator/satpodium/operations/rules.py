"""Changes the text of an edition's rules or rulings."""

from dataclasses import replace
from pathlib import Path

from satpodium.common.files import checksum
from satpodium.common.problems import InputError, Place, Problem, refusal
from satpodium.common.settings import parse_settings
from satpodium.common.text import decode, unix_lines
from satpodium.common.yaml_edit import SharedValueError, with_setting
from satpodium.edition.file_names import RULES_NAMES, table_names
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.rules import BasicRules, Status
from satpodium.edition.rules_file import checked_rules, load_rules
from satpodium.edition.rulings_file import RULINGS_NAMES, read_rulings
from satpodium.operations.plan import Draft, Plan, plan_of, start_draft
from satpodium.scoring.examples import example_problems


def rules_text(edition: Path, names: tuple[str, ...] = RULES_NAMES) -> tuple[str, str]:
    """With the checksum by which a plan knows that nobody has edited the file since. A missing file is empty."""
    _, data = _file_in(folder_on_disk(edition), names)
    return decode(data), checksum(data)


def plan_rules(edition: Path, text: str, seen: str, what: str = "edit the rules", *, correction: bool = False) -> Plan:
    """Raises InputError unless the new rules load."""
    draft, name = _draft_with(edition, RULES_NAMES, text, seen, correction)
    folder, warnings = draft.folder, list[Problem]()
    try:
        if folder.find(*table_names("results")) and not folder.below("logs"):
            checked_rules(folder.read_settings(name, warnings), BasicRules)
        else:
            load_rules(folder, warnings)
    except InputError as failure:
        raise failure.under(edition) from None
    plan = plan_of(draft, what)
    warnings += example_problems(plan.after.scored.edition, folder) if plan.after.scored else []
    plan.problems += (replace(each, level="warning").under(edition) for each in warnings if each.level != "note")
    return plan


def plan_rulings(edition: Path, text: str, seen: str, *, correction: bool = False) -> Plan:
    """Raises InputError unless the new rulings can be read."""
    draft, name = _draft_with(edition, RULINGS_NAMES, text, seen, correction)
    try:
        read_rulings(draft.folder, [])
    except InputError as failure:
        raise failure.under(edition) from None
    plan = plan_of(draft, "edit the rulings")
    warnings = (each for each in plan.after.problems if each.level == "warning" and each.place.file == name)
    plan.problems += (each.under(edition) for each in warnings)
    return plan


def plan_status(edition: Path, status: Status) -> Plan:
    text, seen = rules_text(edition)
    parse_settings(text, (edition / RULES_NAMES[0]).as_posix())  # refuses what is no YAML
    try:
        return plan_rules(edition, with_setting(text, "status", status), seen, f"set the status to {status}")
    except SharedValueError as shared:
        raise shared_setting(edition / RULES_NAMES[0], shared) from None


def shared_setting(file: Path, shared: SharedValueError) -> InputError:
    place = Place(file.as_posix(), shared.args[0])
    return refusal(place, "This setting is shared by & and *.", "Change it in the text of the rules.")


def changed_meanwhile(file: Path) -> InputError:
    return refusal(file, "This has been changed meanwhile.", "Nothing is written. Open it again.")


def _draft_with(edition: Path, names: tuple[str, ...], text: str, seen: str, correction: bool) -> tuple[Draft, str]:
    draft = start_draft(edition, correction=correction)
    name, old = _file_in(draft.start, names)
    if checksum(old) != seen:
        raise changed_meanwhile(edition / name)
    if unix_lines(text) != unix_lines(decode(old)):
        draft.files[name] = unix_lines(text).replace("\n", "\r\n" if b"\r\n" in old else "\n").encode()
    return draft, name


def _file_in(folder: Folder, names: tuple[str, ...]) -> tuple[str, bytes]:
    name = folder.find(*names)
    return (name, folder.read(name)) if name else (names[0], b"")
