import pytest

from support.cli import run
from support.editions import RULES, edition, record
from support.points import HEAD, points


def told(results, level):
    return " ".join(f"{p['line']}: {p['message']} {p['remedy']}" for p in results["problems"] if p["level"] == level)


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("only: {country: Germany}", "Did you mean DL"),
        ("only: {country: HB9}", "Did you mean HB "),
        ("only: {band: 2}", "Did you mean 2m?"),
        ("only: {not: {band: 432}}", "Did you mean 70cm?"),
        ("only: {continent: Europe}", "Did you mean EU?"),
        ("only: {mode: FT44}", "Did you mean FT4?"),
        ("only: {satellite: LEO}", "'orbit: LEO'"),
        ("only: {square: JN47ej}", "Did you mean JN47?"),
        ("only: {prefix: DL}", "like DL0"),
        ("only: {day: 2025-03-04}", "from 2026-03-02 to 2026-03-15"),
        ("only: {month: 2026-04}", "from 2026-03 to 2026-03"),
        ("only: {station: []}", "empty list"),
        ("only: {station: {file: members.txt}}", "no file 'members.txt'"),
        ("only: {state: NY}", "write log.STATE"),
        ("limits: [{per: [staton]}]", "Did you mean 'station'?"),
        ("counts: {score: {points: 1}}", "cannot be named 'score'"),
        ("counts: {Contacts: {points: 1}}", "cannot be named 'Contacts'"),
        ("diplomas: {gold: {scroe: 1}}", "Did you mean 'score'?"),
        ("only: {km_over: 7,000}", "Write 'km_over: 7000'"),
        ("only: {mode: FT4, FT8}", "'mode: [FT4, FT8]'"),
        ("limits: [{per: station, mode}]", "'per: [station, mode]'"),
        ("contact_points: [{km_per_point: 2,5}]", "Write 'km_per_point: 2.5'"),
        ("diplomas: {gold: {score: 1,000}}", "Write 'score: 1000'"),
    ],
)
def test_an_error_names_its_line_and_the_nearest_right_value(tmp_path, setting, words):
    errors = told(points(tmp_path, record("W1QRB"), setting, status=1), "error")
    assert errors.startswith("5: ") and words in errors


def test_a_comma_in_a_factor(tmp_path):
    results = points(tmp_path, record("W1QRB"), more="categories: {qrp: {factor: 1,41}}\n", status=1)
    assert "Write 'factor: 1.41'" in told(results, "error")


def test_limits_and_points_must_be_written(tmp_path):
    errors = run("score", edition(tmp_path, rules=HEAD + "scoring: {kind: points}"), status=1).err
    assert "'limits' is missing" in errors and "'contact_points' is missing" in errors


def test_other_kinds_refuse_factors_and_grants(tmp_path):
    assert (
        "has no factors" in run("score", edition(tmp_path, rules=RULES + "categories: {a: {factor: 2}}"), status=1).err
    )
    files = {"rulings.yaml": "- {station: HB9QRA, action: grant, points: 5, reason: Why not.}"}
    assert "has no granted points" in run("score", edition(tmp_path, files=files), status=1).err


@pytest.mark.parametrize(
    ("mistaken", "right", "words"),
    [
        (
            "contact_points: [{points: 1}, {where: {mode: cw}}]",
            "contact_points: [{where: {mode: cw}}, {points: 1}]",
            "Row 2",
        ),
        (
            "contact_points: [{where: {mode: phone}}, {where: {mode: FM, band: 2m}}, {}]",
            "contact_points: [{where: {mode: FM}}, {where: {mode: phone}}, {}]",
            "Row 2",
        ),
        (
            "contact_points: [{where: {km_over: 10}}, {where: {km_over: 10, orbit: LEO}}, {}]",
            "contact_points: [{where: {km_over: 10}}, {where: {km_over: 9}}, {}]",
            "Row 2",
        ),
        (
            "diplomas: {a: {score: 5}, b: {score: 5}}",
            "diplomas: {a: {score: 5}, b: {score: 5, contacts: 1}}",
            "do not rise",
        ),
        ("diplomas: {a: {score: 5}, b: {score: 4, contacts: 9}}", "diplomas: {a: 5, b: 6}", "do not rise"),
        ("counts: {s: {each: square}}", "counts: {s: {each: square, points: 1}}", "Nothing uses"),
        ("limits: [{per: log.STATE}]", "limits: [{per: log.CQZ}]", "never gives"),
        ("contact_points: [{where: {mode: cw}}]", "contact_points: [{where: {mode: fm}}]", "fits 1 counted contact"),
    ],
)
def test_a_warning(tmp_path, mistaken, right, words):
    log = record("W1QRB", mode="FM", band="2m", cqz="5")
    assert words in told(points(tmp_path, log, mistaken), "warning")
    assert told(points(tmp_path, log, right), "warning") == ""
