"""satpodium build"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from satpodium.cli.options import HERE, Jobs, NoCertificates, SiteFolder, SkipUnreadable, Strict, Url

if TYPE_CHECKING:
    from satpodium.build.plan import Options

Output = Annotated[Path | None, Option("--output", "-o", metavar="DIR", help="By default SITE/output.")]


def build(
    site: SiteFolder = HERE,
    output: Output = None,
    no_certificates: NoCertificates = False,
    skip_unreadable: SkipUnreadable = False,
    strict: Strict = False,
    url: Url = None,
    jobs: Jobs = None,
    cache: Annotated[Path | None, Option(metavar="DIR", help="By default SITE/.satpodium-cache.")] = None,
    no_cache: Annotated[bool, Option("--no-cache", help="Neither read nor write the cache.")] = False,
) -> None:
    """Score every edition and build the site.

    Only what has changed is made again. If anything fails, the previous site stays as it was.

    \b
    Example: satpodium build my-site
    """
    from satpodium.build.cache import CACHE_NAME
    from satpodium.build.plan import Options

    options = Options(site, not no_certificates, skip_unreadable, url)
    build_and_report(options, output or site / "output", None if no_cache else cache or site / CACHE_NAME, jobs, strict)


def build_and_report(options: "Options", output: Path, cache: Path | None, jobs: int | None, strict: bool) -> None:
    from satpodium.build import run
    from satpodium.cli.console import progress, report, say
    from satpodium.common.text import counted

    with progress() as step:
        built = run.build(options, output, step, cache_folder=cache, jobs=jobs, strict=strict)
    report(built.problems)
    editions, files = counted(len(built.plan.editions), "edition"), counted(built.files, "file")
    say(
        f"Built {editions}: {files}, {built.made:,} made anew, {built.size / 1e6:,.1f} MB. Open {output / 'index.html'}"
    )
