"""Results from a surviving table. Its ranks stand as published; missing ones follow from the scores."""

from dataclasses import replace

from satpodium.common.problems import InputError, Problem, error, warning
from satpodium.edition.old_table import OldRow
from satpodium.edition.rules import BasicRules
from satpodium.results.records import OVERALL, EntrantResult, Results, Standing, TrophyRule
from satpodium.scoring.published_rules import published_rules
from satpodium.scoring.standings import hand_out, ranked
from satpodium.scoring.tally import Mark


def results_of_table(rules: BasicRules, rows: list[OldRow], problems: list[Problem]) -> Results:
    results = Results(edition=published_rules(rules, "final"))
    terms = results.edition
    for row in sorted(rows, key=lambda row: row.callsign):
        results.entrants[row.callsign] = EntrantResult(
            callsign=row.callsign, name=row.name, category=row.category, score=row.score
        )
    members = {key: [row for row in rows if row.category == key] for key in terms.groups}
    filled = [group for group in members.values() if group]
    ranks_are_by_category = len(filled) > 1 and all(any(row.rank == 1 for row in group) for group in filled)
    for key, group in members.items():
        results.standings[key] = _standing(
            group, problems if ranks_are_by_category else [], renumber=not ranks_are_by_category
        )
    results.standings[OVERALL] = _standing(
        [replace(row, rank=None) for row in rows] if ranks_are_by_category else rows, problems
    )
    if not terms.trophies:
        with_winner = [key for key, group in members.items() if group] or [OVERALL]
        terms.trophies = {key: TrophyRule(title="", standing=key) for key in with_winner}
    hand_out(results)
    return results


def _standing(rows: list[OldRow], problems: list[Problem], *, renumber: bool = False) -> list[Standing]:
    if not any(row.rank for row in rows):
        return ranked({row.callsign: Mark(row.score) for row in rows})
    standing: list[Standing] = []
    ranks = _with_gaps_filled(rows)
    for row in sorted(rows, key=lambda row: (ranks[row.callsign], row.callsign)):
        if standing and row.score > standing[-1].score:
            message = f"{row.callsign} has more points than {standing[-1].callsign}, but no better rank."
            problems.append(warning(row.place, message, "Check both rows; the table's rank is kept."))
        rank = ranks[row.callsign]
        if renumber:
            rank = standing[-1].rank if standing and ranks[standing[-1].callsign] == rank else len(standing) + 1
        standing.append(Standing(rank=rank, callsign=row.callsign, score=row.score))
    return standing


def _with_gaps_filled(rows: list[OldRow]) -> dict[str, int]:
    """Tables leave the rank blank for the second of a tie."""
    given = {row.score: row.rank for row in rows if row.rank}
    if unranked := [row for row in rows if given and not row.rank and row.score not in given]:
        remedy = "Write its rank, or remove the row if it was out of competition."
        raise InputError(*(error(row.place, f"{row.callsign} has no rank, unlike others.", remedy) for row in unranked))
    return {row.callsign: row.rank or given[row.score] for row in rows}
