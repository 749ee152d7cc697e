import http.client
import re
import subprocess
from urllib.parse import urlsplit

import psutil
import pytest

from support.cli import COMMAND, run, tree
from support.desk import running_desk
from support.editions import edition, record
from support.mishaps import scores

pytestmark = pytest.mark.slow


def fetch(address, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request(method, path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode(errors="replace")


@pytest.fixture
def desk(tmp_path):
    edition(tmp_path / "site", {"HB9QRA": record("W1QRB"), "DL1QRB": record("W1QRB")})
    with running_desk(tmp_path / "site") as address:
        yield address, urlsplit(address).path, address.rstrip("/").rpartition("/")[0]


def test_every_request_needs_the_key_and_the_desks_own_host(desk):
    address, key, _ = desk
    for path in ("", "test/2026/", "static/desk.css", "theme/site.css", "theme/icon.svg"):
        assert fetch(address, key + path)[0] == 200
        assert [fetch(address, wrong + path)[0] for wrong in ("/", key[:-2] + "/", "/%C3%A9/")] == [403] * 3
    assert fetch(address, key, Host=f"example.org:{urlsplit(address).port}")[0] == 403
    assert fetch(address, key, Origin="https://example.org")[0] == 403


def test_a_change_is_taken_only_from_the_desks_own_pages_and_only_once(desk, tmp_path):
    (address, key, origin), folder = desk, tmp_path / "site/contests/test/2026"
    run("withdraw", folder, "DL1QRB")
    before, (_, shown) = tree(folder), fetch(address, f"{key}test/2026/undo")
    action = re.search(r'action="([^"]*/confirm/\w+)"', shown)[1]
    for headers in ({}, {"Origin": "null"}, {"Origin": "https://example.org"}, {"Origin": "http://127.0.0.1:1"}):
        assert fetch(address, action, "POST", **headers)[0] == 403
    assert tree(folder) == before
    assert [fetch(address, action, "POST", Origin=origin)[0] for _ in range(2)] == [303, 303]
    assert list(scores(folder)) == ["DL1QRB", "HB9QRA"] and "done already" in fetch(address, key)[1]


def test_nothing_outside_the_site_is_served(desk, tmp_path):
    address, key, _ = desk
    (tmp_path / "site/contests/test/2025").symlink_to(edition(tmp_path / "elsewhere"))
    for path in ("test/2025/", "../../elsewhere/", "%2e%2e/%2e%2e/", "static/../app.py", "theme/..%2Fpreview.js"):
        assert fetch(address, key + path)[0] == 404


def test_the_command_prints_its_address_and_listens_on_loopback_only(tmp_path):
    with subprocess.Popen(
        [*COMMAND, "desk", tmp_path / "new", "--no-browser"], stdout=subprocess.PIPE, text=True
    ) as desk:
        try:
            address = desk.stdout.readline().strip()
            assert fetch(address, urlsplit(address).path)[0] == 200
            assert {each.laddr.ip for each in psutil.Process(desk.pid).net_connections()} == {"127.0.0.1"}
        finally:
            desk.terminate()
