"""Sets a value in YAML text, and leaves every other character as it is, comments above all."""

import json
import re

import yaml

from satpodium.common.settings import plain_yaml, setting_name

_PLAIN = re.compile(r"\w[\w .@/+()'-]*|\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?")


def scalar(value: str) -> str:
    """As it can stand anywhere, also inside braces."""
    plain = _PLAIN.fullmatch(value) and value == value.strip() and value.lower() != "null"
    return value if plain else json.dumps(value, ensure_ascii=False)


def with_setting(text: str, name: str, value: str) -> str:
    """For a setting at the top of a file that is known to be YAML."""
    text = plain_yaml(text)
    root = yaml.compose(text, Loader=yaml.SafeLoader)
    for key, node in root.value if isinstance(root, yaml.MappingNode) else ():
        if setting_name(key.value) == name:
            first, last = int(node.start_mark.index), int(node.end_mark.index)
            return text[:first] + " " * (first == last) + scalar(value) + text[last:]
    return re.sub(r"(?m)^\.\.\.\s*\Z", "", text).rstrip("\n") + f"\n{name}: {scalar(value)}\n"
