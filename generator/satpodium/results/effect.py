"""What a change does to scores, ranks and trophies."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from satpodium.common.text import counted
from satpodium.results.records import ContactResult, EntrantResult, PublishedRules, Results

_MOST_NAMED = 5


@dataclass(frozen=True)
class Move:
    """One entrant before and after. None stands for no entry, or no place."""

    callsign: str
    scores: tuple[int | None, int | None]
    statuses: tuple[str | None, str | None]
    ranks: dict[str, tuple[int | None, int | None]]  # by standing; only those that move
    diplomas: tuple[list[str], list[str]]
    regions: tuple[list[str], list[str]]  # lost and gained, each with its class
    gained: list[ContactResult]
    lost: list[ContactResult]
    counts: dict[str, tuple[int, int]]  # only those that change

    @property
    def only_ranks(self) -> bool:
        pairs = (self.scores, self.statuses, self.diplomas)
        details = self.gained or self.lost or any(self.regions) or self.counts
        return all(before == after for before, after in pairs) and not details

    def __str__(self) -> str:
        return f"{self.callsign}: {'; '.join(self._parts())}"

    def _parts(self) -> Iterator[str]:
        before, after = self.scores
        if before is None:
            yield f"new, with {counted(len(self.gained), 'contact')} and a score of {after:,}"
        elif after is None:
            yield f"no longer an entrant; the score was {before:,}"
            return
        elif not self.only_ranks:
            yield f"score {before:,} -> {after:,}" if before != after else f"score stays {after:,}"
            for verb, contacts in (("gains", self.gained), ("loses", self.lost)):
                if contacts:
                    yield f"{verb} {counted(len(contacts), 'contact')} ({_some([each.call for each in contacts])})"
            yield from (f"{key} {old:,} -> {new:,}" for key, (old, new) in self.counts.items())
            if any(self.regions):
                yield f"regions {_some(self.regions[0])} -> {_some(self.regions[1])}"
        if self.statuses[1] not in (None, self.statuses[0] or "ranked"):
            yield f"now {self.statuses[1]}"
        for standing, (old, new) in self.ranks.items():
            yield f"rank in {standing} {f'{old} -> ' if old else ''}{new or 'none'}"
        if self.diplomas[0] != self.diplomas[1]:
            yield f"diplomas {_some(self.diplomas[0])} -> {_some(self.diplomas[1])}"


@dataclass(frozen=True)
class Effect:
    moves: list[Move] = field(default_factory=list)
    trophies: dict[str, tuple[list[str], list[str]]] = field(default_factory=dict)  # by title: winners

    def __bool__(self) -> bool:
        return bool(self.moves or self.trophies)

    def lines(self) -> list[str]:
        """One new entry can push every other down, so those who only change rank are cut short."""
        pushed = [str(move) for move in self.moves if move.only_ranks]
        if len(pushed) > 2 * _MOST_NAMED:
            pushed[_MOST_NAMED:] = [f"{len(pushed) - _MOST_NAMED} more entrants change rank"]
        trophies = [f"{title}: {_some(old)} -> {_some(new)}" for title, (old, new) in self.trophies.items()]
        lines = [*(str(move) for move in self.moves if not move.only_ranks), *pushed, *trophies]
        return lines or ["no score, rank or trophy changes"]


def effect(before: Results | None, after: Results | None) -> Effect:
    old, new = (results.entrants if results else {} for results in (before, after))
    moves = [_move(callsign, old.get(callsign), new.get(callsign)) for callsign in sorted({*old, *new})]
    moves.sort(key=lambda move: min(filter(None, (r for pair in move.ranks.values() for r in pair)), default=0))
    held, holds = _winners(before), _winners(after)
    trophies = {title: (held.get(title, []), holds.get(title, [])) for title in held | holds}
    return Effect(
        [move for move in moves if move.ranks or not move.only_ranks],
        {title: pair for title, pair in trophies.items() if pair[0] != pair[1]},
    )


def _move(callsign: str, old: EntrantResult | None, new: EntrantResult | None) -> Move:
    stood, stands = ({key: place.rank for key, place in each.places.items()} if each else {} for each in (old, new))
    had, has = (each.contacts if each else [] for each in (old, new))
    return Move(
        callsign,
        (old.score if old else None, new.score if new else None),
        (old.status if old else None, new.status if new else None),
        {key: (stood.get(key), stands.get(key)) for key in stood | stands if stood.get(key) != stands.get(key)},
        (old.diplomas if old else [], new.diplomas if new else []),
        (sorted(_regions(old) - _regions(new)), sorted(_regions(new) - _regions(old))),
        _lacking_in(had, has),
        _lacking_in(has, had),
        changed_counts(old, new),
    )


def changed_counts(old: EntrantResult | None, new: EntrantResult | None) -> dict[str, tuple[int, int]]:
    had, has = ((each.counts if each else None) or {} for each in (old, new))
    pairs = {key: (had.get(key, 0), has.get(key, 0)) for key in had | has}
    return {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}


def _regions(entrant: EntrantResult | None) -> set[str]:
    classes = entrant.classes if entrant else {}
    return {f"{region} in {key}" for key, held in classes.items() for region in held.regions}


def _lacking_in(others: list[ContactResult], contacts: list[ContactResult]) -> list[ContactResult]:
    spare, lacking = Counter((each.call, each.time.replace(second=0)) for each in others), []
    for contact in contacts:
        key = contact.call, contact.time.replace(second=0)
        spare[key] -= 1
        if spare[key] < 0:
            lacking.append(contact)
    return lacking


def _winners(results: Results | None) -> dict[str, list[str]]:
    return {trophy_label(results.edition, key): calls for key, calls in results.trophies.items()} if results else {}


def trophy_label(terms: PublishedRules, key: str) -> str:
    """Each category may have a trophy of the same title."""
    trophy = terms.trophies[key]
    namesakes = [each.standing for each in terms.trophies.values() if each.title == trophy.title]
    if len(namesakes) == 1:
        return trophy.title
    told_by_its_standing = trophy.standing in terms.groups and namesakes.count(trophy.standing) == 1
    return f"{trophy.title} ({terms.groups[trophy.standing].title if told_by_its_standing else key})"


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return (", ".join(names[:_MOST_NAMED]) or "none") + (f" and {more} more" if more > 0 else "")
