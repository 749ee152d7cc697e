"""A contest's dates in another year."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta


@dataclass(frozen=True)
class Calendar:
    """Moves the dates of an edition that ran from `start` to `end` to the same weeks of `year`."""

    start: date
    end: date
    year: int

    @property
    def new_start(self) -> date:
        """The first Monday of March stays the first Monday of March; whole months stay whole months."""
        first = date(self.year, self.start.month, 1)
        if self._whole_months:
            return first
        day = first + timedelta(days=(self.start.weekday() - first.weekday()) % 7, weeks=(self.start.day - 1) // 7)
        return day if day.month == first.month else day - timedelta(weeks=1)

    @property
    def new_end(self) -> date:
        return self._anniversary(self.end) if self._whole_months else self.new_start + (self.end - self.start)

    def day(self, day: date) -> date:
        """The same place in the period."""
        return self._anniversary(day) if self._whole_months else self.new_start + (day - self.start)

    def special_day(self, day: date) -> date:
        """The same date, unless that is outside the new period."""
        same = self._anniversary(day)
        return same if self.new_start <= same <= self.new_end else self.new_start + (day - self.start)

    def deadline(self, day: date) -> date:
        """The same date, unless that would leave less than a third of the time to send a log."""
        same, allowed = self._anniversary(day), day - self.end
        return same if allowed and same - self.new_end >= allowed / 3 else self.new_end + allowed

    def protests_until(self, day: date, deadline: date | None) -> date:
        """As long after the deadline as before, or after the period if there is none."""
        return self.deadline(deadline) + (day - deadline) if deadline else self.new_end + (day - self.end)

    @property
    def _whole_months(self) -> bool:
        return self.start.day == 1 and _is_last_of_month(self.end)

    def _anniversary(self, day: date) -> date:
        year = day.year + self.year - self.start.year
        last = monthrange(year, day.month)[1]
        return date(year, day.month, last if _is_last_of_month(day) else min(day.day, last))


def _is_last_of_month(day: date) -> bool:
    return (day + timedelta(days=1)).day == 1
