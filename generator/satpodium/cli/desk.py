"""satpodium desk"""

from typing import Annotated

from typer import Option

from satpodium.cli.options import HERE, SiteFolder


def desk(
    site: SiteFolder = HERE,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Run a whole contest from pages in your browser.

    The folder may be empty or new. Only this computer can reach the desk, and only at the address that is
    printed. Stop it with Ctrl+C.

    \b
    Example: satpodium desk my-site
    """
    import signal
    import threading
    import webbrowser
    from contextlib import suppress

    from satpodium.cli.console import tell
    from satpodium.common.problems import refusal
    from satpodium.desk.server import desk_server

    if site.exists() and not site.is_dir():
        raise refusal(site, "This is a file.", "Name the site's folder.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), desk_server(site) as (server, address):
        print(address, flush=True)
        tell("The desk is open at this address. Leave this window open while you work; Ctrl+C closes the desk.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()
