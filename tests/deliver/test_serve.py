import subprocess
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from support.browser import chromium
from support.cli import COMMAND
from support.editions import RULES, edition, write

pytestmark = pytest.mark.slow


@pytest.fixture
def address(tmp_path):
    edition(write(tmp_path, {"site_src/site.yaml": "url: https://example.org/repo/"}))
    command = [*COMMAND, "serve", tmp_path, "--port", "0", "--no-certificates"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        yield process.stdout.readline().split()[2]
        process.terminate()
        assert process.wait() == 0


def test_the_preview_follows_changes_and_survives_a_broken_file(tmp_path, address):
    assert address.startswith("http://127.0.0.1:") and address.endswith("/repo/")
    with chromium() as browser:
        page = browser.new_page()
        page.goto(f"{address}test/2026/")
        write(tmp_path, {"contests/test/2026/rules.yaml": RULES.replace("best: 3", "best: <b>")})
        expect(page.get_by_role("alert")).to_contain_text("line 7: best: '<b>' does not fit", timeout=60_000)
        expect(page.locator("h1")).to_have_text("Test Trophy 2026")
        write(tmp_path, {"contests/test/2026/rules.yaml": RULES.replace("Test Trophy", "Mended")})
        expect(page.locator("h1")).to_have_text("Mended 2026", timeout=60_000)


def test_it_serves_the_site_and_nothing_else(address):
    def status(path, **headers):
        connection = HTTPConnection(urlsplit(address).netloc)
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status

    assert [status(path) for path in ("/", "/repo/test", "/repo/test/", "/test/")] == [302, 301, 200, 404]
    assert {status(f"/repo/{up}1/index.html") for up in ("../", "%2e%2e/", "..%5c")} == {404}
    assert status("/repo/", Host="other.example") == 403
