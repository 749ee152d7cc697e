"""Separators, quotes and columns that could be taken in more than one way."""

import pytest

from satpodium.common.problems import Place
from satpodium.logs.columns import find_columns, is_heading_row, side_by_side
from satpodium.logs.headings import heading_date_order, meaning, side
from satpodium.logs.model import ReadOptions
from satpodium.logs.sheets import text_sheet
from support.reading import calls, problems, read, times

HEAD = "Date,Time,Call,Satellite,Locator\n"
ROW = "2026-03-04,12:00,W1QRB,RS-44,FN42\n"


def rows(text):
    return [cells for _, cells in text_sheet(text, Place("log.csv")).rows]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("sep=;\na,b,c;d", ["a,b,c", "d"]),
        ("sep=x\naxb,c", ["axb", "c"]),
        ("a,b;c;d\ne,f;g;h", ["e,f", "g", "h"]),
        ("a;b;c\na,b,c,d,e,f,g,h\nd;e;f", ["d", "e", "f"]),
        ("a,b\na;b;c;d\ne;f;g;h", ["e", "f", "g", "h"]),
        ("a b\na b\na b\na b\na b\nc,d e", ["c", "d e"]),
        ("a b\nc d", ["c", "d"]),
        ("a, b, c, d, e, f\n4.3.26;W1QRB;12", ["4.3.26", "W1QRB", "12"]),
        ("Hi, all, of, you, 20260304\nW1QRB;2026-03-04", ["W1QRB", "2026-03-04"]),
        ("Hi, all, from, W1QRB, 123456789\nW1QRB;2026-03-04", ["W1QRB", "2026-03-04"]),
        ("W1QRB 2026-03-04\n" * 3 + "W1QRB;2026-03-04", ["W1QRB", "2026-03-04"]),
        ("W1QRB 2026-03-04\n" * 4 + "W1QRB;2026-03-04", ["W1QRB;2026-03-04"]),
        ("a,b, 2026-03-04 W1QRB", ["a,b,", "2026-03-04", "W1QRB"]),
        ("x,W1QRB,y,z 2026-03-04 K1QRC", ["x", "W1QRB", "y", "z 2026-03-04 K1QRC"]),
        ("x,w,y,z 2026-03-04 K1QRC", ["x,w,y,z", "2026-03-04", "K1QRC"]),
        ('a,b,c\na, "b,c"', ["a", "b,c"]),
    ],
)
def test_the_separator(text, last):
    assert rows(text)[-1] == last


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ('a,"b\nc",d\ne,f', [["a", "b c", "d"], ["e", "f"]]),
        ('a,"b\nc"\ne,f', [["a", "b c"], ["e", "f"]]),
        ('a,"b\n\nc","d\ne"\nf,g', [["a", "b  c", "d e"], ["f", "g"]]),
        ('a,"b\nc, d, e, f",g', [["a", "b c, d, e, f", "g"]]),
        ('a,"b\nat 12:00",g', [["a", "b at 12:00", "g"]]),
        ('a,"b\n12:00,c,d,"\n', [["a", "b"], ["12:00", "c", "d", ""]]),
        ('a,"b\nc "d" e,f', [["a", "b"], ['c "d" e', "f"]]),
    ],
)
def test_a_cell_goes_on_in_the_next_line_only_if_that_closes_it(text, cells):
    assert rows(f"sep=,\n{text}")[1:] == cells


@pytest.mark.parametrize(
    ("cells", "is_heading"),
    [
        ("Call|Date", True),
        ("Time|Satellite|Locator", True),
        ("Time|Satellite", False),
        ("Call|W1QRB|Date", False),
        ("Call|Date|2026-03-04", False),
    ],
)
def test_what_makes_a_row_of_headings(cells, is_heading):
    assert is_heading_row(cells.split("|"), ReadOptions()) == is_heading


def columns(headings, *sample, **options):
    return find_columns(
        headings.split("|") if headings else [], [row.split("|") for row in sample], ReadOptions(**options)
    )


@pytest.mark.parametrize(
    ("headings", "sample", "want"),
    [
        ("Call|Area|Other", [], {"CALL": 0, "AREA": 1}),
        ("Time|Time UTC|Date CET|Date|Date UTC", [], {"TIME_ON": 1, "QSO_DATE": 4}),
        ("Time UTC|Date CET|Date", [], {"TIME_ON": 0, "QSO_DATE": 2}),
        ("Time CET|Date UTC|Date CET", [], {"TIME_ON": 0, "QSO_DATE": 2}),
        ("Time|Zone", ["12:00|CET"], {"TIME_ON": 0, "TIME_ZONE": 1}),
        ("Time|Zone", ["12:00|14"], {"TIME_ON": 0}),
        ("Time|Time zone", ["12:00|odd"], {"TIME_ON": 0, "TIME_ZONE": 1}),
        ("Time UTC|Time zone", ["12:00|CET"], {"TIME_ON": 0}),
        ("", ["20260304", "20260304|W1QRB"], {"QSO_DATE": 0, "CALL": 1}),
        ("", ["12345678|4.3.26"], {}),
        ("VUCC_GRIDS|x|y", ["FN42,FN43|FN42|W1QRB"], {"VUCC_GRIDS": 0, "CALL": 2}),
        ("", ["FN42|JN47", "FN43|JN47"], {"GRIDSQUARE": 0, "MY_GRIDSQUARE": 1}),
        ("", ["2026-03-04|905", "2026-03-04|1005"], {"QSO_DATE": 0, "TIME_ON": 1}),
        ("", ["2026-03-04|59", "2026-03-04|57"], {"QSO_DATE": 0}),
        ("", ["2026-03-04|x|905", "2026-03-04|x|1005"], {"QSO_DATE": 0}),
        ("", ["2026-03-04 12:00|1005"], {"QSO_DATE": 0}),
        ("", ["2026-03-04 00:00|x|10:05"], {"QSO_DATE": 0, "TIME_ON": 2}),
        ("Call|x", ["HB9QRA|W1QRB", "HB9QRA|W2QRB"], {"STATION_CALLSIGN": 0, "CALL": 1}),
        ("Call|x", ["HB9QRA|W1QRB", "HB9QRA|W1QRB"], {"CALL": 0}),
        ("Locator|x", ["FN42|FN42AB", "FN43|JN47"], {"GRIDSQUARE": 0}),
    ],
)
def test_which_column_holds_what(headings, sample, want):
    assert columns(headings, *sample, region_field="AREA").index == want


