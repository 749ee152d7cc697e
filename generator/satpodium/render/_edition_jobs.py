"""Every file of one edition."""

from collections.abc import Iterator
from dataclasses import replace

from satpodium.render._awards import awards
from satpodium.render._certificate import certificate, certificate_data
from satpodium.render._charts import edition_charts
from satpodium.render._entrant_page import EntrantData, contacts_page, entrant_page, is_long, letter
from satpodium.render._entry_form import FORM_NAME, FormData, entry_form
from satpodium.render._exports import standings_csv, standings_workbook
from satpodium.render._jobs import Job, job, ready
from satpodium.render._maps import edition_map_data, entrant_map_data, grid_map
from satpodium.render._model import EditionEntry, Scene
from satpodium.render._studio import Page
from satpodium.results._json import to_json
from satpodium.results._records import EntrantResult, Results


def edition_jobs(scene: Scene, entry: EditionEntry, results: Results) -> Iterator[Job]:
    """`results` must be the public ones. Slow jobs come first, so that no worker is left with one at the end."""
    ref, terms, around = entry.ref, entry.ref.terms, to_json(scene)
    if terms.kind == "distance":
        yield job(f"{ref.path}/{FORM_NAME}", entry_form, around, FormData(satellites=results.satellites))
    yield job(f"{ref.path}/index.html", _edition_page, around, entry)
    yield ready(f"{ref.path}/results.json", to_json(results))
    table = replace(entry.digest.results, logs=[], rulings=[], text="")
    yield job(f"{ref.path}/standings.csv", standings_csv, around, table)
    yield job(f"{ref.path}/standings.xlsx", standings_workbook, around, table)
    if terms.kind != "table":
        yield job(f"{ref.path}/map.html", grid_map, around, edition_map_data(results))
    for entrant in results.entrants.values():
        folder = ref.folder_of(entrant.callsign)
        data = _with_rulings(entrant, results)
        yield (page := job(f"{folder}/index.html", entrant_page, around, data))
        if is_long(data):
            yield replace(page, path=f"{folder}/contacts.html", maker=contacts_page)
        if terms.kind != "table":
            yield job(f"{folder}/map.html", grid_map, around, entrant_map_data(entrant))
        if scene.certificates:
            yield from certificate_jobs(scene, entrant)


def certificate_jobs(scene: Scene, entrant: EntrantResult) -> Iterator[Job]:
    assert scene.edition
    around = to_json(replace(scene, language=entrant.language or scene.language))
    for award in awards(entrant, scene.edition.terms):
        path = f"{scene.edition.folder_of(entrant.callsign)}/{award.file}"
        yield job(path, certificate, around, certificate_data(entrant, award))


def letter_job(scene: Scene, results: Results, entrant: EntrantResult) -> Job:
    around = to_json(replace(scene, language=entrant.language or scene.language))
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
        form=FORM_NAME if results.edition.kind == "distance" else None,
    )
