"""satpodium read"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from satpodium.cli.options import Json


class Order(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"
    YEAR_FIRST = "year-first"


def read(
    log: Annotated[Path, Argument(metavar="LOG", help="ADI, ADX, Cabrillo, CSV, a workbook, or a ZIP of these.")],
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
                }
                for each in contacts
            ]
            found = problems_as_json(problems)
            print_json({"format": 1, "callsign": callsign, "contacts": listed, "problems": found})
        elif contacts:
            say(f"{callsign or 'An unnamed station'}: {counted(len(contacts), 'contact')}")
            rows = [
                (minute_text(c.time), c.call, c.satellite, ",".join(c.locators), ",".join(c.my_locators))
                for c in contacts
            ]
            print_table([("UTC", "Station", "Satellite", "Locator", "Own locator"), *rows])
    conclude(problems, in_full=True)
