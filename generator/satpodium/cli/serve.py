"""satpodium serve"""

from typing import Annotated

from typer import Option

from satpodium.cli.options import HERE, Jobs, NoCertificates, SiteFolder, SkipUnreadable, Url

_SECONDS_BETWEEN_LOOKS = 0.5


def serve(
    site: SiteFolder = HERE,
    port: Annotated[int, Option("--port", "-p", min=0, max=65535, metavar="N", help="0 takes any free one.")] = 8000,
    no_certificates: NoCertificates = False,
    skip_unreadable: SkipUnreadable = False,
    url: Url = None,
    jobs: Jobs = None,
) -> None:
    """Preview the site in your browser.

    Only this computer can reach the preview. It follows every change to the files, and shows errors in the
    browser. Stop it with Ctrl+C.

    \b
    Example: satpodium serve my-site
    """
    import signal
    import sys
    import tempfile
    import time
    from contextlib import suppress
    from pathlib import Path
    from urllib.parse import quote

    from satpodium.build.cache import CACHE_NAME
    from satpodium.build.plan import Options
    from satpodium.build.run import Built, build
    from satpodium.build.sources.folder import find_editions
    from satpodium.cli.console import progress, report, say, tell
    from satpodium.cli.recourses import with_flags
    from satpodium.deliver.serve import Preview, listen

    def build_into(folder: Path) -> Built:
        with progress() as step:
            options = Options(site, not no_certificates, skip_unreadable, url)
            return build(options, folder, step, cache_folder=site / CACHE_NAME, jobs=jobs)

    find_editions(site, [])  # a wrong folder is not worth waiting in
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, suppress(KeyboardInterrupt):
        preview = Preview(site, Path(scratch), build_into, lambda problem: str(with_flags(problem)))
        with listen(preview, port) as server:
            while True:
                if (problems := preview.refresh()) is not None:
                    report(problems)
                    if preview.errors:
                        tell("The preview stays as it was until this is mended.")
                    say(f"Preview at http://127.0.0.1:{server.server_port}{quote(preview.base)} (Ctrl+C stops it)")
                    sys.stdout.flush()
                time.sleep(_SECONDS_BETWEEN_LOOKS)
