"""From an empty folder to frozen results on the remote, by clicks and typing alone."""

import json

import pytest

from support.browser import chromium
from support.cli import git
from support.desk import running_desk
from support.mishaps import MISHAPS

pytestmark = pytest.mark.slow

FOLDERS = ("addition", "other-sender", "rover", "mails")
MAILS = [path for folder in FOLDERS for path in sorted((MISHAPS / folder).glob("*.eml"))]


class Organiser:
    def __init__(self, page):
        self.page = page

    def press(self, name, within=None, role="button"):
        with self.page.expect_navigation():
            (within or self.page).get_by_role(role, name=name, exact=role == "button").first.click()

    def follow(self, name):
        self.press(name, role="link")

    def start(self):
        self.page.get_by_label("Title of the site").fill("Made-up results")
        self.press("Start the site")
        self.page.get_by_label("HB9RG Memorial Trophy").check()
        self.page.get_by_role("spinbutton", name="Year").fill("2026")
        self.press("Start the edition")
        self.follow("Set the contact")
        self.page.get_by_label("Contact address").fill("logs@example.org")
        self.press("Save")

    def take_in_the_mails(self):
        self.follow("Inbox")
        with self.page.expect_navigation():
            self.page.set_input_files("#files", MAILS)
        answers = {
            "2-forgot": "Add it to the earlier log",
            "2-protest": "Leave this log out",
            "rover": "logs of HB9QRK",
        }
        for _ in MAILS:
            file = self.page.locator("article.waiting").first
            card = self.page.locator(f"#{file.get_attribute('id')}")
            if "1-log.eml" in card.inner_text():
                card.get_by_label("Callsign").fill("HB9QSA")
                self.press("Show the effect", card)
            if card.locator(".question").count():
                answer = next(
                    (text for name, text in answers.items() if name in card.inner_text()), "Leave this log out"
                )
                with self.page.expect_navigation():
                    card.get_by_role("button", name=answer).click()
            self.press("Accept" if card.locator(".accept").count() else "Discard", card)
        assert self.page.locator("article.waiting").count() == 0

    def make_it_provisional(self):
        self.follow("Publish")
        self.page.get_by_label("Provisional.").check()
        self.press("Change the status")
        self.press("Confirm")

    def decide_a_protest(self):
        self.follow("Review")
        self.page.get_by_role("combobox", name="Log").select_option("HB9QSA")
        self.page.get_by_label("Contact with").fill("VE3QRE")
        self.press("Find")
        self.follow("VE3QRE")
        self.page.get_by_role("textbox", name="Reason").fill(
            "Protest #1: both stations agree that it was not completed."
        )
        self.press("Strike")
        assert "15,253" in self.page.inner_text(".effect")
        self.press("Confirm")

    def freeze_and_push(self, remote):
        self.follow("Publish")
        self.follow("Freeze the results")
        self.press("Freeze these results")
        self.follow("See what will become public")
        self.page.get_by_label("Repository's address").fill(str(remote))
        self.page.get_by_label("Your name").fill("Test")
        self.page.get_by_label("Your e-mail address").fill("test@example.org")
        self.press("See what will become public")
        assert "frozen.json" in self.page.inner_text(".files")
        self.press("Commit and push")


def test_a_whole_contest(tmp_path):
    git(tmp_path, "init", "--bare", "--initial-branch=main", remote := tmp_path / "remote.git")
    with running_desk(tmp_path / "site") as address, chromium() as browser:
        organiser = Organiser(browser.new_page(locale="en-GB"))
        organiser.page.set_default_timeout(90_000)
        organiser.page.goto(address)
        organiser.start()
        organiser.take_in_the_mails()
        organiser.make_it_provisional()
        organiser.decide_a_protest()
        organiser.freeze_and_push(remote)

    results = json.loads(git(remote, "show", "main:contests/hb9rg-trophy/2026/frozen.json"))
    entrants = results["entrants"]
    assert results["edition"]["status"] == "final" and results["rulings"][0]["reason"].startswith("Protest #1: both")
    assert (entrants["HB9QRA"]["score"], entrants["HB9QRK"]["other_calls"]) == (10_235, ["KD2QRL"])
    assert [each["verdict"] for each in entrants["HB9QSA"]["contacts"]] == ["counted", "counted", "struck"]
    assert [each["status"] for each in entrants.values()].count("late") == 1
    assert "private" not in git(remote, "ls-tree", "-r", "--name-only", "main")
    assert set(git(remote, "grep", "-ho", "[a-z]*@example.org", "main", "--", "contests").split()) == {
        "logs@example.org"
    }
