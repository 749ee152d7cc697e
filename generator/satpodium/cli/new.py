"""satpodium new"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from satpodium.cli.options import HERE
from satpodium.operations.starting.presets import presets

_PRESETS = ", ".join(presets())


def new(
    series: Annotated[str, Argument(metavar="SERIES", help="The series' folder under contests/.")],
    year: Annotated[int, Argument(metavar="YEAR", min=1961, max=2200, help="Like 2027.")],
    preset: Annotated[str | None, Option(metavar="NAME", help=f"One of: {_PRESETS}.")] = None,
    site: Annotated[Path, Option(metavar="DIR", help="The site's folder.")] = HERE,
) -> None:
    """Start an edition, with its dates worked out.

    Copies the rules of the series' latest edition, or else those of the preset of the same name.

    \b
    Example: satpodium new my-trophy 2027
    """
    from satpodium.cli.console import report, say
    from satpodium.common.dates import minute_text
    from satpodium.operations.new import needs_a_look, new_edition

    folder, rules, source = new_edition(site, series, year, preset)
    say(f"Made {folder} from {source}: {rules.title}")
    say(f"  Period:    {minute_text(rules.period.start)} to {minute_text(rules.period.end)} UTC")
    for special in rules.scoring.special_days():
        say(f"  {special.label.capitalize()}: {special.day}")
    if rules.deadline:
        say(f"  Deadline:  {minute_text(rules.deadline)} UTC")
    say(f"Compare {folder / 'rules.yaml'} with this year's rule sheet.")
    report(needs_a_look(folder))
