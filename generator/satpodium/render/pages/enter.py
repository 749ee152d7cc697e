"""The page on which entrants check, score and pack their log."""

import json
from dataclasses import dataclass

from satpodium.render.model import Surroundings
from satpodium.render.page import Page
from satpodium.results.json import to_json


@dataclass(slots=True, kw_only=True)
class Contest:
    """What the page hands to its Python."""

    surroundings: Surroundings
    files: dict[str, str]  # the rules, and the lists that they name


@dataclass(slots=True, kw_only=True)
class EnterData:
    files: dict[str, str]
    satellites: list[str]
    form: str | None = None  # an award has none


def table_columns(page: Page, has_satellites: bool = True) -> dict[str, str]:
    """Headings by field."""
    _ = page.words.gettext
    columns = {"QSO_DATE": _("Date"), "TIME_ON": "UTC", "CALL": _("Callsign")}
    columns |= {"SAT_NAME": _("Satellite")} if has_satellites else {}
    return columns | {"GRIDSQUARE": _("Locator"), "MY_GRIDSQUARE": _("Own locator")} | page.view.entry_columns()


def enter_page(page: Page, data: EnterData) -> str:
    contest = json.loads(to_json(Contest(surroundings=page.surroundings, files=data.files)))
    return page.render(
        "enter.html",
        contest=contest,
        columns=table_columns(page, bool(data.satellites)),
        satellite_names=data.satellites,
        form=data.form,
        runtime=page.surroundings.runtime,
        awaits_logs=page.view.awaits_event_logs,
    )
