"""satpodium check"""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from satpodium.cli.options import HERE, SiteFolder, SkipUnreadable, Strict

if TYPE_CHECKING:
    from satpodium.operations.check import CheckedEdition

_HEADINGS = (
    "Could change a trophy",
    "Could change a rank",
    "Could change a diploma",
    "Could change a score only",
    "Would change nothing",
)
_MOST_SHOWN = 20


def check(
    site: SiteFolder = HERE,
    skip_unreadable: SkipUnreadable = False,
    strict: Strict = False,
    everything: Annotated[bool, Option("--all", help="Show the whole review list.")] = False,
) -> None:
    """List what needs a look before publishing.

    Reports every problem in the files, and lists doubtful contacts, with those that could change a trophy
    or a rank first. Writes nothing. SITE may also be one edition.

    \b
    Example: satpodium check my-site
    """
    from satpodium.build.plan import Options
    from satpodium.cli.console import conclude, progress, say, tally
    from satpodium.operations.check import check_site

    with progress() as step:
        checked = check_site(Options(site, skip_unreadable=skip_unreadable), step)
    for edition in checked.editions:
        _print_review(edition, None if everything else _MOST_SHOWN)
    conclude(checked.problems, strict=strict, in_full=True)
    say(f"Ready to build: {tally(checked.problems)}.")


def _print_review(edition: "CheckedEdition", most: int | None) -> None:
    from satpodium.cli.console import advice_lines, say
    from satpodium.common.text import counted
    from satpodium.scoring.stakes import Stake

    sizes = f"{counted(edition.entrants, 'entrant')}, {counted(edition.contacts, 'contact')}"
    say(f"{edition.folder.as_posix()} ({edition.state}): {sizes}, {len(edition.review):,} to review")
    for stake, heading in zip(Stake, _HEADINGS, strict=True):
        items = [item for item in edition.review if item.stake == stake]
        shown = items if stake <= Stake.RANK else items[:most]
        if items:
            say(f"  {heading}:")
        for item in shown:
            together = ", together with others of this log" if item.only_together else ""
            say(f"    {item.callsign}: {item.text}{together} [{item.place}]")
            for number, advice in enumerate(edition.advice(item) if stake < Stake.NOTHING or not most else ()):
                for line in advice_lines(advice, "Or paste" if number else "To rule on it, paste"):
                    say(line)
        if len(shown) < len(items):
            say(f"    and {len(items) - len(shown):,} more, which --all shows")
