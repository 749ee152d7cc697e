"""satpodium init"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder for the new site.")],
    demo: Annotated[bool, Option("--demo", help="Add made-up editions of three contests.")] = False,
    source: Annotated[
        str | None,
        Option(metavar="PLACE", help="Where the workflow installs satpodium from, like git+https://...@TAG."),
    ] = None,
) -> None:
    """Make the folder for your own results site.

    Writes the settings, a README and the workflows for GitHub, with every version pinned. Run again after an
    upgrade, it renews the workflows, the pins and the schema, and keeps all that is yours.

    \b
    Example: satpodium init my-site
    """
    from satpodium.cli.console import say
    from satpodium.operations.init import init_site

    done = init_site(folder, source, demo=demo)
    for name in done.kept:
        say(f"Kept your {name}")
        if name == ".gitignore" and not done.ignores_mail:
            say("  Add the lines /output/ and *.eml to it, so that neither is committed.")
    for name in done.renewed:
        say(f"Renewed {name}")
    for name in done.edited:
        say(f"Kept the steps of your {name}. For the current ones, delete it and run this again.")
    if done.source and done.source.startswith("./vendor/") and not source:
        say(f"GitHub cannot reach the place that this satpodium came from, so a copy is in {done.source}")
    elif done.source:
        say(f"The workflow installs {done.source}")
    say(f"The site is in {folder}. In that folder, run: satpodium {'serve' if demo else 'new SERIES YEAR'}")
