"""satpodium check"""

from pathlib import Path
from typing import Annotated

from typer import Option

from satpodium.cli.options import HERE, SiteFolder, SkipUnreadable, Strict

_MOST_SHOWN = 20


def check(
    site: SiteFolder = HERE,
    skip_unreadable: SkipUnreadable = False,
    strict: Strict = False,
    everything: Annotated[bool, Option("--all", help="Show the whole review list.")] = False,
    summary: Annotated[
        Path | None, Option(metavar="FILE", help="Add a Markdown summary to this file, and keep hidden scores hidden.")
    ] = None,
) -> None:
    """List what needs a look before publishing.

    Reports every problem in the files, and lists doubtful contacts, with those that could change a trophy
    or a rank first. Changes nothing. SITE may also be one edition.

    \b
    Example: satpodium check my-site
    """
    from satpodium.build.plan import Options
    from satpodium.cli.console import conclude, progress, say, tally
    from satpodium.cli.listings import headline, review_passages
    from satpodium.cli.summary import append_summary
    from satpodium.common.problems import InputError
    from satpodium.operations.check import Checked, check_site

    try:
        with progress() as step:
            checked = check_site(Options(site, skip_unreadable=skip_unreadable), step)
    except InputError as failure:
        checked = Checked(problems=failure.problems)
    if summary:
        checked = checked.without_hidden_scores()  # a run's log is as public as its summary
    reviews = {}
    for edition in checked.editions:
        say(headline(edition))
        reviews[edition.folder] = list(review_passages(edition, None if everything else _MOST_SHOWN))
        for line in (line for passage in reviews[edition.folder] for line in passage.lines):
            say(line)
    if summary:
        append_summary(summary, checked, reviews, strict=strict)
    conclude(checked.problems, strict=strict, in_full=True)
    say(f"Ready to build: {tally(checked.problems)}.")
