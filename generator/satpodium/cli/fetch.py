"""satpodium fetch"""

from satpodium.cli.options import HERE, SiteFolder


def fetch(site: SiteFolder = HERE) -> None:
    """Download what the site needs from elsewhere.

    That is the runtime with which entrants score their log in the browser. It goes into .satpodium-runtime/,
    which git ignores. A build downloads nothing.

    \b
    Example: satpodium fetch my-site
    """
    from satpodium.build.sources.folder import find_editions
    from satpodium.cli.console import say
    from satpodium.operations.fetch import fetch_runtime

    find_editions(site, [])  # refuses a folder that is no site
    say("Fetched the runtime for the entrants' page." if fetch_runtime(site) else "The runtime is there already.")
