"""The files that span editions: home, series, stations, feed and sitemap."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from uuid import NAMESPACE_URL, uuid5

from satpodium.common.dates import iso
from satpodium.render.jobs import Job, job, ready
from satpodium.render.model import Series, Surroundings, TextPage
from satpodium.render.page import Page
from satpodium.render.pages.archive import (
    SeriesData,
    StationData,
    Summary,
    held_in,
    newest_first,
    series_data,
    stations,
    summary,
)
from satpodium.render.pages.charts import Chart
from satpodium.results.json import to_json

RESERVED_NAMES = ("assets", "static", "stations")
_LATEST_SHOWN = 3


@dataclass(slots=True, kw_only=True)
class HomeData:
    text: str
    series: list[SeriesData]
    coming: list[Summary]
    latest: list[Summary]


@dataclass(slots=True, kw_only=True)
class Directory:
    stations: list[tuple[str, str, int, list[str]]]  # callsign, name, entries, other callsigns


@dataclass(slots=True, kw_only=True)
class Feed:
    editions: list[Summary]


@dataclass(slots=True, kw_only=True)
class Sitemap:
    paths: list[str]


def site_jobs(
    surroundings: Surroundings,
    all_series: list[tuple[Surroundings, Series]],
    pages: dict[str, TextPage],
    home_text: str,
) -> Iterator[Job]:
    around = to_json(surroundings)
    entries = newest_first(entry for _, series in all_series for entry in series.editions)
    summaries = [summary(entry) for entry in entries]
    published = [each for each in summaries if not each.edition.terms.scores_hidden]
    coming = [each for each in reversed(summaries) if each.edition.terms.scores_hidden]
    overviews, listed = [series_data(series) for _, series in all_series], stations(entries)
    home = HomeData(text=home_text, series=overviews, coming=coming, latest=published[:_LATEST_SHOWN])
    directory = Directory(stations=[(s.callsign, s.name, len(s.entries), s.other_calls) for s in listed])
    jobs = [job("index.html", _home, around, home), job("stations/index.html", _directory, around, directory)]
    jobs += (job(path, _text_page, around, page) for path, page in pages.items())
    for (own_surroundings, _), overview in zip(all_series, overviews, strict=True):
        jobs.append(job(f"{overview.name}/index.html", _series, to_json(own_surroundings), overview))
    jobs += (job(f"stations/{each.callsign.lower()}/index.html", _station, around, each) for each in listed)
    yield from jobs
    yield job("404.html", _not_found, around, "")
    yield job("feed.xml", _feed, around, Feed(editions=published))
    names = json.dumps([(each.callsign, each.name, *each.other_calls) for each in listed], separators=(",", ":"))
    yield ready("assets/stations.js", f"window.stations={names};\n")
    yield ready(".nojekyll", "")
    if surroundings.site.url:  # a sitemap may hold only whole addresses
        paths = [each.path for each in jobs] + [f"{entry.ref.path}/index.html" for entry in entries]
        paths += (f"{e.ref.folder_of(call)}/index.html" for e in entries for call in e.digest.results.entrants)
        paths += (f"{entry.ref.path}/enter.html" for entry in entries if entry.ref.terms.takes_entries)
        yield job("sitemap.xml", _sitemap, around, Sitemap(paths=sorted(paths)))


def _home(page: Page, data: HomeData) -> str:
    return page.render("home.html", text=data.text, series=data.series, coming=data.coming, latest=data.latest)


def _series(page: Page, series: SeriesData) -> str:
    bars = [(each.edition.name, each.entries) for each in reversed(series.editions) if each.entries]
    return page.render("series.html", series=series, chart=Chart(page.words.gettext("Entries"), bars, upright=True))


def _station(page: Page, station: StationData) -> str:
    return page.render("station.html", station=station)


def _directory(page: Page, directory: Directory) -> str:
    return page.render("stations.html", stations=directory.stations)


def _text_page(page: Page, text_page: TextPage) -> str:
    return page.render("page.html", title=text_page.title, text=text_page.text)


def _not_found(page: Page, _: str) -> str:
    return page.render("404.html")


def _feed(page: Page, feed: Feed) -> str:
    def updated(each: Summary) -> datetime:
        """From the rules, as the time of a build would change the bytes. Becoming final counts as an update."""
        terms = each.edition.terms
        return (terms.deadline if terms.status == "final" else None) or terms.end or held_in(each.edition)

    def identifier(path: str) -> str:
        return page.address(path) or uuid5(NAMESPACE_URL, f"{page.surroundings.site.title}/{path}").urn

    times = [iso(updated(each)) for each in feed.editions]
    return page.render("feed.xml", editions=feed.editions, updated=times, identifier=identifier)


def _sitemap(page: Page, sitemap: Sitemap) -> str:
    return page.render("sitemap.xml", paths=sitemap.paths)
