import pytest

from satpodium.radio.countries import country_of
from satpodium.radio.prefixes import wpx_prefix
from support.editions import record, scored


@pytest.mark.parametrize(
    ("call", "prefix", "country"),
    [
        ("DL1QRB/P", "DL1", "DL EU"),
        ("OE/DL1QRB", "OE0", "OE EU"),
        ("DL1QRB/OE3", "OE3", "OE EU"),
        ("W1QRB/4", "W4", "K NA"),
        ("KH6QRB/4", "KH4", "K NA"),
        ("KH6QRB", "KH6", "KH6 OC"),
        ("KG4QRB", "KG4", "K NA"),
        ("KG4QR", "KG4", "KG4 NA"),
        ("EA4QRB/8", "EA8", "EA8 AF"),
        ("UA3QRB/9", "UA9", "UA9 AS"),
        ("9A/DL1QRB/P", "9A0", "9A EU"),
        ("F/DL1QRB", "F0", "F EU"),
        ("MM/DL1QRB", "MM0", "GM EU"),
        ("DL1QRB/M", "DL1", "DL EU"),
        ("DL1QRB/QRP", "DL1", "DL EU"),
        ("DL1QRB/JO62", "DL1", "DL EU"),
        ("W1QRB/VP2E", "VP2", "VP2E NA"),
        ("S51QRB", "S51", "S5 EU"),
        ("2E0QRB-7", "2E0", "G EU"),
        ("HB100QRA", "HB100", "HB EU"),
        ("IT9QRB", "IT9", "I EU"),
        ("DL1QRB/MM", "DL1", None),
        ("Q1QRB", "Q1", None),
    ],
)
def test_prefix_and_country(call, prefix, country):
    found = country_of(call, {})
    assert (wpx_prefix(call), found and f"{found.prefix} {found.continent}") == (prefix, country)


def test_an_entrant_is_in_the_country_that_it_signs_from(tmp_path):
    results = scored(tmp_path, {"DL1QRB": record("W1QRB", station_callsign="EA8/DL1QRB"), "HB9QRA": record("W1QRB")})
    assert [(e["country"], e["country_name"]) for e in results["entrants"].values()] == [
        ("EA8", "Canary Islands"),
        ("HB", "Switzerland"),
    ]
