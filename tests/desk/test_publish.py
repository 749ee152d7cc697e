import html
import os
import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from support.browser import chromium
from support.cli import git, tree
from support.desk import desk_client, running_desk
from support.editions import RULES, edition, record, write
from support.smtp import mail_server

pytestmark = pytest.mark.slow

LOGS = {"DL1QRA": record("G4QRD", locator="IO91"), "HB9QRC": record("W1QRB")}
AT = "/key/test/2026/publish"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    for module in ("operations.publish", "operations.letters", "desk.publish.routes", "desk.publish.letters"):
        monkeypatch.setattr(f"satpodium.{module}.can_make_pdfs", lambda: False)
    return edition(tmp_path / "site", LOGS, files={"private/addresses.csv": "callsign,email\nDL1QRA,a@example.org\n"})


@pytest.fixture
def client(folder, tmp_path):
    return desk_client(tmp_path / "site", tmp_path / "scratch")


def confirm(client, shown):
    return client.post(re.search(r"/key/confirm/\w+", shown.text)[0], follow_redirects=True)


def test_the_preview_is_sandboxed_and_reaches_no_other_file(client, folder):
    text = client.post(f"{AT}/preview", follow_redirects=True).text
    assert "GitHub will make them" in text
    shown = client.get(re.search(r'/key/\.preview/[^"]+', text)[0])
    assert "HB9QRC" in shown.text
    assert shown.headers["Content-Security-Policy"].startswith("sandbox")
    assert "same-origin" not in shown.headers["Content-Security-Policy"]
    assert client.get("/key/.preview/../../site/contests/test/2026/rules.yaml").status_code == 404
    write(folder, {"rulings.yaml": "- ["})
    text = client.post(f"{AT}/preview", follow_redirects=True).text
    assert "rulings.yaml" in text
    assert "is ready" not in text


def test_the_status_changes_only_when_confirmed_and_a_running_edition_cannot_be_frozen(client, folder):
    assert 'value="provisional" checked' in client.get(AT).text
    before, shown = tree(folder), client.get(f"{AT}/status?status=running")
    assert tree(folder) == before
    assert 'value="running" checked' in confirm(client, shown).text
    assert "Freeze these results" not in client.get(f"{AT}/freeze").text


def test_only_what_was_shown_is_frozen_and_a_correction_shows_what_differs(client, folder):
    shown = client.get(f"{AT}/freeze")
    assert "Test Cup: <b>HB9QRC" in shown.text
    write(folder, {"rules.yaml": RULES.replace("Test Cup", "New Cup")})
    assert confirm(client, shown).status_code == 409
    assert not (folder / "frozen.json").exists()
    confirm(client, client.get(f"{AT}/freeze"))
    assert "nothing has changed since" in client.get(f"{AT}/freeze").text
    write(folder, {"rulings.yaml": "- {station: HB9QRC, action: strike, contact: {call: W1QRB}, reason: Test}"})
    shown = client.get(f"{AT}/freeze")
    assert "HB9QRC" in shown.text.partition("What differs")[2].partition("Winners")[0]
    assert "New Cup: <b>DL1QRA" in shown.text
    assert "are frozen" in confirm(client, shown).text


def test_letters_go_once_as_shown_and_the_password_is_not_kept(client, folder, tmp_path, monkeypatch):
    def send(shown, **form):
        seen = re.search(r'name="seen" value="(\w+)"', shown)[1]
        return html.unescape(client.post(f"{AT}/letters/send", data={"seen": seen, **form}, follow_redirects=True).text)

    shown = client.post(f"{AT}/letters/write", follow_redirects=True).text
    assert "No address for HB9QRC" in shown
    assert b"a@example.org" in client.get(f"{AT}/letters/DL1QRA.eml").data
    with mail_server(tmp_path, monkeypatch) as mailbox:
        typed = {name: os.environ[f"SATPODIUM_SMTP_{name.upper()}"] for name in ("host", "port", "user", "password")}
        assert "'port' is missing or wrong" in send(shown, **typed | {"port": "x"})
        write(folder, {"private/addresses.csv": "callsign,email\nDL1QRA,b@example.org\n"})
        assert "changed since they were shown" in send(shown, **typed)
        shown = client.get(f"{AT}/letters").text
        assert "just now: 1" in send(shown, **typed)
        assert "Send once more" in client.get(f"{AT}/letters").text
        assert "just now: 0" in send(shown)
        assert "just now: 1" in send(shown, again="DL1QRA")
    assert mailbox.delivered == ["b@example.org"] * 2
    assert not any(b"secret" in path.read_bytes() for path in folder.rglob("*") if path.is_file())


def test_a_missing_git_is_explained(client, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "Git is not installed" in client.get(f"{AT}/push").text


def test_from_the_freeze_to_the_push_by_clicks(folder, tmp_path):
    git(tmp_path, "init", "--bare", "remote.git")
    write(folder, {"notes.txt": "Ask someone@example.org"})
    with running_desk(tmp_path / "site") as address, chromium() as browser:
        page = browser.new_page()

        def press(role, name):
            with page.expect_navigation():
                page.get_by_role(role, name=name).click()
            assert not Axe().run(page, options={"preload": False}).response["violations"]

        page.goto(f"{address}test/2026/publish")
        press("link", "Freeze the results")
        press("button", "Freeze these results")
        press("link", "See what will become public")
        page.get_by_label("Repository's address").fill(str(tmp_path / "remote.git"))
        page.get_by_label("Your name").fill("Test Organiser")
        page.get_by_label("Your e-mail address").fill("club@example.org")
        press("button", "See what will become public")
        for words in ("scores are shown", "frozen.json", "holds e-mail addresses"):
            assert words in page.inner_text("main")
        press("button", "Commit and push")
        press("button", "Build the preview")
        page.goto(f"{address}.preview/")
        assert page.evaluate("desk => fetch(desk).then(() => 'read', () => 'refused')", address) == "refused"
    pushed = git(tmp_path / "remote.git", "ls-tree", "-r", "--name-only", "main")
    assert "frozen.json" in pushed
    assert "private" not in pushed
