"""What serial numbers say: whether two lines are one contact, and whose number is wrong."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from satpodium.checks.pairing import Pair
from satpodium.edition.claim import Author, Claim
from satpodium.radio.callsigns import slips_between

_Series = tuple[Author, str, str]  # numbers may start anew in each file and on each band

_TOO_OFTEN = 3  # the same number so often is no serial, and so many contradictions are no chance
_NEITHER_AGREES = -10
_A_STEP = 2  # a sender reads out the number before or after the one that is logged


def _series(claim: Claim) -> _Series:
    return claim.author, claim.source.file, claim.particulars.band


def serials_differ(copied: Claim, sent: Claim) -> bool:
    ours, theirs = copied.particulars.received_serial, sent.particulars.sent_serial
    return ours != theirs and bool(ours and theirs)


def _are_crossed(a: Claim, b: Claim) -> bool:
    """One of the logs has its two columns swapped."""
    ours, theirs = a.particulars, b.particulars
    same = (ours.sent_serial, ours.received_serial) == (theirs.sent_serial, theirs.received_serial)
    return same and serials_differ(a, b) and serials_differ(b, a)


@dataclass
class Serials:
    _numbered: dict[_Series, dict[str, list[Claim]]] = field(default_factory=dict)
    _echoes: dict[_Series, dict[Claim, bool]] = field(default_factory=dict)  # whether the partner has the number
    _sent: Counter[tuple[_Series, bool]] = field(default_factory=Counter)  # by whether the other log agrees
    _received: Counter[tuple[_Series, bool]] = field(default_factory=Counter)

    def __bool__(self) -> bool:
        return bool(self._numbered)

    def learn_from(self, pairs: Iterable[Pair]) -> None:
        """Notes how each log's numbers are borne out. Each pair comes both ways round."""
        self._echoes, self._sent, self._received = {}, Counter(), Counter()
        for copied, sent in pairs if self else ():
            if copied.particulars.received_serial and sent.particulars.sent_serial:
                agrees = not serials_differ(copied, sent)
                self._echoes.setdefault(_series(sent), {})[sent] = agrees
                self._sent[_series(sent), agrees] += 1
                self._received[_series(copied), agrees] += 1

    def weight(self, a: Claim, b: Claim) -> int:
        """In the points of `Evidence`."""
        if not self:
            return 0
        if _are_crossed(a, b):
            return _agreement(a.particulars.sent_serial) + _agreement(a.particulars.received_serial)
        compared = [
            (copied.particulars.received_serial, sent.particulars.sent_serial)
            for copied, sent in ((a, b), (b, a))
            if self._comparable(copied, sent) and not _is_mostly_wrong(self._received, copied)
        ]
        if len(compared) == 2 and all(ours != theirs for ours, theirs in compared):
            return _NEITHER_AGREES + sum(_is_a_slip(*each) for each in compared)
        return sum(_agreement(x) if x == y else -1 if _is_a_slip(x, y) else -4 for x, y in compared)

    def is_in_doubt(self, copied: Claim, sent: Claim) -> bool:
        """Whether the logs differ in a number that the sender's log can be believed to know."""
        return serials_differ(copied, sent) and self._comparable(copied, sent)

    def is_miscopied(self, copied: Claim, sent: Claim) -> bool:
        """Whether the logs prove that a number in doubt is the copier's mistake."""
        if serials_differ(sent, copied) or _is_mostly_wrong(self._received, copied):
            return False  # two contacts, or a column that holds something else
        ours, theirs = copied.particulars.received_serial, sent.particulars.sent_serial
        if len(self._lines(sent, theirs)) > 1 or not self._is_in_sequence(sent, sent):
            return False
        echoes = self._echoes.get(_series(sent), {})
        others = sorted((int(c.particulars.sent_serial), agrees) for c, agrees in echoes.items() if c is not sent)
        before = [agrees for number, agrees in others if number < int(theirs)][-1:]
        after = [agrees for number, agrees in others if number > int(theirs)][:1]
        if not all(before + after):
            return False  # the sender's numbers may have slipped for a while
        if abs(int(ours) - int(theirs)) <= _A_STEP:
            return bool(before and after)
        return bool(before and after) or _is_a_slip(ours, theirs) or len(others) >= _TOO_OFTEN

    def is_out_of_turn(self, line: Claim, other: Claim) -> bool:
        """Whether the numbers before and after this line's put it at the other's time, and not at its own."""
        return (
            all(self._neighbours(line)) and self._is_in_sequence(line, other) and not self._is_in_sequence(line, line)
        )

    def _is_in_sequence(self, line: Claim, timed: Claim) -> bool:
        before, after = self._neighbours(line)
        early = any((each.time - timed.time).total_seconds() > 180 for each in before)
        return not early and not any((timed.time - each.time).total_seconds() > 180 for each in after)

    def _neighbours(self, line: Claim) -> tuple[list[Claim], list[Claim]]:
        if not (number := int(line.particulars.sent_serial or 0)):
            return [], []
        return self._lines(line, str(number - 1)), self._lines(line, str(number + 1))

    def _lines(self, line: Claim, number: str) -> list[Claim]:
        return self._numbered.get(_series(line), {}).get(number, [])

    def _comparable(self, copied: Claim, sent: Claim) -> bool:
        times_sent = len(self._lines(sent, sent.particulars.sent_serial))
        usable = 0 < times_sent < _TOO_OFTEN and not _is_mostly_wrong(self._sent, sent)
        return usable and bool(copied.particulars.received_serial)


def _is_mostly_wrong(column: Counter[tuple[_Series, bool]], claim: Claim) -> bool:
    wrong = column[_series(claim), False]
    return wrong >= _TOO_OFTEN and wrong > column[_series(claim), True]


def _agreement(number: str) -> int:
    """Every log has the first few numbers."""
    return 4 if len(number) > 1 else 2


def _is_a_slip(copied: str, sent: str) -> bool:
    return slips_between(copied.zfill(3), sent.zfill(3)) == 1 or slips_between(copied, sent) == 1


def serials_of(claims: Iterable[Claim]) -> Serials:
    numbered: dict[_Series, dict[str, list[Claim]]] = {}
    for claim in claims:
        if number := claim.particulars.sent_serial:
            numbered.setdefault(_series(claim), {}).setdefault(number, []).append(claim)
    return Serials(numbered)
