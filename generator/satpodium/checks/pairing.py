"""Pairs the lines of two logs: as many as possible, each line once, then the best fit."""

from collections.abc import Callable, Iterator, Sequence

from satpodium.edition.claim import Claim

Pair = tuple[Claim, Claim]
Seconds = Callable[[Claim], float]
Misfit = Callable[[Claim, Claim], int]

# Beyond this many lines of one station on one satellite without a break, only the count is made best.
_MOST_FITTED = 80


def logged_seconds(claim: Claim) -> float:
    return claim.time.timestamp()


def pair_up(
    left: Sequence[Claim],
    right: Sequence[Claim],
    tolerance: float,
    misfit: Misfit = lambda a, b: 0,
    seconds: Seconds = logged_seconds,
) -> list[Pair]:
    """Prefers the least misfit, then the nearest time."""
    if not left or not right:
        return []
    if len(left) == 1 == len(right):
        return [(left[0], right[0])] if abs(seconds(left[0]) - seconds(right[0])) <= tolerance else []
    pairs: list[Pair] = []
    for ours, theirs in _runs(left, right, tolerance, seconds):
        if len(ours) == 1 == len(theirs):
            pairs.append((ours[0], theirs[0]))
        elif min(len(ours), len(theirs)) ** 2 * max(len(ours), len(theirs)) > _MOST_FITTED**3:
            pairs += _in_order(ours, theirs, tolerance, seconds)
        elif ours and theirs:
            pairs += _best_fit(ours, theirs, tolerance, misfit, seconds)
    return pairs


def _runs(
    left: Sequence[Claim], right: Sequence[Claim], tolerance: float, seconds: Seconds
) -> Iterator[tuple[list[Claim], list[Claim]]]:
    """Splits the lines wherever no pair can bridge the gap."""
    timeline = [(seconds(claim), side, claim) for side, claims in enumerate((left, right)) for claim in claims]
    timeline.sort(key=lambda entry: entry[0])
    run: tuple[list[Claim], list[Claim]] = ([], [])
    previous = timeline[0][0]
    for moment, side, claim in timeline:
        if moment - previous > tolerance:
            yield run
            run = ([], [])
        run[side].append(claim)
        previous = moment
    yield run


def _in_order(left: list[Claim], right: list[Claim], tolerance: float, seconds: Seconds) -> Iterator[Pair]:
    index = 0
    for claim in left:
        while index < len(right) and seconds(right[index]) < seconds(claim) - tolerance:
            index += 1
        if index < len(right) and seconds(right[index]) <= seconds(claim) + tolerance:
            yield claim, right[index]
            index += 1


def _best_fit(left: list[Claim], right: list[Claim], tolerance: float, misfit: Misfit, seconds: Seconds) -> list[Pair]:
    # Python's integers have no limit, so each preference can outweigh the sum of all below it.
    weight = (int(tolerance) + 2) ** 2 * (len(left) + len(right)) ** 2

    def cost(i: int, j: int) -> int:
        gap = int(abs(seconds(left[i]) - seconds(right[j])))
        if gap > tolerance:
            return weight**5
        return ((misfit(left[i], right[j]) * weight + gap) * weight + gap * gap) * weight + i + j

    if len(left) <= len(right):
        chosen = _assignment([[cost(i, j) for j in range(len(right))] for i in range(len(left))])
    else:
        turned = _assignment([[cost(i, j) for i in range(len(left))] for j in range(len(right))])
        chosen = [(i, j) for j, i in turned]
    return [(left[i], right[j]) for i, j in chosen if cost(i, j) < weight**5]


def _assignment(costs: list[list[int]]) -> list[tuple[int, int]]:
    """The cheapest column for every row, by shortest augmenting paths. There are no fewer columns than rows."""
    columns = range(len(costs[0]))
    price = [0] * len(columns)
    row_in: dict[int, int] = {}
    for new_row, new_costs in enumerate(costs):
        distance = [new_costs[column] - price[column] for column in columns]
        reached_from: dict[int, int] = {}
        open_columns, settled = list(columns), []
        while (nearest := min(open_columns, key=distance.__getitem__)) in row_in:
            open_columns.remove(nearest)
            settled.append(nearest)
            row = costs[row_in[nearest]]
            so_far = distance[nearest] - row[nearest] + price[nearest]
            for column in open_columns:
                if (through := so_far + row[column] - price[column]) < distance[column]:
                    distance[column], reached_from[column] = through, nearest
        for column in settled:
            price[column] += distance[column] - distance[nearest]
        while nearest in reached_from:
            row_in[nearest], nearest = row_in[reached_from[nearest]], reached_from[nearest]
        row_in[nearest] = new_row
    return sorted((row, column) for column, row in row_in.items())
