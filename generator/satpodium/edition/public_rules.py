"""The rules as the entrant's page needs them: without comments, addresses, or what only other logs can decide."""

import json

from satpodium.common.settings import setting_name
from satpodium.common.text import ADDRESS, decode, unix_lines
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.rules import Rules

_LEFT_OUT = ("checks", "examples", "trophies")


def public_rules(folder: Folder, rules: Rules) -> dict[str, str]:
    """By file name. JSON is YAML too."""
    written = folder.read_settings(folder.find(*RULES_NAMES) or RULES_NAMES[0], []).data
    kept = {key: value for key, value in written.items() if setting_name(key) not in _LEFT_OUT}
    kept = {key: value if setting_name(key) == "contact" else _unaddressed(value) for key, value in kept.items()}
    files = {RULES_NAMES[0]: json.dumps(kept, ensure_ascii=False)}
    for name in filter(None, (folder.find(each.lower()) for each in rules.scoring.files_read())):
        lines = unix_lines(decode(folder.read(name))).split("\n")
        files[name] = "\n".join(ADDRESS.sub("", line.partition("#")[0]) for line in lines)
    return files


def _unaddressed(value: object) -> object:
    if isinstance(value, dict):
        return {_unaddressed(key): _unaddressed(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_unaddressed, value)]
    return ADDRESS.sub("[…]", value) if isinstance(value, str) else value
