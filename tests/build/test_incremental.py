import os
import re
import shutil
from random import Random

import pytest

from support.cli import ROOT, run, run_process, tree
from support.editions import RULES, copy_case, edition, record, write

pytestmark = pytest.mark.slow

LOGS = {
    "HB9QRA": [record("W1QRB")],
    "DL1QRC": [record("G4QRD", locator="IO91")],
    "F4QRE": [record("W1QRB", mine="JN18")],
}


def made(done):
    return int(re.search(r"(\d+) made anew", done.out)[1])


def test_after_random_edits_an_incremental_build_equals_a_clean_one(tmp_path):
    random, site = Random(7), tmp_path / "site"
    folder = edition(site, LOGS)
    copy = site / "contests/other/2025"

    def some_log():
        return folder / "logs" / f"{random.choice([*LOGS, 'I2QRF'])}.adi"

    edits = [
        lambda: some_log().write_text(record("K4QRG", locator=f"EM{random.randint(10, 99)}"), encoding="utf-8"),
        lambda: some_log().unlink(missing_ok=True),
        lambda: write(folder, {"rules.yaml": RULES + f"status: {random.choice(['running', 'final'])}"}),
        lambda: write(folder, {"entrants.csv": f"callsign,name,language\nHB9QRA,N{random.random()},fr"}),
        lambda: write(folder, {"index.md": f"Text {random.random()}"}),
        lambda: write(site, {"site_src/site.yaml": f"url: example.org/{random.random()}\ncolours: {{accent: red}}"}),
        lambda: write(site, {f"site_src/pages/p{random.randint(1, 2)}.md": f"# T{random.random()}"}),
        lambda: write(site, {f"site_src/static/s{random.randint(1, 2)}.txt": str(random.random())}),
        lambda: write(site, {"site_src/templates/certificate.css": f"p {{ margin: {random.randint(1, 9)}px }}"}),
        lambda: write(site, {"contests/test/index.md": f"Series {random.random()}"}),
        lambda: shutil.rmtree(site / "site_src", ignore_errors=True),
        lambda: shutil.rmtree(copy.parent) if copy.exists() else shutil.copytree(folder, copy),
        lambda: random.choice(sorted(site.glob(".satpodium-cache/objects/*"))).write_bytes(b"damaged"),
        lambda: random.choice(sorted(site.glob("output/test/**/*.html"))).write_bytes(b"touched"),
    ]
    run("build", site)
    for number, edit in enumerate(random.sample(edits, len(edits)) + random.choices(edits, k=6)):
        edit()
        run("build", site)
        run("build", site, "--no-cache", "-o", clean := tmp_path / f"clean{number}")
        assert tree(site / "output") == tree(clean)


def test_only_what_changes_is_made_again(tmp_path):
    folder = edition(tmp_path, LOGS)
    run("build", tmp_path)
    before = tree(tmp_path / "output")
    write(folder, {"logs/DL1QRC.adi": [*LOGS["DL1QRC"], record("OE1QRZ", locator="JN88", satellite="XX-9")]})
    done = run("build", tmp_path)
    changed = {name for name, content in tree(tmp_path / "output").items() if content != before[name]}
    assert changed == {"test/2026/results.json", "test/2026/dl1qrc/index.html", "test/2026/dl1qrc/map.html"}
    assert made(done) == len(changed)


def test_the_cache_goes_by_content_and_needs_no_weasyprint(tmp_path):
    folder = edition(site := tmp_path / "site", LOGS)
    run("build", site)
    expected = tree(site / "output")
    shutil.rmtree(site / "output")
    site, folder = site.rename(tmp_path / "moved"), tmp_path / "moved/contests/test/2026"
    done = run_process("build", site, environment={"PYTHONPROFILEIMPORTTIME": "1"})
    assert made(done) == 0 and "jinja2" in done.err and "weasyprint" not in done.err
    assert tree(site / "output") == expected

    log = folder / "logs/HB9QRA.adi"
    times = log.stat().st_atime_ns, log.stat().st_mtime_ns
    log.write_bytes(log.read_bytes().replace(b"FN42", b"FN43"))
    os.utime(log, ns=times)
    assert made(run("build", site)) > 0


def test_a_damaged_cache_only_costs_time(tmp_path):
    edition(tmp_path, LOGS)
    run("build", tmp_path)
    expected = tree(tmp_path / "output")
    for damage in (lambda data: data.replace(b"hb9qra", b"dl1qrc"), lambda data: data[: len(data) // 2]):
        shutil.rmtree(tmp_path / "output")
        for path in filter(lambda path: path.is_file(), (tmp_path / ".satpodium-cache").rglob("*")):
            path.write_bytes(damage(path.read_bytes()))
        run("build", tmp_path)
        assert tree(tmp_path / "output") == expected


def test_the_same_input_gives_the_same_bytes_anywhere(tmp_path):
    setups = {
        "one": (
            "1",
            {
                "TZ": "Pacific/Chatham",
                "LC_ALL": "C",
                "PYTHONUTF8": "0",
                "PYTHONCOERCECLOCALE": "0",
                "PYTHONHASHSEED": "1",
            },
        ),
        "twö b": ("3", {"TZ": "UTC", "LC_ALL": "C.UTF-8", "LANGUAGE": "de", "PYTHONHASHSEED": "2"}),
    }
    for name, (jobs, environment) in setups.items():
        for case in ("hb9rg-2026", "am1sat-2025", "am1sat-2023"):
            copy_case(case, tmp_path / name, case.replace("-", "/"))
        shutil.copytree(ROOT / "contests/hb9rg-trophy/2026", tmp_path / name / "contests/sample/2026")
        run_process("build", tmp_path / name, "--jobs", jobs, environment=environment)
    first, second = (tree(tmp_path / name / "output") for name in setups)
    assert len(first) > 120  # enough for workers to be started
    assert [name for name in first if first[name] != second[name]] == []
