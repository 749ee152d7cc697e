"""Which line of one log is which line of another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain, product

from satpodium.checks.evidence import LIKELY, POSSIBLE, Evidence
from satpodium.checks.pairing import Pair, Seconds, pair_up
from satpodium.checks.serials import serials_differ
from satpodium.checks.timeline import A_DAY_AND_A_BIT, Timeline
from satpodium.checks.witnesses import Witnesses
from satpodium.edition.claim import Claim
from satpodium.radio.locators import Locators, agree, squares

_Mark = Callable[[str, Locators], str]  # of a station

_NEAREST = 4  # candidates on either side of a line, which bounds the work on any log
_AS_GOOD = 2  # points within which a rival explanation leaves a pair open
_HEAD_START = 5  # for lines that name each other: any other pairing leaves one of them to be explained


@dataclass
class Matching:
    partners: dict[Claim, Claim] = field(default_factory=dict)
    weights: dict[Claim, int] = field(default_factory=dict)  # of the pairs that do not simply agree
    rivalled: set[Claim] = field(default_factory=set)  # another line left over could be the partner
    twins: set[Claim] = field(default_factory=set)

    def join(self, pairs: list[Pair]) -> None:
        for a, b in pairs:
            self.partners[a], self.partners[b] = b, a

    def left(self, claims: list[Claim]) -> list[Claim]:
        return [claim for claim in claims if claim not in self.partners]


def locator_differs(copied: Claim, sent: Claim, length: int) -> bool:
    ours, theirs = copied.locators, sent.my_locators
    return ours != theirs and bool(ours and theirs) and not agree(ours, theirs, length)


def agreeing_pairs(
    claims: list[Claim], tolerance: int, seconds: Seconds, length: int, witnesses: Witnesses
) -> list[Pair]:
    """Lines that name each other, on one path at one time."""
    paths = witnesses.paths

    def misfit(a: Claim, b: Claim) -> int:
        locators = locator_differs(a, b, length) + locator_differs(b, a, length)
        exchange = serials_differ(a, b) + serials_differ(b, a) + witnesses.modes_differ(a, b)
        return 3 * exchange + 2 * locators + (a.call != b.my_call) + (b.call != a.my_call)

    pairs = [
        pair for ours, theirs in _facing(claims, paths.of) for pair in pair_up(ours, theirs, tolerance, misfit, seconds)
    ]
    if paths.by_band and not all(map(paths.of, claims)):  # a missing band matches any that is left
        paired = set(chain(*pairs))
        for sides in _facing([c for c in claims if paths.is_direct(c) and c not in paired], lambda claim: ""):
            for ours, theirs in (sides, sides[::-1]):
                bandless = [claim for claim in ours if not paths.of(claim) and claim not in paired]
                found = pair_up(bandless, [c for c in theirs if c not in paired], tolerance, misfit, seconds)
                paired.update(*found)
                pairs += found
    return pairs


def _facing(claims: list[Claim], path_of: Callable[[Claim], str]) -> Iterator[tuple[list[Claim], list[Claim]]]:
    """The lines that two stations have of each other, path by path."""
    groups: dict[tuple[str, str, str], list[Claim]] = {}
    for claim in claims:
        groups.setdefault((claim.owner, claim.station, path_of(claim)), []).append(claim)
    for (owner, station, path), ours in groups.items():
        if owner < station and (theirs := groups.get((station, owner, path))):
            yield ours, theirs


def join_lines_logged_once_per_square(matching: Matching, claims: list[Claim], witnesses: Witnesses) -> None:
    """A contact with a station on a grid line is often logged twice, and is still one contact."""
    left = matching.left(claims)
    wanted = {(claim.owner, claim.station) for claim in left}
    paired = (claim for claim in matching.partners if (claim.owner, claim.station) in wanted)
    twins = Timeline(paired, lambda claim: (claim.author, claim.station, witnesses.paths.of(claim)))
    for claim in left:
        key = claim.author, claim.station, witnesses.paths.of(claim)
        for twin in twins.around(key, claim.time.timestamp(), 60, _NEAREST):
            elsewhere = witnesses.mean_different_operators(claim, matching.partners[twin])
            if (twin.locators, twin.my_locators) != (claim.locators, claim.my_locators) and not elsewhere:
                matching.partners[claim] = matching.partners[twin]
                matching.twins |= {claim, twin}


def join_by_evidence(matching: Matching, claims: list[Claim], evidence: Evidence) -> None:
    """The best supported pairs first."""
    seconds = evidence.clocks.seconds
    weighed = ((evidence.weight(a, b), a, b) for a, b in dict.fromkeys(_candidates(matching.left(claims), evidence)))
    options = [option for option in weighed if option[0] >= POSSIBLE]
    options.sort(key=lambda o: (-o[0] - _HEAD_START * _name_each_other(*o[1:]), abs(seconds(o[1]) - seconds(o[2]))))
    for weight, a, b in options:
        if weight >= LIKELY and a not in matching.partners and b not in matching.partners:
            matching.join([(a, b)])
            matching.weights[a] = matching.weights[b] = weight
    for weight, a, b in options:
        for one, other in ((a, b), (b, a)):
            as_good = weight >= matching.weights.get(one, POSSIBLE) - _AS_GOOD
            if other not in matching.partners and (as_good or (weight >= LIKELY and _name_each_other(a, b))):
                matching.rivalled |= {one, other, matching.partners.get(one, one)}


def _name_each_other(a: Claim, b: Claim) -> bool:
    return a.station == b.owner and b.station == a.owner


def _candidates(left: list[Claim], evidence: Evidence) -> Iterator[Pair]:
    seconds, has_log = evidence.clocks.seconds, evidence.coverage.has_log
    unanswered = [claim for claim in left if has_log(claim.station) and claim.station != claim.owner]
    by_both = Timeline(unanswered, lambda claim: (claim.owner, claim.station), seconds)
    by_station = Timeline(unanswered, lambda claim: claim.station, seconds)
    for claim in unanswered:
        lines = by_both.around((claim.station, claim.owner), seconds(claim), A_DAY_AND_A_BIT, _NEAREST)
        yield from ((claim, line) if claim.owner < line.owner else (line, claim) for line in lines)
    unheard_of = {
        claim: None
        for claim in left
        if not has_log(claim.station) and evidence.witnesses.others_who_worked(claim.station, besides=claim.owner) < 2
    }
    for claim in left:
        window = A_DAY_AND_A_BIT if claim in unheard_of else evidence.tolerance
        lines = by_station.around(claim.owner, seconds(claim), window, _NEAREST)
        yield from ((claim, line) for line in lines if line.owner != claim.station)
    # A busy station has too many lines in a day to try them all, but few from one square.
    by_square = Timeline(unanswered, lambda claim: (claim.station, squares(claim.my_locators)), seconds)
    for claim in (each for each in unheard_of if each.locators):
        lines = by_square.around((claim.owner, squares(claim.locators)), seconds(claim), A_DAY_AND_A_BIT, _NEAREST)
        yield from ((claim, line) for line in lines)
    # Both serial numbers find a line whatever became of its time, or of a callsign.
    numbered = [claim for claim in left if all(_numbers(claim))]
    by_numbers = Timeline(numbered, lambda claim: (claim.station, _numbers(claim)), seconds)
    for claim in numbered:
        lines = by_numbers.around((claim.owner, _numbers(claim)[::-1]), seconds(claim), A_DAY_AND_A_BIT, _NEAREST)
        yield from ((claim, line) for line in lines if line.owner not in (claim.station, claim.owner))
    # Each has miscopied the other. Looking only where a part of each callsign or the squares agree keeps this short.
    for ours, theirs in (*product((_beginning, _ending), repeat=2), (_square, _square)):
        yield from _mirrored(list(unheard_of), ours, theirs, evidence)


def _mirrored(claims: list[Claim], ours: _Mark, theirs: _Mark, evidence: Evidence) -> Iterator[Pair]:
    seconds = evidence.clocks.seconds
    lines = Timeline(claims, lambda c: (ours(c.station, c.locators), theirs(c.owner, c.my_locators)), seconds)
    for claim in claims:
        key = ours(claim.owner, claim.my_locators), theirs(claim.station, claim.locators)
        found = lines.around(key, seconds(claim), evidence.tolerance, _NEAREST) if all(key) else []
        yield from ((claim, line) for line in found if claim.owner < line.owner)


def _numbers(claim: Claim) -> tuple[str, str]:
    return claim.particulars.sent_serial, claim.particulars.received_serial


def _beginning(call: str, locators: Locators) -> str:
    return call[:2]


def _ending(call: str, locators: Locators) -> str:
    return call[-2:]


def _square(call: str, locators: Locators) -> str:
    return "".join(squares(locators))
