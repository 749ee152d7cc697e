"""The entry workbook of a distance edition: estimates the score while it is filled in, and reads back as a log."""

import io
import re
from itertools import zip_longest
from typing import Any

from satpodium.kinds.distance.cell_formulas import spellings
from satpodium.kinds.distance.formulas import DOUBT, quoted, working_columns
from satpodium.kinds.distance.settings import DistanceScoring
from satpodium.render.kind_view import FormRequest
from satpodium.render.workbooks.standings import new_workbook
from satpodium.results.records import SatelliteFacts

ROWS = 200
_MARKED_ROWS = 300  # further ones, each of which says that it is not in the estimate
_HEADINGS_ROW = 9  # counted from 0
_TYPED = ("date", "time", "call", "satellite", "locator", "my_locator")
_SHOWN = ("km", "points", "verdict")
_NO_LIMIT_KM = 99_999
_TYPED_FORMATS = ("[<80000]yyyy-mm-dd;0", r"[<1]hh:mm;00\:00", "@", "@", "@", "@")  # 20260304 and 905 stay legible
_RED = "#b00020"


def entry_form(scoring: DistanceScoring, request: FormRequest) -> bytes:
    file = io.BytesIO()
    form = _Form(scoring, request, new_workbook(file, request.terms.title, {"strings_to_formulas": False}))
    form.write_lists(request.satellites)
    form.write_head()
    form.write_table()
    form.write_further_rows()
    form.write_total()
    form.validate_table()
    form.book.close()
    return file.getvalue()


