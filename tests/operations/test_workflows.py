"""The workflows' own shell steps, in fresh clones of a local repository. Installing is left to test_installed.py."""

import os
import shlex
import sys
from itertools import count

import pytest
import yaml

from satpodium.operations.starting.workflows import ORBITS_WORKFLOW, SITE_WORKFLOW
from support.celestrak import RS_44, celestrak, row, rules_running_today
from support.cli import ROOT, git, run, run_process
from support.editions import RULES, edition, write
from support.needs import posix_only, program

pytestmark = [pytest.mark.slow, posix_only]


class GitHub:
    def __init__(self, folder, rules, logs=None):
        self.folder, self.remote, self.numbers = folder, folder / "remote.git", count()
        run("init", site := folder / "site", "--source", "unused")
        edition(site, logs, rules)
        git(folder, "init", "--bare", "-b", "main", self.remote)
        for words in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Start"], ["push", self.remote, "main"]):
            git(site, *words)
        commands = {"satpodium": f'exec {shlex.quote(sys.executable)} -m satpodium "$@"', "gh": 'echo "$@" >> ../gh'}
        write(folder / "bin", {name: f"#!/bin/sh\n{line}\n" for name, line in commands.items()})
        for name in commands:
            (folder / "bin" / name).chmod(0o755)

    def job(self, path, name, only=None, **inputs):
        """Whether it passed. Its summary is kept in `summary`."""
        clone = self.folder / f"run-{next(self.numbers)}"
        git(self.folder, "clone", "--depth=1", self.remote.as_uri(), clone)
        workflow = yaml.safe_load((clone / path).read_text(encoding="utf-8"))
        job, summary, passed = workflow["jobs"][name], clone.with_suffix(".md"), True
        summary.touch()
        given = {f"${{{{ inputs.{key} }}}}": value for key, value in inputs.items()}
        environment = workflow["env"] | {key: given.get(value, "") for key, value in job.get("env", {}).items()}
        environment |= {"GITHUB_STEP_SUMMARY": str(summary), "GITHUB_REF_NAME": "main"}
        environment |= {"PATH": f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        for step in (each for each in job["steps"] if "run" in each and not each["name"].startswith("Install")):
            is_due = {None: passed, "failure()": not passed, "${{ !cancelled() }}": True}[step.get("if")]
            if is_due and step["name"].startswith(only or ""):
                shell = [program("bash"), "-e", "-c", step["run"]]
                passed &= not run_process(command=shell, cwd=clone, environment=environment, status=None).status
        self.summary = summary.read_text(encoding="utf-8")
        return passed

    def change(self, task, edition="test/2026", **inputs):
        assert f"- {task}\n" in self.file(SITE_WORKFLOW)
        return self.job(SITE_WORKFLOW, "change", task=task, edition=edition, **inputs)

    def file(self, name):
        return git(self.remote, "show", f"main:{name}")


def test_status_summary_freeze_and_next_year(tmp_path):
    github = GitHub(tmp_path, f"{RULES}status: running\n")
    assert github.change("Set the status to provisional")
    assert github.job(SITE_WORKFLOW, "build", only="Check")
    assert "(provisional)" in github.summary and "1  HB9QRA" in github.summary
    assert github.change("Freeze", " contests/test/2026/ ")
    assert "HB9QRA" in github.file("contests/test/2026/frozen.json")
    assert github.change("Start a new edition", "test/2027")
    assert "Test Trophy 2027" in github.file("contests/test/2027/rules.yaml")
    assert "private" not in git(github.remote, "ls-tree", "-r", "main")


@pytest.mark.parametrize("name", ["2027", "$(touch made)/2027"])
def test_a_wrong_name_changes_nothing(tmp_path, name):
    github = GitHub(tmp_path, RULES)
    assert not github.change("Start a new edition", name, preset="field-day")
    assert "Nothing was changed" in github.summary and not list(tmp_path.glob("*/made"))
    assert git(github.remote, "rev-list", "--count", "main") == "1"


def test_a_check_that_fails_has_its_summary(tmp_path):
    github = GitHub(tmp_path, RULES.replace("best: 3", "best: many"))
    assert not github.job(SITE_WORKFLOW, "check")
    assert "# Stopped" in github.summary and "rules.yaml, line 7" in github.summary


def test_the_daily_orbits_are_committed_and_published_once(tmp_path, monkeypatch):
    github = GitHub(tmp_path, rules_running_today(), {})
    with celestrak(monkeypatch):
        assert github.job(ORBITS_WORKFLOW, "collect") and github.job(ORBITS_WORKFLOW, "collect")
    assert row(RS_44) in github.file("contests/test/2026/orbits.csv")
    assert git(github.remote, "diff", "--name-only", "main~", "main") == "contests/test/2026/orbits.csv"
    assert (tmp_path / "gh").read_text(encoding="utf-8") == "workflow run site.yml --ref main\n"


def test_all_are_valid_and_nothing_is_pasted_into_a_script():
    paths = list(ROOT.glob(".github/workflows/*.yml"))
    run_process(
        *paths, command=[sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows"]
    )
    jobs = [job for path in paths for job in yaml.safe_load(path.read_text(encoding="utf-8"))["jobs"].values()]
    assert [step for job in jobs for step in job["steps"] if "${{" in step.get("run", "")] == []
