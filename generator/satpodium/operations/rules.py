"""Changes an edition's rules."""

from pathlib import Path

from satpodium.common.files import checksum
from satpodium.common.problems import InputError, refusal
from satpodium.common.settings import parse_settings
from satpodium.common.text import decode
from satpodium.common.yaml_edit import with_setting
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder, folder_on_disk
from satpodium.edition.rules import Status
from satpodium.edition.rules_file import load_rules
from satpodium.operations.plan import Plan, plan_of, start_draft


def rules_text(edition: Path) -> tuple[str, str]:
    """With the checksum by which `plan_rules` knows that nobody has edited the file since."""
    folder = folder_on_disk(edition)
    data = folder.read(_name_in(folder))
    return decode(data), checksum(data)


def plan_rules(edition: Path, text: str, seen: str, what: str = "edit the rules", *, correction: bool = False) -> Plan:
    """Raises InputError unless the new rules load."""
    draft = start_draft(edition, correction=correction)
    name = _name_in(draft.start)
    if checksum(draft.start.read(name)) != seen:
        raise refusal(edition / name, "This has been changed meanwhile.", "Nothing is written. Open it again.")
    draft.files[name] = text.encode()
    try:
        load_rules(draft.folder)
    except InputError as failure:
        raise failure.under(edition) from None
    return plan_of(draft, what)


def plan_status(edition: Path, status: Status) -> Plan:
    text, seen = rules_text(edition)
    parse_settings(text, (edition / RULES_NAMES[0]).as_posix())  # refuses what is no YAML
    return plan_rules(edition, with_setting(text, "status", status), seen, f"set the status to {status}")


def _name_in(folder: Folder) -> str:
    return folder.find(*RULES_NAMES) or RULES_NAMES[0]
