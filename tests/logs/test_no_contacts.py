"""Records and values that look like a contact, and are not."""

import pytest

from satpodium.radio.bands import band_named, band_of_frequency
from support.cli import run
from support.editions import column, edition, record, scored, write


def read(tmp_path, text, name="HB9QRA.adi"):
    return run("read", write(tmp_path, {name: text}) / name, "--json").json


@pytest.mark.parametrize(
    ("field", "withdrawing", "harmless"),
    [
        ("swl", "Y", "N"),
        ("qso_complete", "N", "Y"),
        ("qso_complete", "nil", "?"),
        ("app_n1mm_claimedqso", "0", "1"),
        ("app_tr4w_claimedqso", "False", "True"),
        ("app_dxlog_xqso", "Y", "N"),
    ],
)
def test_a_marked_record_is_left_out_with_a_note(tmp_path, field, withdrawing, harmless):
    got = read(tmp_path, [record("W1QRB", **{field: withdrawing}), record("K1QRC", **{field: harmless})])
    assert [contact["call"] for contact in got["contacts"]] == ["K1QRC"]
    assert [(problem["level"], "W1QRB" in problem["message"]) for problem in got["problems"]] == [("note", True)]


def test_marks_are_read_in_adx_and_tables(tmp_path):
    mark = '<APP PROGRAMID="N1MM" FIELDNAME="CLAIMEDQSO">0</APP>'
    one = "<RECORD><CALL>{}</CALL><QSO_DATE>20260304</QSO_DATE><TIME_ON>0905</TIME_ON>{}</RECORD>"
    adx = f"<ADX><RECORDS>{one.format('W1QRB', mark)}{one.format('K1QRC', '')}</RECORDS></ADX>"
    table = "Date,UTC,Call,Sat,Locator,SWL\n2026-03-04,0905,W1QRB,RS-44,FN42,Y\n2026-03-04,0906,K1QRC,RS-44,FN42,\n"
    for text in (adx, table):
        assert [contact["call"] for contact in read(tmp_path, text)["contacts"]] == ["K1QRC"]


def test_a_listeners_whole_log_is_empty_not_unreadable(tmp_path):
    assert [problem["level"] for problem in read(tmp_path, record("W1QRB", swl="Y"))["problems"]] == ["note", "warning"]


@pytest.mark.parametrize(
    ("more", "satellite", "warned"),
    [
        ({"band": "20m", "prop_mode": "SAT"}, None, True),
        ({"freq": "50.313"}, None, True),
        ({"band": "12M"}, None, True),
        ({"band": "15m"}, "RS-44", False),
        ({"band": "10m"}, "RS-44", False),
        ({"band": "20m", "freq": "145.965"}, "RS-44", False),
        ({"band": "2m", "prop_mode": "ES"}, "RS-44", True),
        ({"band": "2m", "prop_mode": "Satellite"}, "RS-44", False),
    ],
)
def test_a_leftover_satellite(tmp_path, more, satellite, warned):
    got = read(tmp_path, record("W1QRB", **more))
    assert (got["contacts"][0].get("satellite"), bool(got["problems"])) == (satellite, warned)


@pytest.mark.parametrize(
    ("written", "as_band", "as_frequency"),
    [
        ("70 CM", "70cm", ""),
        ("70", "", "4m"),
        ("144", "2m", "2m"),
        ("145900", "2m", "2m"),
        ("14074", "20m", "20m"),
        ("435350000", "70cm", "70cm"),
        ("10489.75", "3cm", "3cm"),
        ("1,3 GHz", "23cm", "23cm"),
        ("1.2G", "23cm", "23cm"),
        ("148.001", "", ""),
        ("V/U", "", ""),
    ],
)
def test_bands(written, as_band, as_frequency):
    assert (band_named(written), band_of_frequency(written)) == (as_band, as_frequency)


@pytest.mark.parametrize(
    ("written", "used"), [("AA00aa", 0), ("jj00AA", 0), ("AA00", 0), ("JJ00aa00", 0), ("JJ00", 1), ("JJ00ab", 1)]
)
def test_a_placeholder_is_no_locator_at_either_end(tmp_path, written, used):
    got = read(tmp_path, record("W1QRB", locator=written, mine=written))
    contact = got["contacts"][0]
    assert [len(contact.get(key, [])) for key in ("locators", "my_locators")] == [used, used]
    assert len(got["problems"]) == 2 - 2 * used


def test_a_placeholder_in_the_list_of_entrants_is_no_home(tmp_path):
    files = {"entrants.csv": "callsign,locator\nHB9QRA,AA00aa\n"}
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", mine="")}, files=files)
    assert column(results, "HB9QRA", "verdict") == ["no_locator"]
    assert any("callbooks" in problem["message"] for problem in results["problems"])


@pytest.mark.parametrize(("grids", "used"), [("FN42", ["FN42AA"]), ("FN43", ["FN43"]), ("FN42,FN43", ["FN42", "FN43"])])
def test_one_square_in_the_field_for_grid_lines_hides_no_finer_locator(tmp_path, grids, used):
    assert read(tmp_path, record("W1QRB", locator="FN42aa", vucc_grids=grids))["contacts"][0]["locators"] == used


def test_add_keeps_what_shows_that_a_record_does_not_count(tmp_path):
    log = [
        record("W1QRB", swl="Y"),
        record("W1QRC", app_n1mm_claimedqso="0"),
        record("W1QRD", freq="14.074"),
        record("W1QRE", prop_mode="TR"),
        record("W1QRF", locator="AA00aa"),
    ]
    folder = edition(tmp_path, {})
    run("add", folder, write(tmp_path, {"HB9QRA.adi": log}) / "HB9QRA.adi")
    results = run("score", folder, "--json").json
    assert column(results, "HB9QRA", "verdict") == ["no_satellite", "counted", "no_locator"]
    assert [problem["kind"] for problem in results["entrants"]["HB9QRA"]["problems"]] == [
        *("withdrawn", "withdrawn", "leftover_satellite", "other_propagation", "placeholder_locator")
    ]


def test_the_name_with_accents_goes_first(tmp_path):
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", my_name="Juerg", my_name_intl="Jürg")})
    assert results["entrants"]["HB9QRA"]["name"] == "Jürg"


def test_a_cabrillo_satellite_does_not_swallow_the_callsign_behind_it(tmp_path):
    got = read(tmp_path, "START-OF-LOG: 3.0\nQSO: 144 FM 2026-03-04 0905 HB9QRA 59 JN47 ISS NA1SS 59 EL29\n")
    assert [(contact["call"], contact["satellite"]) for contact in got["contacts"]] == [("NA1SS", "ARISS")]
