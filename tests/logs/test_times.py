import random
from datetime import UTC, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest

from satpodium.common.dates import parse_moment
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data, read_file
from satpodium.operations.intake.stored_log import stored_log
from support.editions import column, scored

MISREADS = Path(__file__).parents[1] / "data" / "misreads"
MARCH = (datetime(2026, 3, 1, tzinfo=UTC), datetime(2026, 3, 31, tzinfo=UTC))


def read(text, **options):
    (log,) = read_data(text.encode(), "log.txt", ReadOptions(**options))
    return log


def table(times, heading="UTC", dates=None, date_heading="Date", **options):
    rows = zip(dates or ["2026-03-04"] * len(times), times, strict=True)
    lines = [f"{date_heading};{heading};Call;Sat;Locator", *(f"{day};{time};W1QRB;RS-44;FN42" for day, time in rows)]
    return read("\n".join(lines), **options)


def seen(log, shape="%H:%M"):
    return " ".join(f"{each.time:{shape}}" for each in log.contacts), [each.code for each in log.problems]


@pytest.mark.parametrize(
    "name",
    [
        "date-yy-mm-dd.csv",
        "hamlog-time-suffix.csv",
        "local-zone-in-time-heading.csv",
        "time-french-minutes-refused.csv",
        "time-range-read-as-offset.csv",
        "time-whole-hour-21h.csv",
        "time-decimal-whole-hour.xlsx",
    ],
)
def test_files_that_were_misread(name):
    (log,) = read_file(MISREADS / name, ReadOptions())
    assert seen(log, "%F %R")[0] == f"2026-03-04 09:05 2026-03-13 21:{'00' if 'whole' in name else '30'}"
    assert [(each.call, each.satellite) for each in log.contacts] == [("W1QRB", "RS-44"), ("EA8QRM/P", "ARISS")]


def test_numbers_typed_into_the_forms_time_cells():
    (log,) = read_file(MISREADS / "form-hhmm-times-HB9QRF.xlsx", ReadOptions())
    assert seen(log, "%F %R") == ("2027-03-04 09:05 2027-03-04 17:30 2027-03-04 11:30 2027-03-04 19:00", [])


@pytest.mark.parametrize(
    ("times", "expected", "codes"),
    [
        (
            "21h|21 h|21h00|9h5|21 Uhr|9 pm|21時|9時5分|9u05",
            "21:00 21:00 21:00 09:05 21:00 21:00 21:00 09:05 09:05",
            [],
        ),
        ("21,3|9.05|21|0.5|0.25", "21:30 09:05 21:00 00:50 00:25", []),
        ("0.37847222|0.5|0.25", "09:05 12:00 06:00", []),
        ("905|5|21|45|2130", "09:05 00:05 00:21 00:45 21:30", []),
        ("90500|213000|1500", "09:05 21:30 00:15", ["ambiguous_time"]),
        ("213000|1500|090500", "21:30 15:00 09:05", []),
        ("21720:00:00|120:00:00", "09:05 00:05", []),
        ("09:05|2026-03-04", "09:05", ["bad_time"]),
        ("21-22h|21-30h|905.0", "21:00 21:30 09:05", []),
        ("10:05 CET (UTC+1)", "09:05", ["zone_applied"]),
        ("21", "21:00", ["ambiguous_time"]),
        ("905|906|9:07|21", "09:05 09:06 09:07 00:21", ["ambiguous_time"]),
        ("9.25|9.75", "09:25", ["ambiguous_time", "bad_time"]),
        ("2350-0010|0905-0930|0450-0500|9:05-9:30 pm", "23:50 09:05 04:50 21:05", []),
        ("04:50-05:00|18:05-05:00", "09:50 23:05", ["zone_applied"]),
        ("04:50-05:00", "04:50", ["ambiguous_time"]),
        ("10:05+01:00|1005 CET|18:05J|09:05U", "09:05 09:05 09:05 09:05", ["zone_applied"] * 3),
        ("09:05 CST", "09:05", ["local_time"]),
        ("09:05|25h|9h60|09:05 XYZ", "09:05", ["bad_time"] * 3),
    ],
)
def test_a_column_settles_its_notation(times, expected, codes):
    assert seen(table(times.split("|"))) == (expected, codes)


