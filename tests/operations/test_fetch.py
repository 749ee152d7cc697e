"""Small stand-ins take the place of npm, pip, the release and the pinned files."""

import io
import json
import sys
import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from unittest.mock import patch

import pytest

from satpodium.build.plan import Options
from satpodium.build.run import build
from satpodium.build.runtime import pins
from satpodium.build.runtime.packing import archive
from satpodium.build.runtime.store import RUNTIME_NAME, stored_runtime
from satpodium.common.files import checksum
from satpodium.deliver.serve import Preview
from satpodium.operations import fetch
from support.cli import git, run, tree
from support.editions import RULES, edition, write

PYODIDE = {
    "pyodide.mjs": b"export {}",
    "python_stdlib.zip": archive({"os.py": b""}),
    "pyodide-lock.json": json.dumps({"info": {}}).encode(),
}
WHEEL = archive({"library/__init__.py": b""})
CLIENT = """\
import pathlib, shutil, sys
here = pathlib.Path(__file__).parent
shutil.copy(here / {file!r}, ".")
with (here / "calls").open("a") as calls:
    print({name!r}, *sys.argv[1:], file=calls)
"""
ANNOUNCED = f"{RULES}status: announced\n"

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for npm is a script")]


def packed(files):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:gz") as package:
        for name, content in files.items():
            member = tarfile.TarInfo(f"package/{name}")
            member.size = len(content)
            package.addfile(member, io.BytesIO(content))
    return data.getvalue()


@pytest.fixture
def source(tmp_path, monkeypatch):
    """The folder of what can be downloaded. The clients note their calls there."""
    files = {"pyodide.tgz": packed(PYODIDE), "release": packed(PYODIDE), "library.whl": WHEEL, "calls": ""}
    files["npm"] = f"#!{sys.executable}\n" + CLIENT.format(name="npm", file="pyodide.tgz")
    files["pip.py"] = CLIENT.format(name="pip", file="library.whl")
    folder = write(tmp_path / "source", files)
    (folder / "npm").chmod(0o755)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(fetch, "_pip", lambda: [sys.executable, str(folder / "pip.py")])
    monkeypatch.setattr(fetch, "shutil", type("Path", (), {"which": partial(fetch.shutil.which, path=folder)})())
    with (
        HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as server,
        patch.dict(pins.PYODIDE_FILES, {name: checksum(data) for name, data in PYODIDE.items()}, clear=True),
        patch.dict(pins.WHEELS, {"library==1.0": checksum(WHEEL)}, clear=True),
    ):
        monkeypatch.setattr(fetch, "RELEASE", f"http://127.0.0.1:{server.server_port}/release")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield folder
        server.shutdown()


@pytest.fixture
def site(tmp_path):
    edition(tmp_path / "site", {}, ANNOUNCED)
    return tmp_path / "site"


def clients(source):
    return [line.split()[0] for line in (source / "calls").read_text(encoding="utf-8").splitlines()]


def test_a_second_run_downloads_nothing(source, site):
    assert "Fetched" in run("fetch", site).out
    assert "already" in run("fetch", site).out
    assert clients(source) == ["npm", "pip"]
    assert "://" not in (source / "calls").read_text(encoding="utf-8")


@pytest.mark.parametrize("lacking", ["npm", "pyodide.tgz"])
def test_without_an_npm_that_works_the_release_is_used(source, site, lacking):
    (source / lacking).unlink()
    run("fetch", site)
    assert clients(source) == ["pip"]
    assert "pyodide.mjs.gz" in stored_runtime(site)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"pyodide.tgz": packed(PYODIDE | {"pyodide.mjs": b"other"})}, "pyodide.mjs does not have the pinned checksum"),
        ({"library.whl": archive({"other.py": b""})}, "library==1.0 does not have the pinned checksum"),
        ({"pyodide.tgz": packed(PYODIDE)[:60]}, "is damaged"),
        ({"pip.py": "raise SystemExit('no connection')"}, "no connection"),
    ],
    ids=["pyodide", "wheel", "cut off", "pip fails"],
)
def test_a_bad_download_stores_nothing(source, site, files, message):
    write(source, files)
    assert message in run("fetch", site, status=1).err
    assert not (site / RUNTIME_NAME).exists()


def test_a_release_that_is_not_there_is_a_plain_error(source, site):
    for name in ("npm", "release"):
        (source / name).unlink()
    assert "Pyodide cannot be downloaded" in run("fetch", site, status=1).err


@pytest.mark.parametrize("name", ["pyodide.mjs.gz", "checksums.json"])
def test_a_damaged_store_is_fetched_again(source, site, name):
    run("fetch", site)
    whole = tree(site)
    write(site / RUNTIME_NAME, {name: "[1]"})
    assert stored_runtime(site) is None
    run("fetch", site)
    assert tree(site) == whole


def test_a_build_has_the_runtime_once_and_the_same_each_time(source, site, tmp_path):
    edition(site, {}, ANNOUNCED, name="other/2026")
    twin = write(tmp_path / "twin", tree(site))
    for each in (site, twin):
        run("fetch", each)
        run("build", each, "--no-certificates")
    built = tree(site / "output")
    assert [name for name in built if name.endswith("pyodide.mjs.gz")] == ["assets/runtime/pyodide.mjs.gz"]
    assert built == tree(twin / "output")


def test_without_the_runtime_there_is_a_note_and_the_preview_follows_a_fetch(source, site, tmp_path):
    def into(folder):
        return build(Options(site, certificates=False), folder, lambda *_: None, cache_folder=None)

    (tmp_path / "scratch").mkdir()
    preview = Preview(site, tmp_path / "scratch", into, str)
    assert [each.level for each in preview.refresh() if "runtime" in each.message] == ["note"]
    assert clients(source) == [] and not (preview.folder / "assets/runtime").exists()
    run("fetch", site)
    assert [each for each in preview.refresh() if "runtime" in each.message] == []
    assert (preview.folder / "assets/runtime/worker.js").is_file()
    assert preview.refresh() is None


def test_deploy_publishes_the_runtime_and_the_sources_stay_without_it(source, site, tmp_path):
    git(tmp_path, "init", "--bare", "remote")
    git(site, "init")
    git(site, "remote", "add", "origin", tmp_path / "remote")
    for key, value in (("user.name", "Test"), ("user.email", "test@example.org")):
        git(site, "config", key, value)
    run("fetch", site)
    run("deploy", site, "--no-certificates")
    published = git(tmp_path / "remote", "rev-parse", "gh-pages:assets/runtime/pyodide.mjs.gz")
    assert published == git(site, "hash-object", "--no-filters", site / RUNTIME_NAME / "pyodide.mjs.gz")
    assert RUNTIME_NAME not in git(site, "status", "--porcelain")