@pytest.mark.parametrize(
    ("headings", "second", "unsure"),
    [("Locator|x", "FN43|JN47", False), ("Locator|x", "FN42|JN47", True), ("|", "FN42|JN47", False)],
)
def test_two_locators_that_never_change_are_told_apart_with_a_warning(headings, second, unsure):
    assert columns(headings, "FN42|JN47", second).unsure == ["MY_GRIDSQUARE"] * unsure


def test_two_callsigns_are_not_two_tables():
    assert len(side_by_side(["Call", "Date", "Time", "Call"], ReadOptions())) == 1


def test_a_guessed_column_is_named_as_a_spreadsheet_counts():
    (problem,) = read(HEAD.replace("Locator", "x") + ROW).problems
    assert (problem.value, "column 5," in problem.message) == ("5", True)


@pytest.mark.parametrize(
    ("row", "lost"),
    [(",,,,,K1QRC", True), ("My locator:,JN47EJ", False), (",,,,,HB9QRA", True)],
)
def test_a_row_with_a_stray_callsign_is_reported(row, lost):
    assert problems(read(f"{HEAD}{ROW}{row}\n")) == [("warning", 3, "no_call")] * lost


def test_a_first_row_without_a_date_is_no_signature():
    assert problems(read(f"{HEAD},,K1QRC,,FN42\n{ROW}")) == [("warning", 2, "bad_date")]


def test_a_value_may_stand_right_below_its_label():
    assert read(f"Callsign,Name\nHB9QRA,Ada\n{HEAD}{ROW}").station == "HB9QRA"
    assert read(f"Callsign,Name\n\nHB9QRA,Ada\n{HEAD}{ROW}").station == ""
    assert read(f"Name,Category\nLocator,JN47\n{HEAD}{ROW}").name == ""


@pytest.mark.parametrize(
    ("pattern", "order"), [("AA/MM/JJ", "year-first"), ("JJ/MM/AA", "day-first"), ("JJ.MM.TT", "year-first")]
)
def test_the_order_in_a_dates_pattern(pattern, order):
    assert (heading_date_order(pattern), meaning(f"({pattern})")) == (order, "QSO_DATE")


def test_a_word_says_whose_column_it_is():
    assert (side("Own locator"), side("Their locator"), side("Locator")) == ("OWN", "OTHER", None)


@pytest.mark.parametrize(
    ("written", "time"), [("1902-06-23", "09:05"), ("1906-07-27", "00:00"), ("1902-06-23 10:15", "10:15")]
)
def test_a_time_typed_as_a_number_into_a_cell_for_dates(written, time):
    assert times(read(HEAD + ROW.replace("12:00", written)))[0].endswith(time)


@pytest.mark.parametrize(
    ("days", "want", "warned"),
    [
        (["24/03/04", "24/03/05"], ["2024-03-04", "2024-03-05"], False),
        (["04/03/24", "05/03/24"], ["2024-03-04", "2024-03-05"], True),
        (["24/02/30"], ["2030-02-24"], False),
        (["31/04/24"], ["2031-04-24"], False),
        (["24/03/04", "31/04/24"], ["2024-03-04", "2031-04-24"], False),
    ],
)
def test_the_year_is_the_number_that_can_be_nothing_else_or_changes_least(days, want, warned):
    log = read(HEAD + "".join(ROW.replace("2026-03-04", day) for day in days))
    assert ([each[:10] for each in times(log)], bool(log.problems)) == (want, warned)
    assert calls(log) == ["W1QRB"] * len(days)


@pytest.mark.parametrize(("day", "known"), [("2026-03-04", True), ("03/04/2026", False)])
def test_a_lost_record_keeps_its_day_only_if_that_is_certain(day, known):
    (problem,) = read(f"{HEAD}{ROW}{day},late,K1QRC,RS-44,FN42\n").problems
    assert (problem.code, problem.time is not None) == ("bad_time", known)


@pytest.mark.parametrize(("squares", "codes"), [("FN42 FN43", []), ("FN42/EM73", ["squares_apart"])])
def test_squares_that_do_not_meet_are_reported(squares, codes):
    assert [each.code for each in read(HEAD + ROW.replace("FN42", squares)).problems] == codes