@pytest.mark.parametrize(
    ("headings", "expected", "codes"),
    [
        ("Heure TU|Heure T.U.|Uhrzeit (UTC)|Zeit in UTC|Hora UTC hh:mm|Tijd (GMT)|時刻（UTC）|hh:mm", "04 00:30", []),
        ("Zeit MEZ|Time (UTC+1)|Ora locale (CET)|Heure UTC+01:00|CET", "03 23:30", ["zone_applied"]),
        ("JST|時刻(JST)|Time (J)", "03 15:30", ["zone_applied"]),
        ("Hora (UTC-3)|Hora (-3)", "04 03:30", ["zone_applied"]),
        (
            "Time (CST)|Time IST|Local time|Ortszeit|Zeit (MEZ/MESZ)|Time (NPT)|Time (ET)|Time (L)",
            "04 00:30",
            ["local_time"],
        ),
    ],
)
def test_a_zone_in_the_heading(headings, expected, codes):
    for heading in headings.split("|"):
        assert seen(table(["00:30"], heading), "%d %R") == (expected, codes), heading


def test_the_value_goes_before_the_zone_column_and_that_before_the_label():
    rows = ["09:05Z;JST", "18:05;JST", "10:05;"]
    text = "Date;Time;Time zone;Call;Sat;Locator\n" + "".join(f"2026-03-04;{row};W1QRB;RS-44;FN42\n" for row in rows)
    for label in ("Time zone:;CET\n", "All times in CET\n"):
        assert seen(read(label + text)) == ("09:05 09:05 09:05", ["zone_applied"] * 2)


def test_dates_and_times_in_different_zones_get_a_warning():
    assert seen(table(["09:05"], "UTC", date_heading="Date (JST)")) == ("09:05", ["zones_differ"])


def test_a_stored_log_keeps_the_settled_time():
    log = table(["3.05", "4"], "Time (JST)", ["26/03/05"] * 2, period=MARCH, keep_records=True)
    stored = stored_log([log], SimpleNamespace(start=MARCH[0], end=MARCH[1]), ReadOptions())
    assert seen(read(stored.text), "%F %R") == ("2026-03-04 18:05 2026-03-04 19:00", [])


def test_a_cq_zone_is_no_time_zone():
    assert seen(read("Date;Time;Zone;Call;Sat;Locator\n2026-03-04;09:05;5;W1QRB;RS-44;FN42")) == ("09:05", [])


def test_a_moment_in_the_rules_needs_a_clear_zone():
    assert parse_moment("2026-03-04 04:50-05:00").first() == datetime(2026, 3, 4, 9, 50, tzinfo=UTC)
    assert parse_moment("2026-03-04 04:50 CST") is None


@pytest.mark.parametrize(
    ("dates", "heading", "options", "expected", "codes"),
    [
        ("26/03/04", "Date (YY/MM/DD)", {}, "2026-03-04", []),
        ("26/03/04", "Date (JJ/MM/AA)", {}, "2004-03-26", []),
        ("26.03.04", "Datum JJ.MM.TT", {}, "2026-03-04", []),
        ("03/04/26", "Date mm/dd/yy", {}, "2026-03-04", []),
        ("03/04/2026", "MM/DD/YYYY", {}, "2026-03-04", []),
        ("26/03/04", "Date", {"period": MARCH}, "2026-03-04", []),
        ("04/03/26", "Date", {"period": MARCH}, "2026-03-04", []),
        ("03/04/26", "Date", {"period": MARCH}, "2026-03-04", []),
        ("040326", "Date", {"period": MARCH}, "2026-03-04", []),
        ("26-Mar-04", "Date", {"period": MARCH}, "2026-03-04", []),
        ("26/03/04", "Date", {"date_order": "year-first"}, "2026-03-04", []),
        ("26/03/04", "Date", {"date_order": "day-first"}, "2004-03-26", []),
        ("26/03/04 26/03/13", "Date", {}, "2026-03-04 2026-03-13", []),
        ("04/03/26 13/03/26", "Date", {}, "2026-03-04 2026-03-13", []),
        ("03/04/26 03/13/26", "Date", {}, "2026-03-04 2026-03-13", []),
        ("24/03/04", "Date", {}, "2024-03-04", ["ambiguous_year"]),
        ("04.03.24", "Date", {}, "2024-03-04", []),
        ("2026年3月4日", "日付", {}, "2026-03-04", []),
    ],
)
def test_two_digit_years(dates, heading, options, expected, codes):
    days = dates.split()
    assert seen(table(["09:05"] * len(days), "UTC", days, heading, **options), "%F") == (expected, codes)


