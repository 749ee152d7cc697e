"""Sets and removes values in text that is known to be YAML, and leaves the rest as it is, comments above all."""

import json
import re
from collections.abc import Iterator, Sequence

import yaml

from satpodium.common.settings import plain_yaml, setting_name

Keys = Sequence[str | int]
_Entry = tuple[yaml.Node, yaml.Node]
_PLAIN = re.compile(r"\w[\w .@/+()'-]*|\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?")


class SharedValueError(Exception):
    """With & and *, one piece of text stands for several settings, which would all change."""


def scalar(value: str) -> str:
    """As it can stand anywhere, also inside braces."""
    plain = _PLAIN.fullmatch(value) and value == value.strip() and value.lower() != "null"
    return value if plain else json.dumps(value, ensure_ascii=False)


def with_setting(text: str, name: str, value: str) -> str:
    """For a setting at the top of the file."""
    return with_value(text, [name], value)


def with_value(text: str, keys: Keys, value: str | list[str]) -> str:
    """Adds the settings on the way to it that are missing."""
    text = plain_yaml(text)
    written = scalar(value) if isinstance(value, str) else f"[{', '.join(map(scalar, value))}]"
    parent, entries = _follow(text, keys)
    missing = [scalar(str(key)) for key in keys[len(entries) :]]
    # A new setting at the top gets a line for each thing in it.
    at_the_top = not (entries or _in_braces(parent) or (parent and parent.start_mark.column))
    own_line = f"\n  {missing.pop(1)}:" if at_the_top and len(missing) > 2 else ""
    for key in reversed(missing[1:]):
        written = f"{{{key}: {written}}}"
    if not missing:
        return _replaced(text, entries[-1], written)
    if isinstance(parent, yaml.MappingNode) and not at_the_top:
        return _added(text, parent, f"{missing[0]}: {written}")
    if entries:
        return _replaced(text, entries[-1], f"{{{missing[0]}: {written}}}")
    line = f"{missing[0]}:{own_line} {written}\n"
    # Below a comment that suggests it, unless that is in the middle of another setting.
    if suggested := re.search(rf"(?m)^# ?{re.escape(missing[0])}:.*\n(?=(\s*#.*\n)*(\n*\w|\s*\Z))", text):
        return text[: suggested.end()] + line + text[suggested.end() :]
    return (re.sub(r"(?m)^\.\.\.\s*\Z", "", text).rstrip("\n") + f"\n{line}").lstrip("\n")


def without(text: str, keys: Keys) -> str:
    """A comment on the setting's own lines goes with it."""
    text = plain_yaml(text)
    _, entries = _follow(text, keys)
    if len(entries) < len(keys):
        return text
    key, node = entries[-1]
    first, last = key.start_mark.index, _end(text, node)
    if _in_braces(_follow(text, keys[:-1])[0]):
        if comma := re.match(r"\s*, *", text[last:]):
            return text[:first] + text[last + comma.end() :]
        return re.sub(r", *\Z", "", text[:first]) + text[last:]
    start, end = text.rfind("\n", 0, first) + 1, _end_of_line(text, last)
    if text[start:first].strip():  # the dash of a list stays
        return text[:first].rstrip(" ") + text[end:]
    return text[:start] + text[end + 1 :]


def scalars(text: str) -> Iterator[tuple[tuple[str, ...], yaml.ScalarNode]]:
    """Every value, with the names of the settings around it."""
    return _scalars(yaml.compose(text, Loader=yaml.SafeLoader), ())


def _scalars(node: yaml.Node | None, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], yaml.ScalarNode]]:
    if isinstance(node, yaml.ScalarNode):
        yield path, node
    elif isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            yield from _scalars(value, (*path, setting_name(key.value)))
    elif node:
        for item in node.value:
            yield from _scalars(item, path)


def _follow(text: str, keys: Keys) -> tuple[yaml.Node | None, list[_Entry]]:
    """As far as the keys lead: the last node, and each key and value on the way."""
    node, entries = yaml.compose(text, Loader=yaml.SafeLoader), list[_Entry]()
    for wanted in keys:
        found: dict[str, _Entry] = {}
        if isinstance(node, yaml.MappingNode):
            found = {setting_name(key.value): (key, value) for key, value in node.value}
        elif isinstance(node, yaml.SequenceNode):
            found = {str(index): (item, item) for index, item in enumerate(node.value)}
        if not (entry := found.get(setting_name(wanted))):
            break
        key, node = entry
        if "<<" in found or node.start_mark.index < key.start_mark.index or text.startswith("&", node.start_mark.index):
            raise SharedValueError(key.start_mark.line + 1)
        entries.append(entry)
    return node, entries


def _in_braces(node: yaml.Node | None) -> bool:
    return isinstance(node, yaml.MappingNode) and bool(node.flow_style)


def _replaced(text: str, entry: _Entry, written: str) -> str:
    key, node = entry
    first, last = node.start_mark.index, _end(text, node)
    if node.start_mark.line > key.start_mark.line and node.start_mark.column <= key.start_mark.column:
        written = f"  {written}"  # only a list with dashes may stand right below its name
    colon = "" if text[key.end_mark.index : first].strip() else ":"  # a name in braces may stand alone
    return text[:first] + (f"{colon} " if first == last else "") + written + text[last:]


def _added(text: str, mapping: yaml.MappingNode, setting: str) -> str:
    if not mapping.value:
        brace = int(mapping.end_mark.index) - 1
        return text[:brace] + setting + text[brace:]
    key, node = mapping.value[-1]
    if node.start_mark.index < key.start_mark.index:
        raise SharedValueError(key.start_mark.line + 1)
    if mapping.flow_style:
        end = _end(text, node)
        return f"{text[:end]}{' ' * text[:end].endswith(':')}, {setting}{text[end:]}"
    end = _end_of_line(text, _end(text, node))
    return f"{text[:end]}\n{' ' * key.start_mark.column}{setting}{text[end:]}"


def _end(text: str, node: yaml.Node) -> int:
    """The parser counts the comments and empty lines that follow an indented block as part of it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        key, last = node.value[-1] if isinstance(node, yaml.MappingNode) else (node, node.value[-1])
        if last.start_mark.index < key.start_mark.index:
            raise SharedValueError(key.start_mark.line + 1)
        return _end(text, last)
    return max(int(node.start_mark.index), len(text[: node.end_mark.index].rstrip()))


def _end_of_line(text: str, index: int) -> int:
    return f"{text}\n".index("\n", index)
