"""The entry workbook of a distance edition: estimates the score while it is filled in, and reads back as a log."""

import io
import re
from datetime import time
from typing import Any

from satpodium.kinds.distance.formulas import working_columns
from satpodium.kinds.distance.settings import DistanceScoring
from satpodium.render.kind_view import FormRequest
from satpodium.render.workbooks.standings import new_workbook
from satpodium.results.records import SatelliteFacts

ROWS = 200
_HEADINGS_ROW = 9  # counted from 0
_TYPED = ("date", "time", "call", "satellite", "locator", "my_locator")
_SHOWN = ("km", "points", "verdict")
_NO_LIMIT_KM = 99_999


def entry_form(scoring: DistanceScoring, request: FormRequest) -> bytes:
    file = io.BytesIO()
    form = _Form(scoring, request, new_workbook(file, request.terms.title, {"strings_to_formulas": False}))
    form.write_lists(request.satellites)
    form.write_head()
    form.write_table()
    form.validate_table()
    form.book.close()
    return file.getvalue()


class _Form:
    def __init__(self, scoring: DistanceScoring, request: FormRequest, book: Any) -> None:
        self.book, self._scoring, self._request, self._terms = book, scoring, request, request.terms
        self._sheet, self._lists = book.add_worksheet("Log"), book.add_worksheet("Lists")
        self._colour = request.colour
        self._first, self._last = _HEADINGS_ROW + 1, _HEADINGS_ROW + ROWS

    def write_lists(self, satellites: list[SatelliteFacts]) -> None:
        groups = self._terms.groups
        for row, satellite in enumerate(sorted(satellites, key=lambda each: each.name)):
            self._lists.write_row(row, 0, (satellite.name, satellite.limit_km or _NO_LIMIT_KM))
        for row, group in enumerate(groups.values()):
            self._lists.write_row(row, 3, (group.title, int(group.one_square)))
        self._lists.write_formula("G1", "IFERROR(VLOOKUP(Log!B6,D:E,2,FALSE),0)=1", None, "")
        self._lists.hide()
        names = {
            "SATELLITES": f"Lists!$A$1:$B${len(satellites)}",
            "SATELLITE_NAMES": f"Lists!$A$1:$A${len(satellites)}",
            "CATEGORIES": f"Lists!$D$1:$D${max(len(groups), 1)}",
            "ONE_SQUARE": "Lists!$G$1",
            "HOME": "Log!$B$7",
        }
        for name, cells in names.items():
            self.book.define_name(name, f"={cells}")

    def write_head(self) -> None:
        _, sheet, terms, style = self._request.words.gettext, self._sheet, self._terms, self._style
        title = f"{terms.title} ({_('Sample')})" if terms.sample else terms.title
        sheet.write_string("A1", title, style(bold=True, font_size=16, font_color=self._colour))
        sheet.write_string("A2", _("Fill in the yellow cells, save this file and send it as your log."))
        labels = (_("Callsign"), _("Name"), _("Category") if terms.groups else None, _("Own locator"))
        for row, label in enumerate(labels, 3):
            if label:
                sheet.write_string(row, 0, f"{label}:", style(bold=True))
                sheet.merge_range(row, 1, row, 3, "", self._input(num_format="@"))
        if terms.groups:
            sheet.data_validation("B6", {"validate": "list", "source": "=CATEGORIES"})
        sheet.data_validation("B7", self._locator_check())
        sheet.write_string("F4", _("Estimated score"), style(bold=True))
        sheet.merge_range("F5:G6", "", big := style(bold=True, font_size=22, num_format="#,##0", align="left"))
        sheet.write_formula("F5", f"SUM(H{self._first + 1}:H{self._last + 1})", big, "")
        sheet.write_string("F7", _("The organiser's evaluation decides."), style(font_color="#555555"))
        hint = _("Give an own locator in a row only if it differs from the one at the top. Grid lines: JN47,JN48.")
        sheet.write_string(_HEADINGS_ROW - 1, 0, hint, style(font_color="#555555"))

    def write_table(self) -> None:
        from xlsxwriter.utility import xl_col_to_name

        _, sheet = self._request.words.gettext, self._sheet
        formulas = working_columns(
            self._terms, self._scoring, self._request.verdicts | {"no_time": _("Date or time is missing")}
        )
        names = list(dict.fromkeys((*_TYPED, *_SHOWN, *formulas)))
        letters = {name: xl_col_to_name(index) for index, name in enumerate(names)}
        headings = (_("Date"), "UTC", _("Callsign"), _("Satellite"), _("Locator"), _("Own locator"))
        heading = self._style(bold=True, font_color="#ffffff", bg_color=self._colour)
        sheet.write_row(_HEADINGS_ROW, 0, (*headings, "km", _("Points"), _("Verdict")), heading)
        typed = [self._input(num_format=form, align="left") for form in ("yyyy-mm-dd", "hh:mm", "@", "@", "@", "@")]
        number, words = self._style(num_format="#,##0"), self._style(indent=1)

        def reference(found: re.Match[str]) -> str:
            column = letters[found[1]]
            return f"${column}${self._first + 1}:${column}${self._last + 1}" if found[2] else f"{column}\0"

        patterns = {name: re.sub(r"\[(\w+)(:?)\]", reference, f'IF([call]="","",{f})') for name, f in formulas.items()}
        for row in range(self._first, self._last + 1):
            for column, style in enumerate(typed):
                sheet.write_blank(row, column, None, style)
            for name, pattern in patterns.items():
                style = words if name == "verdict" else number
                # An empty result makes every program calculate the cell on opening.
                sheet.write_formula(row, names.index(name), pattern.replace("\0", str(row + 1)), style, "")
        for column, width in enumerate((19, 8, 15, 12, 13, 18, 9, 9, 46)):
            sheet.set_column(column, column, width)
        sheet.set_column(len(_TYPED) + len(_SHOWN), len(names), None, None, {"hidden": True})
        sheet.freeze_panes(self._first, 0)
        sheet.print_area(0, 0, self._last, len(_TYPED) + len(_SHOWN) - 1)
        sheet.fit_to_pages(1, 0)
        sheet.hide_gridlines(2)
        sheet.protect("", {"format_columns": True})  # no password: it only saves the formulas from slips

    def validate_table(self) -> None:
        _, terms = self._request.words.gettext, self._terms
        assert terms.start and terms.end
        between = {"criteria": "between", "error_type": "warning"}
        checks: dict[int, dict[str, Any]] = {
            0: between | {"validate": "date", "minimum": terms.start.date(), "maximum": terms.end.date()},
            1: between | {"validate": "time", "minimum": time(0), "maximum": time(23, 59, 59), "error_type": "stop"},
            3: {"validate": "list", "source": "=SATELLITE_NAMES", "error_type": "warning"},
            4: self._locator_check(),
            5: self._locator_check(),
        }
        checks[0]["error_message"] = _("Outside the contest period")
        checks[1]["error_message"] = _("Write the time in UTC, like 14:05.")
        checks[3]["error_message"] = _("Satellite not part of this contest")
        for column, check in checks.items():
            self._sheet.data_validation(self._first, column, self._last, column, check)

    def _locator_check(self) -> dict[str, Any]:
        message = self._request.words.gettext("Write the locator like JN47 or JN47ej.")
        return {"validate": "length", "criteria": "between", "minimum": 4, "maximum": 46, "error_message": message}

    def _input(self, **properties: object) -> Any:
        return self._style(locked=False, bg_color="#fff9e0", border=1, border_color="#d0d0d0", **properties)

    def _style(self, **properties: object) -> Any:
        return self.book.add_format(properties)