@pytest.mark.parametrize("seed", range(60))
def test_any_spelling_of_dates_times_and_zones_gives_the_same_moments(seed):
    chance = random.Random(seed)
    moments = [MARCH[0] + timedelta(days=2, minutes=chance.randrange(25 * 1440)) for _ in range(12)]
    moments += [each.replace(minute=0) for each in moments[:3]] + [moments[0].replace(hour=0, minute=5)]
    zone, hours = chance.choice([("UTC", 0), ("TU", 0), ("MESZ", 2), ("JST", 9), ("UTC-3", -3), ("+05:30", 5.5)])
    order = chance.choice(["%y/%m/%d", "%d/%m/%y", "%m/%d/%y", "%d.%m.%y", "%y%m%d", "%d-%b-%y"])
    dash = chance.choice(["-", " – ", "—", " to ", " bis ", " à ", "~"])
    spell = chance.choice(
        [
            lambda t: f"{t.hour}h{t.minute or ''}",
            lambda t: f"{t:%Hh%Mmin}",
            lambda t: f"{t:%H.%M} Uhr",
            lambda t: f"{t.hour + t.minute / 100:g}".replace(".", ","),
            lambda t: str(t.hour * 100 + t.minute),
            lambda t: f"{t:%I:%M %p}",
            lambda t: f"{t:%H%M}{dash}{t + timedelta(minutes=25):%H%M}",
            lambda t: f"{t:%H:%M}{dash}{t + timedelta(minutes=7):%H:%M}",
        ]
    )
    local = [each + timedelta(hours=hours) for each in moments]
    suffix, heading = chance.choice([(f" {zone}", "Time"), ("", f"Heure ({zone})")])
    log = table([spell(t) + suffix for t in local], heading, [f"{t:{order}}" for t in local], period=MARCH)
    assert [each.time for each in log.contacts] == moments
    assert seen(log)[1] == (["zone_applied"] if hours else [])


@pytest.mark.parametrize("mark", ['"', '""""', "''", '-"-', "〃", "ditto", "Idem", "dto.", "„", "同上"])
def test_ditto_marks_repeat_the_cell_above(mark):
    rows = ["2026-03-04;09:05;W1QRB;RS-44;FN42", "#;09:07;K1QRC;#;FN31", "#;#;N1QRD;#;#"]
    log = read("\n".join(["Date;UTC;Call;Sat;Locator", *rows]).replace("#", mark))
    assert seen(log, "%d %R") == ("04 09:05 04 09:07 04 09:07", [])
    assert [(each.satellite, *each.locators) for each in log.contacts[1:]] == [("RS-44", "FN31")] * 2


@pytest.mark.parametrize("greeting", ["", "Dear Ann, Bob, Cy, and all,\nhere it is, late, as ever, sorry;\n"])
def test_a_table_in_a_letter(greeting):
    log = read(greeting + (MISREADS / "table-in-a-letter.txt").read_text(encoding="utf-8") + "\n73 de IK2QRH, Ugo\n")
    assert (log.station, seen(log, "%F %R")) == ("IK2QRH", ("2026-03-04 09:10 2026-03-13 10:14", []))


def test_an_applied_zone_reaches_the_results(tmp_path):
    log = "Date;Time (JST);Call;Sat;Locator\n26/03/05;03:05;W1QRB;RS-44;FN42\n"
    results = scored(tmp_path, {}, files={"logs/HB9QRA.csv": log})
    assert column(results, "HB9QRA", "time") == ["2026-03-04T18:05:00Z"]
