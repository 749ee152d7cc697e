"""The presets' titles in other languages, and where made-up stations stand."""

from dataclasses import replace
from random import Random

import pytest

from satpodium.build.cache import Cache
from satpodium.build.plan import Options, gather
from satpodium.common.yaml_edit import scalars
from satpodium.edition.rules_file import find_category
from satpodium.operations.main_settings import main_settings, plan_main_settings
from satpodium.operations.new import needs_a_look, new_edition
from satpodium.operations.plan import apply
from satpodium.operations.publish import quietly
from satpodium.operations.starting.presets import presets
from satpodium.radio.locators import position
from satpodium.simulate.world import make_stations
from support.editions import write


def titles(text):
    return {node.value for path, node in scalars(text) if path[1:] and path[-1] == "title" and path[0] != "examples"}


@pytest.mark.parametrize("preset", presets())
def test_no_title_of_a_preset_stays_english(tmp_path, preset):
    write(tmp_path, {"site_src/site.yaml": "language: de-CH\n"})
    folder = new_edition(tmp_path, "cup", 2027, preset)[0]
    english, german = (titles(each.read_text(encoding="utf-8")) for each in (presets()[preset], folder / "rules.yaml"))
    assert english & german <= {"LEO", "MEO", "GEO"}
    assert needs_a_look(folder) == []


def test_entrants_can_name_a_category_as_before(tmp_path):
    write(tmp_path, {"site_src/site.yaml": "language: de\n", "contests/cup/site.yaml": "language: es\n"})
    rules = new_edition(tmp_path, "cup", 2027, "hb9rg-trophy")[1]
    assert rules.categories["fixed"].title == "Estaciones fijas"
    assert {find_category(rules, name) for name in ("Fixed stations", "estaciones fijas", "3", "fixed")} == {"fixed"}


def test_the_presets_titles_follow_a_change_of_language_and_own_ones_stay(tmp_path):
    folder = new_edition(tmp_path, "cup", 2027, "field-day")[0]
    form = main_settings(folder)
    rows = [replace(form.categories[0], title="Teams"), form.categories[1]]
    apply(plan_main_settings(folder, replace(form, values=form.values | {"language": "it"}, categories=rows)))
    assert [row.title for row in main_settings(folder).categories] == ["Teams", "Stazioni da casa"]


def test_the_title_with_which_a_site_starts_follows_its_language(tmp_path):
    write(tmp_path, {"site_src/site.yaml": "title: Satellite contest results\nlanguage: es\n", "contests/.gitkeep": ""})
    site = gather(Options(tmp_path), Cache(None), quietly).surroundings.site
    assert site.title == "Resultados de concursos vía satélite"


def test_icelandic_stations_stand_in_iceland():
    stations = make_stations(Random(1), 200, ["atlantic"], set())
    places = [position((each.locator,)) for each in stations if each.call.startswith("TF3")]
    assert places
    assert all(64 < each.latitude < 65 and -21.6 < each.longitude < -20 for each in places)
