"""Which lines of two files are one contact."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest

from satpodium.common.problems import Place
from satpodium.logs.merge import are_twins, merge
from satpodium.logs.model import ReadOptions
from satpodium.logs.particulars import read_particulars
from satpodium.logs.read import read_data
from satpodium.logs.revisions import lateness, revised
from satpodium.logs.versions import versions


def contacts(*lines):
    names = ("CALL", "TIME_ON", "GRIDSQUARE", "SAT_NAME")
    records = ("".join(f"<{n}:{len(v)}>{v}" for n, v in zip(names, line.split(), strict=False)) for line in lines)
    text = "".join(f"{record}<QSO_DATE:8>20260304<EOR>\n" for record in records)
    return read_data(text.encode(), "log.adi", ReadOptions())[0].contacts


@pytest.mark.parametrize(
    ("line", "twin", "version"),
    [
        ("DL1QRA/P 120030 JO31AB SO-50", True, True),
        ("DL1QRA 1200", True, True),
        ("DL1QRA 1200 JO32 SO-50", False, True),
        ("DL1QRA 1200 JO31 AO-91", False, True),
        ("DL1QRA 1210 JO31 SO-50", False, True),
        ("DL1QRA 1211 JO31 SO-50", False, False),
        ("DL1QRA 1150 JO31 SO-50", False, True),
        ("DL1QRA 1149 JO31 SO-50", False, False),
        ("DL1QRA 1201 JO32 SO-50", False, False),
        ("DL1QXX 1200 JO31 SO-50", False, True),
        ("DL1XXX 1200 JO31 SO-50", False, False),
        ("DL1QRB 1201 JO31 SO-50", False, False),
    ],
)
def test_a_second_line_is_the_same_a_correction_or_another_contact(line, twin, version):
    older, newer = contacts("DL1QRA 1200 JO31 SO-50"), contacts(line)
    assert bool(versions(older, newer)) == version
    assert len(merge([older, newer])) == (1 if twin else 2)


@pytest.mark.parametrize(
    ("count", "hour", "minute", "pairs"),
    [(3, 2, 0, 3), (2, 2, 0, 0), (3, 14, 0, 3), (3, 14, 3, 0), (3, 5, 3, 3), (3, 5, 2, 0)],
)
def test_three_contacts_a_time_zone_apart_show_one_log(count, hour, minute, pairs):
    older, newer = (
        contacts(*(f"DL{n}QRA {clock}{n} JO3{n} SO-50" for n in range(count)))
        for clock in ("000", f"{hour:02}{minute}")
    )
    assert len(revised(older, newer)) == pairs


def test_a_merged_contact_has_the_best_of_both_and_each_line_merges_once():
    fuller = "DL1QRA 120030 JO31AB SO-50"
    first, second = merge([contacts("DL1QRA 1200 JO31"), contacts(fuller, fuller)])
    assert (first.time.second, first.locators, first.satellite) == (30, ("JO31AB",), "SO-50")
    assert second is not first


@pytest.mark.parametrize(("shared", "pairs"), [(1, 0), (2, 2)])
def test_files_are_versions_if_most_lines_are_in_both(shared, pairs):
    both = [f"DL{n}QRA 120{n} JO31 SO-50" for n in range(shared)]
    assert len(revised(contacts(*both, "K1Q 1300 FN42 SO-50"), contacts(*both, "G4X 1400 IO91 SO-50"))) == pairs


@pytest.mark.parametrize(
    ("line", "paired"),
    [
        ("G4XYZ 1300 FN42 SO-50", True),
        ("K1Q 1330 FN42 SO-50", True),
        ("G4XYZ 1301 FN42 SO-50", False),
        ("K1Q 1330 FN43 SO-50", False),
    ],
)
def test_in_versions_a_line_may_change_in_one_respect(line, paired):
    both = "DL1QRA 1200 JO31 SO-50", "DL2QRB 1400 JO32 SO-50"
    assert len(revised(contacts(*both, "K1Q 1300 FN42 SO-50"), contacts(*both, line))) == 2 + paired


def numbered(minutes, name="log.adi", satellite="SO-50", first=0):
    found = contacts(*(f"K{n}Q{chr(65 + n) * 2} {time} FN4{n} {satellite}" for n, time in enumerate(minutes, first)))
    return [replace(each, source=Place(name)) for each in found]


@pytest.mark.parametrize(
    ("minutes", "name", "pairs"),
    [
        ([1200, 1302], "other.adi", 2),
        ([1202, 1302], "other.adi", 0),  # two operators in the same passes
        ([1202, 1302], "log.adi", 0),
        ([1202, 1302], "log corrected.adi", 2),
        ([1202, 1302], "log (2).adi", 2),
        ([1202, 1302], "other corrected.adi", 0),
    ],
)
def test_files_whose_minutes_differ_are_versions_only_by_their_names(minutes, name, pairs):
    assert len(revised(numbered([1200, 1300]), numbered(minutes, name))) == pairs


@pytest.mark.parametrize(("shared", "among", "pairs"), [(3, 2, 3), (3, 3, 0), (2, 0, 0)])
def test_files_that_overlap_in_time_are_versions_if_most_of_the_overlap_is_in_both(shared, among, pairs):
    both = numbered([1200, 1300, 1400][:shared])
    older = contacts(*(f"G{n}XYZ {1210 + n if n < among else f'090{n}'} IO9{n} ISS" for n in range(6)))
    newer = contacts(*(f"F{n}ABC {1230 + n if n < among else 1800 + n} JN1{n} AO-7" for n in range(6)))
    assert len(revised([*older, *both], [*map(replace, both), *newer])) == pairs


@pytest.mark.parametrize(
    ("ours", "theirs", "same"),
    [
        ({"region": "MA"}, {"region": "ma"}, True),
        ({"region": "MA"}, {}, True),
        ({}, {"region": "MA"}, True),
        ({"region": "MA"}, {"region": "AN"}, False),
        ({"my_call": "AM1SAT/4"}, {"my_call": "AM1SAT"}, True),
    ],
)
def test_lines_from_two_regions_are_two_contacts(ours, theirs, same):
    older, newer = ([replace(*contacts("DL1QRA 1200 JO31 SO-50"), **each)] for each in (ours, theirs))
    assert (len(revised(older, newer)), len(merge([older, newer]))) == ((1, 1) if same else (0, 2))


@pytest.mark.parametrize(("hours", "time", "paired"), [(-24, 1300, True), (-24, 1301, False), (24, 1301, True)])
def test_a_corrected_date_is_known_by_its_time_of_day(hours, time, paired):
    both = "DL1QRA 1200 JO31 SO-50", "DL2QRB 1230 JO32 SO-50"
    older, newer = contacts(*both, "K1Q 1300 FN42 SO-50"), contacts(*both, f"K1Q {time} FN42 SO-50")
    older[2].time += timedelta(hours=hours)
    assert len(revised(older, newer)) == 2 + paired


def test_names_put_versions_in_order():
    names = ["log old.adi", "log.adi", "log (1).adi", "log_v2.adi", "log (10).adi", "log-korrigiert.adi"]
    assert all(lateness(earlier) < lateness(later) for earlier, later in pairwise(names))


def test_nothing_is_a_version_of_an_empty_file():
    assert revised([], numbered([1200])) == revised(numbered([1200]), []) == {}


def test_the_exact_twin_is_taken_and_gaps_are_filled_from_either_side():
    first = contacts("DL1QRA 120010 JO31", "DL1QRA 120020 JO31")
    (twin,) = contacts("DL1QRA 120020 JO31 SO-50")
    first[1].my_locators, twin.my_locators, twin.region, twin.my_call = ("JN47",), ("JN47EJ",), "MA", "HB9QRA"
    got = [(c.time.second, c.satellite, c.my_locators, c.region, c.my_call) for c in merge([first, [twin]])]
    assert got == [(10, "", (), "", ""), (20, "SO-50", ("JN47EJ",), "MA", "HB9QRA")]


def test_a_third_file_merges_with_both_earlier_ones():
    lines = "DL1QRA 1200 JO31", "DL2QRB 1300 JO32"
    assert len(merge([contacts(lines[0]), contacts(lines[1]), contacts(*lines)])) == 2


def described(fields):
    (contact,) = contacts("DL1QRA 1200")
    return replace(contact, satellite=fields.get("SAT_NAME", ""), particulars=read_particulars(fields, ()))


@pytest.mark.parametrize(
    ("ours", "theirs", "same"),
    [
        ({"MODE": "SSB"}, {"MODE": "FM"}, True),  # Cabrillo's PH
        ({"MODE": "AM"}, {"MODE": "FM"}, False),
        ({"MODE": "SSB"}, {"MODE": "CW"}, False),
        ({"MODE": "USB"}, {"MODE": "LSB"}, True),
        ({"MODE": "FT4"}, {"MODE": "JS8"}, False),
        ({"MODE": "FT4"}, {"MODE": "DG"}, True),
        ({"MODE": "CW"}, {}, True),
        ({"BAND": "2m"}, {"BAND": "70cm"}, False),
        ({"BAND": "2m", "SAT_NAME": "SO-50"}, {"BAND": "70cm"}, False),
        ({"BAND": "2m", "SAT_NAME": "SO-50"}, {"BAND": "70cm", "SAT_NAME": "SO-50"}, True),
    ],
)
def test_another_band_or_mode_is_another_contact(ours, theirs, same):
    assert are_twins(described(ours), described(theirs)) == are_twins(described(theirs), described(ours)) == same


@pytest.mark.parametrize("order", [1, -1])
def test_a_merged_contact_has_the_particulars_of_either_file(order):
    full = {"MODE": "FM", "BAND": "10m", "STX": "1", "SRX": "2", "PROP_MODE": "SAT"}
    (merged,) = merge([[described({"MODE": "PH"})], [described(full)]][::order])
    assert merged.particulars == read_particulars(full, ())


@pytest.mark.parametrize(("hours", "others", "pairs"), [(0, (0, 9), 3), (2, (2, 9), 3), (2, (3, 3), 0)])
def test_it_is_the_shorter_file_that_must_be_mostly_in_the_other(hours, others, pairs):
    older = [*numbered([1200, 1300, 1400]), *contacts(*(f"G{n}XYZ 130{n + 1} IO91 ISS" for n in range(others[0])))]
    newer = [*numbered([each + 100 * hours for each in (1200, 1300, 1400)])]
    newer += contacts(*(f"F{n}ABC 133{n} JN18 AO-7" for n in range(others[1])))
    assert len(revised(older, newer)) == pairs
