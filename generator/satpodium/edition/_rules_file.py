"""Loads rules.yaml, and checks that its settings agree with each other."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from satpodium._common.files import find
from satpodium._common.problems import InputError, Problem, choices_hint, error, refusal
from satpodium._common.settings import SettingsFile, read_settings
from satpodium._common.text import fold
from satpodium.edition._file_names import RULES_NAMES
from satpodium.edition._rules import OVERALL, DistanceScoring, Heading, RegionsScoring, Rules
from satpodium.logs._model import ReadOptions
from satpodium.radio._satellites import ORBIT_CLASSES, Catalogue, Satellite, built_in_catalogue

_FIELD_OF_COLUMN = {
    "date": "QSO_DATE",
    "time": "TIME_ON",
    "satellite": "SAT_NAME",
    "locator": "GRIDSQUARE",
    "my_locator": "MY_GRIDSQUARE",
    "my_call": "STATION_CALLSIGN",
}
AnyRules = TypeVar("AnyRules", bound=Heading)


def load_rules(folder: Path) -> Rules:
    path = find(folder, *RULES_NAMES)
    if not path:
        raise refusal("rules.yaml", "There is no such file.", "Name an edition's folder: contests/SERIES/EDITION.")
    return checked_rules(read_settings(path), Rules)


def checked_rules(file: SettingsFile, model: type[AnyRules]) -> AnyRules:
    """The rules, with every reference to a satellite, standing or trophy in its proper spelling."""
    rules = file.as_model(model)
    problems = [*_dates(rules, file), *_own_satellites(rules, file), *_standings(rules, file)]
    problems += [*_satellite_lists(rules, file), *_trophies(rules, file)]
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.place.line or 0))
    return rules


def catalogue_of(rules: Heading) -> Catalogue:
    built_in, own = built_in_catalogue(), []
    for name, given in rules.satellites.items():
        known = built_in.find(name) or Satellite(name, "")
        own.append(
            replace(
                known,
                orbit=given.orbit or known.orbit,
                aliases=(*known.aliases, *given.aliases),
                norad=given.norad or known.norad,
                apogee_km=given.apogee_km or known.apogee_km,
            )
        )
    return Catalogue([*built_in.satellites, *own]) if own else built_in


def read_options(rules: Rules) -> ReadOptions:
    return ReadOptions(
        catalogue=catalogue_of(rules),
        period=(rules.period.start, rules.period.end),
        date_order=rules.logs.date_order,
        headings={fold(text): _FIELD_OF_COLUMN.get(name, name.upper()) for text, name in rules.logs.headings.items()},
        region_field=rules.scoring.region_field.upper() if isinstance(rules.scoring, RegionsScoring) else "",
    )


def find_category(rules: Heading, text: str) -> str | None:
    """By id, alias or title; by number too, counting from 1 where the rules give no numbers."""
    numbered = any(alias.isdecimal() for category in rules.categories.values() for alias in category.aliases)
    spellings: dict[str, str] = {}
    for position, (key, category) in enumerate(rules.categories.items(), 1):
        for name in (category.title, *category.aliases, *([] if numbered else [str(position)])):
            spellings[fold(name)] = key
    spellings |= {fold(key): key for key in rules.categories}
    written = fold(text.removesuffix(".0").removesuffix(",0"))
    for prefix in ("", "category", "categoria", "kategorie", "categorie", "cat", "kat"):
        rest = written.removeprefix(prefix)
        # "2 - Portable stations" names one category twice.
        number, words = rest[: len(rest) - len(rest.lstrip("0123456789"))], rest.lstrip("0123456789")
        if rest and (found := spellings.get(rest)):
            return found
        if number and (found := spellings.get(number.lstrip("0"))) and spellings.get(words, found) == found:
            return found if not words or words in spellings else None
    return None


def rules_schema() -> dict[str, Any]:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **Rules.model_json_schema(),
        "title": "satpodium rules.yaml",
    }


def _dates(rules: Heading, file: SettingsFile) -> Iterator[Problem]:
    if not rules.period:
        return
    start, end = rules.period.start, rules.period.end
    if end < start:
        yield error(file.place("period", "end"), "The period ends before it starts.", "Check both dates.")
        return
    if rules.deadline and rules.deadline < start:
        yield error(file.place("deadline"), "The deadline is before the period.", "Check its year.")
    for index, bonus in enumerate(rules.scoring.bonuses if isinstance(rules.scoring, DistanceScoring) else []):
        if bonus.day and not start.date() <= bonus.day <= end.date():
            message = f"The bonus day {bonus.day} is outside the period."
            yield error(file.place("scoring", "bonuses", index, "day"), message, "Check its year.")


def _own_satellites(rules: Heading, file: SettingsFile) -> Iterator[Problem]:
    catalogue = catalogue_of(rules)
    for name, given in rules.satellites.items():
        satellite = catalogue.find(name)
        if not satellite or not satellite.orbit:
            message = f"The new satellite {name} has no orbit class."
            yield error(file.place("satellites", name), message, "Add 'orbit: LEO', or MEO, HEO or GEO.")
        for alias in given.aliases:
            if (other := catalogue.find(alias)) and other is not satellite:
                yield error(file.place("satellites", name), f"'{alias}' already names {other.name}.", "Remove it.")


def _standings(rules: Heading, file: SettingsFile) -> Iterator[Problem]:
    taken = {OVERALL: "the overall standing"}
    for key in rules.scoring.classes if isinstance(rules.scoring, RegionsScoring) else ():
        if fold(key) in taken:
            yield error(
                file.place("scoring", "classes", key), f"'{key}' already names {taken[fold(key)]}.", "Rename it."
            )
        taken[fold(key)] = f"the class {key}"
    for key, category in rules.categories.items():
        names = {fold(name): name for name in (category.title, *category.aliases, key) if name}
        for name in sorted(names.keys() & taken.keys()):
            yield error(file.place("categories", key), f"'{names[name]}' already names {taken[name]}.", "Rename it.")
        taken |= dict.fromkeys(names, f"the category {key}")


def _satellite_lists(rules: Heading, file: SettingsFile) -> Iterator[Problem]:
    catalogue = catalogue_of(rules)
    lists: dict[tuple[str, ...], list[str]] = {}
    if isinstance(rules.scoring, RegionsScoring):
        lists = {("scoring", "classes", key): group.satellites for key, group in rules.scoring.classes.items()}
    elif rules.scoring:
        lists = {("scoring",): rules.scoring.satellites}
    class_of: dict[str, str] = {}
    for path, names in lists.items():
        place = file.place(*path, "satellites")
        if not names:
            yield error(place, "The list of satellites is empty.", "Name orbit classes or satellites.")
        for index, name in enumerate(names):
            if name.upper() in ORBIT_CLASSES:
                names[index] = name.upper()
            elif known := catalogue.find(name):
                names[index] = known.name
            else:
                near = catalogue.nearest(name)
                remedy = (f"Did you mean {near.name}? " if near else "") + "New ones are added under 'satellites:'."
                yield error(place, f"'{name}' is no known satellite or orbit class.", remedy)
        members = [each.name for each in catalogue.satellites if each.among(names)]
        if twice := [name for name in members if name in class_of]:
            message = f"{twice[0]} is in two classes, {class_of[twice[0]]} and {path[-1]}."
            yield error(place, message, "Take it out of one.")
        class_of |= dict.fromkeys(members, path[-1])


def _trophies(rules: Heading, file: SettingsFile) -> Iterator[Problem]:
    standings = {fold(key): key for key in (*rules.standing_titles(), OVERALL)}
    trophies = {fold(key): key for key in rules.trophies}
    for key, trophy in rules.trophies.items():
        standing = standings.get(fold(trophy.standing)) or find_category(rules, trophy.standing)
        other = trophies.get(fold(trophy.unless_winner_of or ""))
        if not standing:
            remedy = choices_hint(trophy.standing, standings.values())
            yield error(file.place("trophies", key, "standing"), f"There is no standing '{trophy.standing}'.", remedy)
        if trophy.unless_winner_of and not other:
            place, remedy = (
                file.place("trophies", key, "unless_winner_of"),
                choices_hint(trophy.unless_winner_of, rules.trophies),
            )
            yield error(place, f"There is no trophy '{trophy.unless_winner_of}'.", remedy)
        rules.trophies[key] = trophy.model_copy(update={"standing": standing, "unless_winner_of": other})
    for key in rules.trophies:
        chain = [key]
        while (following := rules.trophies[chain[-1]].unless_winner_of) and following not in chain:
            chain.append(following)
        if following == key:
            message = f"The trophy '{key}' waits for its own winner."
            yield error(file.place("trophies", key, "unless_winner_of"), message, "Remove one unless_winner_of.")
