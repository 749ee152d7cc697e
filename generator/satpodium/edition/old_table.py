"""An old edition of which only the table of results survives."""

import re
from dataclasses import dataclass

from satpodium.common.problems import InputError, Place, Problem, error, refusal
from satpodium.common.text import fold, shorten, whole_number
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.rules import BasicRules, Category
from satpodium.edition.rules_file import checked_rules, find_category
from satpodium.edition.tables import Table, read_tables
from satpodium.radio.callsigns import base_call, is_callsign
from satpodium.results.records import OVERALL


@dataclass(frozen=True, slots=True)
class OldRow:
    place: Place
    callsign: str
    name: str
    category: str | None
    score: int
    rank: int | None


def read_old_table(folder: Folder, name: str, problems: list[Problem]) -> tuple[BasicRules, list[OldRow]]:
    """Categories that the rules do not list are taken from the table, or from the names of its sheets."""
    rules_name = folder.find(*RULES_NAMES)
    rules = (
        checked_rules(folder.read_settings(rules_name, problems), BasicRules)
        if rules_name
        else BasicRules(title=folder.name)
    )
    open_list = not rules.categories
    tables = [table for table in read_tables(folder.read(name), name, problems) if "SCORE" in table.columns]
    if not tables:
        raise refusal(name, "No table has both a 'callsign' and a 'score' column.", "Give the columns these headings.")
    rows: dict[str, OldRow] = {}
    faults: list[Problem] = []
    for table in tables:
        sheet = (table.place.sheet or "") if len(tables) > 1 else ""
        for place, cells in table.rows:
            written = table.cell(cells, "CATEGORY") or sheet
            if open_list and fold(written) not in ("", OVERALL) and is_callsign(table.cell(cells, "CALL")):
                key = next(
                    (key for key in rules.categories if fold(key) == fold(written)),
                    re.sub(r"\W+", "-", written.lower()).strip("-"),
                )
                if key not in rules.categories:
                    rules = rules.model_copy(update={"categories": rules.categories | {key: Category(title=written)}})
                written = key
            try:
                row = _row(table, place, cells, rules, written)
            except InputError as failure:
                faults += failure.problems
                continue
            if row and (first := rows.setdefault(row.callsign, row)) is not row:
                faults.append(
                    error(place, f"{row.callsign} is already listed ({first.place}).", "Keep one row for each station.")
                )
    if faults or not rows:
        raise InputError(*faults or [error(name, "The table has no rows.", "Add them, or remove the file.")])
    return rules, list(rows.values())


def _row(table: Table, place: Place, cells: list[str], rules: BasicRules, written_category: str) -> OldRow | None:
    call, written_score, written_rank = (table.cell(cells, name) for name in ("CALL", "SCORE", "RANK"))
    if not is_callsign(call):
        if (
            not (call or written_rank)
            or not written_score
            or any(fold(cell).startswith(("total", "sum")) for cell in cells)
        ):
            return None
        raise refusal(place, f"'{shorten(call)}' is not a callsign.", "Correct the row, or remove it.")
    score = whole_number(re.sub(r"(?i)\s*(km|pts?\.?|points)$", "", written_score))
    if score is None or score < 0:
        raise refusal(place, f"The score '{shorten(written_score)}' is not a whole number.", "Round it.")
    rank = re.fullmatch(r"[=#]?\s*([1-9]\d{0,5})(?:[.,]0+)?\s*(?:[.=º°ª)]|st|nd|rd|th|er|e)*", written_rank)
    if written_rank and not rank:
        raise refusal(
            place, f"The rank '{shorten(written_rank)}' is not a number.", "Write a number, or remove the row."
        )
    category = written_category if written_category in rules.categories else find_category(rules, written_category)
    if not category and fold(written_category) not in ("", OVERALL):
        raise refusal(
            place, f"There is no category '{shorten(written_category)}'.", f"Use one of: {', '.join(rules.categories)}."
        )
    return OldRow(
        place, base_call(call), shorten(table.cell(cells, "NAME"), 200), category, score, int(rank[1]) if rank else None
    )
