"""Which lines of two files are one contact."""

import pytest

from satpodium.logs.merge import merge
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from satpodium.logs.revisions import revised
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
