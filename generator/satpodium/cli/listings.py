"""Standings and the review list as lines, for the terminal and for a summary."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from satpodium.cli.console import advice_lines, table_lines
from satpodium.common.text import counted
from satpodium.operations.check import CheckedEdition
from satpodium.results.records import Results
from satpodium.scoring.stakes import Stake

_HEADINGS = (
    "Could change a trophy",
    "Could change a rank",
    "Could change a diploma",
    "Could change a score only",
    "Would change nothing",
)


class Passage(NamedTuple):
    sort: Literal["heading", "text", "yaml"]
    lines: list[str]


def standings_lines(results: Results, most: int | None = None) -> Iterator[str]:
    terms = results.edition
    yield f"{terms.title} ({terms.status}{', made-up sample' if terms.sample else ''})"
    for key, rows in results.standings.items():
        if rows:
            yield from ("", terms.groups[key].title if key in terms.groups else "Overall")
            table = [(str(r.rank), r.callsign, f"{r.score:,}", results.entrants[r.callsign].name) for r in rows[:most]]
            yield from table_lines(table, right=(0, 2))
            if len(table) < len(rows):
                yield f"  and {len(rows) - len(table):,} more"
    if apart := [each for each in results.entrants.values() if each.status != "ranked"]:
        yield from ("", "Not ranked")
        yield from table_lines([(e.status, e.callsign, f"{e.score:,}", e.name) for e in apart], right=(2,))
    if results.trophies:
        yield from ("", "Trophies")
        rules = terms.trophies
        yield from table_lines([(rules[k].title, k, ", ".join(won) or "nobody") for k, won in results.trophies.items()])


def headline(edition: CheckedEdition) -> str:
    sizes = f"{counted(edition.entrants, 'entrant')}, {counted(edition.contacts, 'contact')}"
    review = "scores hidden" if edition.withheld else f"{len(edition.review):,} to review"
    return f"{edition.folder.as_posix()} ({edition.state}): {sizes}, {review}"


def review_passages(edition: CheckedEdition, most: int | None) -> Iterator[Passage]:
    for stake, heading in zip(Stake, _HEADINGS, strict=True):
        items = [item for item in edition.review if item.stake == stake]
        shown = items if stake <= Stake.RANK else items[:most]
        if items:
            yield Passage("heading", [f"  {heading}:"])
        for item in shown:
            together = ", together with others of this log" if item.only_together else ""
            yield Passage("text", [f"    {item.callsign}: {item.text}{together} [{item.place}]"])
            for number, advice in enumerate(edition.advice(item) if stake < Stake.NOTHING or not most else ()):
                yield Passage("yaml", advice_lines(advice, "Or paste" if number else "To rule on it, paste"))
        if len(shown) < len(items):
            yield Passage("text", [f"    and {len(items) - len(shown):,} more, which --all shows"])
