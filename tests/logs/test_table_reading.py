from datetime import UTC, datetime

import pytest

from satpodium.logs.exchange_headings import exchange_field
from satpodium.logs.headings import heading_date_order, meaning
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.formats import xlsx_of
from support.reading import calls, problems, read, times

HEAD = "Date,Time,Call,Sat,Locator\n"
ROW = "2026-03-04,12:00,W1QRB,RS-44,FN42\n"
NEXT = "2026-03-05,13:00,G4QRG,SO-50,IO91\n"
MARCH = (datetime(2026, 3, 4, tzinfo=UTC), datetime(2026, 3, 14, tzinfo=UTC))


@pytest.mark.parametrize(
    ("day", "clock", "want"),
    [
        ("2026-03-04", "2026-03-09 12:30", "2026-03-04 12:30"),
        ("2026-03-04", "1899-12-30 12:30", "2026-03-04 12:30"),
        ("2026-03-04", "12/30/1899 1:30:00 PM", "2026-03-04 13:30"),
        ("2026-03-04", "31.12.1899 00:00:00", "2026-03-04 00:00"),
        ("", "2026-03-09 12:30", "2026-03-09 12:30"),
        ("2026-03-04 08:15", "12:30", "2026-03-04 12:30"),
        ("2026-03-04 08:15", "", "2026-03-04 08:15"),
        ("2026-03-04", "00:00", "2026-03-04 00:00"),
    ],
)
def test_the_date_cell_gives_the_day_and_the_time_cell_the_time(day, clock, want):
    log = read(f"{HEAD}{day},{clock},W1QRB,RS-44,FN42\n")
    assert (times(log), problems(log)) == ([want], [])


@pytest.mark.parametrize(
    ("heading", "days", "options", "want", "codes"),
    [
        ("Date", "03/04/2026 03/14/2026", {}, "2026-03-04", []),
        ("Date", "03/04/2026 14/03/2026", {}, "2026-04-03", []),
        ("Date", "03/04/2026 14/03/2026", {"period": MARCH}, "2026-04-03", [""]),
        ("Date", "03/04/2026", {}, "2026-04-03", ["ambiguous_dates"]),
        ("Date", "03/04/2026", {"date_order": "day-first"}, "2026-04-03", []),
        ("Date", "04/03/2026", {"period": MARCH, "date_order": "month-first"}, "2026-03-04", []),
        ("Date (MM/DD/YYYY)", "03/04/2026", {}, "2026-03-04", []),
        ("Date (MM/DD/YYYY)", "03/04/2026", {"date_order": "day-first"}, "2026-04-03", []),
        ("Date", "26/03/14", {"period": MARCH}, "2026-03-14", []),
        ("Date", "14/03/26", {"period": MARCH}, "2026-03-14", []),
        ("Date", "24/03/14", {"date_order": "year-first"}, "2024-03-14", []),
        ("Date", "24/03/14", {"date_order": "day-first"}, "2014-03-24", []),
        ("Date", "24/03/14 24/03/15", {}, "2024-03-14", []),
        ("Date", "24/03/14 25/03/14", {}, "2014-03-24", []),
        ("Date", "24/03/14", {}, "2024-03-14", ["ambiguous_year"]),
        ("Date (YY/MM/DD)", "26/03/14", {"period": MARCH}, "2026-03-14", []),
        ("Date (YY/MM/DD)", "14/03/26", {"period": MARCH}, "2014-03-26", [""]),
        ("Date (DD/MM/YY)", "26/03/14", {"period": MARCH}, "2014-03-26", [""]),
    ],
)
def test_the_order_of_a_dates_numbers(heading, days, options, want, codes):
    rows = "".join(ROW.replace("2026-03-04", day) for day in days.split())
    log = read(HEAD.replace("Date", heading) + rows, **options)
    assert (times(log)[0], [each.code for each in log.problems]) == (f"{want} 12:00", codes)


@pytest.mark.parametrize(
    ("above", "heading", "want", "codes"),
    [
        ("", "Time (UTC)", "12:00", []),
        ("", "Time (EST)", "17:00", ["zone_applied"]),
        ("", "Local time", "12:00", ["local_time"]),
        ("All times CET\n", "Time", "11:00", ["zone_applied"]),
        ("Time zone,CET\n", "Local time", "11:00", ["zone_applied"]),
        ("Time zone,CET\n", "Time (UTC)", "12:00", []),
    ],
)
def test_a_zone_in_the_heading_goes_before_one_above_the_table(above, heading, want, codes):
    log = read(above + HEAD.replace("Time", heading) + ROW)
    assert (times(log), [each.code for each in log.problems]) == ([f"2026-03-04 {want}"], codes)


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (HEAD.strip(), None),
        ("Total,,2,,5000", None),
        (",,0,0,0", None),
        ("Thanks for the contest,,,,", None),
        ("73 de HB9QRA", None),
        ("2026-03-04,12:10,,RS-44,FN42", "no_call"),
        ("2026-03-04,12:10,,,Total", "no_call"),
        ("2026-03-04,,,,", "no_call"),
        (",,,,FN42", "no_call"),
        (",,K1QRC,,", "bad_date"),
        ("2026-03-04,noon,K1QRC,RS-44,FN42", "bad_time"),
    ],
)
def test_a_line_between_contacts_is_reported_only_if_it_may_be_one(line, code):
    log = read(f"{HEAD}{ROW}{line}\n{NEXT}")
    assert (calls(log), problems(log)) == (["W1QRB", "G4QRG"], [("warning", 3, code)] if code else [])


