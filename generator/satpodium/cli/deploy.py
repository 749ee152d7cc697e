"""satpodium deploy"""

from typing import Annotated

from typer import Option

from satpodium.cli.build import Output, build_and_report
from satpodium.cli.options import HERE, Jobs, NoCertificates, SiteFolder, SkipUnreadable, Strict, Url


def deploy(
    site: SiteFolder = HERE,
    remote: Annotated[str, Option(metavar="NAME", help="A git remote, or a repository's address.")] = "origin",
    branch: Annotated[str, Option(metavar="NAME", help="The branch that GitHub Pages shows.")] = "gh-pages",
    replace: Annotated[bool, Option("--replace", help="Even if the branch holds another site.")] = False,
    output: Output = None,
    no_certificates: NoCertificates = False,
    skip_unreadable: SkipUnreadable = False,
    strict: Strict = False,
    url: Url = None,
    jobs: Jobs = None,
) -> None:
    """Build the site and push it to a gh-pages branch.

    For those who do not use the GitHub Actions workflow. Needs git, and keeps a custom domain.

    \b
    Example: satpodium deploy my-site
    """
    from satpodium.build.cache import CACHE_NAME
    from satpodium.build.plan import Options
    from satpodium.cli.console import say
    from satpodium.deliver.deploy import push_site, remote_address

    address, output = remote_address(site, remote, branch), output or site / "output"
    build_and_report(Options(site, not no_certificates, skip_unreadable, url), output, site / CACHE_NAME, jobs, strict)
    pushed = push_site(site, output, address, branch, replace=replace)
    say(f"Pushed the site to {branch}." if pushed else f"{branch} has this site already.")
