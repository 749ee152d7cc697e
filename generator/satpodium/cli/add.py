"""satpodium add"""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

from satpodium.cli.options import Correction, DryRun, EditionFolder, edition_folder


def add(
    edition: EditionFolder,
    files: Annotated[list[Path], Argument(metavar="FILE", help="Logs, or saved e-mails.")],
    category: Annotated[str | None, Option(metavar="NAME", help="By id, number or title.")] = None,
    callsign: Annotated[str | None, Option(metavar="CALL", help="If the log does not say whose it is.")] = None,
    name: Annotated[str | None, Option(metavar="TEXT", help="The name for the certificate.")] = None,
    locator: Annotated[str | None, Option(metavar="LOC", help="For contacts without an own locator.")] = None,
    received: Annotated[str | None, Option(metavar="DATE", help="By default the e-mail's date, or now.")] = None,
    email: Annotated[str | None, Option(metavar="ADDRESS", help="By default the e-mail's sender.")] = None,
    check_log: Annotated[bool, Option("--check-log", help="The log only confirms others.")] = False,
    region: Annotated[str | None, Option(metavar="CODE", help="It is the event station's log from there.")] = None,
    operator: Annotated[str | None, Option(metavar="CALL", help="Who made that event log.")] = None,
    replace: Annotated[bool, Option("--replace", help="It takes the place of the earlier log.")] = False,
    append: Annotated[bool, Option("--append", help="It adds to the earlier log.")] = False,
    correction: Correction = False,
    dry_run: DryRun = False,
) -> None:
    """Take in logs, show what that changes, and print a receipt to send back.

    Stores only the contest's fields and dates, and keeps addresses in private/, which git ignores. A second
    log of a station replaces the first; where that looks like a mistake, you are asked.

    \b
    Example: satpodium add contests/my-trophy/2026 mail.eml --category fixed
    """
    from satpodium.cli.changing import ask, command_line, on_a_terminal, show_effect
    from satpodium.cli.console import conclude, say, tell
    from satpodium.cli.recourses import with_flags
    from satpodium.operations.add import plan_addition
    from satpodium.operations.intake.details import Details
    from satpodium.operations.plan import Answer, apply

    if replace and append:
        raise BadParameter("Give --replace or --append, not both.")
    folder = edition_folder(edition)
    # Windows leaves *.eml to the program.
    paths = [path for file in files for path in ([] if file.exists() else _matching(file)) or [file]]
    second_log = Answer.REPLACE if replace else Answer.APPEND if append else None
    details = Details(
        callsign, category, name, locator, received, email, check_log, region, operator, second_log, correction
    )
    addition = plan_addition(folder, paths, details)
    while addition.plan.doubts and on_a_terminal():
        doubt = addition.plan.doubts[0]
        details.answers[doubt.key] = ask(doubt)
        addition = plan_addition(folder, paths, details)
    plan = addition.plan
    show_effect(plan)
    if dry_run:
        tell("Nothing is changed.")
    else:
        apply(plan)
    for each in () if dry_run else addition.added:
        if each.is_check_log:
            say(f"The check log of {each.callsign} is in {each.path}")
        for line in each.receipt:
            say(line)
        if each.address:
            tell(f"Letters to {each.callsign} will go to {each.address}")
        if each.replaced:
            tell(f"The replaced log of {each.callsign} is kept in {each.replaced}")
    again, undo = command_line(sys.argv[1:]), command_line(["undo", edition])
    conclude([with_flags(each, again, undo) for each in (*plan.problems, *(doubt.warning for doubt in plan.doubts))])


def _matching(pattern: Path) -> list[Path]:
    return sorted(pattern.parent.glob(pattern.name)) if "*" in pattern.name and "**" not in pattern.name else []
