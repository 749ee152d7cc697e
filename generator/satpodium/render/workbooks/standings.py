"""The standings for spreadsheets."""

import csv
import io
import re
from datetime import datetime
from typing import Any

from satpodium.render.page import Page
from satpodium.results.records import Results

_HEADINGS = ("standing", "rank", "callsign", "name", "category", "score", "trophies", "diplomas", "status")


def standings_csv(page: Page, results: Results) -> bytes:
    """The byte-order mark is what tells Excel that this is UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [_harmless(cell) for cell in row] for row in _rows(results, list(page.view.count_titles))
    )
    return text.getvalue().encode("utf-8-sig")


def standings_workbook(page: Page, results: Results) -> bytes:
    """For the Excel of those countries where it expects semicolons in a CSV file."""
    file = io.BytesIO()
    book = new_workbook(file, results.edition.title, {"strings_to_formulas": False})
    sheet, rows = book.add_worksheet("Standings"), _rows(results, list(page.view.count_titles))
    for number, row in enumerate(rows):
        sheet.write_row(number, 0, row, None if number else book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    sheet.autofit()
    sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    book.close()
    return file.getvalue()


def new_workbook(file: io.BytesIO, title: str, options: dict[str, bool]) -> Any:
    import xlsxwriter

    book = xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_urls": False, **options})
    book.set_properties({"title": title, "created": datetime(2000, 1, 1)})  # the time of day would change the bytes
    return book


def _rows(results: Results, counts: list[str]) -> list[tuple[str | int, ...]]:
    terms = results.edition
    status = f"{terms.status}, made-up sample" if terms.sample else terms.status
    places: list[tuple[str, int | str, str, int]] = [
        (key, row.rank, row.callsign, row.score) for key, rows in results.standings.items() for row in rows
    ]
    places += [(e.status, "", e.callsign, e.score) for e in results.entrants.values() if e.status != "ranked"]
    rows: list[tuple[str | int, ...]] = [(*_HEADINGS, "country", "country_name", *(f"count_{key}" for key in counts))]
    for key, rank, callsign, score in places:
        entrant = results.entrants[callsign]
        won = [rule.title or "Winner" for k in entrant.trophies if (rule := terms.trophies[k]).standing == key]
        awards = ", ".join(won), " ".join(entrant.diplomas)
        country = entrant.country or "", entrant.country_name or ""
        held = [(entrant.counts or {})[name] for name in counts]
        rows.append(
            (key, rank, callsign, entrant.name, entrant.category or "", score, *awards, status, *country, *held)
        )
    return rows


def _harmless(cell: str | int) -> str | int:
    """A spreadsheet would run text that begins like a formula, also after a semicolon where it splits at those."""
    return re.sub(r"(^|;)(?=[\s\"]*[=+@-])", r"\1'", cell) if isinstance(cell, str) else cell
