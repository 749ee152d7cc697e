"""satpodium undo"""

from satpodium.cli.options import Correction, DryRun, EditionFolder, edition_folder


def undo(edition: EditionFolder, correction: Correction = False, dry_run: DryRun = False) -> None:
    """Take back the last change to an edition.

    Run it again for the change before. It refuses if one of the files has been edited since.

    \b
    Example: satpodium undo contests/my-trophy/2026
    """
    from satpodium.cli.changing import show_effect
    from satpodium.cli.console import conclude, say
    from satpodium.operations.undo import apply_undo, plan_undo

    undoing = plan_undo(edition_folder(edition), correction=correction)
    show_effect(undoing.plan)
    if not dry_run:
        apply_undo(undoing)
    say(f"{'Would take' if dry_run else 'Took'} back: {undoing.plan.what}")
    conclude(undoing.plan.problems)
