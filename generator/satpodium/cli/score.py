"""satpodium score"""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

from typer import Option

from satpodium.cli.options import EditionFolder, Json, SkipUnreadable, Strict, edition_folder

if TYPE_CHECKING:
    from satpodium.results.records import Results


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

    from satpodium.cli.console import conclude, print_json, problems_as_json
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
        _print_standings(results)
    conclude(problems, strict=strict)


def _print_standings(results: "Results") -> None:
    from satpodium.cli.console import print_table, say

    terms = results.edition
    say(f"{terms.title} ({terms.status}{', made-up sample' if terms.sample else ''})")
    for key, rows in results.standings.items():
        if rows:
            say()
            say(terms.groups[key].title if key in terms.groups else "Overall")
            table = [(str(r.rank), r.callsign, f"{r.score:,}", results.entrants[r.callsign].name) for r in rows]
            print_table(table, right=(0, 2))
    if apart := [each for each in results.entrants.values() if each.status != "ranked"]:
        say()
        say("Not ranked")
        print_table([(each.status, each.callsign, f"{each.score:,}", each.name) for each in apart], right=(2,))
    if results.trophies:
        say()
        say("Trophies")
        rules = terms.trophies
        print_table([(rules[k].title, k, ", ".join(won) or "nobody") for k, won in results.trophies.items()])
