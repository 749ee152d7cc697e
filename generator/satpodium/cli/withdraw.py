"""satpodium withdraw"""

from typing import Annotated

from typer import Argument, Option

from satpodium.cli.options import Correction, DryRun, EditionFolder, edition_folder


def withdraw(
    edition: EditionFolder,
    callsign: Annotated[str, Argument(metavar="CALLSIGN", help="The entrant, or the station of a check log.")],
    region: Annotated[str | None, Option(metavar="CODE", help="Only the event station's log from there.")] = None,
    file: Annotated[str | None, Option(metavar="NAME", help="Only this one of the station's files.")] = None,
    correction: Correction = False,
    dry_run: DryRun = False,
) -> None:
    """Take an entry out of an edition, with its row.

    The files move to private/replaced/, and 'satpodium undo' puts them back.

    \b
    Example: satpodium withdraw contests/my-trophy/2026 HB9QRA
    """
    from satpodium.cli.changing import show_effect
    from satpodium.cli.console import conclude, say
    from satpodium.operations.plan import apply
    from satpodium.operations.withdraw import plan_withdrawal

    plan = plan_withdrawal(edition_folder(edition), callsign, region=region, file=file, correction=correction)
    show_effect(plan)
    if not dry_run:
        apply(plan)
    say("Nothing is changed." if dry_run else f"Done: {plan.what}")
    conclude(plan.problems)
