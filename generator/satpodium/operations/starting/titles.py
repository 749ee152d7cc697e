"""Puts the titles that come from a preset into an edition's language. The organiser's own stay as they are."""

from functools import cache
from pathlib import Path

import yaml

from satpodium.common.settings import parse_settings, plain_yaml
from satpodium.common.text import fold
from satpodium.common.yaml_edit import SharedValueError, scalar, scalars, with_value
from satpodium.edition.rules import BasicRules
from satpodium.edition.rules_file import checked_rules


def in_language(text: str, language: str, name: str) -> str:
    """The text of valid rules. A category's former title becomes an alias, by which entrants can still name it."""
    categories = checked_rules(parse_settings(text, name), BasicRules).categories
    names = {key: {*map(fold, (key, each.title, *each.aliases))} for key, each in categories.items()}
    new = text
    try:
        for key, category in categories.items():
            title = _translated(category.title, language)
            if title != category.title and not any(fold(title) in names[other] for other in names if other != key):
                aliases = [each for each in (*category.aliases, category.title) if fold(each) != fold(title)]
                new = with_value(new, ["categories", key, "title"], title)
                new = with_value(new, ["categories", key, "aliases"], list(dict.fromkeys(aliases)))
    except SharedValueError:  # no preset is written so
        return text
    new = plain_yaml(new)
    edits = {
        (node.start_mark.index, node.end_mark.index): title
        for path, node in scalars(new)
        if path[0] in ("scoring", "trophies") and path[-1] == "title"
        if (title := _translated(node.value, language)) != node.value and not new.startswith("&", node.start_mark.index)
    }
    for (first, last), title in sorted(edits.items(), reverse=True):
        new = new[:first] + scalar(title) + new[last:]
    return new


def _translated(title: str, language: str) -> str:
    return next((each.get(language[:2], title) for each in _titles() if title in each.values()), title)


@cache
def _titles() -> list[dict[str, str]]:
    listed = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return [{"en": english, **others} for english, others in listed.items()]