def test_a_second_table_may_order_its_columns_otherwise():
    log = read(f"{HEAD}{ROW}Call,Date,Time,Locator,Sat\nG4QRG,2026-03-05,13:00,IO91,SO-50\n")
    assert [(each.call, each.satellite) for each in log.contacts] == [("W1QRB", "RS-44"), ("G4QRG", "SO-50")]


def test_tables_side_by_side_keep_their_own_dittos():
    second = "ditto,12:10,K1QRC,RS-44,FN42,ditto,13:10,F4QSB,SO-50,JN18\n"
    log = read(f"{HEAD.strip()},{HEAD}{ROW.strip()},{NEXT}{second}")
    assert sorted(times(log)) == ["2026-03-04 12:00", "2026-03-04 12:10", "2026-03-05 13:00", "2026-03-05 13:10"]


def test_a_rover_heads_each_block_with_its_square():
    log = read(f"My locator: JN47\n{HEAD}{ROW}My locator: JN48\n{NEXT}")
    assert ([each.my_locators for each in log.contacts], problems(log)) == ([("JN47",), ("JN48",)], [])


@pytest.mark.parametrize(
    "labels",
    [
        "Callsign: HB9QRA,Operator: HB9QRB,Name: Ada Muster,Category: Rover\nBand: 2m\n",
        "Callsign,,,HB9QRA\nOperator,HB9QRB\nName,Ada Muster\nCategory,Rover\nBand,2m\n",
        "Callsign,Operator,Name,Category,Band\nHB9QRA,HB9QRB,Ada Muster,Rover,2m\n",
    ],
)
def test_a_labels_value_is_in_its_cell_beside_it_or_below(labels):
    log = read(labels + HEAD + ROW)
    assert (log.station, log.operator, log.name, log.category) == ("HB9QRA", "HB9QRB", "Ada Muster", "Rover")
    assert log.contacts[0].particulars.band == "2m"


@pytest.mark.parametrize(
    ("text", "want"),
    [
        (NEXT + HEAD + ROW, [("warning", 1, "unreadable_line")]),
        (f"Nr,{HEAD}Example,{NEXT}1,{ROW}", [("note", 2, "withdrawn")]),
        ("Date,Time,Call,Sat\n2026-03-04,12:00,W1QRB,RS-44\n", [("warning", 1, "no_locator_column")]),
        ("Date,Time,Call,Locator\n2026-03-04,12:00,W1QRB,FN42\n", [("warning", 1, "no_satellite_column")]),
        ("Date (CET),Time (UTC),Call,Sat,Locator\n" + ROW, [("warning", 1, "zones_differ")]),
        ("Date (UTC),Time (UTC),Call,Sat,Locator\n" + ROW, []),
        ("sep=;\n" + (HEAD + ROW.replace("FN42", "home")).replace(",", ";"), [("warning", 3, "bad_locator")]),
        ((HEAD + ROW.replace(",FN42", "")).replace(",", "   "), [("warning", 2, "damaged_record")]),
        ((HEAD + ROW + "Good luck to all\n").replace(",", "   "), []),
        (HEAD + ROW.replace("FN42", '"FN42,JN47"'), [("warning", 2, "squares_apart")]),
        (HEAD + ROW.replace("FN42", '"FN42\nFN43"'), []),
        (HEAD + ROW.replace("FN42", "n/a"), []),
    ],
)
def test_what_is_said_of_a_table(text, want):
    log = read(text)
    assert (calls(log), problems(log)) == (["W1QRB"], want)


@pytest.mark.parametrize("squares", ["FN42,FN43", "FN42,FN43,FN52,FN53"])
def test_a_grid_line_typed_without_quotes_stays_one_cell(squares):
    (contact,) = read(f"Date,Time,Call,Locator,Sat\n2026-03-04,12:00,W1QRB,{squares},RS-44\n").contacts
    assert (",".join(contact.locators), contact.satellite) == (squares, "RS-44")


@pytest.mark.parametrize(
    ("first", "second", "level"),
    [("JN47,FN42", "JN47,IO91", "note"), ("FN42,JN47", "IO91,JN47", "note"), ("JN47,FN42", "JN48,IO91", "warning")],
)
def test_of_two_columns_of_locators_ones_own_changes_less(first, second, level):
    log = read(HEAD.replace("\n", ",Locator\n") + ROW.replace("FN42", first) + NEXT.replace("IO91", second))
    assert (log.contacts[0].my_locators, log.contacts[0].locators) == (("JN47",), ("FN42",))
    assert problems(log) == [(level, 1, "column_guessed")]


