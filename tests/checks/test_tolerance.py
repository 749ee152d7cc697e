import pytest

from support.editions import RULES, column, record, scored


@pytest.mark.parametrize(
    ("setting", "time", "call", "finding"),
    [
        ("", "12:10:00", "W1QRB", "confirmed"),
        ("", "12:10:01", "W1QRB", "wrong_time"),
        ("checks: {tolerance_minutes: 3}", "11:57:00", "W1QRB", "confirmed"),
        ("checks: {tolerance_minutes: 3}", "11:56:59", "W1QRB", "wrong_time"),
        ("", "12:10:00", "W1QRD", "confirmed"),
        ("", "12:11:00", "W1QRD", "wrong_time"),
    ],
)
def test_logs_may_differ_by_exactly_the_tolerance(tmp_path, setting, time, call, finding):
    logs = {
        "HB9QRA": record(call, f"04 {time}", "FN42ab"),
        "W1QRB": record("HB9QRA", "04 12:00:00", "JN47", mine="FN42ab"),
    }
    assert column(scored(tmp_path, logs, RULES + setting), "W1QRB", "check") == [finding]
