"""Every file of one edition."""

from collections.abc import Iterator
from dataclasses import fields, replace

from satpodium.render._awards import Award, awards
from satpodium.render._certificate import CertificateData, certificate
from satpodium.render._charts import edition_charts
from satpodium.render._entrant_page import EntrantData, contacts_page, entrant_page, is_long, letter
from satpodium.render._entry_form import FORM_NAME, FormData, entry_form
from satpodium.render._exports import standings_csv, standings_workbook
from satpodium.render._jobs import Job, job, ready
from satpodium.render._maps import edition_map, edition_map_data, entrant_map, is_on_map
from satpodium.render._model import EditionEntry, Scene
from satpodium.render._studio import Page
from satpodium.results._digest import VALID
from satpodium.results._json import to_json
from satpodium.results._records import ContactResult, EntrantResult, Results

_CHECKS = {"check", "suggestion", "check_note", "near_miss", "orbit", "elevations", "rulings"}
_DRAWN = {"call", "time", "satellite", "locators", "my_locators", "verdict", "km", "bonus", "region", "satellite_class"}
_NOT_DRAWN = {each.name for each in fields(ContactResult)} - _DRAWN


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
        yield job(f"{ref.path}/map.html", edition_map, around, edition_map_data(results))
    for entrant in results.entrants.values():
        folder = ref.folder_of(entrant.callsign)
        yield (page := job(f"{folder}/index.html", entrant_page, around, _with_rulings(entrant, results)))
        if is_long(entrant):
            yield replace(page, path=f"{folder}/contacts.html", maker=contacts_page)
        if terms.kind != "table":
            yield job(f"{folder}/map.html", entrant_map, around, _as_mapped(entrant), _without(_CHECKS))
        if scene.certificates:
            yield from certificate_jobs(scene, entrant)


def certificate_jobs(scene: Scene, entrant: EntrantResult) -> Iterator[Job]:
    assert scene.edition
    around = to_json(replace(scene, language=entrant.language or scene.language))
    for award in awards(entrant, scene.edition.terms):
        data = CertificateData(entrant=_as_certified(entrant, award), award=award)
        path = f"{scene.edition.folder_of(entrant.callsign)}/{award.file}"
        yield job(path, certificate, around, data, {"entrant": _without(_NOT_DRAWN)})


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


def _without(names: set[str]) -> dict[str, object]:
    return {"contacts": {"__all__": names}}


def _as_mapped(entrant: EntrantResult) -> EntrantResult:
    contacts = list(filter(is_on_map, entrant.contacts))
    return EntrantResult(callsign=entrant.callsign, score=0, classes=entrant.classes, contacts=contacts)


def _as_certified(entrant: EntrantResult, award: Award) -> EntrantResult:
    key = award.satellite_class
    contacts = [c for c in entrant.contacts if c.verdict in VALID and key in (None, c.satellite_class)]
    shown = EntrantResult(
        callsign=entrant.callsign, name=entrant.name, category=entrant.category, score=entrant.score, contacts=contacts
    )
    if key:
        return replace(shown, score=entrant.classes[key].score, classes={key: entrant.classes[key]})
    return replace(shown, places=entrant.places, trophies=entrant.trophies, classes=entrant.classes)
