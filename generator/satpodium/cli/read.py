"""satpodium read"""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from satpodium.cli.options import Json

if TYPE_CHECKING:
    from satpodium.logs.model import Contact

_PARTICULARS = {
    "mode": "Mode",
    "submode": "Submode",
    "band": "Band",
    "serial_sent": "Sent",
    "serial_received": "Received",
}


class Order(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"
    YEAR_FIRST = "year-first"


def read(
    log: Annotated[Path, Argument(metavar="LOG", help="ADI, ADX, Cabrillo, EDI, CSV, a workbook, or a ZIP of these.")],
    as_json: Json = False,
    date_order: Annotated[Order | None, Option(help="How to read dates like 04/03/2026.")] = None,
) -> None:
    """Show the contacts and problems of one log.

    Needs no rules, and changes nothing.

    \b
    Example: satpodium read HB9QRA.adi
    """
    from satpodium.cli.console import conclude, print_json, print_table, problems_as_json, say
    from satpodium.common.dates import iso, minute_text
    from satpodium.common.memory import collector_paused
    from satpodium.common.text import counted
    from satpodium.edition.loose_log import read_loose_log

    with collector_paused():
        callsign, contacts, problems = read_loose_log(log, date_order.value if date_order else None)
        if as_json:
            listed = [
                {
                    "call": each.call,
                    "time": iso(each.time),
                    "satellite": each.satellite or None,
                    "locators": each.locators,
                    "my_locators": each.my_locators,
                    **{key: value or None for key, value in zip(_PARTICULARS, _particulars(each), strict=True)},
                }
                for each in contacts
            ]
            found = problems_as_json(problems)
            print_json({"format": 1, "callsign": callsign, "contacts": listed, "problems": found})
        elif contacts:
            say(f"{callsign or 'An unnamed station'}: {counted(len(contacts), 'contact')}")
            headings = ("UTC", "Station", "Satellite", "Locator", "Own locator", *_PARTICULARS.values())
            rows = [
                (
                    minute_text(c.time),
                    c.call,
                    c.satellite,
                    ",".join(c.locators),
                    ",".join(c.my_locators),
                    *_particulars(c),
                )
                for c in contacts
            ]
            shown = [
                i for i, name in enumerate(headings) if name not in _PARTICULARS.values() or any(row[i] for row in rows)
            ]
            print_table([tuple(row[i] for i in shown) for row in (headings, *rows)])
    conclude(problems, in_full=True)


def _particulars(contact: "Contact") -> tuple[str, ...]:
    mode, band, sent, received, *_ = contact.particulars
    return mode.mode or mode.group, mode.submode, band, sent, received
