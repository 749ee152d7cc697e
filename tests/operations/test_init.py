import json
import re
import sys
from importlib.metadata import version

import pytest
import yaml

from satpodium.operations.starting.pins import pin_files
from satpodium.operations.starting.source import public_source
from satpodium.operations.starting.workflows import ORBITS_WORKFLOW, SITE_WORKFLOW, workflows
from support.cli import ROOT, run, tree
from support.editions import write

pytestmark = pytest.mark.slow


def test_init_overwrites_nothing_of_the_organisers(tmp_path):
    write(tmp_path, {"README.md": "mine", "contests/am1sat-award/notes.txt": "mine"})
    assert "Kept your README.md" in run("init", tmp_path, "--demo").out
    before = tree(tmp_path)
    assert before["README.md"] == b"mine" and not (tmp_path / "contests/am1sat-award/2023").exists()
    run("init", tmp_path, "--demo")
    assert tree(tmp_path) == before
    assert "hb9rg-trophy/2025 (frozen): 25 entrants" in run("check", tmp_path).out


def test_a_new_site_builds_before_it_has_an_edition(tmp_path):
    run("init", tmp_path)
    run("build", tmp_path, "--strict")
    assert "No contest has been announced yet" in (tmp_path / "output/index.html").read_text(encoding="utf-8")


def test_the_workflow_names_its_source_and_has_the_least_permissions(tmp_path):
    run("init", tmp_path, "--source", "git+https://example.org/satpodium.git@v1")
    found = yaml.safe_load((tmp_path / SITE_WORKFLOW).read_text(encoding="utf-8"))
    assert found["env"]["SATPODIUM_SOURCE"] == "git+https://example.org/satpodium.git@v1"
    assert found["permissions"] == {}
    assert {name: job["permissions"] for name, job in found["jobs"].items()} == {
        "check": {"contents": "read"},
        "change": {"contents": "write"},
        "build": {"contents": "read", "pages": "read"},
        "deploy": {"pages": "write", "id-token": "write"},
    }


def test_this_repository_has_the_same_workflows():
    assert {name: (ROOT / name).read_text(encoding="utf-8") for name in workflows(".")} == workflows(".")


def test_python_and_every_library_are_pinned_by_version_alone(tmp_path):
    run("init", tmp_path, "--source", "elsewhere")
    _, *pins = (tmp_path / ".github/constraints.txt").read_text(encoding="utf-8").splitlines()
    assert all(re.fullmatch(r"[a-z\d-]+==[\w.]+", pin) for pin in pins)
    assert {f"{name}=={version(name)}" for name in ("weasyprint", "pydantic-core", "brotli")} <= set(pins)
    assert not any(pin.startswith(("pytest", "satpodium")) for pin in pins)
    assert sys.version.startswith((tmp_path / ".github/python-version").read_text(encoding="utf-8").strip() + ".")


def test_what_the_runner_does_not_need_or_this_computer_lacks_is_not_pinned():
    files = pin_files(["pytest; sys_platform == 'win32'", "not-installed-here", "segno; sys_platform == 'linux'"])
    assert files[".github/constraints.txt"].splitlines()[1:] == [f"segno=={version('segno')}"]


def test_init_again_upgrades_and_keeps_options_and_edits(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr("satpodium.operations.starting.workflows._TEMPLATES", {SITE_WORKFLOW: "orbits.yml"})
        run("init", tmp_path, "--source", "old")
    run("init", tmp_path, "--source", "old")
    assert (tmp_path / SITE_WORKFLOW).read_text(encoding="utf-8") == workflows("old")[SITE_WORKFLOW]

    def customised(source):
        texts = workflows(source).items()
        return {n: t.replace('OPTIONS: ""', 'OPTIONS: "--skip-unreadable"').replace("43 4", "7 9") for n, t in texts}

    pins = (tmp_path / ".github/constraints.txt").read_bytes()
    write(tmp_path, {name: text.replace("\n", "\r\n") for name, text in customised("old").items()})
    write(tmp_path, {".github/constraints.txt": "numpy==1\n", "vendor/satpodium-0-py3-none-any.whl": ""})
    said = run("init", tmp_path, "--source", "new").out
    assert {name: (tmp_path / name).read_text(encoding="utf-8") for name in workflows(".")} == customised("new")
    assert re.findall(r"Kept the steps of your (\S+)\.", said) == [ORBITS_WORKFLOW]
    assert (tmp_path / ".github/constraints.txt").read_bytes() == pins and not tree(tmp_path / "vendor")


@pytest.mark.parametrize(
    ("origin", "source"),
    [
        (
            {"url": "https://me:token@example.org/s.git", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            "satpodium @ git+https://example.org/s.git@abc",
        ),
        (
            {"url": "https://example.org/s.whl", "archive_info": {"hashes": {"sha256": "12"}}},
            "satpodium @ https://example.org/s.whl#sha256=12",
        ),
        ({"url": "https://example.org/main.zip", "archive_info": {"hashes": {"sha256": "12"}}}, None),
        ({"url": "file:///home/s", "vcs_info": {"vcs": "git", "commit_id": "abc"}}, None),
    ],
)
def test_the_source_is_pinned_if_github_can_reach_it(origin, source):
    assert public_source(json.dumps(origin)) == source
