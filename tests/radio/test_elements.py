"""All element sets here are made up."""

import json
from itertools import product
from random import Random

import pytest
from sgp4.alpha5 import to_alpha5
from sgp4.io import fix_checksum

from satpodium.radio.elements import read_elements


def fields(number):
    return {
        "OBJECT_NAME": "MADE-UP 1",
        "EPOCH": "2026-03-04T12:00:00",
        "MEAN_MOTION": 14.5,
        "ECCENTRICITY": 0.001,
        "INCLINATION": 80.0,
        "RA_OF_ASC_NODE": 10.0,
        "ARG_OF_PERICENTER": 20.0,
        "MEAN_ANOMALY": 30.0,
        "NORAD_CAT_ID": number,
        "BSTAR": 0.0,
    }


def lines(number):
    return [
        fix_checksum(f"1 {to_alpha5(number)}U 26001A   26063.50000000  .00000000  00000-0  00000-0 0  999"),
        fix_checksum(f"2 {to_alpha5(number)}  80.0000  10.0000 0010000  20.0000  30.0000 14.50000000    1"),
    ]


def table(numbers, separator):
    rows = [fields(0), *(fields(number).values() for number in numbers)]
    return "\n".join(separator.join(map(str, row)) for row in rows)


def xml(number):
    tags = "\n".join(f"<{key}>{value}</{key}>" for key, value in fields(number).items())
    return f'<omm id="CCSDS_OMM_VERS" version="2.0"><body><segment>{tags}</segment></body></omm>'


def kvn(number):
    written = fields(number) | {"EPOCH": "2026-063T12:00:00", "INCLINATION": "80.0 [deg]"}
    return "CCSDS_OMM_VERS = 2.0\n" + "".join(f"{key:<18} = {value}\n" for key, value in written.items())


def satnogs(number, stated=None):
    first, second = lines(number)
    return {"tle0": "0 MADE-UP", "tle1": first, "tle2": second, "norad_cat_id": stated or number}


FORMS = {
    "tle": lambda numbers: "\n".join(line for number in numbers for line in lines(number)),
    "3le": lambda numbers: "\r\n".join(line for number in numbers for line in ("0 MADE-UP", *lines(number))),
    "csv": lambda numbers: table(numbers, ","),
    "excel": lambda numbers: "\ufeff" + table(numbers, ";").replace(".", ","),
    "json": lambda numbers: json.dumps([fields(number) for number in numbers]),
    "pretty": lambda numbers: json.dumps({"results": [fields(number) for number in numbers]}, indent=1),
    "satnogs": lambda numbers: json.dumps([satnogs(number) for number in numbers]),
    "xml": lambda numbers: '<?xml version="1.0"?>\n<ndm>' + "".join(map(xml, numbers)) + "</ndm>",
    "kvn": lambda numbers: "".join(map(kvn, numbers)),
}


def read(text):
    problems = []
    sets = read_elements(text, "orbits.tle", problems)
    for each in sets:
        assert each.jdsatepoch + each.jdsatepochF == pytest.approx(2461104.0, abs=1e-6)
        assert each.inclo == pytest.approx(1.396263)
    return sorted(each.satnum for each in sets), [problem.place.line for problem in problems]


def test_any_downloads_can_be_pasted_together():
    random = Random(11)
    for forms in product(FORMS, repeat=3):
        numbers = random.sample([*range(7530, 7540), *range(100_000, 100_010), 339_999], 6)
        text = "\n".join(FORMS[form](numbers[2 * i : 2 * i + 2]) for i, form in enumerate(forms))
        assert read(text) == (sorted(numbers), []), forms


@pytest.mark.parametrize("first", FORMS)
@pytest.mark.parametrize("second", ["csv", "json", "xml"])
def test_a_download_may_lack_its_last_line_break(first, second):
    assert read(FORMS[first]([7530]) + FORMS[second]([101101])) == ([7530, 101101], [])


@pytest.mark.parametrize(("first", "second"), list(product(FORMS, repeat=2)))
def test_a_download_that_breaks_off_costs_one_set_and_says_so(first, second):
    text = FORMS[first]([1001, 1002])
    numbers, reported = read(
        text[: text.rindex("1002") - 1 if first[-2:] != "le" else -20] + "\n" + FORMS[second]([1003])
    )
    if first == "satnogs":  # it has lost only what follows the lines
        numbers = [number for number in numbers if number != 1002]
    assert numbers == [1001, 1003]
    assert len(reported) == 1


@pytest.mark.parametrize(
    "stray",
    [
        lines(1002)[1],
        table([1002], ",").split("\n")[1].replace("80.0", "80.000").replace("0.0,", "0.000,"),
        json.dumps(fields(1002) | {"MEAN_MOTION": "nan"}),
        json.dumps(fields(1002) | {"EPOCH": None}),
        json.dumps(fields(1002) | {"MEAN_MOTION": 0}),
        json.dumps(fields(1002) | {"ECCENTRICITY": 1}),
        json.dumps({"tle1": lines(1002)[0], "tle2": lines(1003)[1]}),
        "No GP data found",
    ],
)
def test_what_is_no_set_is_named_by_its_line(stray):
    assert read(f"{FORMS['tle']([1001])}\n{stray}") == ([1001], [3])


def test_satnogs_provisional_numbers_give_way_to_real_ones():
    assert read(json.dumps([satnogs(98765, stated=101101), satnogs(7530, stated=98766)])) == ([7530, 101101], [])


def test_a_circular_orbit_is_sound_and_the_fields_go_before_lines_beside_them():
    both = fields(1002) | {"ECCENTRICITY": 0, "TLE1": lines(1003)[0], "TLE2": lines(1003)[1]}
    assert read(json.dumps(both)) == ([1002], [])


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ({"tle1": lines(1002)[0]}, "damaged, and"),
        ({"tle2": lines(1002)[1]}, "damaged, and"),
        ({key: value for key, value in fields(1002).items() if key != "MEAN_MOTION"}, "(it has no MEAN_MOTION)"),
    ],
)
def test_what_a_damaged_set_lacks_is_named_only_if_it_is_a_field(record, message):
    read_elements(json.dumps(record), "orbits.tle", problems := [])
    assert message in problems[0].message
