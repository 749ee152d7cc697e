"""Lines indexed by a key and by time, so that no check compares all pairs."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable

from satpodium.checks.pairing import Seconds, logged_seconds
from satpodium.edition.claim import Claim

A_DAY_AND_A_BIT = 26 * 3600  # covers a wrong date as well as any time zone
AGREEING = 150  # seconds by which two honest logs of one contact differ
ONE_PASS = 12 * 60  # of a low satellite


class Timeline:
    def __init__(
        self, claims: Iterable[Claim], key: Callable[[Claim], Hashable], seconds: Seconds = logged_seconds
    ) -> None:
        self._seconds = seconds
        self._claims: dict[Hashable, list[Claim]] = {}
        self._times: dict[Hashable, list[float]] = {}
        for claim in claims:
            self._claims.setdefault(key(claim), []).append(claim)

    def all(self, key: Hashable) -> list[Claim]:
        return self._claims.get(key, [])

    def around(self, key: Hashable, moment: float, window: float, most: int = 100) -> list[Claim]:
        """The lines within `window` seconds, nearest first: at most so many on either side."""
        if key not in self._claims:
            return []
        times = self._sorted(key)
        middle = bisect_left(times, moment)
        first = max(bisect_left(times, moment - window), middle - most)
        last = min(bisect_right(times, moment + window), middle + most)
        return [self._claims[key][i] for i in sorted(range(first, last), key=lambda i: abs(times[i] - moment))]

    def count_before(self, key: Hashable, moment: float) -> int:
        return bisect_left(self._sorted(key), moment) if key in self._claims else 0

    def _sorted(self, key: Hashable) -> list[float]:
        if key not in self._times:
            self._claims[key] = sorted(self._claims[key], key=self._seconds)
            self._times[key] = [self._seconds(claim) for claim in self._claims[key]]
        return self._times[key]
