"""Loads rules.yaml, and checks that its settings agree with each other."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace

from satpodium.common.problems import InputError, Problem, choices_hint, error, has_errors, refusal, warning
from satpodium.common.settings import SettingsFile
from satpodium.common.text import fold
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.kind_settings import RulesSource, SettingPath
from satpodium.edition.rules import BasicRules, Rules, Trophy
from satpodium.edition.rules_schema import AnyRules, with_every_kind
from satpodium.logs.model import ReadOptions
from satpodium.radio.satellites import ORBIT_CLASSES, Catalogue, Satellite, built_in_catalogue
from satpodium.results.records import OVERALL

_FIELD_OF_COLUMN = {
    "date": "QSO_DATE",
    "time": "TIME_ON",
    "satellite": "SAT_NAME",
    "locator": "GRIDSQUARE",
    "my_locator": "MY_GRIDSQUARE",
    "my_call": "STATION_CALLSIGN",
    "frequency": "FREQ",
    "serial_sent": "STX",
    "serial_received": "SRX",
}


def load_rules(folder: Folder, warnings: list[Problem] | None = None) -> Rules:
    name = folder.find(*RULES_NAMES)
    if not name:
        raise refusal("rules.yaml", "There is no such file.", "Name an edition's folder: contests/SERIES/EDITION.")
    found: list[Problem] = []
    file = folder.read_settings(name, found)
    rules = checked_rules(file, Rules)
    if rules.protests_until and rules.protests_until < (rules.deadline or rules.period.end):
        message = f"The time for protests ends before the {'deadline' if rules.deadline else 'period does'}."
        found.append(warning(file.place("protests_until"), message, "Check its date."))
    source = RulesSource(file, folder, catalogue_of(rules), (rules.period.start, rules.period.end), found)
    rules = rules.model_copy(update={"scoring": rules.scoring.checked(source)})
    if has_errors(found):
        raise InputError(*sorted(found, key=lambda problem: problem.place.line or 0))
    if warnings is not None:
        warnings += found
    return rules


def checked_rules(file: SettingsFile, model: type[AnyRules]) -> AnyRules:
    """The rules, with every reference to a satellite, standing or trophy in its proper spelling."""
    written = file.as_model(with_every_kind(model))
    catalogue = catalogue_of(written)
    scoring = written.scoring and written.scoring.with_satellites(lambda names: _spelt(names, catalogue))
    trophies = {key: _with_references_spelt(trophy, written) for key, trophy in written.trophies.items()}
    rules = written.model_copy(update={"scoring": scoring, "trophies": trophies})
    problems = [*_dates(rules, file), *_own_satellites(rules, file), *_standings(rules, file)]
    problems += [*_satellite_lists(rules, file), *_trophies(rules, file)]
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.place.line or 0))
    return rules


def _spelt(names: list[str], catalogue: Catalogue) -> list[str]:
    """A name that is unknown stays as it is, to be reported."""

    def spelt(name: str) -> str:
        known = catalogue.find(name)
        return name.upper() if name.upper() in ORBIT_CLASSES else known.name if known else name

    return [spelt(name) for name in names]


def _with_references_spelt(trophy: Trophy, rules: BasicRules) -> Trophy:
    standings = {fold(key): key for key in (*rules.standing_titles(), OVERALL)}
    trophies = {fold(key): key for key in rules.trophies}
    standing = standings.get(fold(trophy.standing)) or find_category(rules, trophy.standing) or trophy.standing
    other = trophies.get(fold(trophy.unless_winner_of), trophy.unless_winner_of) if trophy.unless_winner_of else None
    return trophy.model_copy(update={"standing": standing, "unless_winner_of": other})


def catalogue_of(rules: BasicRules) -> Catalogue:
    built_in = built_in_catalogue()
    own: dict[str, Satellite] = {}
    for name, given in rules.satellites.items():
        known = built_in.named(name) or Satellite(name, "")
        known = own.get(known.name, known)  # the rules may speak of one satellite by two names
        own[known.name] = replace(
            known,
            orbit=given.orbit or known.orbit,
            aliases=(*known.aliases, *given.aliases),
            norad=given.norad or known.norad,
            apogee_km=given.apogee_km or known.apogee_km,
        )
    return Catalogue([*built_in.satellites, *own.values()]) if own else built_in


def how_to_add_satellite(name: str) -> str:
    key = name if re.fullmatch(r"[A-Za-z][\w -]*", name) else json.dumps(name, ensure_ascii=False)
    return (
        f"If it is a new satellite, add the line '{key}: {{orbit: LEO}}' (or MEO, HEO, GEO), "
        "indented, under 'satellites:' in rules.yaml."
    )


def read_options(rules: Rules) -> ReadOptions:
    return ReadOptions(
        catalogue=catalogue_of(rules),
        period=(rules.period.start, rules.period.end),
        date_order=rules.logs.date_order,
        headings={fold(text): _FIELD_OF_COLUMN.get(name, name.upper()) for text, name in rules.logs.headings.items()},
        named_fields=tuple(rules.scoring.log_fields()),
        needs_satellite=not rules.scoring.admits_no_satellite(),
        needs_locator=rules.scoring.reads_locators(),
        region_field=rules.scoring.region_column(),
    )


def find_category(rules: BasicRules, text: str) -> str | None:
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


def _dates(rules: BasicRules, file: SettingsFile) -> Iterator[Problem]:
    if not rules.period:
        return
    start, end = rules.period.start, rules.period.end
    if end < start:
        yield error(file.place("period", "end"), "The period ends before it starts.", "Check both dates.")
        return
    if rules.deadline and rules.deadline < start:
        yield error(file.place("deadline"), "The deadline is before the period.", "Check its year.")
    for path, label, day in rules.scoring.special_days() if rules.scoring else ():
        if not start.date() <= day <= end.date():
            yield error(file.place("scoring", *path), f"The {label} {day} is outside the period.", "Check its year.")


def _own_satellites(rules: BasicRules, file: SettingsFile) -> Iterator[Problem]:
    catalogue = catalogue_of(rules)
    for name, given in rules.satellites.items():
        satellite = catalogue.find(name)
        if not satellite or not satellite.orbit:
            message = f"The new satellite {name} has no orbit class."
            yield error(file.place("satellites", name), message, "Add 'orbit: LEO', or MEO, HEO or GEO.")
        for alias in given.aliases:
            if (other := catalogue.find(alias)) and other is not satellite:
                yield error(file.place("satellites", name), f"'{alias}' already names {other.name}.", "Remove it.")


def _standings(rules: BasicRules, file: SettingsFile) -> Iterator[Problem]:
    taken = {OVERALL: "the overall standing"}
    for key in rules.scoring.class_titles() if rules.scoring else ():
        if fold(key) in taken:
            yield error(
                file.place("scoring", "classes", key), f"'{key}' already names {taken[fold(key)]}.", "Rename it."
            )
        taken[fold(key)] = f"the class {key}"
    for key, category in rules.categories.items():
        if category.factor != 1 and rules.scoring and not rules.scoring.takes_adjustments:
            message = f"A contest of the kind {rules.scoring.kind} has no factors."
            yield error(file.place("categories", key, "factor"), message, "Remove it.")
        names = {fold(name): name for name in (category.title, *category.aliases, key) if name}
        for name in sorted(names.keys() & taken.keys()):
            yield error(file.place("categories", key), f"'{names[name]}' already names {taken[name]}.", "Rename it.")
        taken |= dict.fromkeys(names, f"the category {key}")


def _satellite_lists(rules: BasicRules, file: SettingsFile) -> Iterator[Problem]:
    catalogue = catalogue_of(rules)
    lists = rules.scoring.satellite_lists() if rules.scoring else {}
    class_of: dict[str, SettingPath] = {}
    for path, names in lists.items():
        place = file.place("scoring", *path, "satellites")
        if not names and not (rules.scoring and rules.scoring.admits_no_satellite()):
            yield error(place, "The list of satellites is empty.", "Name orbit classes or satellites.")
        for name in names:
            if name not in ORBIT_CLASSES and not catalogue.find(name):
                near = catalogue.nearest(name)
                remedy = (f"Did you mean {near.name}? " if near else "") + how_to_add_satellite(name)
                yield error(place, f"'{name}' is no known satellite or orbit class.", remedy)
        members = [each.name for each in catalogue.satellites if each.among(names)]
        if twice := [name for name in members if name in class_of]:
            message = f"{twice[0]} is in two classes, {class_of[twice[0]][-1]} and {path[-1]}."
            yield error(place, message, "Take it out of one.")
        class_of |= dict.fromkeys(members, path)


def _trophies(rules: BasicRules, file: SettingsFile) -> Iterator[Problem]:
    standings = [*rules.standing_titles(), OVERALL]
    for key, trophy in rules.trophies.items():
        if trophy.standing not in standings:
            remedy = choices_hint(trophy.standing, standings)
            yield error(file.place("trophies", key, "standing"), f"There is no standing '{trophy.standing}'.", remedy)
        if (other := trophy.unless_winner_of) and other not in rules.trophies:
            place = file.place("trophies", key, "unless_winner_of")
            yield error(place, f"There is no trophy '{other}'.", choices_hint(other, rules.trophies))
    waits_for = {key: trophy.unless_winner_of for key, trophy in rules.trophies.items()}
    for key in rules.trophies:
        chain = [key]
        while (following := waits_for.get(chain[-1])) and following not in chain:
            chain.append(following)
        if following == key:
            message = f"The trophy '{key}' waits for its own winner."
            yield error(file.place("trophies", key, "unless_winner_of"), message, "Remove one unless_winner_of.")
