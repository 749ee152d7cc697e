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
