"""satpodium as users get it: installed outside the checkout, and used as the guide says."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from email.message import EmailMessage
from urllib.request import urlopen

import pytest

from support.cli import ROOT, git, run_process
from support.editions import copy_case, record, write
from support.needs import posix_only

pytestmark = [pytest.mark.slow, posix_only]

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def install(folder, source):
    """Into a new environment that borrows only the dependencies. Returns the folder of its commands."""
    run_process("-m", "venv", "--without-pip", folder, command=[sys.executable])
    write(next(folder.glob("lib/*/site-packages")), {"dependencies.pth": sysconfig.get_path("purelib")})
    run_process("--python", folder / "bin/python", "install", *OFFLINE, "--ignore-installed", source, command=PIP)
    where = run_process(
        "-c", "import satpodium; print(satpodium.__file__)", command=[folder / "bin/python"], cwd=folder
    )
    assert where.out.startswith(str(folder))
    return folder / "bin"


@pytest.fixture
def checkout(tmp_path):
    shutil.copytree(ROOT / "generator", tmp_path / "checkout/generator", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path / "checkout")
    return tmp_path / "checkout"


def test_from_a_git_url_it_builds_a_bare_site_and_packs_a_copy_for_the_workflow(tmp_path, checkout):
    for arguments in (["init"], ["add", "."], ["commit", "-m", "All"]):
        git(checkout, *arguments)
    first = install(tmp_path / "first", f"git+{checkout.as_uri()}")
    run_process("init", tmp_path / "made", command=[first / "satpodium"])
    for commands in (first, install(tmp_path / "second", next(tmp_path.glob("made/vendor/*.whl")))):
        copy_case("am1sat-2023", site := commands.parent / "site", "award/2023")
        run_process("build", command=[commands / "satpodium"], cwd=site)
        assert (site / "output/award/2023/dl1qra/diploma-leo.pdf").is_file()


def test_the_guide_works_from_a_wheel_in_an_empty_folder(tmp_path, checkout):
    run_process("wheel", *OFFLINE, "--wheel-dir", tmp_path, checkout, command=PIP)
    commands = install(tmp_path / "environment", next(tmp_path.glob("*.whl")))
    message = EmailMessage()
    message["From"], message["Date"] = "hb9qra@example.org", "Mon, 16 Mar 2026 10:00:00 +0100"
    message.add_attachment(record("W1QRB").encode(), maintype="application", subtype="octet-stream", filename="log.adi")
    here = write(
        tmp_path / "Mis documentos é", {"HB9QRA.eml": message.as_bytes(), "DL1QRB.adi": record("W1QRB", mine="")}
    )
    git(tmp_path, "init", "--bare", "github.git")
    environment = {"PATH": f"{commands}{os.pathsep}{os.environ['PATH']}"}
    environment |= {f"GIT_{who}_{what}": "test" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")}

    guide = (ROOT / "docs/terminal.md").read_text(encoding="utf-8")
    for line in "".join(re.findall(r"```console\n(.*?)```", guide, re.S)).splitlines():
        words = [str(tmp_path / "github.git") if word.startswith("https://") else word for word in shlex.split(line)]
        if words[0] == "cd":
            here /= words[1]
        elif words[1] == "serve":
            assert "HB9RG Memorial Trophy 2026" in home_page_of_preview([commands / words[0], *words[1:]], here)
        else:
            run_process(command=words, cwd=here, environment=environment)

    assert "hb9rg-trophy/2026/dl1qrb/certificate.pdf" in git(tmp_path / "github.git", "ls-tree", "-r", "gh-pages")
    committed = git(tmp_path / "github.git", "ls-tree", "-r", "main")
    assert "frozen.json" in committed and "private" not in committed and "output" not in committed
    assert b"hb9qra@example.org" in (here / "contests/hb9rg-trophy/2026/private/mail/HB9QRA.eml").read_bytes()
    assert "1 March 2027" in (here / "output/hb9rg-trophy/2027/index.html").read_text(encoding="utf-8")


def home_page_of_preview(command, folder):
    with subprocess.Popen([*command, "--port", "0"], cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            with urlopen(process.stdout.readline().split()[2]) as answer:
                return answer.read().decode()
        finally:
            process.terminate()
