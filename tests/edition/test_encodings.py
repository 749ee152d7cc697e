import pytest

from satpodium.common.text import decode, decode_and_warn
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.load import load_edition
from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.editions import edition, record

ASIAN = {
    "cp932": ["山田太郎", "佐藤 花子", "鈴木一郎", "たなか ひろし", "衛星通信コンテスト"],
    "euc_jp": ["山田太郎", "佐藤 花子", "衛星通信コンテスト"],
    "gbk": ["王伟", "张三", "李明", "刘晓东", "业余卫星通联比赛"],
    "big5": ["陳志明", "林美玲", "王小明", "業餘衛星比賽"],
    "euc_kr": ["김철수", "홍길동", "이영희", "박민준", "위성 통신 대회"],
}
EUROPEAN = {
    "cp1252": [
        "Zoë Müller",
        "Álvaro Núñez",
        "João Conceição",
        "Åsa Öberg",
        "O’Brien",
        "CONCEIÇÃO",
        "MÜLLER",
        "Jääskeläinen",
    ],
    "cp1250": ["Łukasz Żółć", "Jiří Dvořák Šťastný"],
    "cp1251": ["Иван", "ИВАН ПЕТРОВ", "Юрий Петров", "Олег", "Анна Ли"],
}


def table(names):
    return "callsign,name\r\n" + "".join(f"HB9QRA,{name}\r\n" for name in names)


def each_and_all(names_by_page):
    return [(page, chosen) for page, names in names_by_page.items() for chosen in (names, *([n] for n in names))]


@pytest.mark.parametrize(("page", "names"), each_and_all(ASIAN))
def test_east_asian_names_are_read_with_a_warning(page, names):
    problems = []
    assert decode_and_warn(table(names).encode(page), "entrants.csv", problems) == table(names)
    assert [problem.level for problem in problems] == ["warning"]


@pytest.mark.parametrize(("page", "names"), each_and_all(EUROPEAN))
def test_european_names_are_not_taken_for_east_asian(page, names):
    problems = []
    assert decode_and_warn(table(names).encode(page), "entrants.csv", problems) == table(names)
    assert bool(problems) == (page != "cp1252")


@pytest.mark.parametrize(("page", "name"), [("gbk", "闫鑫"), ("cp932", "ﾔﾏﾀﾞ ﾀﾛｳ"), ("gbk", "李"), ("cp932", "齋")])
def test_a_name_that_tells_too_little_is_warned_of(page, name):
    problems = []
    decode_and_warn(table([name]).encode(page), "entrants.csv", problems)
    assert "does not say its encoding" in problems[0].message


def test_lines_added_in_utf_8_stay_as_they_are():
    assert decode("山田太郎\n".encode("cp932") + "Zoë\n佐藤\n".encode()) == "山田太郎\nZoë\n佐藤\n"


def test_adif_lengths_that_count_the_bytes_of_a_code_page():
    data = ("<NAME:8>山田太郎" + record("W1QRB")).encode("cp932")
    assert [contact.call for contact in read_data(data, "log.adi", ReadOptions())[0].contacts] == ["W1QRB"]


def test_each_file_of_an_edition_is_warned_of(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": record("W1QRB")})
    rules = folder / "rules.yaml"
    rules.write_bytes(rules.read_bytes() + "\n# 衛星通信コンテスト\n".encode("cp932"))
    (folder / "rulings.yaml").write_bytes("# 위성 통신 대회\n".encode("euc_kr"))
    (folder / "entrants.csv").write_bytes(table(["王伟"]).encode("gbk"))
    loaded = load_edition(folder_on_disk(folder))
    assert loaded.entrants["HB9QRA"].name == "王伟"
    warned = {problem.place.file for problem in loaded.problems if "encoding" in problem.message}
    assert warned == {"rules.yaml", "rulings.yaml", "entrants.csv"}
