"""satpodium score"""

from dataclasses import replace
from typing import Annotated

from typer import Option

from satpodium.cli.options import EditionFolder, Json, SkipUnreadable, Strict, edition_folder


def score(
    edition: EditionFolder,
    as_json: Json = False,
    skip_unreadable: SkipUnreadable = False,
    strict: Strict = False,
    ignore_frozen: Annotated[bool, Option("--ignore-frozen", help="Score a frozen edition's logs afresh.")] = False,
) -> None:
    """Print the standings of one edition.

    Writes nothing. With --json, lists every record of every log with its verdict, also while the site
    still hides the scores.

    \b
    Example: satpodium score contests/my-trophy/2026
    """
    import json

    from satpodium.cli.console import conclude, print_json, problems_as_json, say
    from satpodium.cli.listings import standings_lines
    from satpodium.common.problems import InputError, note
    from satpodium.operations.evaluate import evaluate_edition
    from satpodium.results.json import to_json

    try:
        folder = edition_folder(edition)
        found = evaluate_edition(folder, skip_unreadable=skip_unreadable, ignore_frozen=ignore_frozen, forecast=True)
        results, problems = found.results, found.problems
    except InputError as failure:
        results, problems = None, failure.problems
    if results and results.frozen:
        problems.append(note(edition, "These are the frozen results.", "--ignore-frozen scores the logs afresh."))
    if as_json:
        data = json.loads(to_json(replace(results, rules_files=None))) if results else {"format": 1}
        print_json(data | {"problems": problems_as_json(problems)})
    elif results:
        for line in standings_lines(results):
            say(line)
    conclude(problems, strict=strict)
