"""Callsigns, locators, bands and modes as people write them."""

import pytest

from satpodium.radio.atlases import atlas, atlas_for
from satpodium.radio.bands import BANDS, WITHOUT_SATELLITES, band_named, band_of_frequency
from satpodium.radio.callsigns import base_call, callsigns_in, district, slips_between
from satpodium.radio.countries import nearest_country
from satpodium.radio.locators import agree, known_locators
from satpodium.radio.modes import mode_named


@pytest.mark.parametrize(
    ("text", "band"),
    [
        *[(text, "2m") for text in ("2 M", "144", "148", "145,9", "145900", "145900000", "145900 kHz", "0.145 GHz")],
        *[(text, "") for text in ("70", "143", "148.001", "x")],
        *[("1.2G", "23cm"), ("5.6 GHz", "6cm"), ("75G", "4mm"), ("120G", "2.5mm"), ("28000", "10m"), ("7000", "40m")],
        *[("24048", "1.25cm"), ("47100", "6mm"), ("47100000", "6mm"), ("21200000", "15m")],
    ],
)
def test_bands(text, band):
    assert band_named(text) == band


def test_bands_hold_their_edges_and_some_have_no_satellites():
    assert [band_of_frequency(each) for each in ("419.9", "420", "450", "450.1")] == ["", "70cm", "70cm", ""]
    assert [band for band in BANDS if band not in WITHOUT_SATELLITES][:5] == ["15m", "10m", "2m", "70cm", "23cm"]


@pytest.mark.parametrize(
    ("first", "second", "slips"),
    [
        ("", "AB", 2),
        ("AB", "", 2),
        ("AB", "BA", 1),
        ("XABY", "XBAY", 1),
        ("ABC", "AC", 1),
        ("AC", "ABC", 1),
        ("AB", "CA", 2),
        ("AB", "BC", 2),
        ("AA", "A", 1),
        ("A", "AAA", 2),
    ],
)
def test_slips(first, second, slips):
    assert slips_between(first, second) == slips


@pytest.mark.parametrize(
    ("call", "base", "signed"),
    [
        ("dlØqra/p", "DL0QRA", None),
        ("EA3/K1Q", "K1Q", 3),
        ("K1Q/4", "K1Q", 4),
        ("VP2E/K1Q", "K1Q", None),
        ("K1Q/JO31AB", "K1Q", None),
        ("K1QR/DL1Q", "K1QR", None),
    ],
)
def test_the_station_behind_a_callsign(call, base, signed):
    assert (base_call(call), district(call)) == (base, signed)


def test_callsigns_among_words():
    assert callsigns_in("log vp2e_k1q TM1QRA24 JO31AB12") == ["K1Q", "TM1QRA24"]
    assert callsigns_in("log VP2E") == ["VP2E"]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("jn 67 lw", "JN67LW"),
        ("FN31 FN32", "FN31 FN32"),
        ("FN31 AB12", "FN31AB12"),
        ("RR73", ""),
        ("JJ00AA", ""),
        ("FN31,x", ""),
        ("FN31/FN32/FN41/FN42", "FN31 FN32 FN41 FN42"),
        ("FN31/FN32/FN41/FN42/FN43", ""),
    ],
)
def test_locators_in_a_field(text, found):
    assert known_locators(text) == tuple(found.split())


def test_locators_agree_as_far_as_both_go():
    assert agree(("FN42",), ("FN43", "FN42AB"))
    assert agree(("FN42AB",), ("FN42",))
    assert agree(("FN42AB",), ("FN42AC",), 4)
    assert not agree(("FN42AB",), ("FN42AC",))


@pytest.mark.parametrize(
    ("mode", "submode", "group", "name"),
    [
        ("SSB", "USB", "phone", "SSB"),
        ("MFSK", "FT4", "digital", "FT4"),
        ("", "FT4", "digital", "FT4"),
        ("CW", "FT4", "cw", "CW"),
        ("voice", "", "phone", "phone"),
        ("x", "", "", ""),
    ],
)
def test_modes(mode, submode, group, name):
    assert (mode_named(mode, submode).group, mode_named(mode, submode).name) == (group, name)


@pytest.mark.parametrize(("text", "prefix"), [("Germany", "DL"), ("USA", "K"), ("HB9", "HB"), ("Swizerland", "HB")])
def test_a_hint_for_a_country(text, prefix):
    assert nearest_country(text).prefix == prefix


def test_an_atlas_needs_all_codes_and_a_third_of_the_names():
    regions = {"AN": "Andalucia", "AR": "x", "CT": "x"}
    assert atlas(atlas_for(regions))["AR"].states == ("HU", "TE", "Z")
    assert atlas_for(regions | {"GA": "x"}) is None
    assert atlas_for({"AN": "Andalucia", "QQ": "x"}) is None
