"""Ranks and trophies."""

from collections import Counter
from collections.abc import Mapping

from satpodium.results.records import Placing, Results, Standing, TrophyRule
from satpodium.scoring.tally import Mark


def ranked(marks: Mapping[str, Mark]) -> list[Standing]:
    """Equal marks share a rank (1, 1, 3) and are listed by callsign."""
    rows: list[Standing] = []
    previous = None
    for order, callsign in sorted((mark.order, callsign) for callsign, mark in marks.items()):
        mark = marks[callsign]
        rank = rows[-1].rank if order == previous else len(rows) + 1
        rows.append(
            Standing(
                rank=rank, callsign=callsign, score=mark.score, reached=mark.reached, seconds_taken=mark.seconds_taken
            )
        )
        previous = order
    return rows


def winners(trophies: Mapping[str, TrophyRule], standings: Mapping[str, list[Standing]]) -> dict[str, list[str]]:
    def winners_of(key: str) -> list[str]:
        trophy = trophies[key]
        barred = winners_of(trophy.unless_winner_of) if trophy.unless_winner_of else []
        rows = [row for row in standings[trophy.standing] if row.score > 0 and row.callsign not in barred]
        return [row.callsign for row in rows if row.rank == rows[0].rank]

    return {key: winners_of(key) for key in trophies}


def hand_out(results: Results) -> None:
    """Decides the trophies, and tells each entrant's record of its places."""
    results.trophies = winners(results.edition.trophies, results.standings)
    for key, rows in results.standings.items():
        holders = Counter(row.rank for row in rows)
        for row in rows:
            placing = Placing(rank=row.rank, of=len(rows), score=row.score, shared=holders[row.rank] > 1)
            results.entrants[row.callsign].places[key] = placing
    for key, callsigns in results.trophies.items():
        for callsign in callsigns:
            results.entrants[callsign].trophies.append(key)
