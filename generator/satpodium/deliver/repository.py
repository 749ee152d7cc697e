"""The organiser's own repository: what a push would make public, and committing, pulling and pushing just that."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from satpodium.common.files import PRIVATE
from satpodium.common.problems import InputError, argument, error, refusal
from satpodium.common.text import ADDRESS, tidy
from satpodium.deliver.git import ACCESS, Git, require_git, without_password

_SIGN_IN = f"{ACCESS} If git cannot sign in, install Git Credential Manager or run 'gh auth login'."
_USUAL_BRANCHES = ("main", "master")
_OFFERED_BY_GITHUB = {"README.md", "LICENSE", ".gitignore"}  # for a new repository
_UNDER_WAY = ("MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply")
_CHANGES = {"A": "new", "D": "removed"}


@dataclass(frozen=True)
class Connection:
    """Empty where git does not know."""

    address: str
    name: str
    email: str

    @property
    def is_complete(self) -> bool:
        return bool(self.address and self.name and self.email)


@dataclass(frozen=True)
class Outgoing:
    connection: Connection
    branch: str
    head: str | None
    tree: str  # git's checksum of all that would be committed
    uncommitted: dict[str, str]  # by file: new, changed or removed
    unpushed: list[str]  # the files of earlier commits, also those that a later one removes


def connection_of(site: Path) -> Connection:
    git = _git(site)
    address = git.ask("remote", "get-url", "--push", "origin") if (site / ".git").exists() else None
    name, email = (git.ask("config", setting) or "" for setting in ("user.name", "user.email"))
    return Connection(without_password(address or ""), name, email)


def connect(site: Path, wanted: Connection) -> None:
    """Makes the repository if there is none. Sends nothing."""
    git, known = _git(site), connection_of(site)
    address = known.address if wanted.address == known.address != "" else _checked_address(site, wanted.address)
    name, email = tidy(wanted.name), tidy(wanted.email)
    if not re.search(r"\w", name) or not ADDRESS.fullmatch(email):
        raise refusal(argument("author"), "Git needs a name and an e-mail address.", "Fill in both.")
    if not (site / ".git").exists():
        git.do("init", "--quiet")
        git.do("symbolic-ref", "HEAD", "refs/heads/main")
    if address != known.address:
        git.ask("remote", "remove", "origin")  # and with it the record of what has been pushed
        git.do("remote", "add", "--", "origin", address)
    for setting, value, old in (("user.name", name, known.name), ("user.email", email, known.email)):
        if value != old:
            git.do("config", "--local", "--", setting, value)


def outgoing(site: Path) -> Outgoing:
    """Leaves the files, the branch and git's index as they are."""
    git = _git(site)
    branch = git.ask("symbolic-ref", "--quiet", "--short", "HEAD")
    own = Path(git.do("rev-parse", "--absolute-git-dir"))
    if not branch or any((own / name).exists() for name in _UNDER_WAY) or git.names("ls-files", "--unmerged"):
        message = "The repository is on no branch, or in the middle of a merge."
        raise refusal(site, message, "Finish or abort that in the program with which you began it.")
    head = git.ask("rev-parse", "--quiet", "--verify", "HEAD")
    tree = _snapshot(site, head)
    listed = git.names("diff-tree", "-r", "--name-status", head or git.do("mktree"), tree)
    uncommitted = {name: _CHANGES.get(code, "changed") for code, name in zip(listed[::2], listed[1::2], strict=True)}
    return Outgoing(connection_of(site), branch, head, tree, uncommitted, _unpushed(git) if head else [])


def commit_and_push(site: Path, shown: Outgoing, message: str) -> list[str]:
    """Returns the files that were pulled. Never forces, and a conflict changes nothing."""
    git = _git(site)
    _refuse_if_changed(site, shown)
    branch, theirs = _fetch(git, shown.branch)
    if shown.head and (private := [name for name in _unpushed(git) if _is_private(name)]):
        remedy = "Nothing is pushed. Take those commits back with 'git reset', which keeps your files."
        raise InputError(
            *(error(site / name, "An earlier commit holds this private file.", remedy) for name in private)
        )
    if shown.head and not set(_unpushed(git)) <= set(shown.unpushed):
        raise refusal(site, "The remote lacks more commits than was known.", "Nothing is pushed. Look again.")
    ours = shown.head
    if shown.uncommitted or not ours:
        ours = git.do("commit-tree", *(["-p", ours] if ours else []), shown.tree, given=f"{message}\n")
    merged = _merged(site, ours, theirs) if theirs else ours
    pulled = git.names("diff-tree", "-r", "--name-only", ours, merged)
    for name in git.names("diff-tree", "-r", "--name-only", "--diff-filter=A", ours, merged):
        if (site / name).is_file():
            raise refusal(site / name, "A file from the remote would replace this one.", "Remove or rename either.")
    _refuse_if_changed(site, shown)  # the network may have taken minutes
    git.do("reset", "--quiet", ours, "--")
    git.do("merge", "--quiet", "--ff-only", merged, remedy="Close the file in other programs, and try again.")
    git.do("push", "--quiet", "--no-follow-tags", "origin", f"{merged}:refs/heads/{branch}", remedy=_SIGN_IN)
    git.ask("branch", f"--set-upstream-to=origin/{branch}")
    return pulled


