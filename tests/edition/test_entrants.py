import pytest

from support.cli import run
from support.editions import RULES, column, edition, record, scored
from support.formats import xlsx_of

CATEGORIES = RULES + "categories:\n  portable: {title: Portable stations}\n  fixed: {title: Fixed stations}\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("entrants.csv", "callsign,name,category,received\nHB9QRA,Zoë Müller,fixed,2026-03-31\n"),
        (
            "Entrants.CSV",
            "Rufzeichen;Name;Kategorie;Eingang\r\nhb9qra/p;Zoë Müller;2;31.03.2026\r\n;;;".encode("cp1252"),
        ),
        (
            "entrants.csv",
            "List\n\nCALLSIGN\tNAME\tCATEGORY\tRECEIVED\nHB9QRA\tZoë Müller\tFixed Stations\t3/31/26".encode("utf-16"),
        ),
        (
            "entrants.xlsx",
            xlsx_of(
                {"A": [["Callsign", "Name", "Category", "Received"], ["HB9QRA", "Zoë Müller", 2, "31 March 2026"]]}
            ),
        ),
    ],
    ids=["plain", "german excel", "unicode text", "workbook"],
)
def test_the_list_reads_alike_however_it_was_saved(tmp_path, name, content):
    folder = edition(tmp_path, rules=CATEGORIES)
    (folder / "entrants.csv").unlink()
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    results = run("score", folder, "--json", "--strict").json
    assert results["entrants"]["HB9QRA"]["name"] == "Zoë Müller"
    assert results["logs"] == [{"callsign": "HB9QRA", "kind": "entry", "category": "fixed", "received": "2026-03-31"}]


@pytest.mark.parametrize(("received", "status"), [("2026-03-31 23:59:59", "ranked"), ("2026-04-01", "late")])
def test_the_deadline_includes_its_whole_minute(tmp_path, received, status):
    results = scored(tmp_path, files={"entrants.csv": f"callsign,received\nHB9QRA,{received}"})
    assert results["entrants"]["HB9QRA"]["status"] == status


def test_a_date_that_decides_lateness_is_not_guessed(tmp_path):
    rules = RULES.replace("2026-03-31", "2026-04-30")
    folder = edition(tmp_path, rules=rules, files={"entrants.csv": "callsign,received\nHB9QRA,05/04/2026"})
    assert "and one is late" in run("score", folder, status=1).err


def test_check_names_logs_without_a_row_and_rows_without_a_log(tmp_path):
    edition(tmp_path, rules=f"{RULES}contact: logs@example.org\n", files={"entrants.csv": "callsign\nDL1QRB"})
    told = run("check", tmp_path).err
    assert "HB9QRA has a log but no row" in told
    assert "entrants.csv, line 2: DL1QRB has a row but no log" in told
    run("check", tmp_path, "--strict", status=1)


def test_a_further_licence_joins_its_log_and_a_missing_locator_comes_from_the_row(tmp_path):
    logs = {"HB9QRA": record("W1QRB", mine=""), "EA4QRA": record("W2QRB", "05 12:00", mine="IN80")}
    results = scored(tmp_path, logs, files={"entrants.csv": "callsign,locator,other_calls\nHB9QRA,JN36,EA4QRA"})
    assert list(results["entrants"]) == ["HB9QRA"]
    assert column(results, "HB9QRA", "my_locators") == [["JN36"], ["IN80"]]


def test_a_column_of_dates_that_is_not_understood_gets_a_warning(tmp_path):
    folder = edition(tmp_path, files={"entrants.csv": "callsign,came in\nHB9QRA,2026-04-05"})
    assert "The column 'came in' is not used" in run("score", folder, "--strict", status=1).err
