"""satpodium freeze"""

from typing import Annotated

from typer import Option

from satpodium.cli.options import EditionFolder, SkipUnreadable, edition_folder


def freeze(
    edition: EditionFolder,
    again: Annotated[bool, Option("--again", help="Replace results that are frozen already.")] = False,
    skip_unreadable: SkipUnreadable = False,
) -> None:
    """Store an edition's results for good.

    Writes frozen.json into the edition's folder and makes the results final. From then on the site shows
    that file, whatever becomes of the logs or of satpodium.

    \b
    Example: satpodium freeze contests/my-trophy/2026
    """
    from satpodium.cli.console import conclude, say
    from satpodium.common.text import counted
    from satpodium.edition.file_names import FROZEN_NAME
    from satpodium.operations.freeze import freeze_edition

    folder = edition_folder(edition)
    done = freeze_edition(folder, again=again, skip_unreadable=skip_unreadable)
    if done.differences:
        say("Differences from the results that were frozen:")
    for difference in done.differences:
        say(f"  {difference}")
    conclude([problem.under(folder) for problem in done.problems])
    if done.unchanged:
        say("The edition is frozen already, and nothing has changed since.")
    elif done.results:
        say(f"Froze {counted(len(done.results.entrants), 'entrant')} as final. Commit {folder / FROZEN_NAME}")
