import pytest

from satpodium.deliver.deploy import push_site
from support.cli import git, run, tree
from support.editions import RULES, edition, write

pytestmark = pytest.mark.slow


@pytest.fixture
def site(tmp_path):
    git(tmp_path, "init", "--bare", "remote é.git")
    edition(site := write(tmp_path / "site", {".gitignore": "output\n.*satpodium*\n*.json"}))
    git(site, "init", "-b", "main")
    git(site, "add", ".")
    git(site, "commit", "-m", "Start")
    git(site, "remote", "add", "origin", "../remote é.git")
    return site


def test_deploy_pushes_the_site_keeps_the_domain_and_leaves_the_repository_alone(site, tmp_path):
    run("deploy", site)
    git(tmp_path, "clone", "-b", "gh-pages", "remote é.git", "pages")
    pages = write(tmp_path / "pages", {"CNAME": "results.example.org"})
    git(pages, "add", ".")
    git(pages, "commit", "-m", "Create CNAME")
    git(pages, "push")

    write(site, {"contests/test/2026/rules.yaml": RULES.replace("Test Trophy", "Changed")})
    before = tree(site / ".git")
    assert "Pushed" in run("deploy", site).out
    assert "has this site already" in run("deploy", site).out
    assert tree(site / ".git") == before
    git(pages, "pull")
    published = {name: content for name, content in tree(pages).items() if not name.startswith(".git/")}
    assert published == tree(site / "output") | {"CNAME": b"results.example.org"}
    assert git(pages, "rev-list", "--count", "HEAD") == "3"


def test_the_sources_are_never_overwritten(site):
    git(site, "push", "origin", "main", "main:backup")
    assert "cannot go to the branch" in run("deploy", site, "--branch", "main", status=1).err
    assert "holds a site's own files" in run("deploy", site, "--branch", "backup", "--no-certificates", status=1).err


def test_a_missing_remote_is_explained(site):
    assert "There is no git remote 'other'" in run("deploy", site, "--remote", "other", status=1).err


def test_another_site_is_replaced_only_on_request(site, tmp_path):
    club = write(tmp_path / "club", {f"{number}.html": "Club" for number in range(5)})
    for arguments in (
        ["init"],
        ["add", "."],
        ["commit", "-m", "Club"],
        ["push", "../remote é.git", "HEAD:refs/heads/gh-pages"],
    ):
        git(club, *arguments)
    assert "holds another site" in run("deploy", site, "--no-certificates", status=1).err
    assert "Pushed" in run("deploy", site, "--no-certificates", "--replace").out


@pytest.mark.parametrize(("default", "remote"), [("sha256", "sha1"), ("sha1", "sha256")])
def test_the_hash_is_the_remotes_whatever_git_init_gives(tmp_path, monkeypatch, default, remote):
    git(tmp_path, "init", "--bare", f"--object-format={remote}", address := str(tmp_path / "remote.git"))
    monkeypatch.setenv("GIT_DEFAULT_HASH", default)
    monkeypatch.setenv("GIT_DEFAULT_REF_FORMAT", "reftable")
    pushed = [
        push_site(tmp_path, write(tmp_path / "output", {"index.html": text}), address, "gh-pages", replace=False)
        for text in ("first", "second", "second")
    ]
    assert pushed == [True, True, False]
    assert git(tmp_path / "remote.git", "show", "gh-pages~:index.html", "gh-pages:index.html") == "firstsecond"
