"""YAML settings files, checked against a model, with a line number for every problem."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ModelWrapValidatorHandler,
    ValidationError,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails, PydanticCustomError

from satpodium.common.cut_text import cut_off
from satpodium.common.files import read_bytes
from satpodium.common.problems import InputError, Place, Problem, choices_hint, error, refusal, warning
from satpodium.common.text import decode_and_warn, shorten, tidy, unix_lines, whole_number

LARGEST_SETTINGS_FILE = 5_000_000
_MOST_VALUES = 100_000
_LAYOUT_REMEDY = (
    "Write each setting as 'name: value', indent with spaces, and put text that holds a colon or a # in \"quotes\"."
)
_EXPECTED = {
    "bool": "yes or no",
    "int": "a whole number",
    "float": "a number",
    "string": "a line of text",
    "list": "a list, like [a, b]",
    "dict": "further settings, indented below it",
    "model": "further settings, indented below it",
}


def invalid(message: str, remedy: str) -> PydanticCustomError:
    """For validators: a fault in our own words."""
    return PydanticCustomError("ours", "{message}", {"message": message, "remedy": remedy})


def setting_name(key: object) -> str:
    return re.sub(r"[ -]", "_", str(key).strip().lower())


class Settings(BaseModel):
    """Keys are read in any letter case; a key with nothing after it counts as left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _plain_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return {} if data is None else data
        return {setting_name(key): value for key, value in data.items() if value is not None}


def refuse_stray_keys(data: object, known: Collection[str]) -> None:
    """Inside braces a comma ends the value, and YAML takes what follows for a setting without one."""
    pairs = list(data.items()) if isinstance(data, dict) else []
    for (before, value), (key, nothing) in pairwise(pairs):
        if nothing is None and isinstance(value, str) and setting_name(key) not in known:
            if not (key.isdecimal() and value[-1:].isdecimal() and value.replace(".", "").isdecimal()):
                meant = f"'{before}: [{value}, {key}]' for a list, or put the text in \"quotes\""
            else:
                meant = f"'{before}: {value}{key}'" if len(key) == 3 else f"'{before}: {value}.{key}'"
            raise invalid(f"The comma ends '{before}: {value}', and '{key}' is left over.", f"Write {meant}.")
    if stray := next((key for key, value in pairs if value is None and setting_name(key) not in known), None):
        raise invalid(f"'{stray}' has no value.", "Write 'name: value', and put a list in [brackets].")


