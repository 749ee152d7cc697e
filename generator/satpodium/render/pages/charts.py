"""The figures behind the SVG charts."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from satpodium.render.wording.language import Wording
from satpodium.render.wording.phrases import Phrases
from satpodium.results.digest import Digest

_MOST_ROWS = 12
_MOST_COLUMNS = 35


@dataclass(slots=True)
class Chart:
    title: str
    bars: list[tuple[str, int]]
    upright: bool


def edition_charts(digest: Digest, words: Wording, phrases: Phrases) -> list[Chart]:
    _ = words.gettext
    regions = sorted(((phrases.region(code), n) for code, n in digest.by_region.items()), key=lambda bar: -bar[1])
    satellites = digest.by_satellite if phrases.view.has_satellites else {}
    charts = [
        Chart(_("Contacts over time"), _over_time(digest.by_day, words), upright=True),
        Chart(_("Contacts by distance (km)"), _by_distance(digest.by_distance, words), upright=True),
        Chart(_("Contacts by satellite"), _leading(satellites, _("Others")), upright=False),
        Chart(_("Contacts by region"), regions, upright=False),
    ]
    for title, counts in ((_("Contacts by band"), digest.by_band), (_("Contacts by mode"), digest.by_mode)):
        if len(counts) > 1:
            charts.append(Chart(title, _leading(counts, _("Others")), upright=False))
    return [chart for chart in charts if chart.bars]


def _over_time(by_day: dict[date, int], words: Wording) -> list[tuple[str, int]]:
    """By day, or by month or year where days would be too many."""
    if not by_day:
        return []
    first, days = min(by_day), (max(by_day) - min(by_day)).days + 1
    skeleton = "MMMd" if days <= _MOST_COLUMNS else "yMMM" if days <= 30 * _MOST_COLUMNS else "y"
    totals: dict[date, int] = {}
    for day in (first + timedelta(days=step) for step in range(days)):
        key = {"MMMd": day, "yMMM": day.replace(day=1), "y": date(day.year, 1, 1)}[skeleton]
        totals[key] = totals.get(key, 0) + by_day.get(day, 0)
    return [(words.short(day, skeleton), total) for day, total in totals.items()]


def _by_distance(bands: dict[int, int], words: Wording) -> list[tuple[str, int]]:
    if not bands:
        return []
    width = 100 if max(bands) < 1000 else 500 if max(bands) < 7500 else 1000
    totals = Counter[int]()
    for low, number in bands.items():
        totals[low // width * width] += number
    return [
        (f"{words.number(low)}–{words.number(low + width - 1)}", totals[low])
        for low in range(0, max(totals) + 1, width)
    ]


def _leading(counts: dict[str, int], rest: str) -> list[tuple[str, int]]:
    bars = list(counts.items())
    if len(bars) <= _MOST_ROWS:
        return bars
    return [*bars[: _MOST_ROWS - 1], (rest, sum(number for _, number in bars[_MOST_ROWS - 1 :]))]
