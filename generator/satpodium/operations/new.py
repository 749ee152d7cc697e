"""Starts an edition from an earlier one or a preset, keeping the comments of its rules."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from satpodium.build.sources.settings import SiteSettings
from satpodium.common.dates import parse_moment
from satpodium.common.files import children, find, new_folder, read_bytes
from satpodium.common.problems import InputError, Problem, Recourse, argument, choices_hint, refusal
from satpodium.common.settings import parse_settings, plain_yaml, read_settings, setting_name
from satpodium.common.text import decode
from satpodium.common.yaml_edit import scalars
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import checked_rules
from satpodium.edition.setting_types import certain_moment
from satpodium.operations.starting.calendar import Calendar
from satpodium.operations.starting.presets import PRESETS, presets
from satpodium.operations.starting.titles import in_language
from satpodium.render.site_jobs import RESERVED_NAMES
from satpodium.scoring.examples import example_problems

SCHEMA_NAME = "rules.schema.json"
YEARS = range(1961, 2201)
_ENTRANTS_HEADINGS = "callsign,name,category,locator,received,other_calls,language\n"
_NO_RULINGS = """\
# Your decisions on protests and doubtful contacts. Each is published with its reason, and the logs stay as they are.
# The actions are strike, accept, correct, shift_clock, accept_late, check_log and disqualify.
# Put a reason in "quotes". Write or paste rulings at the end of this file, like these made-up ones without the #:
#
# - station: HB9QRA
#   action: strike
#   contact: {call: W1QRB, time: 2026-03-04 09:05}
#   reason: "Both stations agree that the contact was not completed."
# - station: DL1QRB
#   action: accept_late
#   reason: "The log was sent in time, to last year's address."