def test_a_serial_number_does_not_pass_for_the_time():
    assert times(read("W1QRB,2026-03-04,0001,12:00,RS-44,FN42\n")) == ["2026-03-04 12:00"]
    assert times(read("0001,W1QRB,2026-03-04,1200,RS-44,FN42\n")) == ["2026-03-04 12:00"]


@pytest.mark.parametrize(
    ("understand", "heading", "want"),
    [
        (meaning, "Locator (own)", "MY_GRIDSQUARE"),
        (meaning, "Grid rcvd", "GRIDSQUARE"),
        (meaning, "DD/MM/YYYY", "QSO_DATE"),
        (meaning, "hh:mm", "TIME_ON"),
        (meaning, "CET", "LOCAL_TIME"),
        (meaning, "West", None),
        (heading_date_order, "JJ/MM/AA", "day-first"),
        (heading_date_order, "JJ.MM.TT", "year-first"),
        (heading_date_order, "年月日", "year-first"),
        (heading_date_order, "Date", None),
        (exchange_field, "Nr sent", "STX"),
        (exchange_field, "RST/Nr rcvd", "SRX_STRING"),
        (exchange_field, "Exch sent", "STX_STRING"),
        (exchange_field, "RST rcvd", "RST_RCVD"),
        (exchange_field, "Nr", None),
        (exchange_field, "QSL sent", None),
        (exchange_field, "Nr sent/rcvd", None),
    ],
)
def test_what_a_heading_says(understand, heading, want):
    assert understand(heading) == want


@pytest.mark.parametrize(
    ("ending", "want"),
    [
        ("73\nAda,,HB9QRA\n", []),
        ("Best regards\nAda,,HB9QRA\n", []),
        ("a@example.org,,HB9QRA\n", []),
        ("Ada,,HB9QRA\n", [("warning", 3, "bad_date")]),
        ("73,,K1QRC\n", [("warning", 3, "bad_date")]),
        ("Best regards\n,12:10,K1QRC\n", [("warning", 4, "bad_date")]),
        ("Best regards\n,,K1QRC,RS-44\n", [("warning", 4, "bad_date")]),
        (f"Best regards\n{NEXT}Ada,,HB9QRA\n", [("warning", 5, "bad_date")]),
    ],
)
def test_a_signature_is_passed_over_but_a_damaged_contact_below_it_is_not(ending, want):
    assert problems(read(HEAD + ROW + ending)) == want


def test_labels_of_address_locator_and_an_unknown_zone():
    log = read(f"E-mail,a@example.org\nLocator,JN47\nTime zone,mine\nOperator,Ada\n{HEAD}{ROW}")
    assert (log.email, log.operator, log.contacts[0].my_locators) == ("a@example.org", "", ("JN47",))
    assert problems(log) == [("warning", 6, "local_time")]
    assert problems(read(f"Zone,mine\n{HEAD}{ROW}")) == []


def test_a_label_gives_no_band_where_the_rows_have_a_frequency():
    log = read(f"Band,70cm\nMode,FM\n{HEAD.strip()},Freq\n{ROW.strip()},145.9\n")
    assert (log.contacts[0].particulars.band, log.contacts[0].particulars.mode.mode) == ("2m", "FM")


def test_own_and_other_locator_side_by_side_are_not_joined_as_a_grid_line():
    log = read("Date,Time,Call,Sat,My locator,Locator\n2026-03-04,12:00,W1QRB,RS-44,FN42,FN43,thanks\n")
    assert (log.contacts[0].my_locators, log.contacts[0].locators) == (("FN42",), ("FN43",))


@pytest.mark.parametrize("separator", ["\t", ";", "|", "   "])
def test_commas_in_the_letter_do_not_decide_the_separator(separator):
    log = read("Hello, all, here it is, at last,\n" * 3 + (HEAD + ROW + NEXT).replace(",", separator))
    assert (calls(log), problems(log)) == (["W1QRB", "G4QRG"], [])


@pytest.mark.parametrize("remark", ['"never closed', '"one\ntwo\nthree"', '"say ""hi"", twice"', '5" dish'])
def test_quotes_in_a_remark_cost_no_contact(remark):
    log = read(f'{HEAD.strip()},Comment\n{ROW.strip()},{remark}\n{NEXT.strip()},"fine"\n')
    assert (calls(log), problems(log)) == (["W1QRB", "G4QRG"], [])


def test_another_label_between_contacts_is_no_own_locator():
    log = read(f"My locator: JN47\n{HEAD}{ROW}Weather: rain\n{NEXT}")
    assert ([each.my_locators for each in log.contacts], problems(log)) == ([("JN47",), ("JN47",)], [])


@pytest.mark.parametrize(
    ("second", "want"),
    [
        ([["", "13:00", "G4QRG", "SO-50", "IO91"], ["Total"]], [[], ["bad_date"]]),
        ([["Heard", "", "G4QRG", "SO-50"]], [[]]),
    ],
)
def test_a_sheet_without_headings_continues_the_first_if_a_row_is_full_enough(second, want):
    book = xlsx_of({"One": [line.strip().split(",") for line in (HEAD, ROW)], "Two": second})
    logs = read_data(book, "log.xlsx", ReadOptions())
    assert [[each.code for each in log.problems if each.code] for log in logs] == want
