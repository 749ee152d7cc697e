import csv
import io
import json
from datetime import UTC, datetime, timedelta
from math import pi
from random import Random

import pytest
from sgp4.api import WGS72, Satrec
from sgp4.exporter import export_omm
from skyfield.api import EarthSatellite, load, wgs84

from satpodium.radio.elements import read_elements
from satpodium.radio.locators import Point, position
from satpodium.radio.orbits import Orbits
from support.cli import ROOT, run
from support.editions import RULES, column, edition, record, scored
from support.places import locator_at

MADE_UP = ROOT / "contests/hb9rg-trophy/2026/orbits.tle"
ELEMENTS = MADE_UP.read_text(encoding="utf-8")
# A contact of the sample edition.
SAMPLE = next(
    line
    for path in sorted(MADE_UP.parent.glob("logs/*.adi"))
    for line in path.read_text("utf-8").splitlines()
    if "RS-44" in line
)


def sets_in(text):
    lines = [line for line in text.splitlines() if line[:2] in ("1 ", "2 ")]
    return list(zip(lines[::2], lines[1::2], strict=True))


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", [MADE_UP, *sorted(ROOT.parent.glob("shared/data/tle-*.txt"))], ids=lambda path: path.name
)
def test_elevations_agree_with_skyfield(path):
    random, scale, compared = Random(1), load.timescale(builtin=True), 0
    for lines in sets_in(path.read_text(encoding="utf-8")):
        theirs, elements = EarthSatellite(*lines, ts=scale), Satrec.twoline2rv(*lines)
        time = theirs.epoch.utc_datetime().replace(microsecond=0) + timedelta(hours=random.uniform(-24, 24))
        below = wgs84.subpoint_of(theirs.at(scale.from_datetime(time)))
        # Close to the point below the satellite, where elevation is most sensitive, and far from it.
        places = [
            Point(max(-89, min(89, below.latitude.degrees + random.uniform(-step, step))), below.longitude.degrees)
            for step in (3, 40)
        ]
        ends = [(locator_at(place),) for place in places]
        sighting = Orbits([elements]).sighting(elements.satnum, time, *ends)
        for end, elevation in zip(ends, sighting.elevations, strict=False):
            seen = (theirs - wgs84.latlon(*position(end))).at(scale.from_datetime(time))
            assert elevation == pytest.approx(seen.altaz()[0].degrees, abs=0.1)
            compared += 1
    assert compared > 50


def as_omm(form):
    records = []
    for lines in sets_in(ELEMENTS):
        elements = Satrec.twoline2rv(*lines)
        elements.intldesg = "26001A"
        records.append(export_omm(elements, "Wrong name"))
    if form == "json":
        return json.dumps(records)
    file = io.StringIO()
    (writer := csv.DictWriter(file, records[0])).writeheader()
    writer.writerows(records)
    return file.getvalue()


def orbit_of(tmp_path, records, elements=ELEMENTS, rules=RULES):
    results = scored(tmp_path, {}, rules, {"orbits.tle": elements, "logs/HB9QRA/a.adi": records})
    return column(results, "HB9QRA", "orbit", "elevations", "verdict")


@pytest.mark.parametrize("form", ["two lines", "csv", "json"])
def test_every_form_of_elements_gives_the_same(tmp_path, form):
    elements = "\r\n".join(line for pair in sets_in(ELEMENTS) for line in pair) if form == "two lines" else as_omm(form)
    assert orbit_of(tmp_path, SAMPLE, elements) == orbit_of(tmp_path, SAMPLE)
    assert orbit_of(tmp_path, SAMPLE)[0][0] == "visible"


def test_a_satellite_out_of_view_is_advice_unless_the_rules_say_otherwise(tmp_path):
    from_america = record("W6QRB", locator="DM06", satellite="QO-100")
    ((orbit, elevations, verdict),) = orbit_of(tmp_path, from_america)[:1]
    assert (orbit, verdict) == ("no_elements", "counted")
    elements = (ROOT / "contests/am1sat-award/2023/orbits.tle").read_text(encoding="utf-8")
    rules = RULES.replace("2026-03", "2023-09").replace("09-31", "09-30")
    from_america = from_america.replace("20260304", "20230906")
    ((orbit, elevations, verdict),) = orbit_of(tmp_path, from_america, elements, rules)
    assert (orbit, verdict) == ("below_horizon", "counted")
    assert elevations[0] > 30 > -30 > elevations[1]
    strict = rules + "checks: {cost_the_contact: [below_horizon]}"
    assert orbit_of(tmp_path, from_america, elements, strict)[0][2] == "failed_check"


def test_stale_elements_judge_nothing():
    orbits = Orbits(Satrec.twoline2rv(*lines) for lines in sets_in(ELEMENTS))
    assert orbits.sighting(44909, datetime(2026, 6, 1, tzinfo=UTC), ("JN47",), ("RE66",)).visibility == "no_elements"
    assert orbits.sighting(44909, datetime(2026, 3, 9, tzinfo=UTC), ("JN47",), ("RE66",)).visibility == "below_horizon"


def test_a_damaged_set_is_named_by_its_line(tmp_path):
    lines = ELEMENTS.splitlines()
    lines[2] = lines[2][:40]
    assert (
        "orbits.tle, line 2: This element set is damaged"
        in run("score", edition(tmp_path, files={"orbits.tle": "\n".join(lines)})).err
    )


@pytest.mark.parametrize("form", ["csv", "json"])
def test_two_forms_can_be_pasted_into_one_file(form):
    problems = []
    assert len(read_elements(ELEMENTS + as_omm(form), "orbits.tle", problems)) == 2 * len(sets_in(ELEMENTS))
    assert problems == []


def test_a_satellite_that_has_decayed_judges_nothing():
    def visibility(drag):
        elements, epoch = Satrec(), datetime(2026, 3, 2, tzinfo=UTC)
        days = (epoch - datetime(1949, 12, 31, tzinfo=UTC)).days
        elements.sgp4init(WGS72, "i", 99999, days, drag, 0, 0, 1e-4, 0, 0.9, 0, 16.2 * 2 * pi / 1440, 0)
        return Orbits([elements]).sighting(99999, epoch + timedelta(days=1.5), ("JN47",), ("RE66",)).visibility

    assert (visibility(0), visibility(0.05)) == ("below_horizon", "no_elements")