def _git(folder: Path, **environment: str) -> Git:
    require_git()
    # A repository further up, such as one of the whole home folder, is not the site's.
    own = {"GIT_CEILING_DIRECTORIES": str(folder.resolve().parent)}
    return Git(folder, own | environment, unattended=True)


def _checked_address(site: Path, typed: str) -> str:
    address = typed.strip().strip('"')  # Windows copies a path with quotes
    if page := re.fullmatch(r"(?i)(?:https?://)?(?:www\.)?github\.com/([\w-]+/[\w.-]+)(?:[/?#]\S*)?", address):
        return f"https://github.com/{page[1]}"
    if re.fullmatch(r"(https://\w[\w.:-]*/|ssh://\w[\w.@:-]*/|\w[\w.-]*@\w[\w.-]*:)[\w.~-]+/\S+", address):
        return address
    if address.isprintable() and len(address) < 250:
        folder = (site / address).resolve()
        if not folder.is_relative_to(site.resolve()) and any((folder / each).exists() for each in ("HEAD", ".git")):
            return str(folder)
    remedy = "Write it like https://github.com/NAME/REPOSITORY, or give the folder of a bare repository."
    raise refusal(argument("address"), f"'{without_password(address)}' is not a repository's address.", remedy)


def _is_private(name: str) -> bool:
    return PRIVATE in name.lower().split("/")[:-1]


def _snapshot(site: Path, head: str | None) -> str:
    names = _git(site).names("ls-files", "--cached", "--others", "--exclude-standard")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        git = _git(site, GIT_INDEX_FILE=str(Path(scratch) / "index"))
        git.do("read-tree", head or "--empty")
        names = sorted({*names, *git.names("ls-files")})
        private = "".join(f"{name}\0" for name in names if _is_private(name))
        public = "".join(f"{name}\0" for name in names if not _is_private(name))
        git.do("update-index", "--force-remove", "-z", "--stdin", given=private)
        git.do("update-index", "--add", "--remove", "--replace", "-z", "--stdin", given=public)
        return git.do("write-tree")


def _unpushed(git: Git) -> list[str]:
    only_names = ("--format=", "--name-only", "--no-renames", "--no-show-signature", "--root", "-c", "--diff-filter=d")
    return sorted(set(git.names("log", *only_names, "HEAD", "--not", "--remotes=origin", "--")))


def _refuse_if_changed(site: Path, shown: Outgoing) -> None:
    if outgoing(site) != shown:
        raise refusal(site, "Files have been changed since they were shown.", "Nothing is pushed. Look again.")


def _fetch(git: Git, own_branch: str) -> tuple[str, str | None]:
    """The remote's branch, and its commit if it has one."""
    git.do("fetch", "--quiet", "--prune", "origin", remedy=_SIGN_IN)
    for branch in (own_branch, *(_USUAL_BRANCHES if own_branch in _USUAL_BRANCHES else ())):
        if commit := git.ask("rev-parse", "--quiet", "--verify", f"refs/remotes/origin/{branch}"):
            return branch, commit
    return own_branch, None


def _merged(site: Path, ours: str, theirs: str) -> str:
    """Merges in a scratch folder, so that the organiser's files never hold half a merge."""
    git = _git(site)
    base, options = git.ask("merge-base", ours, theirs), ["--quiet", "--no-ff", "-m", "Merge the remote's changes"]
    if base in (ours, theirs):
        return theirs if base == ours else ours
    if not base:
        there = set(git.names("ls-tree", "--name-only", theirs))
        if not there <= _OFFERED_BY_GITHUB and "contests" not in there:
            raise refusal(argument("address"), "That repository holds something else.", "Make an empty one.")
        options += ["--allow-unrelated-histories", *(["-Xours"] if there <= _OFFERED_BY_GITHUB else [])]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        git.do("worktree", "add", "--quiet", "--detach", scratch, ours)
        apart = _git(Path(scratch))
        try:
            apart.do("merge", *options, theirs)
            return apart.do("rev-parse", "HEAD")
        except InputError as failure:
            message = "This was changed both here and on GitHub, in ways that do not fit together."
            remedy = "Nothing has changed. Make those lines the same in both places, and try again."
            names = apart.names("diff", "--name-only", "--diff-filter=U")
            raise InputError(*([error(site / name, message, remedy) for name in names] or failure.problems)) from None
        finally:
            git.ask("worktree", "remove", "--force", scratch)
