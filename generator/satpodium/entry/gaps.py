"""What the rules score by and a valid contact lacks: it loses points, and no verdict says so."""

from collections.abc import Iterator

from satpodium.edition.claim import Claim
from satpodium.logs.particulars import as_fields
from satpodium.radio.locators import Locators
from satpodium.render.page import Page
from satpodium.render.pages.enter import table_columns

# Any other field, like a state or a member's number, is one that only some stations have.
_OF_EVERY_CONTACT = ("MODE", "BAND", "GRIDSQUARE", "MY_GRIDSQUARE")


def gaps(page: Page, claims: list[Claim], home: Locators) -> Iterator[tuple[Claim, str]]:
    given, headings = [_given(claim, home) for claim in claims], table_columns(page)
    for field in page.view.scored_fields():
        if field in _OF_EVERY_CONTACT or not any(field in each for each in given):
            text = page.words.gettext("{field}: missing or unknown, and the rules use it", field=headings[field])
            yield from ((claim, text) for claim, each in zip(claims, given, strict=True) if field not in each)


def _given(claim: Claim, home: Locators) -> set[str]:
    locators = {"GRIDSQUARE": claim.locators, "MY_GRIDSQUARE": claim.my_locators or home}
    return {field for field, value in (*as_fields(claim.particulars).items(), *locators.items()) if value}
