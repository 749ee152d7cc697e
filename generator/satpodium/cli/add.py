"""satpodium add"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from satpodium.cli.options import EditionFolder, edition_folder


def add(
    edition: EditionFolder,
    files: Annotated[list[Path], Argument(metavar="FILE", help="Logs, or e-mails saved as .eml.")],
    category: Annotated[str | None, Option(metavar="NAME", help="By id, number or title.")] = None,
    callsign: Annotated[str | None, Option(metavar="CALL", help="If the log does not say whose it is.")] = None,
    name: Annotated[str | None, Option(metavar="TEXT", help="The name for the certificate.")] = None,
    locator: Annotated[str | None, Option(metavar="LOC", help="For contacts without an own locator.")] = None,
    received: Annotated[str | None, Option(metavar="DATE", help="By default the e-mail's date, or now.")] = None,
    email: Annotated[str | None, Option(metavar="ADDRESS", help="By default the e-mail's sender.")] = None,
    check_log: Annotated[bool, Option("--check-log", help="The log only confirms others.")] = False,
    region: Annotated[str | None, Option(metavar="CODE", help="It is the event station's log from there.")] = None,
) -> None:
    """Take in logs, and print a receipt to send back.

    Stores only the contest's fields and dates, and keeps addresses in private/, which git ignores. A second
    log of a station replaces the first, which moves to private/replaced/.

    \b
    Example: satpodium add contests/my-trophy/2026 mail.eml --category fixed
    """
    from satpodium.cli.console import conclude, say, tell
    from satpodium.operations.add import add_logs
    from satpodium.operations.intake.details import Details

    folder = edition_folder(edition)
    # Windows leaves *.eml to the program.
    paths = [path for file in files for path in ([] if file.exists() else _matching(file)) or [file]]
    added, problems = add_logs(
        folder, paths, Details(callsign, category, name, locator, received, email, check_log, region)
    )
    for each in added:
        if each.is_check_log:
            say(f"The check log of {each.callsign} is in {each.path}")
        for line in each.receipt:
            say(line)
        if each.address:
            tell(f"Letters to {each.callsign} will go to {each.address}")
        if each.replaced:
            tell(f"The replaced log of {each.callsign} is kept in {each.replaced}")
    conclude(problems)


def _matching(pattern: Path) -> list[Path]:
    return sorted(pattern.parent.glob(pattern.name)) if "*" in pattern.name and "**" not in pattern.name else []
