"""Rulings as text, and where in rulings.yaml a new one goes."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

import yaml

from satpodium.common.problems import InputError, refusal
from satpodium.common.settings import LARGEST_SETTINGS_FILE, plain_yaml, setting_name
from satpodium.common.text import decode, unix_lines
from satpodium.edition.folder import Folder
from satpodium.edition.rulings_file import BLANK, RULINGS_NAMES, Ruling

_ORDER = ("station", "action", "file", "contact", "matches", "set", "region", "minutes", "points", "reason")
_PLAIN = re.compile(r"(?!null$)\w([\w ./'-]|:\d)*(?<! )", re.IGNORECASE)


def ruling_lines(ruling: Ruling, blanks: Iterable[str] = ()) -> list[str]:
    """One item of the list. Blanks are named like 'minutes' or 'set.locator'."""
    settings = ruling.model_dump(exclude_defaults=True)
    for outer, _, inner in (blank.partition(".") for blank in blanks):
        settings[outer] = settings.get(outer, {}) | {inner: BLANK} if inner else BLANK
    first, *rest = (f"{name}: {_written(settings[name])}" for name in _ORDER if name in settings)
    return [f"- {first}", *(f"  {line}" for line in rest)]


def written_time(time: datetime) -> str:
    return f"{time.year:04}-{time:%m-%d %H:%M:%S}".removesuffix(":00")


def _written(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {_written(each)}" for name, each in value.items()) + "}"
    text = written_time(value) if isinstance(value, datetime) else str(value)
    if isinstance(value, int) or text == BLANK or _PLAIN.fullmatch(text):
        return text
    return json.dumps(text, ensure_ascii=False)


@dataclass(frozen=True)
class RulingsText:
    """The file as it is. YAML wants a new item indented exactly like those before it."""

    name: str
    text: str = ""
    indent: int = 2
    needs_heading: bool = False
    span: tuple[int, int] | None = None  # the lines, from 0, that give way to a new ruling; None for the end
    in_brackets: bool = False

    @property
    def where(self) -> str:
        if self.in_brackets:
            return "in place of the brackets, with the other rulings written likewise"
        if not self.span:
            return "at the end"
        return f"{'before' if self.span[0] == self.span[1] else 'in place of'} line {self.span[0] + 1}"

    def fitted(self, lines: Iterable[str]) -> str:
        head = ["rulings:"] if self.needs_heading else []
        return "".join(f"{line}\n" for line in (*head, *(" " * self.indent + line for line in lines)))

    def with_pasted(self, fitted: str) -> bytes:
        if self.in_brackets:
            raise refusal(self.name, "The rulings are listed in [brackets].", "Begin each with '- ' on its own line.")
        lines = unix_lines(self.text).removesuffix("\n").split("\n") if self.text else []
        start, stop = self.span or (len(lines), len(lines))
        gap = [""] if start and lines[start - 1].strip() else []
        lines[start:stop] = [*gap, *fitted.removesuffix("\n").split("\n")]
        ending = "\r\n" if "\r\n" in self.text else "\n"
        return "".join(line + ending for line in lines).encode()


def rulings_text(folder: Folder) -> RulingsText:
    """A file that cannot be read is reported where the rulings are applied."""
    found = RulingsText(RULINGS_NAMES[0])
    try:
        if not (name := folder.find(*RULINGS_NAMES)):
            return found
        found = RulingsText(name, decode(folder.read(name, LARGEST_SETTINGS_FILE)))
        node = yaml.compose(plain_yaml(found.text), Loader=yaml.SafeLoader)
    except (InputError, yaml.YAMLError, RecursionError, ValueError):
        return found
    start = node.start_mark.line if node else 0
    if isinstance(node, yaml.MappingNode):
        keys = [setting_name(key.value) for key, _ in node.value]
        if "rulings" not in keys:
            return replace(found, needs_heading=True)
        (key, node), *later = node.value[keys.index("rulings") :]
        start = key.start_mark.line
        if later:
            found = replace(found, span=(later[0][0].start_mark.line,) * 2)
    if not isinstance(node, yaml.SequenceNode):
        return found
    if not node.flow_style:
        return replace(found, indent=node.start_mark.column)
    return replace(found, needs_heading=True, span=(start, node.end_mark.line + 1), in_brackets=bool(node.value))
