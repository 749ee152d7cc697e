import subprocess
import time
from pathlib import Path

import psutil
import pytest

from satpodium.build import output as output_module
from satpodium.build.run import size_warnings
from support.cli import COMMAND, run, run_process, tree
from support.editions import RULES, edition, record, write

pytestmark = pytest.mark.slow

QUICK = ("--no-certificates",)


@pytest.fixture
def site(tmp_path):
    edition(tmp_path / "site")
    run("build", tmp_path / "site", *QUICK)
    return tmp_path / "site"


def enlarge(site):
    edition(site, {f"DL{number}QRA": record("W1QRB") for number in range(50)})


@pytest.mark.parametrize("in_one_step", [True, False], ids=["as on Linux", "as elsewhere"])
def test_git_and_the_domain_are_kept_and_stale_files_go(site, monkeypatch, in_one_step):
    if not in_one_step:
        monkeypatch.setattr(output_module, "_exchange", lambda *_: False)
    kept = {".git/HEAD": b"ref", ".gitkeep": b"", "CNAME": b"example.org"}
    write(site / "output", kept)
    write(site / "output", {"test/~$standings.xlsx": "", "Thumbs.db": ""})
    (site / "contests/test/2026/logs/HB9QRA.adi").unlink()
    run("build", site, *QUICK)
    assert tree(site / "output").items() >= kept.items()
    assert not list(site.glob("output/**/hb9qra"))


def test_a_folder_with_other_files_is_refused(site, tmp_path):
    for output in (write(site / "output", {"test/mine.txt": "mine"}), write(tmp_path / "photos", {"a.jpg": "mine"})):
        before = tree(output)
        assert "satpodium did not write" in run("build", site, "-o", output, *QUICK, status=1).err
        assert tree(output) == before


@pytest.mark.parametrize("output", [".", "..", "contests", "contests/test/2026/out", "site_src/static", "link/out"])
def test_an_output_that_overlaps_the_inputs_is_refused(site, output):
    (site / "link").symlink_to(site / "contests")
    before = tree(site / "contests")
    assert "Choose a folder of its own" in run("build", site, "-o", site / output, *QUICK, status=1).err
    assert tree(site / "contests") == before


def test_strict_fails_on_a_warning_and_leaves_the_site(site):
    before = tree(site / "output")
    write(site, {"contests/test/2026/logs/DL1QRB.adi": record("W1QRB")})
    run("build", site, "--strict", *QUICK, status=1)
    assert tree(site / "output") == before


def test_a_full_disk_leaves_the_previous_site(site):
    resource = pytest.importorskip("resource")
    before = tree(site / "output")
    enlarge(site)
    # Past this limit a write fails as it does on a full disk.
    limited = run_process(
        "build", site, *QUICK, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))
    )
    assert "Make room on the disk" in limited.err
    assert tree(site / "output") == before
    run("build", site, *QUICK)
    assert (site / "output/test/2026/dl49qra/index.html").is_file()


def test_a_killed_build_leaves_the_previous_site_and_no_worker(site, tmp_path):
    before = tree(site / "output")
    enlarge(site)
    with subprocess.Popen([*COMMAND, "build", site, "--jobs", "2"], stderr=subprocess.DEVNULL) as process:
        while not list(site.glob(".output.satpodium/next/test/2026/*/certificate.pdf")):
            assert process.poll() is None
            time.sleep(0.02)
        workers = psutil.Process(process.pid).children()
        process.kill()
    assert tree(site / "output") == before
    _, alive = psutil.wait_procs(workers, timeout=5)
    assert workers and all(each.status() == psutil.STATUS_ZOMBIE for each in alive)
    run("build", site, *QUICK)
    run("build", site, *QUICK, "--no-cache", "-o", tmp_path / "clean")
    assert tree(site / "output") == tree(tmp_path / "clean")


def test_a_build_that_was_killed_between_two_renames_is_undone(site):
    write(site / "output", {".git/HEAD": "ref"})
    (site / "output").rename(site / ".output.satpodium/previous")
    run("build", site, *QUICK)
    assert (site / "output/.git/HEAD").is_file() and (site / "output/index.html").is_file()


def test_two_builds_at_once_do_not_mix(tmp_path):
    for name in "ab":
        edition(
            tmp_path / name, {f"DL{n}QR{name.upper()}": record("W1QRB") for n in range(20)}, RULES.replace("Test", name)
        )
        run("build", tmp_path / name, *QUICK)
    builds = [
        subprocess.Popen([*COMMAND, "build", tmp_path / name, *QUICK, "--no-cache", "-o", tmp_path / "out"])
        for name in "ab"
    ]
    assert [each.wait() for each in builds] == [0, 0]
    assert tree(tmp_path / "out") in [tree(tmp_path / name / "output") for name in "ab"]


def test_a_site_near_the_limits_of_pages_gets_warnings():
    sizes = {f"{number}.pdf": 100_000 for number in range(7_000)}
    assert list(size_warnings(sizes, Path("out"))) == []
    found = size_warnings(sizes | {"results.json": 120_000_000}, Path("out"))
    assert [each.message[:20] for each in found] == ["The site has 820 MB,", "The file has 120 MB,"]


def test_check_writes_nothing_and_annotates_on_github(tmp_path, monkeypatch):
    edition(tmp_path, rules=RULES.replace("best: 3", "best: x"))
    before = tree(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    assert "\n::error file=contests/test/2026/rules.yaml,line=7::" in run("check", status=1).err
    assert tree(tmp_path) == before


def test_a_wrong_call_exits_with_2():
    assert "No such option" in run("build", "--quickly", status=2).err
