from dataclasses import dataclass

import pytest

from support.browser import chromium, under_repo


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module", params=["under /repo/", "from disk"])
def base(request, built):
    if request.param == "from disk":
        yield f"{built.as_uri()}/"
    else:
        with under_repo(built) as address:
            yield address


@dataclass
class Visit:
    page: object
    base: str
    requests: list
    faults: list

    def open(self, path):
        self.page.goto(self.base + path)
        return self.page


@pytest.fixture
def visit(browser, base):
    """Fails the test on any console error, failed request, or request to another host."""
    page = browser.new_page(viewport={"width": 360, "height": 740})
    page.set_default_timeout(15_000)
    seen = Visit(page, base, [], [])

    def admit(route):
        seen.requests.append(route.request.url)
        if route.request.url.startswith(base):
            route.continue_()
        else:
            seen.faults.append(f"request to {route.request.url}")
            route.abort()

    page.route("**/*", admit)
    page.on("console", lambda message: message.type in ("error", "warning") and seen.faults.append(message.text))
    page.on("pageerror", lambda error: seen.faults.append(str(error)))
    yield seen
    page.close()
    assert seen.faults == []