class StrictSettings(Settings):
    """For settings that are written in braces."""

    @model_validator(mode="wrap")
    @classmethod
    def _no_stray_keys(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        refuse_stray_keys(data, cls.model_fields)
        return handler(data)


def _whole(value: object) -> object:
    number = whole_number(value) if isinstance(value, str) else None
    return value if number is None else number


def _text(value: object) -> object:
    return tidy(value) if isinstance(value, str) else value


def _word(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _format(value: object) -> int:
    if _whole(value) != 1:
        raise invalid(f"This satpodium reads format 1, not '{value}'.", "Write 1, or upgrade satpodium.")
    return 1


AsWhole = BeforeValidator(_whole)
AsWord = BeforeValidator(_word)
AsName = BeforeValidator(lambda value: setting_name(value) if isinstance(value, str) else value)
AsList = BeforeValidator(lambda value: re.split(r"\s*[,;]\s*", value) if isinstance(value, str) else value)
AsDecimal = BeforeValidator(lambda value: value.replace(",", ".") if isinstance(value, str) else value)
Text = Annotated[str, BeforeValidator(_text), WithJsonSchema({"type": ["string", "number"]})]
Format = Annotated[int, BeforeValidator(_format), WithJsonSchema({"const": 1})]

Model = TypeVar("Model", bound=BaseModel)


@dataclass
class SettingsFile:
    """A parsed file. Every scalar is still text, so NO, ON and 12:30 mean what they say."""

    name: str
    data: Any = None
    lines: dict[tuple[str, ...], int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    scalars: list[tuple[yaml.Node, yaml.ScalarNode]] = field(default_factory=list)  # each with its setting

    def place(self, *path: str | int) -> Place:
        """The line of a setting, or of the nearest one around it."""
        known: tuple[str, ...] = ()
        for key in map(setting_name, path):
            if (*known, key) in self.lines:  # pydantic's paths also hold the names of union members
                known = (*known, key)
        return Place(self.name, self.lines.get(known, 1))

    def as_model(self, model: type[Model]) -> Model:
        try:
            checked = model.model_validate(self.data)
        except ValidationError as failure:
            found = [self._explain(detail, model) for detail in failure.errors()]
            raise InputError(*sorted(self.problems + found, key=lambda p: p.place.line or 0)) from None
        if self.problems:
            raise InputError(*self.problems)
        return checked

    def _explain(self, detail: ErrorDetails, model: type[BaseModel]) -> Problem:
        path, kind, context = detail["loc"], detail["type"], detail.get("ctx", {})
        key = next((part for part in reversed(path) if isinstance(part, str) and part != "[key]"), "the file")
        place, value = self.place(*path), shorten(str(detail["input"]))
        if kind == "ours":
            return error(place, f"{key}: {context['message']}", context["remedy"])
        if kind == "missing":
            return error(place, f"The setting '{key}' is missing.", f"Add a line '{key}: …'.")
        if kind == "extra_forbidden":
            names = _setting_names(model)
            remedy = "Check its indentation and its place." if key in names else choices_hint(key, names)
            remedy = remedy if len(remedy) < 120 else "Remove it, or check its spelling."
            return error(place, f"There is no setting '{key}' here.", remedy)
        if kind == "union_tag_not_found":
            return error(place, f"'{key}' does not say its kind.", "Add a line 'kind: …' to it.")
        if kind == "union_tag_invalid":
            message = f"There is no kind '{context['tag']}'."
            return error(self.place(*path, "kind"), message, f"Use one of: {context['expected_tags']}.")
        expected = context.get("expected") or _EXPECTED.get(kind.split("_")[0])
        remedy = f"Write {expected}." if expected else f"{detail['msg'].replace('Input', 'It')}."
        return error(place, f"{key}: '{value}' does not fit here.", remedy)

    def _convert(self, node: yaml.Node, path: tuple[str, ...]) -> Any:
        if len(self.lines) > _MOST_VALUES or len(path) > 30:
            raise refusal(self.name, "The file expands without end.", "Remove its & and * references.")
        if isinstance(node, yaml.SequenceNode):
            for index, item in enumerate(node.value):
                self.lines[*path, str(index)] = item.start_mark.line + 1
            return [self._convert(item, (*path, str(index))) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._convert_mapping(node, path)
        return None if node.tag.endswith(":null") else node.value

    def _convert_mapping(self, node: yaml.MappingNode, path: tuple[str, ...]) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        seen: dict[str, int] = {}
        for key_node, value_node in node.value:
            key, line = tidy(str(key_node.value)), key_node.start_mark.line + 1
            name = setting_name(key)
            if name in seen:
                message = f"'{key}' is already set on line {seen[name]}."
                self.problems.append(error(Place(self.name, line), message, "Remove one of the two."))
                continue
            seen[name] = self.lines[*path, name] = line
            items = value_node.value if isinstance(value_node, yaml.SequenceNode) else [value_node]
            self.scalars += [(key_node, item) for item in items if isinstance(item, yaml.ScalarNode)]
            value = self._convert(value_node, (*path, name))
            mapping = value | mapping if key == "<<" and isinstance(value, dict) else mapping | {key: value}
        return mapping


def read_settings(path: Path, problems: list[Problem]) -> SettingsFile:
    return settings_from(read_bytes(path, path.name, LARGEST_SETTINGS_FILE), path.name, problems)


def settings_from(data: bytes, name: str, problems: list[Problem]) -> SettingsFile:
    text = decode_and_warn(data, name, problems)
    settings = parse_settings(text, name)
    problems += dict.fromkeys(_cut_texts(settings, plain_yaml(text).split("\n")))
    return settings


def _cut_texts(settings: SettingsFile, lines: list[str]) -> Iterator[Problem]:
    for key, node in settings.scalars:
        if rest := cut_off(setting_name(key.value), node, key.start_mark.column, lines):
            kept = f"only '{shorten(node.value)}'" if node.value else "nothing"
            message = f"{key.value}: a # starts a comment, so {kept} is read, and '{shorten(rest)}' is lost."
            remedy = 'Put the whole text in "quotes". If it is a comment, put only the text before it in quotes.'
            yield warning(Place(settings.name, node.end_mark.line + 1), message, remedy)


def plain_yaml(text: str) -> str:
    """Undoes what editors and copying from the web do to YAML. Lines keep their numbers."""
    text = unix_lines(text).replace("\xa0", " ").replace("\u200b", "")
    text = re.sub(r"^```\w*$", "", text, flags=re.M)
    if not re.search(r"^ +[^\s#]", text, re.M):  # tabs are unmistakable where nothing else indents
        text = re.sub(r"^\t+", lambda tabs: "  " * len(tabs[0]), text, flags=re.M)
    return re.sub(r"(?<=\S)[ \t]*\t[ \t]*|^[ \t]+$", " ", text, flags=re.M)


def parse_settings(text: str, name: str) -> SettingsFile:
    settings = SettingsFile(name)
    try:
        root = yaml.compose(plain_yaml(text), Loader=yaml.SafeLoader)
        settings.data = settings._convert(root, ()) if root else None
    except yaml.MarkedYAMLError as failure:
        mark = failure.context_mark if "key" in (failure.context or "") else failure.problem_mark
        place = Place(name, mark.line + 1 if mark else None)
        raise refusal(place, f"This cannot be read as YAML: {failure.problem}.", _LAYOUT_REMEDY) from None
    except (yaml.YAMLError, RecursionError, ValueError):
        raise refusal(name, "This is not a YAML text file.", "Save it as plain text.") from None
    return settings


def _setting_names(model: type[BaseModel]) -> list[str]:
    schema = model.model_json_schema()
    parts = [schema, *schema.get("$defs", {}).values()]
    return list(dict.fromkeys(name for part in parts for name in part.get("properties", {})))
