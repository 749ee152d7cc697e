from random import Random

import pytest

from satpodium.radio.satellites import built_in_catalogue
from support.cli import ROOT, run
from support.editions import RULES, column, edition, record, scored

CATALOGUE = built_in_catalogue()
SPELLINGS = {
    "SO-50": [
        "SAUDISAT 1C (SO-50)",
        "SO-50_[FM]",
        "SO50FM",
        "Saudi-OSCAR 50",
        "0 SAUDISAT 1C",
        "SO-50 (27607)",
        "SO-50 27607",
        "NEWNAME (SO-50) (27607)",
    ],
    "AO-91": ["RADFXSAT (FOX-1B)", "AO-91 / Fox-1B", "AO-091"],
    "RS-44": ["RS-44 & BREEZE-KM R/B", "RS-44_[V/u]", "DOSAAF-85 (RS-44)", "RS\u201344 SSB", "RS-44 mode J"],
    "ARISS": ["ISS-FM", "ISS_[VHF_Digi]", "ISS (ZARYA) [+]", "ISS cross band repeater"],
    "AO-7": ["AO-7B", "AO7A", "AO-07 Mode B", "AO-7[A]", "AO-7_[V/a]", "AMSAT-OSCAR 7", "OSCAR 7 (AO-7)"],
    "QO-100": ["Oscar 100", "QO-100 NB", "QO100WB", "ES'HAIL 2 (QO-100)"],
    "AO-51": ["ECHO (AO-51)", "AO-51 (Echo)"],
    "SO-131": ["UNNE-1B (HADES-E2)", "hades e2"],
    "SO-132": ["HADES-L"],
    "AO-129": ["AO-129_[U/u_Digi]", "ERMINAZ-2U"],
    "CO-128": ["MARMOTSAT"],
    "Lobachevsky": ["RS83S_[FM]", "LOBACHEVSKY (RS83S)", "LOBACHEVSKY (RS8*"],
    "TEV2-3": ["TEVEL2-3 FM", "Tevel 23"],
}
NEW_NAMES = [
    "HADES-X",
    "HADES-E3",
    "HADES E3",
    "PSAT 3",
    "AO-77",
    "RS-441",
    "RS-44X",
    "TEVEL2-10",
    "MIR-SAT2",
    "X-HADES",
]


def names(satellites):
    return [each.name for each in satellites]


@pytest.mark.parametrize(("name", "text"), [(name, text) for name, texts in SPELLINGS.items() for text in texts])
def test_names_as_trackers_write_them(name, text):
    assert CATALOGUE.find(text).name == name


@pytest.mark.parametrize(
    "text",
    [
        "SAUDISAT 1C (AO-91)",
        "SO-50/AO-91",
        "SO-50 (SO-150)",
        "SO-50 (25544)",
        "Fuji-OSCAR 50",
        "AO-7 3",
        "IO86fm",
        "FM",
        "",
    ],
)
def test_contradictions_and_lookalikes_name_nothing(text):
    assert CATALOGUE.find(text) is None


@pytest.mark.parametrize("text", NEW_NAMES)
def test_a_part_of_a_name_is_no_name(text):
    assert CATALOGUE.find(text) is None
    assert CATALOGUE.mentioned_in(f"via {text}, tnx", expected=True) == []


@pytest.mark.parametrize(
    ("remark", "found"),
    [
        ("via HADES-E2", ["SO-131"]),
        ("via HADES 73", ["SO-115"]),
        ("first ISS-FM contact", ["ARISS"]),
        ("AO-7 3 stations", ["AO-7"]),
        ("tnx QO-100-Runde", ["QO-100"]),
        ("SO-50/AO-91", ["SO-50", "AO-91"]),
        ("Oscar 100", ["QO-100"]),
        ("via Oscar 73", ["AO-73"]),
        ("tnx Oscar 73", []),
        ("op Marina", []),
        ("Marina via", []),
        ("via-HADES-E2 now", ["SO-131"]),
        ("FM-ISS today", ["ARISS"]),
        ("via HADES now", []),
        ("via HADES today", ["SO-115"]),
        ("via Greencube 2", ["IO-117"]),
        ("JO97 JO97fm", []),
        ("QSL to AO7B", []),
    ],
)
def test_remarks(remark, found):
    assert names(CATALOGUE.mentioned_in(remark, expected=True)) == found


def test_every_name_in_any_dress_is_its_own_satellite_and_no_other():
    random = Random(11)
    for satellite in CATALOGUE.satellites:
        for name in (satellite.name, *satellite.aliases):
            dress = random.choice(["{}", "{}_[FM]", "{} [V/u]", "{}-SSB", "{} (" + satellite.name + ")"])
            text = random.choice([str.upper, str.lower])(dress.format(name.replace("-", random.choice("- _"))))
            assert CATALOGUE.find(text) is satellite, text
            assert CATALOGUE.mentioned_in(f"via {text}, 73") == [satellite], text
            other = random.choice([each for each in CATALOGUE.satellites if each is not satellite])
            assert CATALOGUE.find(f"{name} ({other.name})") is None, (name, other.name)
            longer = name + random.choice(["-Z9", "999"])
            assert CATALOGUE.find(longer) is None, longer
            assert satellite not in CATALOGUE.mentioned_in(f"via {longer}") or "(" in name, longer


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("S0-50", "SO-50"),
        ("QO-1OO", "QO-100"),
        ("AO-50", "SO-50"),
        ("Grencube", "IO-117"),
        ("RS-44 north", "RS-44"),
        ("Greencube north", "IO-117"),
        ("Greencub", "IO-117"),
    ],
)
def test_a_slip_of_the_pen_gets_a_hint(text, hint):
    assert CATALOGUE.nearest(text).name == hint


@pytest.mark.parametrize("text", ["SO-133", "RS-45", "HADES-X", "FOX-1F", "TEVEL2-10", "SO-50 (SO-150)", "RS84S", "?"])
def test_another_number_gets_no_hint(text):
    assert CATALOGUE.nearest(text) is None


def test_the_hint_for_a_new_satellite_works_when_followed(tmp_path):
    logs = {"HB9QRA": record("W1QRB", satellite="SO-199")}
    said = " ".join(run("check", edition(tmp_path, logs)).err.split())
    assert "'SO-199: {orbit: LEO}'" in said
    assert "is meant" not in said
    results = scored(tmp_path, logs, RULES + "satellites:\n  SO-199: {orbit: LEO}\n")
    assert column(results, "HB9QRA", "satellite", "verdict") == [("SO-199", "counted")]


@pytest.mark.parametrize(
    ("file", "satellites"),
    [
        ("satellite-new-2026.adi", ["SO-131", "ARISS"]),
        ("comment-hades-e2-becomes-so-115.adi", ["SO-131", "ARISS"]),
        ("satellite-tle-names.csv", ["SO-50", "AO-91", "RS-44"]),
        ("satellite-with-mode.csv", ["ARISS", "RS-44", "AO-7", "QO-100"]),
    ],
)
def test_logs_that_were_misread(tmp_path, file, satellites):
    log = (ROOT / "tests/data/misreads" / file).read_text(encoding="utf-8")
    results = scored(tmp_path, {}, RULES, {f"logs/HB9QRA/{file}": log})
    assert [name for name, _ in column(results, "HB9QRA", "satellite", "verdict")] == satellites