class _Form:
    def __init__(self, scoring: DistanceScoring, request: FormRequest, book: Any) -> None:
        self.book, self._scoring, self._request, self._terms = book, scoring, request, request.terms
        self._sheet, self._lists = book.add_worksheet("Log"), book.add_worksheet("Lists")
        # XlsxWriter would search 3 MB of formulas for functions newer than Excel 2007, and we use none.
        self._sheet._prepare_formula = lambda formula, *_: formula.removeprefix("=")
        self._colour = request.colour
        self._first, self._last = _HEADINGS_ROW + 1, _HEADINGS_ROW + ROWS
        self._formulas = working_columns(self._terms, scoring, request.verdicts, self._doubts())
        self._columns = list(dict.fromkeys((*_TYPED, *_SHOWN, *self._formulas)))

    def _doubts(self) -> dict[str, str]:
        _ = self._request.words.gettext
        return {
            "date": _("Cannot judge the date. Write it like 2026-03-04."),
            "time": _("Cannot judge the time. Write it like 14:05."),
            "call": _("Cannot judge the callsign. Write it without additions."),
            "satellite": _("Cannot judge the satellite. Choose it from the list."),
            "locator": _("Cannot judge the locator. Write it like JN47 or JN47,JN48."),
            "my_locator": _("Cannot judge without your own locator, like JN47ej."),
            "category": _("Cannot judge without your category. Choose it at the top."),
            "home": _("Cannot judge which square is your home."),
        }

    def write_lists(self, satellites: list[SatelliteFacts]) -> None:
        groups = self._terms.groups
        satellites = sorted(satellites, key=lambda each: each.name)
        known = spellings(satellites)
        for row, spelling in enumerate(known.items()):
            self._lists.write_row(row, 8, spelling)
        for row, satellite in enumerate(satellites):
            self._lists.write_row(row, 0, (satellite.name, satellite.limit_km or _NO_LIMIT_KM))
        for row, group in enumerate(groups.values()):
            self._lists.write_row(row, 3, (group.title, int(group.one_square)))
        # 1 if the category keeps to one square, and 2 if that is open because none is chosen.
        unchosen = "2*MAX(E:E)" if len(groups) > 1 else "MAX(E:E)"
        self._lists.write_formula("G1", f"IFERROR(VLOOKUP(TRIM(Log!B6),D:E,2,FALSE),{unchosen})", None, "")
        self._lists.write_formula("G2", 'LEFT(UPPER(SUBSTITUTE(Log!B7," ",""))&"____",4)', None, "")
        self._lists.hide()
        names = {
            "SATELLITES": f"Lists!$A$1:$B${len(satellites)}",
            "SATELLITE_NAMES": f"Lists!$A$1:$A${len(satellites)}",
            "CATEGORIES": f"Lists!$D$1:$D${max(len(groups), 1)}",
            "ONE_SQUARE": "Lists!$G$1",
            "SPELLINGS": f"Lists!$I$1:$J${len(known)}",
            "HOME": "Log!$B$7",
            "HOME_SQUARE": "Lists!$G$2",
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
        hint = _("Give an own locator in a row only if it differs from the one at the top. Grid lines: JN47,JN48.")
        sheet.write_string(_HEADINGS_ROW - 1, 0, hint, style(font_color="#555555"))

    def write_table(self) -> None:
        _, sheet, names = self._request.words.gettext, self._sheet, self._columns
        headings = (_("Date"), "UTC", _("Callsign"), _("Satellite"), _("Locator"), _("Own locator"))
        heading = self._style(bold=True, font_color="#ffffff", bg_color=self._colour)
        sheet.write_row(_HEADINGS_ROW, 0, (*headings, "km", _("Points"), _("Verdict")), heading)
        typed = [self._input(num_format=form, align="left") for form in _TYPED_FORMATS]
        number, words = self._style(num_format="#,##0", align="right"), self._style(indent=1)
        patterns = {name: self._with_cells(formula) for name, formula in self._formulas.items()}
        for row in range(self._first, self._last + 1):
            for column, style in enumerate(typed):
                sheet.write_blank(row, column, None, style)
            for name, pattern in patterns.items():
                style = words if name == "verdict" else number
                formula = pattern.replace("\0", str(row + 1)).replace("\1", str(row))
                # An empty result makes every program calculate the cell on opening.
                sheet.write_formula(row, names.index(name), formula, style, "")
        # Unlocked all the way down, so that a long log can be pasted.
        further = [self._style(locked=False, num_format=form, align="left") for form in _TYPED_FORMATS]
        for column, (width, style) in enumerate(zip_longest((19, 8, 15, 12, 13, 18, 9, 9, 58), further)):
            sheet.set_column(column, column, width, style)
        doubted = {"type": "formula", "criteria": f'=LEFT($I{self._first + 1},1)="{DOUBT}"'}
        sheet.conditional_format(
            self._first, 0, self._last + _MARKED_ROWS, 8, doubted | {"format": self._style(font_color=_RED)}
        )
        sheet.set_column(len(_TYPED) + len(_SHOWN), len(names), None, None, {"hidden": True})
        sheet.freeze_panes(self._first, 0)
        sheet.print_area(0, 0, self._last, len(_TYPED) + len(_SHOWN) - 1)
        sheet.fit_to_pages(1, 0)
        sheet.hide_gridlines(2)
        sheet.protect("", {"format_columns": True})  # no password: it only saves the formulas from slips

    def write_further_rows(self) -> None:
        text = self._request.words.gettext("Cannot judge so many rows. This one is still part of your log.")
        verdict, style = quoted(f"{DOUBT} {text}"), self._style(indent=1)
        for row in range(self._last + 2, self._last + 2 + _MARKED_ROWS):
            self._sheet.write_formula(f"I{row}", f'IF(COUNTA(A{row}:F{row})=0,"",{verdict})', style, "")

    def write_total(self) -> None:
        """No number while anything is in doubt: one more contact can displace or repeat any other."""
        _, sheet, style = self._request.words.gettext, self._sheet, self._style
        too_long = _("No estimate for more than %(rows)s rows. Send the log anyway: all rows are scored.")
        unclear = _("No estimate while a row is marked with ?. The first is row %(row)s.")
        before, _row, after = unclear.partition("%(row)s")
        why = (
            f"IF(COUNTA(A{self._last + 2}:F20000)>0,{quoted(too_long % {'rows': ROWS})},"
            f'IF(COUNT([doubted:])>0,{quoted(before)}&MIN([doubted:])&{quoted(after)},""))'
        )
        sheet.write_string("F4", _("Estimated score"), style(bold=True))
        sheet.merge_range("F5:G6", "", big := style(bold=True, font_size=22, num_format="#,##0", align="left"))
        sheet.write_formula("F5", self._with_cells(f'IF(H5="",SUM([points:]),"{DOUBT}")'), big, "")
        sheet.merge_range("H5:I6", "", red := style(bold=True, font_color=_RED, text_wrap=True, valign="vcenter"))
        sheet.write_formula("H5", self._with_cells(why), red, "")
        sheet.write_string("F7", _("The organiser's evaluation decides."), style(font_color="#555555"))

    def _with_cells(self, formula: str) -> str:
        """Leaves the character 0 for the number of the formula's row, and 1 for that of the row above."""
        from xlsxwriter.utility import xl_col_to_name

        def reference(found: re.Match[str]) -> str:
            column = xl_col_to_name(self._columns.index(found[1]))
            if found[2] == ":":
                return f"${column}${self._first + 1}:${column}${self._last + 1}"
            return f"{column}${self._first}:{column}\1" if found[2] else f"{column}\0"

        return re.sub(r"\[(\w+)([:^]?)\]", reference, formula)

    def validate_table(self) -> None:
        _, terms = self._request.words.gettext, self._terms
        assert terms.start and terms.end
        between = {"criteria": "between", "error_type": "warning"}
        checks: dict[int, dict[str, Any]] = {
            0: between | {"validate": "date", "minimum": terms.start.date(), "maximum": terms.end.date()},
            1: between | {"validate": "decimal", "minimum": 0, "maximum": 2359},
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
