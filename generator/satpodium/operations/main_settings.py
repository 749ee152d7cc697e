"""Sets the settings that every organiser needs, without showing the rules' text."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import count
from pathlib import Path

from satpodium.common.dates import parse_moment
from satpodium.common.problems import InputError, Problem, argument, error, refusal, warning
from satpodium.common.settings import parse_settings, plain_yaml
from satpodium.common.text import fold, tidy
from satpodium.common.yaml_edit import SharedValueError, scalars, with_value, without
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules import BasicRules, Period
from satpodium.edition.rules_file import checked_rules, find_category
from satpodium.operations.new import inherited_language
from satpodium.operations.plan import Plan
from satpodium.operations.rules import changed_meanwhile, plan_rules, rules_text, shared_setting
from satpodium.operations.starting.titles import in_language

_TEXTS = ("title", "organiser", "contact", "language")
SETTING_NAMES = (*_TEXTS, "start", "end", "deadline", "protests_until")


@dataclass(frozen=True)
class CategoryRow:
    key: str  # empty for a new one
    title: str
    one_square: bool = False
    remove: bool = False


@dataclass(frozen=True)
class MainSettings:
    values: dict[str, str]  # by the names above, as typed; empty if not set
    categories: list[CategoryRow] = field(default_factory=list)
    seen: str = ""  # the checksum of the file that they were read from


def main_settings(edition: Path) -> MainSettings:
    """Raises InputError if the rules cannot be read."""
    text, seen = rules_text(edition)
    rules = _read(edition, text)
    rows = [CategoryRow(key, each.title or key, each.one_square) for key, each in rules.categories.items()]
    return MainSettings(_values(rules), rows, seen)


def plan_main_settings(edition: Path, wanted: MainSettings, *, correction: bool = False) -> Plan:
    """Rewrites only what differs. What else has to follow is among the plan's warnings."""
    text, seen = rules_text(edition)
    file = edition / RULES_NAMES[0]
    if seen != wanted.seen:
        raise changed_meanwhile(file)
    has_logs = any(not name.endswith(".gitkeep") for name in folder_on_disk(edition).below("logs"))
    editor = _Editor(file, text, _read(edition, text))
    try:
        editor.set_values({name: tidy(value) for name, value in wanted.values.items()})
        editor.set_categories(wanted.categories, keep_old_titles=has_logs)
    except SharedValueError as shared:
        raise shared_setting(file, shared) from None
    if (language := tidy(wanted.values["language"])) != (editor.rules.language or ""):
        editor.text = in_language(editor.text, language or inherited_language(edition), file.as_posix())
    plan = plan_rules(edition, editor.text, seen, correction=correction)
    plan.problems[:0] = editor.warnings
    return plan


def _read(edition: Path, text: str) -> BasicRules:
    if not text.strip():  # a table of results needs no rules
        return BasicRules(title="")
    return checked_rules(parse_settings(text, (edition / RULES_NAMES[0]).as_posix()), BasicRules)


def _values(rules: BasicRules) -> dict[str, str]:
    moments: dict[str, datetime | None] = {"deadline": rules.deadline, "protests_until": rules.protests_until}
    moments |= dict(rules.period) if rules.period else {"start": None, "end": None}
    texts = {name: getattr(rules, name) or "" for name in _TEXTS}
    return texts | {name: f"{moment:%Y-%m-%d %H:%M}" if moment else "" for name, moment in moments.items()}


@dataclass
class _Editor:
    file: Path
    text: str
    rules: BasicRules  # as they were
    warnings: list[Problem] = field(default_factory=list)

    def set_values(self, values: dict[str, str]) -> None:
        old = _values(self.rules)
        if not values["title"]:
            raise refusal(argument("title"), "The title is empty.", "Give the edition a title.")
        for name in (name for name in SETTING_NAMES if values[name] != old[name]):
            keys = ["period", name] if name in Period.model_fields else [name]
            self.text = with_value(self.text, keys, values[name]) if values[name] else without(self.text, keys)
        if self.rules.period and not (values["start"] or values["end"]):
            self.text = without(self.text, ["period"])
        start, end = _day(values["start"]), _day(values["end"])
        if self.rules.period and start and end and start <= end:
            self._move_days(self.rules.period, start, end)

    def _move_days(self, old: Period, start: date, end: date) -> None:
        """A day that the period has left keeps its place in the period."""
        text, edits = plain_yaml(self.text), dict[tuple[int, int], date]()
        for path, node in scalars(text):
            day = _day(node.value) if path[0] in ("scoring", "examples") and path[-1] == "day" else None
            if day and old.start.date() <= day <= old.end.date() and not start <= day <= end:
                moved = edits[node.start_mark.index, node.end_mark.index] = min(start + (day - old.start.date()), end)
                if path[0] == "scoring":
                    message = f"The day {day} under '{path[1]}' is outside the new period, and moves to {moved}."
                    self._warn(message, "For another day, edit the whole file afterwards.")
        for (first, last), day in sorted(edits.items(), reverse=True):
            self.text = text = f"{text[:first]}{day}{text[last:]}"

    def set_categories(self, rows: list[CategoryRow], *, keep_old_titles: bool) -> None:
        known = self.rules.categories
        if untitled := [row.key for row in rows if row.key and not row.remove and not row.title.strip()]:
            remedy = "Give it one, or remove the category."
            raise InputError(*(error(argument("categories"), f"'{key}' has no title.", remedy) for key in untitled))
        titles = {fold(row.title) for row in rows}
        taken = set(map(fold, self.rules.standing_titles()))
        for row in rows:
            title = tidy(row.title)
            if row.remove or not title or (row.key and row.key not in known):
                continue
            key, old = row.key or _new_key(title, taken), known.get(row.key)
            taken.add(fold(key))
            if not old or title != (old.title or key):
                self.text = with_value(self.text, ["categories", key, "title"], title)
            if row.one_square != bool(old and old.one_square):
                keys = ["categories", key, "one_square"]
                self.text = with_value(self.text, keys, "true") if row.one_square else without(self.text, keys)
            # Logs and the list of entrants may name the category by the title that it had.
            if keep_old_titles and old and fold(old.title) not in {"", fold(key), *titles, *map(fold, old.aliases)}:
                self.text = with_value(self.text, ["categories", key, "aliases"], [*old.aliases, old.title])
        for key in (row.key for row in rows if row.remove and row.key in known):
            self._remove_category(key)

    def _remove_category(self, key: str) -> None:
        self.text = without(self.text, ["categories", key])
        gone = [name for name, trophy in self.rules.trophies.items() if trophy.standing == key]
        for name, trophy in self.rules.trophies.items():
            if name in gone:
                self.text = without(self.text, ["trophies", name])
                self._warn(f"The trophy '{trophy.title}' goes with the category {key}.")
            elif trophy.unless_winner_of in gone:
                self.text = without(self.text, ["trophies", name, "unless_winner_of"])
        for index, example in enumerate(self.rules.examples):
            if find_category(self.rules, example.category) == key:
                self.text = without(self.text, ["examples", index, "category"])

    def _warn(self, message: str, remedy: str = "") -> None:
        self.warnings.append(warning(self.file, message, remedy))


def _day(written: str) -> date | None:
    moment = parse_moment(written) if len(written) > 4 else None  # a shorter one is the number of a day
    return moment.date.day_first if moment else None


def _new_key(title: str, taken: set[str]) -> str:
    stem = "-".join(filter(None, map(fold, re.split(r"[\W_]+", title))))[:30].strip("-") or "category"
    keys = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(key for key in keys if fold(key) not in taken)
