"""satpodium status"""

from typing import Annotated, Literal

from typer import Argument

from satpodium.cli.options import EditionFolder, edition_folder


def status(
    edition: EditionFolder,
    to: Annotated[
        Literal["announced", "running", "provisional", "final"],
        Argument(metavar="STATUS", help="announced, running, provisional or final."),
    ],
) -> None:
    """Set an edition's status.

    Changes that line of rules.yaml, and 'satpodium undo' takes it back. The site shows scores from
    provisional on.

    \b
    Example: satpodium status contests/my-trophy/2026 provisional
    """
    from satpodium.cli.console import report, say
    from satpodium.common.files import find
    from satpodium.common.problems import refusal
    from satpodium.edition.file_names import FROZEN_NAME
    from satpodium.operations.plan import apply
    from satpodium.operations.rules import plan_status

    if find(folder := edition_folder(edition), FROZEN_NAME):
        raise refusal(folder, "The edition is frozen, and so stays final.", f"To reopen it, remove its {FROZEN_NAME}.")
    plan = plan_status(folder, to)
    apply(plan)
    report(plan.problems)
    say(f"{folder.as_posix()} is {to}.")