rulings:
"""
_SUGGESTED_PROTESTS = re.compile(r"(?m)(?<=^# protests_until: )20\d\d-\d\d-\d\d")
_STATUS = "\n# announced, running, provisional or final. The site shows no scores until this says provisional.\n"


def new_edition(site: Path, series: str, year: int, preset: str | None) -> tuple[Path, Rules, str]:
    """The new folder, its rules, and what they were made from."""
    if not re.fullmatch(r"[^\W_][\w -]{0,60}(?<! )", series):
        raise refusal(series, "This cannot be the name of a series.", "Use letters, digits and hyphens.")
    if series.lower() in RESERVED_NAMES:
        raise refusal(series, "The site needs this name for itself.", "Choose another for the series.")
    if year not in YEARS:
        raise refusal(argument("year"), "This cannot be the year of an edition.", "Write it like 2027.")
    above = (each for each in site.resolve().parents if site.resolve().is_relative_to(each / "contests"))
    if (real_site := next(above, None)) and not find(site, "contests"):
        raise refusal(site.resolve(), "This folder is inside a site.", f"Run the command in {real_site}.")
    series_folder = find(site / "contests", series.lower()) or site / "contests" / series
    folder = series_folder / str(year)
    if folder.exists() and any(folder.iterdir()):
        raise refusal(folder, "This edition exists already.", "Edit its rules.yaml, or choose another year.")
    source = (None if preset else _latest_rules(series_folder)) or _preset(preset or series.lower())
    text = moved_to(year, decode(read_bytes(source)), source.as_posix())
    rules = checked_rules(parse_settings(text, source.as_posix()), Rules)
    language = rules.language or inherited_language(folder if source.is_relative_to(PRESETS) else source.parent)
    if language != "en":
        text = in_language(text, language, source.as_posix())
        rules = checked_rules(parse_settings(text, source.as_posix()), Rules)
    if (site / SCHEMA_NAME).is_file() and "$schema" not in text:
        text = f"# yaml-language-server: $schema=../../../{SCHEMA_NAME}\n{text}"
    files: dict[str, str | bytes] = {
        "rules.yaml": text,
        "entrants.csv": _ENTRANTS_HEADINGS,
        "rulings.yaml": _NO_RULINGS,
    }
    files |= {"logs/.gitkeep": "", "checklogs/.gitkeep": ""}
    if not source.is_relative_to(PRESETS) and (branding := find(source.parent, "site.yaml", "site.yml")):
        named = decode(read_bytes(branding)).lower()
        pictures = [path for path in children(source.parent) if path.is_file() and path.name.lower() in named]
        files |= {path.name: read_bytes(path) for path in (branding, *pictures) if path.name not in files}
    lists = filter(None, (find(source.parent, name.lower()) for name in rules.scoring.files_read()))
    files |= {path.name: read_bytes(path) for path in lists if path.is_file() and path.name not in files}
    new_folder(folder, files)
    return folder, rules, f"the preset {source.stem}" if source.is_relative_to(PRESETS) else source.as_posix()


def inherited_language(edition: Path) -> str:
    """That of the nearest site.yaml. The build reports one that cannot be read."""
    site = edition.absolute().parents[2]
    for folder in (edition, edition.parent, find(site, "site_src")):
        with suppress(InputError):
            path = find(folder, "site.yaml", "site.yml") if folder else None
            if path and (language := read_settings(path, []).as_model(SiteSettings).language):
                return language
    return "en"


def needs_a_look(folder: Path) -> list[Problem]:
    """What no longer holds in a new edition, such as a month that its period has left."""
    files = folder_on_disk(folder)
    try:
        problems = example_problems(load_edition(files), files)
    except InputError as failure:
        problems = failure.problems
    return [replace(problem, level="warning").under(folder) for problem in problems]


def _preset(name: str) -> Path:
    if name not in presets():
        remedy = choices_hint(name, presets())
        raise refusal(
            name, "There is neither an earlier edition nor a preset of this name.", remedy, Recourse.CHOOSE_PRESET
        )
    return presets()[name]


def _latest_rules(series: Path) -> Path | None:
    """Editions that are only a table of results have no rules to go on from."""
    found: list[tuple[datetime, Path]] = []
    for path in filter(None, (find(folder, *RULES_NAMES) for folder in children(series))):
        file = parse_settings(decode(read_bytes(path)), path.as_posix())
        if isinstance(file.data, dict) and "scoring" in map(setting_name, file.data):
            found.append((checked_rules(file, Rules).period.start, path))
    return max(found)[1] if found else None


def moved_to(year: int, text: str, name: str) -> str:
    """The text of rules with the dates, title and callsigns of another year, as an announcement."""
    text = plain_yaml(text)
    rules = checked_rules(parse_settings(text, name), Rules)
    calendar = Calendar(rules.period.start.date(), rules.period.end.date(), year)
    special_days = {special.day for special in rules.scoring.special_days()}
    due = rules.deadline.date() if rules.deadline else None
    edits: dict[tuple[int, int], str] = {}
    for path, node in scalars(text):
        span = node.start_mark.index, node.end_mark.index
        if not node.value or path[0] in ("logs", "satellites"):
            continue
        if path in (("period", "start"), ("period", "end"), ("deadline",), ("protests_until",)):
            edits[span] = _moved_date(path[-1], node.value, calendar, due)
        elif path[0] in ("scoring", "examples") and path[-1] in ("day", "month"):
            moved = [_moved_day(each, calendar, special_days) for each in re.split(r"\s*[,;]\s*", node.value)]
            edits[span] = moved[0] if len(moved) == 1 else f"[{', '.join(moved)}]"
        elif path[-1] in ("title", "station", "call") or path == ("examples", "contacts"):
            edits[span] = re.sub(rf"(?<!\d){calendar.start.year}(?!\d)", str(year), text[slice(*span)])
        elif path == ("status",):
            edits[span] = "announced"
    for (first, last), value in sorted(edits.items(), reverse=True):
        text = text[:first] + value + text[last:]
    if (found := _SUGGESTED_PROTESTS.search(text)) and parse_moment(found[0]):
        text = _SUGGESTED_PROTESTS.sub(_moved_date("protests_until", found[0], calendar, due), text, count=1)
    text = re.sub(r"(?im)^(sample\s*:.*|status\s*:\s*(#.*)?|\.\.\.\s*)(\n|\Z)", "", text)
    return text if rules.status else f"{text.rstrip()}\n{_STATUS}status: announced\n"


def _moved_date(key: str, written: str, calendar: Calendar, due: date | None) -> str:
    moment = certain_moment(written)
    first, last = moment.first(), moment.last()
    day = {
        "start": calendar.new_start,
        "end": calendar.new_end,
        "deadline": calendar.deadline(first.date()),
        "protests_until": calendar.protests_until(first.date(), due),
    }[key]
    if moment.clock is None:
        return f"{day}"
    return f"{day} {first:%H:%M:%S}" if (last - first).total_seconds() < 30 else f"{day} {first:%H:%M}"


def _moved_day(written: str, calendar: Calendar, special_days: set[date]) -> str:
    """A day or a month. What is neither, such as the number of a day in the period, stays."""
    if month := re.fullmatch(r"(\d{4})(-\d\d?)", written):
        return f"{int(month[1]) + calendar.year - calendar.start.year}{month[2]}"
    moment = parse_moment(written) if len(written) > 4 else None
    if not moment or moment.date.ambiguous:
        return written
    day = moment.date.day_first
    return str(calendar.special_day(day) if day in special_days else calendar.day(day))
