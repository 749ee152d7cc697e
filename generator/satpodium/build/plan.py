"""Gathers everything that a site is made of, and every problem with it. Writes nothing."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.crew import Crew
from satpodium.build.editions import EditionSource, Inspector, edition_source
from satpodium.build.fingerprints import file_checksum, files_key, key_of, program_key
from satpodium.build.runtime.jobs import runtime_jobs
from satpodium.build.runtime.pins import pins_key
from satpodium.build.runtime.store import RUNTIME_NAME, stored_runtime
from satpodium.build.sources.design import unknown_levels
from satpodium.build.sources.files import SiteFiles
from satpodium.build.sources.folder import find_editions
from satpodium.build.sources.settings import SiteSettings, read_site_settings, site_address
from satpodium.build.sources.texts import Texts
from satpodium.common.files import find, read_bytes
from satpodium.common.problems import Problem, argument, note, refusal, warning
from satpodium.render.asset_jobs import asset_jobs
from satpodium.render.edition_jobs import edition_jobs
from satpodium.render.jobs import Job, JobGroup, ready
from satpodium.render.kind_view import view_of_kind
from satpodium.render.model import Brand, EditionEntry, EditionRef, Link, Series, Site, Surroundings
from satpodium.render.pages.archive import newest_first
from satpodium.render.site_jobs import site_jobs
from satpodium.render.styles import style_problems
from satpodium.render.templates import Sources
from satpodium.render.wording.language import wording
from satpodium.results.json import to_json

Progress = Callable[[str, int, int], None]
"""Takes the step, how much of it is done, and of how much."""


@dataclass(frozen=True)
class Options:
    site: Path
    certificates: bool = True
    skip_unreadable: bool = False
    url: str | None = None


@dataclass(frozen=True)
class Part:
    """Jobs that need not even be listed while their key is in the cache."""

    key: str | None  # None for files that are only copied
    listing: Callable[[], Iterator[Job | JobGroup]]

    def jobs(self) -> Iterator[Job]:
        for each in self.listing():
            yield from each.jobs() if isinstance(each, JobGroup) else [each]


@dataclass
class Plan:
    surroundings: Surroundings
    sources: Sources
    key: str  # of what every file depends on
    problems: list[Problem]
    editions: list[tuple[EditionSource, Surroundings, EditionEntry]] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)


def gather(
    options: Options,
    cache: Cache,
    progress: Progress,
    inspect: Inspector | None = None,
    only: Path | None = None,
    crew: Crew | None = None,
) -> Plan:
    """With `only`, as if the site had no other edition than that."""
    problems: list[Problem] = []
    folders = {only.parent: [only]} if only else find_editions(options.site, problems)
    source = find(options.site, "site_src") or options.site / "site_src"
    files = SiteFiles(options.site, source, problems)
    texts = Texts(source, files, problems)
    settings, brand = read_site_settings(source, Brand(), files, problems)
    site = Site(title=_title(settings), description=settings.description, url=_address(options) or settings.url)
    site.own_styles = "static/site.css" if "static/site.css" in files.files else None
    runtime = stored_runtime(options.site)
    surroundings = Surroundings(
        site=site,
        brand=brand,
        language=settings.language or "en",
        certificates=options.certificates,
        runtime=bool(runtime),
    )
    templates = source / "templates" if (source / "templates").is_dir() else None
    plan = Plan(surroundings, Sources(templates, files.files), "", problems)
    crew = replace(crew or Crew(), sources=plan.sources)

    total, all_series = sum(map(len, folders.values())), []
    for series_folder, edition_folders in folders.items():
        series_surroundings, title = _narrowed(surroundings, series_folder, files, problems, ("url", "description"))
        entries = []
        for folder in edition_folders:
            progress("Scoring", len(plan.editions), total)
            edition = edition_source(folder, options.skip_unreadable, cache, inspect, crew)
            problems += edition.problems
            own_surroundings, _ = _narrowed(
                series_surroundings, folder, files, problems, ("url", "description", "title")
            )
            if edition.digest:
                terms = edition.digest.results.edition
                ref = EditionRef(series=series_folder.name, series_title="", name=folder.name, terms=terms)
                text = texts.of_edition(edition.digest.results.text, folder)
                entries.append(entry := EditionEntry(ref=ref, digest=edition.digest, text=text))
                own_surroundings = replace(
                    own_surroundings, edition=ref, language=terms.language or own_surroundings.language
                )
                plan.editions.append((edition, own_surroundings, entry))
                problems += _hidden_scores(entry, folder)
        series = _series(series_folder.name, title, texts.of_series(series_folder), newest_first(entries))
        problems += _twins(series, series_folder)
        all_series.append((series_surroundings, series))

    pages = texts.pages()
    home_text = pages.pop("index.html").text if "index.html" in pages else ""
    site.sample = any(entry.ref.terms.sample for _, _, entry in plan.editions)
    views = [view_of_kind(entry.ref.terms, wording("en")) for _, _, entry in plan.editions]
    site.satellites = not views or any(view.has_satellites for view in views)
    designs = [own.brand.certificate for _, own, _ in plan.editions]
    problems += style_problems(source, certificate_is_designed=any(each != Brand().certificate for each in designs))
    if not only and len(plan.editions) == total:
        problems += unknown_levels(
            designs, [level for view in views for level in view.diploma_levels], source / "site.yaml"
        )
    site.menu = [Link(title=series.title, url=f"{series.name}/index.html") for _, series in all_series]
    site.menu += (Link(title=page.title, url=path) for path, page in pages.items())
    plan.key = key_of(program_key(), _own_templates_key(plan.sources))
    plan.parts = [_edition_part(*edition) for edition in plan.editions]
    atlases = {atlas for _, _, entry in plan.editions if (atlas := view_of_kind(entry.ref.terms, wording("en")).atlas)}
    around = to_json(surroundings)
    overview = [each for own, series in all_series for each in (to_json(own), series.text)]
    overview += [each for path, page in pages.items() for each in (path, page.text)]
    site_key = key_of(around, home_text, *overview, *(part.key or "" for part in plan.parts))
    plan.parts.append(Part(key_of(around, *sorted(atlases)), lambda: asset_jobs(around, atlases)))
    open_editions = [own for _, own, entry in plan.editions if entry.ref.terms.takes_entries]
    if open_editions and runtime:
        languages = sorted({each.language for each in open_editions})
        key = key_of(around, pins_key(), *languages)
        plan.parts.append(Part(key, lambda: runtime_jobs(around, runtime, languages)))
    elif open_editions:
        message = "Without the runtime, entrants cannot score their log in the browser."
        problems.append(note(options.site / RUNTIME_NAME, message, "'satpodium fetch' downloads it."))
    plan.parts.append(Part(site_key, lambda: site_jobs(surroundings, all_series, pages, home_text)))
    plan.parts.append(Part(None, lambda: _copied(plan.sources)))
    return plan


def _title(settings: SiteSettings) -> str:
    """The title with which a site starts follows its language."""
    if settings.title == "Satellite contest results" and settings.language not in (None, "en"):
        return wording(settings.language or "en").gettext(settings.title)
    return settings.title


def _address(options: Options) -> str | None:
    if options.url and not site_address(options.url):
        raise refusal(
            argument("url"), f"'{options.url}' is not a web address.", "Write it like https://example.org/results/."
        )
    return site_address(options.url or "")


def _narrowed(
    surroundings: Surroundings, folder: Path, files: SiteFiles, problems: list[Problem], unused: tuple[str, ...]
) -> tuple[Surroundings, str]:
    settings, brand = read_site_settings(folder, surroundings.brand, files, problems, unused)
    return replace(surroundings, brand=brand, language=settings.language or surroundings.language), settings.title


def _series(name: str, title: str, text: str, entries: list[EditionEntry]) -> Series:
    """Unless it is given, a series' title is that of its latest edition without the year."""
    titles = (entry.ref.terms.title for entry in entries if entry.ref.terms.title != entry.ref.name)
    without_year = re.sub(r"\s*\(?\b(19|20)\d\d\b\)?", "", next(titles, "")).strip(" ,:-–")
    title = title or without_year or name.replace("-", " ").upper()
    for ref in (entry.ref for entry in entries):
        ref.series_title = title
        if ref.terms.title == ref.name and not ref.terms.from_logs:
            ref.terms.title = f"{title} {ref.name}"
    return Series(name=name, title=title, text=text, editions=entries)


