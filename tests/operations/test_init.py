import json
import sys

import pytest
import yaml

from satpodium.operations.init import WORKFLOW_PATH, workflow
from satpodium.operations.starting.source import public_source
from support.cli import ROOT, run, run_process, tree
from support.editions import write


def test_init_overwrites_nothing(tmp_path):
    write(tmp_path, {"README.md": "mine", "contests/am1sat-award/notes.txt": "mine"})
    assert "Kept your README.md" in run("init", tmp_path, "--demo").out
    before = tree(tmp_path)
    assert before["README.md"] == b"mine" and not (tmp_path / "contests/am1sat-award/2023").exists()
    run("init", tmp_path, "--demo", "--source", "elsewhere")
    assert tree(tmp_path) == before
    assert "hb9rg-trophy/2025 (frozen): 25 entrants" in run("check", tmp_path).out


def test_a_new_site_builds_before_it_has_an_edition(tmp_path):
    run("init", tmp_path)
    run("build", tmp_path, "--strict")
    assert "No contest has been announced yet" in (tmp_path / "output/index.html").read_text(encoding="utf-8")


def test_the_workflow_is_valid_and_has_the_least_permissions(tmp_path):
    run("init", tmp_path, "--source", "git+https://example.org/satpodium.git@v1")
    validator = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows"]
    run_process(tmp_path / WORKFLOW_PATH, command=validator)
    found = yaml.safe_load((tmp_path / WORKFLOW_PATH).read_text(encoding="utf-8"))
    assert found["env"]["SATPODIUM_SOURCE"] == "git+https://example.org/satpodium.git@v1"
    assert found["permissions"] == {}
    assert {name: job["permissions"] for name, job in found["jobs"].items()} == {
        "check": {"contents": "read"},
        "build": {"contents": "read", "pages": "read"},
        "deploy": {"pages": "write", "id-token": "write"},
    }


def test_this_repository_has_the_same_workflow():
    assert (ROOT / WORKFLOW_PATH).read_text(encoding="utf-8") == workflow(".")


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
