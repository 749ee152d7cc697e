"""The system's calls are made to fail as they do on Windows."""

import errno
import os
import socket
import stat
from pathlib import Path
from types import SimpleNamespace

import pytest

from satpodium.build import output
from satpodium.common import files
from satpodium.common.problems import InputError, system_problem
from satpodium.deliver import serve
from support.cli import tree
from support.editions import write

pytestmark = pytest.mark.slow


@pytest.fixture
def held(monkeypatch):
    """By file name, how many more calls fail because another program has it open. Read-only paths fail too."""
    counts = {}

    def guarded(call, path_count):
        def guard(*arguments, **options):
            for path in arguments[:path_count]:
                if counts.get(name := Path(path).name):
                    counts[name] -= 1
                    raise PermissionError(errno.EACCES, "The file is being used by another process", path)
                found = os.access(path, os.F_OK, follow_symlinks=False, **options)
                if found and not os.lstat(path, **options).st_mode & stat.S_IWUSR:
                    raise PermissionError(errno.EACCES, "Access is denied", path)
            return call(*arguments, **options)

        return guard

    for name, path_count in {"unlink": 1, "rmdir": 1, "rename": 2, "replace": 2}.items():
        monkeypatch.setattr(os, name, guarded(getattr(os, name), path_count))
    monkeypatch.setattr(output, "_exchange", lambda *_: False)
    monkeypatch.setattr(files, "_PAUSES", [0] * len(files._PAUSES))
    return counts


def build(folder, *names):
    with output.replacing(folder / "output", lambda: None) as staging:
        for name in names:
            staging.write(f"test/{name}", b"page")
    assert [path.name for path in (folder / "output/test").iterdir()] == [*names]


def leftovers(folder):
    return sorted(path.name for path in (folder / ".output.satpodium").iterdir() if path.is_dir())


@pytest.mark.usefixtures("held")
def test_builds_go_on_when_onedrive_makes_everything_read_only(tmp_path):
    build(tmp_path, "first")
    write(tmp_path, {"output/.git/HEAD": "ref", ".output.satpodium/previous/old/page": ""})
    for path in [*tmp_path.glob("output"), *tmp_path.glob("output/**/*"), *tmp_path.glob(".output.satpodium/**/*")]:
        path.chmod(path.stat().st_mode & ~0o222)
    build(tmp_path, "second")
    assert leftovers(tmp_path) == [] and (tmp_path / "output/.git/HEAD").is_file()


def test_a_leftover_that_cannot_be_removed_blocks_nothing_and_goes_later(tmp_path, held):
    write(tmp_path / ".output.satpodium", {"previous/test/stuck": "", "next/test/stuck": ""})
    held["stuck"] = 10_000
    build(tmp_path, "first")
    build(tmp_path, "second")
    assert leftovers(tmp_path) == ["next", "previous"]
    held.clear()
    build(tmp_path, "third")
    assert leftovers(tmp_path) == []


@pytest.mark.parametrize("name", ["output", "next"])
def test_a_scanner_is_waited_for_and_a_lasting_hold_leaves_the_site(tmp_path, held, name):
    build(tmp_path, "first")
    held[name] = 3
    build(tmp_path, "second")
    before, held[name] = tree(tmp_path / "output"), 10_000
    with pytest.raises(InputError) as failure:
        build(tmp_path, "third")
    assert "Close the windows" in failure.value.problems[0].remedy and tree(tmp_path / "output") == before


def test_a_read_only_file_is_replaced_and_one_in_excel_is_named(tmp_path, held):
    (table := write(tmp_path, {"entrants.csv": "first"}) / "entrants.csv").chmod(0o444)
    files.write_atomically(table, "second")
    held["entrants.csv"] = 10_000
    with pytest.raises(PermissionError) as failure:
        files.write_atomically(table, "third")
    assert all(words in str(system_problem(failure.value)) for words in ("entrants.csv: ", "open in Excel"))
    assert tree(tmp_path) == {"entrants.csv": b"second"}


@pytest.mark.usefixtures("held")
def test_removing_a_tree_leaves_what_its_links_lead_to(tmp_path):
    write(tmp_path, {"tree/file": "", "mine": ""})
    (tmp_path / "tree/link").symlink_to(tmp_path / "mine")
    for name in ("tree/file", "mine"):
        (tmp_path / name).chmod(0o444)
    files.remove_tree(tmp_path / "tree")
    assert [(path.name, stat.S_IMODE(path.stat().st_mode)) for path in tmp_path.iterdir()] == [("mine", 0o444)]


def test_the_preview_keeps_its_port_to_itself(monkeypatch):
    options = []
    monkeypatch.setattr(serve, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", -5, raising=False)
    monkeypatch.setattr(socket.socket, "setsockopt", lambda _self, _level, *option: options.append(option))
    with serve.listen(None, 0) as server:
        try:
            assert options == [(-5, 1)]
            with pytest.raises(InputError):
                serve.listen(None, server.server_port)
        finally:
            server.shutdown()
