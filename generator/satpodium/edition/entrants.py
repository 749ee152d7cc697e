"""The list of entrants."""

import re
from dataclasses import dataclass
from datetime import datetime

from satpodium.common.dates import DateOrder, WrittenMoment, parse_moment, proven_order
from satpodium.common.languages import LANGUAGES, language_code
from satpodium.common.problems import InputError, Place, Problem, error, note, warning
from satpodium.common.text import fold, shorten
from satpodium.edition.file_names import table_names
from satpodium.edition.folder import Folder
from satpodium.edition.model import Entrant
from satpodium.edition.rules import Rules
from satpodium.edition.rules_file import find_category
from satpodium.edition.tables import Table, read_tables
from satpodium.logs.model import Log
from satpodium.radio.callsigns import base_call, is_callsign
from satpodium.radio.locators import known_locators, parse_locators

COLUMNS = {
    "CALL": "callsign",
    "NAME": "name",
    "CATEGORY": "category",
    "GRIDSQUARE": "locator",
    "RECEIVED": "received",
    "OTHER_CALLS": "other_calls",
    "EMAIL": "email",
    "LANGUAGE": "language",
    "DATE_ORDER": "date_order",
}
_DATE_ORDERS: dict[str, DateOrder] = {"dayfirst": "day-first", "monthfirst": "month-first", "yearfirst": "year-first"}


@dataclass(slots=True)
class Registration:
    """One row of the list."""

    place: Place
    entrant: Entrant
    date_order: DateOrder | None = None


def read_registrations(folder: Folder, rules: Rules, problems: list[Problem]) -> dict[str, Registration]:
    try:
        name = folder.find(*table_names("entrants"))
        tables = read_tables(folder.read(name), name, problems) if name else []
    except InputError as failure:
        problems += failure.problems
        return {}
    found: dict[str, Registration] = {}
    holders: dict[str, Registration] = {}
    for table in tables:
        _report_unused_columns(table, problems)
        dates = (parse_moment(table.cell(cells, "RECEIVED")) for _, cells in table.rows)
        order = proven_order(moment.date for moment in dates if moment)
        for place, cells in table.rows:
            row = _Row(table, place, cells, rules, problems).registration(order)
            for call in (row.entrant.callsign, *row.entrant.other_calls) if row else ():
                if row and (first := holders.setdefault(call, row)) is not row:
                    message = f"{call} is already in the row of {first.entrant.callsign} ({first.place})."
                    problems.append(error(place, message, "Keep one row for each station."))
            if row:
                found.setdefault(row.entrant.callsign, row)
    return found


def complete_from(entry_file: Log, entrant: Entrant, rules: Rules) -> None:
    """A row in the list goes before what an entry file says."""
    entrant.home = entrant.home or entry_file.home
    if not entrant.received and (moment := parse_moment(entry_file.received)):
        entrant.received = moment.first()
        if rules.deadline and entrant.received > rules.deadline:
            entrant.status = "late"


def _report_unused_columns(table: Table, problems: list[Problem]) -> None:
    used = {index for name, index in table.columns.items() if name in COLUMNS}
    for index, heading in enumerate(table.headings):
        if heading and index not in used:
            remedy = f"The columns that count are {', '.join(COLUMNS.values())}."
            # A misspelt "received" would let late logs in.
            missing = [name for key, name in COLUMNS.items() if key not in table.columns]
            dates = "received" in missing and any(parse_moment("".join(c[index : index + 1])) for _, c in table.rows)
            level = warning if dates or any(fold(name)[:3] == fold(heading)[:3] for name in missing) else note
            problems.append(level(table.place, f"The column '{shorten(heading)}' is not used.", remedy))


