import pytest

from support.cli import DATA, run, tree
from support.editions import RULES, copy_case, edition


def terms(site, path):
    return run("score", site / "contests" / path, "--json", "--strict").json["edition"]


@pytest.mark.parametrize("from_preset", [True, False], ids=["from the preset", "from the latest edition"])
def test_yearly_dates_are_computed(tmp_path, from_preset):
    if not from_preset:
        copy_case("hb9rg-2026", tmp_path, "hb9rg-trophy/2026")
    run("new", "hb9rg-trophy", 2027, "--site", tmp_path)
    found = terms(tmp_path, "hb9rg-trophy/2027")
    assert (found["start"], found["end"]) == ("2027-03-01T00:00:00Z", "2027-03-14T23:59:59Z")
    assert (found["scoring"]["bonuses"][0]["day"], found["deadline"]) == ("2027-03-10", "2027-03-31T23:59:59Z")
    assert (found["title"], found["status"]) == ("HB9RG Memorial Trophy 2027, Distance", "announced")


@pytest.mark.parametrize(
    ("preset", "year", "case"),
    [
        ("hb9rg-trophy", 2026, "hb9rg-2026"),
        ("am1sat-contest", 2025, "am1sat-2025"),
        ("am1sat-award", 2023, "am1sat-2023"),
    ],
)
def test_presets_are_the_contests_rules_with_comments(tmp_path, preset, year, case):
    run("new", "ours", year, "--preset", preset, "--site", tmp_path)
    expected = run("score", DATA / "cases" / case, "--json").json["edition"]
    assert terms(tmp_path, f"ours/{year}") == expected | {"status": "announced"}
    assert "\n  # " in (tmp_path / f"contests/ours/{year}/rules.yaml").read_text(encoding="utf-8")


def test_the_wildcard_takes_the_new_year(tmp_path):
    run("new", "am1sat-award", 2027, "--site", tmp_path)
    assert terms(tmp_path, "am1sat-award/2027")["scoring"]["wildcard"]["station"] == "AM2027SAT"


def test_the_latest_rules_go_on_with_their_comments_but_not_their_status(tmp_path):
    edition(tmp_path, rules=RULES.replace("2026", "2020"), name="test/2020")
    edition(tmp_path, rules=RULES.replace("best: 3", "best: 7  # ours") + "status: final\nsample: true\n")
    run("new", "test", 2028, "--site", tmp_path)
    found = terms(tmp_path, "test/2028")
    assert (found["scoring"]["best"], found["status"], found["sample"]) == (7, "announced", False)
    assert "# ours" in (tmp_path / "contests/test/2028/rules.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("series", "message"),
    [("test", "exists already"), ("hb9rg-trofy", "Did you mean 'hb9rg-trophy'"), ("../x", "cannot be the name")],
)
def test_refusals_change_nothing(tmp_path, series, message):
    edition(tmp_path)
    before = tree(tmp_path)
    assert message in run("new", series, 2026, "--site", tmp_path, status=1).err
    assert tree(tmp_path) == before


def test_an_editions_branding_goes_on_and_no_site_starts_inside_another(tmp_path):
    folder = edition(tmp_path, files={"site.yaml": "logo: Logo.svg", "logo.svg": "<svg/>"})
    run("new", "test", 2027, "--site", tmp_path)
    assert {"site.yaml", "logo.svg"} <= tree(tmp_path / "contests/test/2027").keys()
    assert "inside a site" in run("new", "hb9rg-trophy", 2027, "--site", folder, status=1).err
