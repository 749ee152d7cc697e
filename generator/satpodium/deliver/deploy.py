"""Pushes a built site to a branch. It works in a scratch repository, so the organiser's own is not touched."""

import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from satpodium.build.output import MANIFEST_NAME
from satpodium.common.problems import InputError, Recourse, argument, refusal
from satpodium.deliver.git import ACCESS, Git, require_git

_FILES_OF_A_PLACEHOLDER = 4  # a first page, a README, CNAME and .nojekyll
_SHA256_DIGITS = 64
_FALLBACK_AUTHOR = {"user.name": "satpodium", "user.email": "satpodium@localhost"}


def remote_address(site: Path, remote: str, branch: str) -> str:
    """Checks what can be checked before the build."""
    require_git()
    if not site.is_dir():
        raise refusal(site, "There is no such folder.", "Name the site's folder.")
    git = Git(site)
    if git.ask("check-ref-format", f"refs/heads/{branch}") is None or branch == git.ask("branch", "--show-current"):
        raise refusal(argument("branch"), f"The site cannot go to the branch '{branch}'.", "Use gh-pages.")
    if address := git.ask("remote", "get-url", "--push", "--", remote):
        local = Path(git.ask("rev-parse", "--show-toplevel") or site) / address
        return str(local.resolve()) if local.is_dir() else address
    if Path(remote).is_dir():
        return str(Path(remote).resolve())
    if re.match(r"\w[\w.@+-]*:", remote):
        return remote
    remedy = "Run 'git remote add origin ADDRESS'."
    raise refusal(site, f"There is no git remote '{remote}'.", remedy, Recourse.GIVE_REMOTE)


def push_site(site: Path, output: Path, address: str, branch: str, *, replace: bool) -> bool:
    """False if the branch holds this very site already. Never forces, so earlier states stay in its history."""
    with _scratch_repository(site, output, "sha1") as git:
        heads = dict(
            line.split()[::-1] for line in git.do("ls-remote", "--heads", "--", address, remedy=ACCESS).splitlines()
        )
        exists = f"refs/heads/{branch}" in heads
        if not any(len(commit) == _SHA256_DIGITS for commit in heads.values()):
            try:
                return _push(git, output, address, branch, exists=exists, replace=replace)
            except InputError as failure:
                # An empty repository shows its kind of hash only by refusing the other.
                if heads or "hash algorithm" not in failure.problems[0].message:
                    raise
    with _scratch_repository(site, output, "sha256") as git:
        return _push(git, output, address, branch, exists=exists, replace=replace)


@contextmanager
def _scratch_repository(site: Path, output: Path, algorithm: str) -> Iterator[Git]:
    """Its formats are set through the environment, which beats the user's settings and which an old git ignores."""
    formats = {"GIT_DEFAULT_HASH": algorithm, "GIT_DEFAULT_REF_FORMAT": "files"}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        Git(Path(scratch), formats).do("init", "--quiet", "--bare")
        places = {"GIT_DIR": scratch, "GIT_WORK_TREE": str(output.resolve())}
        yield Git(output, formats | places | _settings(site) | {"LANGUAGE": "en"})  # one of its errors is read


def _push(git: Git, output: Path, address: str, branch: str, *, exists: bool, replace: bool) -> bool:
    ref, parents = f"refs/heads/{branch}", []
    git.do("add", "--all", "--force", "--", ".", ":!.gitkeep")
    if exists:
        git.do("fetch", "--quiet", "--depth=1", "--", address, ref, remedy=ACCESS)
        parents = ["-p", git.do("rev-parse", "FETCH_HEAD")]
        if git.ask("ls-tree", "FETCH_HEAD", "contests", "site_src"):
            raise refusal(argument("branch"), f"The branch '{branch}' holds a site's own files.", "Use gh-pages.")
        there = git.do("ls-tree", "-r", "--name-only", "FETCH_HEAD").splitlines()
        if MANIFEST_NAME not in there and len(there) > _FILES_OF_A_PLACEHOLDER and not replace:
            message = f"The branch '{branch}' holds another site, of {len(there):,} files."
            raise refusal(argument("branch"), message, recourse=Recourse.REPLACE_SITE)
        if not (output / "CNAME").exists() and (domain := git.ask("rev-parse", "--verify", "FETCH_HEAD:CNAME")):
            git.do("update-index", "--add", "--cacheinfo", f"100644,{domain},CNAME")
    tree = git.do("write-tree")
    if parents and tree == git.do("rev-parse", "FETCH_HEAD^{tree}"):
        return False
    commit = git.do("commit-tree", "--no-gpg-sign", *parents, "-m", "Publish the results site", tree)
    git.do("push", "--quiet", "--", address, f"{commit}:{ref}", remedy=ACCESS)
    return True


def _settings(site: Path) -> dict[str, str]:
    """The author and the means of access that the organiser's repository has, as git's environment."""
    git = Git(site)
    own = git.ask("config", "--local", "--null", "--get-regexp", r"^(credential\.|http\.|core\.sshcommand)") or ""
    pairs = [entry.partition("\n")[::2] for entry in own.split("\0") if entry]
    pairs += ((name, git.ask("config", name) or fallback) for name, fallback in _FALLBACK_AUTHOR.items())
    pairs.append(("core.autocrlf", "false"))
    first = int(os.environ.get("GIT_CONFIG_COUNT") or 0)
    found = {"GIT_CONFIG_COUNT": str(first + len(pairs))}
    for number, (name, value) in enumerate(pairs, first):
        found |= {f"GIT_CONFIG_KEY_{number}": name, f"GIT_CONFIG_VALUE_{number}": value}
    return found