@dataclass
class _Row:
    table: Table
    place: Place
    cells: list[str]
    rules: Rules
    problems: list[Problem]

    def registration(self, order: DateOrder | None) -> Registration | None:
        call = self._cell("CALL")
        if not is_callsign(call):
            remark = self.cells[0].startswith("#") or fold(next(filter(None, self.cells))).startswith("total")
            if not remark and any(self._cell(name) for name in COLUMNS):
                fault = f"'{shorten(call)}' is not a callsign." if call else "The row has no callsign."
                self.problems.append(error(self.place, fault, "Correct the row, or remove it."))
            return None
        if any(self.cells[len(self.table.headings) :]):
            message = f"The row of {call} has more cells than there are headings."
            self.problems.append(error(self.place, message, 'Put a cell that holds a comma in "quotes".'))
            return Registration(self.place, Entrant(base_call(call)))
        entrant = Entrant(base_call(call), name=shorten(self._cell("NAME"), 200), category=self._category())
        entrant.home = known_locators(locator := self._cell("GRIDSQUARE"))
        if parse_locators(locator) and not entrant.home:
            message = f"'{shorten(locator)}' is what callbooks give for no locator, and is not used."
            self.problems.append(warning(self.place, message, f"Ask {entrant.callsign} for the true one."))
        elif locator and not entrant.home:
            self._fault(f"'{shorten(locator)}' is not a locator.", "Write it like JN47 or JN47ej.")
        entrant.other_calls = self._other_calls(entrant.callsign)
        entrant.language = language_code(language := self._cell("LANGUAGE"))
        if language and not entrant.language:
            message = f"There is no translation for '{shorten(language)}'; the edition's language is used."
            self.problems.append(warning(self.place, message, f"Use one of: {', '.join(LANGUAGES)}."))
        date_order = _DATE_ORDERS.get(fold(written_order := self._cell("DATE_ORDER")))
        if written_order and not date_order:
            self._fault(f"'{shorten(written_order)}' is no date_order.", "Write day-first, month-first or year-first.")
        self._received(entrant, order)
        return Registration(self.place, entrant, date_order)

    def _cell(self, name: str) -> str:
        text = self.table.cell(self.cells, name)
        if re.match(r"'[=+@-]", text):  # the guard that keeps a spreadsheet from running it
            return text[1:]
        return "" if text.lower() in ("-", "–", "n/a", "#n/a", "null") else text

    def _fault(self, message: str, remedy: str) -> None:
        self.problems.append(error(self.place, message, remedy))

    def _category(self) -> str | None:
        written = self._cell("CATEGORY")
        category = find_category(self.rules, written)
        if written and not category and self.rules.categories:
            self._fault(
                f"There is no category '{shorten(written)}'.", f"Use one of: {', '.join(self.rules.categories)}."
            )
        return category

    def _other_calls(self, own: str) -> tuple[str, ...]:
        calls = [call for call in re.split(r"[\s,;|]+", self._cell("OTHER_CALLS")) if call]
        for call in calls:
            if not is_callsign(call):
                self._fault(f"'{shorten(call)}' in other_calls is not a callsign.", "Separate them with spaces.")
        return tuple(dict.fromkeys(base_call(call) for call in calls if base_call(call) != own))

    def _received(self, entrant: Entrant, order: DateOrder | None) -> None:
        written = self._cell("RECEIVED")
        moment = parse_moment(written)
        if not moment:
            if written:
                self._fault(f"'{shorten(written)}' is not a date.", "Write it like 2026-03-31 or 2026-03-31 18:00.")
            return
        entrant.received = moment.first(order) if order else self._only_possible_reading(moment, written)
        entrant.received_date_only = moment.clock is None
        if self._is_late(entrant.received):
            entrant.status = "late"

    def _only_possible_reading(self, moment: WrittenMoment, written: str) -> datetime:
        readings = [moment.first("day-first"), moment.first("month-first")]
        # No log arrives before its contest has begun.
        possible = [each for each in readings if each.date() >= self.rules.period.start.date()] or readings
        if self.rules.logs.date_order in ("day-first", "month-first") and len(possible) > 1:
            return moment.first(self.rules.logs.date_order)
        if len({self._is_late(each) for each in possible}) > 1:
            message = f"'{written}' may be {readings[0]:%Y-%m-%d} or {readings[1]:%Y-%m-%d}, and one is late."
            self._fault(message, "Write the year first, or set date_order under logs in rules.yaml.")
        return possible[0]

    def _is_late(self, received: datetime) -> bool:
        return self.rules.deadline is not None and received > self.rules.deadline
