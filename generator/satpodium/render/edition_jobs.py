"""Every file of one edition."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from satpodium.render.certificates.awards import awards
from satpodium.render.certificates.certificate import certificate, certificate_data
from satpodium.render.colours import palette
from satpodium.render.jobs import Job, JobGroup, bulky_job, job, ready
from satpodium.render.kind_view import FormRequest, view_of_kind
from satpodium.render.maps.grid_map import MapData, edition_map_data, entrant_map_data, grid_map
from satpodium.render.model import EditionEntry, Surroundings
from satpodium.render.page import Page
from satpodium.render.pages.charts import edition_charts
from satpodium.render.pages.enter import EnterData, enter_page
from satpodium.render.pages.entrant import EntrantData, contacts_page, entrant_page, is_long, letter
from satpodium.render.share.content import ShareData, share_data
from satpodium.render.wording.language import wording
from satpodium.render.workbooks.standings import standings_csv, standings_workbook
from satpodium.results.json import json_object, results_json, to_json
from satpodium.results.records import EntrantResult, Results, SatelliteFacts

FORM_NAME = "entry-form.xlsx"


@dataclass(slots=True, kw_only=True)
class FormData:
    satellites: list[SatelliteFacts]


def edition_jobs(surroundings: Surroundings, entry: EditionEntry, results: Results) -> Iterator[Job | JobGroup]:
    """`results` must be the public ones. Slow jobs come first, so that no process is left with one at the end."""
    ref, terms, around = entry.ref, entry.ref.terms, to_json(surroundings)
    view = view_of_kind(terms, wording("en"))
    form = FORM_NAME if view.entry_form else None
    if form:
        yield job(f"{ref.path}/{FORM_NAME}", _entry_form, around, FormData(satellites=results.satellites))
    yield job(f"{ref.path}/index.html", _edition_page, around, entry)
    if terms.takes_entries:
        entering = EnterData(
            files=results.rules_files or {}, satellites=[s.name for s in results.satellites], form=form
        )
        yield job(f"{ref.path}/enter.html", enter_page, around, entering)
        if surroundings.runtime:
            yield job(f"{ref.path}/enter-map.html", grid_map, around, MapData(is_live=True))
    elif terms.from_logs:
        yield job(f"{ref.path}/enter.html", _closed_page, around, "")
    table = replace(entry.digest.results, logs=[], rulings=[], text="")
    yield job(f"{ref.path}/standings.csv", standings_csv, around, table)
    yield job(f"{ref.path}/standings.xlsx", standings_workbook, around, table)
    drawn = edition_map_data(results, view)
    yield job(f"{ref.path}/share.png", _share_picture, around, share_data(results, drawn))
    if terms.from_logs:
        yield job(f"{ref.path}/map.html", grid_map, around, drawn)
    entrants: dict[str, bytes] = {}
    for callsign, entrant in results.entrants.items():
        entrants[callsign] = to_json(entrant)
        data = _with_rulings(entrant, results)
        rulings = json_object({str(number): to_json(each) for number, each in data.rulings.items()})
        as_json = json_object({"entrant": entrants[callsign], "rulings": rulings})
        yield JobGroup((around, as_json), partial(_entrant_jobs, surroundings, around, data, as_json))
    yield ready(f"{ref.path}/results.json", results_json(replace(results, rules_files=None), entrants))


def _entrant_jobs(surroundings: Surroundings, around: bytes, data: EntrantData, as_json: bytes) -> Iterator[Job]:
    assert surroundings.edition
    entrant, terms = data.entrant, surroundings.edition.terms
    folder = surroundings.edition.folder_of(entrant.callsign)
    yield (page := bulky_job(f"{folder}/index.html", entrant_page, around, data, as_json))
    if is_long(data):
        yield replace(page, path=f"{folder}/contacts.html", maker=contacts_page)
    if terms.from_logs:
        drawn = entrant_map_data(entrant, view_of_kind(terms, wording("en")))
        yield bulky_job(f"{folder}/map.html", grid_map, around, drawn)
    if surroundings.certificates:
        yield from certificate_jobs(surroundings, entrant)


def certificate_jobs(surroundings: Surroundings, entrant: EntrantResult) -> Iterator[Job]:
    assert surroundings.edition
    around = to_json(replace(surroundings, language=entrant.language or surroundings.language))
    for award in awards(entrant, surroundings.edition.terms):
        path = f"{surroundings.edition.folder_of(entrant.callsign)}/{award.file}"
        yield job(path, certificate, around, certificate_data(entrant, award))


def letter_job(surroundings: Surroundings, results: Results, entrant: EntrantResult) -> Job:
    around = to_json(replace(surroundings, language=entrant.language or surroundings.language))
    return job("letter.txt", letter, around, _with_rulings(replace(entrant, contacts=[]), results))


def _with_rulings(entrant: EntrantResult, results: Results) -> EntrantData:
    return EntrantData(entrant=entrant, rulings={number: results.rulings[number] for number in entrant.rulings})


def _edition_page(page: Page, entry: EditionEntry) -> str:
    results = entry.digest.results
    return page.render(
        "edition.html",
        results=results,
        digest=entry.digest,
        text=entry.text,
        charts=edition_charts(entry.digest, page.words, page.phrases),
        form=FORM_NAME if page.view.entry_form else None,
    )


def _share_picture(page: Page, data: ShareData) -> bytes:
    from satpodium.render.share.picture import share_picture  # late, since Pillow and numpy are slow to load

    return share_picture(page, data)


def _closed_page(page: Page, _: str) -> str:
    return page.render("closed.html")


def _entry_form(page: Page, data: FormData) -> bytes:
    make, brand = page.view.entry_form, page.surroundings.brand
    assert make, "the job is listed only for a kind that has a form"
    colour = palette(brand.primary, brand.accent).primary
    return make(FormRequest(page.edition.terms, page.words, page.phrases.verdicts, data.satellites, colour))
