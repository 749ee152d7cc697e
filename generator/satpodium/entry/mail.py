"""The e-mail that an entrant attaches the entry file to, under labels that are read back when it is added."""

from satpodium.radio.locators import Locators
from satpodium.render.page import Page


def mail_text(page: Page, callsign: str, name: str, category: str, home: Locators) -> str:
    """The category goes by its id: a title like "Portable with handheld" can be read as another category."""
    _ = page.words.gettext
    details = {_("Callsign"): callsign, _("Name"): name, _("Category"): category, _("Locator"): ",".join(home)}
    lines = (f"{label}: {value}" for label, value in details.items() if value)
    return "\r\n".join([_("My log is attached."), "", *lines, ""])
