"""Finds text in YAML that a # has cut short, since YAML takes the rest of the line for a comment."""

import re

import yaml

_TEXT_SETTINGS = re.compile(r"reason|title|name|organi[sz]er|description|tagline|footer|text|file|logo|aliases")
_WANTS_MORE = re.compile(r"(?i)(\b(no|nr|number|protest|rule|see|the|of|in|on|by|and)|[,(&-])$")


def cut_off(setting: str, node: yaml.ScalarNode, indent: int, lines: list[str]) -> str:
    """The rest of the text from its #, unless that reads like a comment. `indent` is the column of the setting."""
    is_text = _TEXT_SETTINGS.fullmatch(setting) or re.search(r"[^\W\d]{3} +[^\W\d]{2}", node.value)
    if node.style or not is_text or node.end_mark.line >= len(lines):
        return ""
    rest = lines[node.end_mark.line][node.end_mark.column :]
    if not rest.strip() and node.value:  # text that goes on in the next line
        following = "".join(lines[node.end_mark.line + 1 : node.end_mark.line + 2])
        return following.strip() if re.match(rf" {{{indent + 1},}}#\d", following) else ""
    like_text = re.match(r" +#\d| #[^\s#]| # \d", rest) or (rest.startswith(" #") and _WANTS_MORE.search(node.value))
    return rest.strip() if like_text else ""
