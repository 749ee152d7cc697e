"""The rules as the entrant's page needs them: without comments, and without what only other logs can decide."""

import json

from satpodium.common.settings import setting_name
from satpodium.common.text import decode, unix_lines
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.rules import Rules

_LEFT_OUT = ("checks", "examples", "trophies")


def public_rules(folder: Folder, rules: Rules) -> dict[str, str]:
    """By file name. JSON is YAML too."""
    written = folder.read_settings(folder.find(*RULES_NAMES) or RULES_NAMES[0], []).data
    kept = {key: value for key, value in written.items() if setting_name(key) not in _LEFT_OUT}
    files = {RULES_NAMES[0]: json.dumps(kept, ensure_ascii=False)}
    for name in filter(None, (folder.find(each.lower()) for each in rules.scoring.files_read())):
        files[name] = "\n".join(line.partition("#")[0] for line in unix_lines(decode(folder.read(name))).split("\n"))
    return files