def _twins(series: Series, folder: Path) -> Iterator[Problem]:
    first: dict[object, str] = {}
    for ref in (entry.ref for entry in reversed(series.editions)):
        if (other := first.setdefault((ref.terms.title, ref.terms.start), ref.name)) != ref.name:
            remedy = "Remove the copy. 'satpodium new' starts another year."
            yield warning(folder / ref.name, f"This has the same title and dates as {other}.", remedy)


def _hidden_scores(entry: EditionEntry, folder: Path) -> Iterator[Problem]:
    if entry.ref.terms.scores_hidden and entry.digest.results.logs:
        message = f"The site shows no scores while the edition is {entry.ref.terms.status}."
        yield note(folder / "rules.yaml", message, "To publish them, write 'status: provisional'.")


def _own_templates_key(sources: Sources) -> str:
    if not sources.templates:
        return ""
    # An own certificate template may show any of the site's files.
    files = (f"{name} {file_checksum(each)}" for name, each in sources.files.items() if isinstance(each, Path))
    return key_of(files_key(filter(Path.is_file, sources.templates.rglob("*")), sources.templates), *files)


def _edition_part(edition: EditionSource, surroundings: Surroundings, entry: EditionEntry) -> Part:
    key = key_of(edition.key, to_json(surroundings), entry.text)
    return Part(key, lambda: edition_jobs(surroundings, entry, edition.take_results()))


def _copied(sources: Sources) -> Iterator[Job]:
    for name, file in sources.files.items():
        yield ready(name, file if isinstance(file, bytes) else read_bytes(file, file.as_posix(), 2_000_000_000))
