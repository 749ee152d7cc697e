"""satpodium fetch"""

from typing import Annotated

from typer import Option

from satpodium.cli.options import HERE, SiteFolder, Strict


def fetch(
    site: SiteFolder = HERE,
    no_orbits: Annotated[bool, Option("--no-orbits", help="Leave out the element sets.")] = False,
    no_runtime: Annotated[bool, Option("--no-runtime", help="Leave out the runtime.")] = False,
    strict: Strict = False,
) -> None:
    """Download what the site needs from elsewhere.

    That is the runtime with which entrants score their log in the browser, which goes into .satpodium-runtime/.
    While a contest runs, CelesTrak's element sets are also added to its orbits.csv. A build downloads nothing.

    \b
    Example: satpodium fetch my-site
    """
    from datetime import UTC, datetime

    from satpodium.build.sources.folder import find_editions
    from satpodium.cli.console import conclude, say
    from satpodium.common.problems import InputError, Problem
    from satpodium.common.text import counted
    from satpodium.operations.fetch import fetch_runtime
    from satpodium.operations.orbits import collect_orbits

    find_editions(site, [])  # refuses a folder that is no site
    problems: list[Problem] = []
    if not no_orbits:
        collected = collect_orbits(site, datetime.now(UTC))
        problems += collected.problems
        for edition, number in collected.added.items():
            say(f"{edition.as_posix()}: {counted(number, 'new element set')} from CelesTrak.")
        if no_runtime and not (collected.added or problems):
            say("No edition needs element sets today.")
    if not no_runtime:
        try:
            is_new = fetch_runtime(site)
            say("Fetched the runtime for the entrants' page." if is_new else "The runtime is there already.")
        except InputError as failure:
            problems += failure.problems
    conclude(problems, strict=strict)
