"""Where logs and protests go, and what the site says of it."""

from email import message_from_bytes, policy

import pytest

from satpodium.build.plan import Options
from satpodium.operations.check import check_site
from satpodium.operations.evaluate import evaluate_edition
from satpodium.operations.new import moved_to
from satpodium.operations.starting.presets import presets
from satpodium.results.public import public
from support.cli import run
from support.editions import RULES, edition, record, write

pytestmark = pytest.mark.slow

OPEN = f"{RULES}contact: o'logs@example.org\nprotests_until: 2026-04-14\n"
ENTRY = "Entry\n<APP_SATPODIUM_ENTRY:6>DL1QRB <MY_NAME:4>Test <APP_SATPODIUM_LOCATOR:4>JO62 {}<EOH>\n" + record("W1QRB")


def checked(site):
    return " ".join(run("check", site).err.split())


@pytest.mark.parametrize("status", ["announced", "running", "provisional", "final"])
def test_only_an_open_edition_needs_a_contact(tmp_path, status):
    edition(tmp_path, rules=f"{RULES}status: {status}\n")
    assert ("There is no contact" in checked(tmp_path)) == (status != "final")


def test_the_contact_is_no_private_address_but_another_in_the_rules_is(tmp_path):
    edition(tmp_path, rules=OPEN)
    assert "e-mail addresses" not in checked(tmp_path)
    edition(tmp_path, rules=f"{OPEN}# ask secret@example.org\n")
    assert "e-mail addresses (1)" in checked(tmp_path)


@pytest.mark.parametrize(("until", "reported"), [("2026-03-31 23:58", True), ("2026-03-31 23:59", False)])
def test_protests_cannot_end_before_the_deadline(tmp_path, until, reported):
    edition(tmp_path, rules=OPEN.replace("2026-04-14", until))
    assert ("ends before the deadline" in checked(tmp_path)) == reported


@pytest.mark.parametrize("date", ["", "<APP_SATPODIUM_RECEIVED:10>2026-03-20 "])
def test_an_entry_file_needs_no_row_and_is_not_private(tmp_path, date):
    folder = edition(tmp_path, {}, OPEN, {"logs/DL1QRB.adi": ENTRY.format(date)})
    problems = check_site(Options(folder), lambda *_: None).problems
    assert {each.level for each in problems} <= {"note"}
    assert any("counts as on time" in each.message for each in problems) == (not date)


def test_a_new_edition_keeps_the_contact_and_the_time_for_protests():
    assert "contact: o'logs@example.org\nprotests_until: 2027-04-14\n" in moved_to(2027, OPEN, "rules.yaml")
    without_deadline = OPEN.replace("deadline: 2026-03-31 23:59\n", "")
    assert "protests_until: 2027-04-13\n" in moved_to(2027, without_deadline, "rules.yaml")


@pytest.mark.parametrize("name", presets())
def test_every_preset_suggests_both(name):
    text = moved_to(2040, presets()[name].read_text(encoding="utf-8"), name)
    assert "\n# contact: " in text and "\n# protests_until: 204" in text


def test_the_site_leads_to_the_page_and_its_address_outlasts_the_freeze(tmp_path):
    def page(name):
        return (tmp_path / "output" / name).read_text(encoding="utf-8")

    write(tmp_path, {"site_src/site.yaml": "url: https://example.org/"})
    rules = OPEN.replace("Test Club", "Club, club@example.org") + "# secret remark\n"
    folder, leading = edition(tmp_path, rules=f"{rules}status: running\n"), ("", "test/", "test/2026/")
    run("build", tmp_path, "--no-certificates")
    assert all('enter.html"' in page(f"{each}index.html") for each in leading)
    assert 'Send your log to <a href="mailto:' in page("test/2026/index.html")
    assert "test/2026/enter.html" in page("sitemap.xml")
    published = public(evaluate_edition(folder).results).rules_files["rules.yaml"]
    assert "secret" not in published and published.count("@") == 1 and "o'logs@example.org" in published

    write(folder, {"rules.yaml": rules})
    run("freeze", folder)
    run("build", tmp_path, "--no-certificates")
    assert "Entries are closed" in page("test/2026/enter.html")
    assert not any("enter.html" in page(name) for name in ("sitemap.xml", *(f"{each}index.html" for each in leading)))
    assert "rules_files" not in (folder / "frozen.json").read_text(encoding="utf-8")
    assert "frozen" not in checked(tmp_path)


@pytest.mark.parametrize("status", ["provisional", "final"])
def test_a_provisional_letter_says_how_to_protest(tmp_path, status):
    addresses = {"private/addresses.csv": "callsign,email\nHB9QRA,a@example.org\n"}
    folder = edition(tmp_path, rules=f"{OPEN}status: {status}\n", files=addresses)
    run("mail", folder, "--no-certificates")
    (draft,) = folder.rglob("*.eml")
    text = message_from_bytes(draft.read_bytes(), policy=policy.default).get_body().get_content()
    assert ("To protest, write to o'logs@example.org by 14 April 2026" in text) == (status == "provisional")
