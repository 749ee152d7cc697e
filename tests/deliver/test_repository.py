import os

import pytest

from satpodium.common.problems import InputError
from satpodium.deliver.repository import Connection, commit_and_push, connect, connection_of, outgoing
from support.cli import git
from support.editions import write

pytestmark = pytest.mark.slow

AUTHOR = ("Test Organiser", "club@example.org")


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    git(tmp_path, "init", "--bare", "--initial-branch=main", "remote.git")
    write(tmp_path / "sité", {"contests/ä b.txt": "one\n", "README.md": "ours\n", "contests/Private/x.csv": "secret"})
    connect(tmp_path / "sité", Connection(str(tmp_path / "remote.git"), *AUTHOR))
    return tmp_path / "sité"


def push(site):
    return commit_and_push(site, outgoing(site), "Test")


def pushed(site):
    return git(site.parent / "remote.git", "ls-tree", "-rz", "--name-only", "main").strip("\0").split("\0")


def on_github(site, files):
    git(site.parent, "clone", "remote.git", "other")
    connect(other := site.parent / "other", Connection(connection_of(other).address, *AUTHOR))
    write(other, files)
    push(other)


def test_what_is_shown_is_pushed_and_nothing_private(site):
    assert outgoing(site).uncommitted == {"README.md": "new", "contests/ä b.txt": "new"}
    push(site)
    assert pushed(site) == ["README.md", "contests/ä b.txt"]
    assert (outgoing(site).uncommitted, outgoing(site).unpushed) == ({}, [])


def test_a_file_changed_after_it_was_shown_stops_the_push(site):
    shown = outgoing(site)
    write(site, {"README.md": "later\n"})
    with pytest.raises(InputError, match="since they were shown"):
        commit_and_push(site, shown, "Test")
    assert outgoing(site).head is None


def test_changes_on_the_remote_are_pulled_first(site):
    push(site)
    on_github(site, {"README.md": "theirs\n"})
    (site / "contests/ä b.txt").unlink()
    assert push(site) == ["README.md"] == pushed(site)
    assert (site / "README.md").read_text() == "theirs\n"


def test_a_conflict_names_the_file_and_changes_nothing(site):
    push(site)
    on_github(site, {"README.md": "theirs\n"})
    write(site, {"README.md": "mine\n"})
    before = outgoing(site)
    with pytest.raises(InputError, match=r"README\.md.*both here and"):
        push(site)
    assert outgoing(site) == before
    write(site, {"README.md": "theirs\n"})
    assert push(site) == []


def test_the_readme_of_a_new_repository_gives_way(site):
    on_github(site, {"README.md": "theirs\n", "LICENSE": "free\n"})
    assert push(site) == ["LICENSE"]
    assert (site / "README.md").read_text() == "ours\n"


def test_another_project_is_left_alone(site):
    on_github(site, {"thesis.tex": "text\n"})
    with pytest.raises(InputError, match="holds something else"):
        push(site)


def test_a_private_file_in_an_earlier_commit_stops_the_push(site):
    git(site, "add", ".")
    git(site, "commit", "-m", "All")
    assert "contests/Private/x.csv" in outgoing(site).unpushed
    with pytest.raises(InputError, match="private file"):
        push(site)


@pytest.mark.parametrize("address", ["", ".", "--help", "results", "https://github.com/club", "https://u:p@host/a/b"])
def test_what_is_no_repository_is_refused(site, address):
    with pytest.raises(InputError, match="not a repository's address"):
        connect(site, Connection(address, *AUTHOR))


def test_the_address_of_any_page_of_the_repository_will_do(site):
    connect(site, Connection("github.com/club/results/settings/pages", *AUTHOR))
    assert connection_of(site).address == "https://github.com/club/results"
