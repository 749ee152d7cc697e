"""An entrant's result in words: the page, the whole log, and the letter."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, cast

from satpodium.render.certificates.awards import awards
from satpodium.render.kind_view import Explanation
from satpodium.render.page import Page
from satpodium.results.codes import DOUBTS, VALID, Verdict
from satpodium.results.digest import has_locators
from satpodium.results.records import ContactResult, EntrantResult, RulingResult

# With styles, script, fonts and logo, this keeps the page under 150 kB.
_MOST_BYTES = 79_000
_PAGE_BYTES, _ROW_BYTES, _REMARK_BYTES, _SUM_ROW_BYTES = 14_000, 280, 220, 180  # generous estimates
_MOST_TRIED = 400
_MOST_PROBLEMS = 25
_WITH_A_RULE = (Verdict.REPEAT, Verdict.NOT_ALLOWED)  # a kind may quote it
_BESIDE_THE_CONTEST = (Verdict.NO_SATELLITE, Verdict.NOT_EVENT_STATION, Verdict.OUTSIDE_PERIOD)


@dataclass(slots=True, kw_only=True)
class EntrantData:
    entrant: EntrantResult
    rulings: dict[int, RulingResult]
    rows: Any = None  # no part of the job: the first of its pages leaves them here for the second


@dataclass(slots=True)
class Row:
    """A contact in words."""

    contact: ContactResult
    when: str
    order: int
    tone: str  # counts, valid or void
    locators: str
    km: str
    detail: str  # for the kind's own column
    verdict: str
    check: str
    doubted: bool
    elevations: str
    route: str
    notes: list[str]


def is_long(data: EntrantData) -> bool:
    """Whether the log also gets a page of its own, in case it does not fit."""
    contacts, problems = data.entrant.contacts, data.entrant.problems
    remarks = sum(
        (each.check in DOUBTS or each.orbit in DOUBTS or bool(each.near_miss))
        + len(each.further_checks or ())
        + len(each.brings or ())
        + (each.verdict in _WITH_A_RULE)
        for each in contacts
    )
    reasons = [ruling.reason for ruling in data.rulings.values()]
    reasons += (data.rulings[number].reason for each in contacts for number in each.rulings or ())
    size = _PAGE_BYTES + _ROW_BYTES * (len(contacts) + len(problems)) + _REMARK_BYTES * (remarks + len(reasons))
    size += _SUM_ROW_BYTES * len(_with_points(data.entrant)) + sum(map(len, reasons))
    return size > _MOST_BYTES or len(problems) > _MOST_PROBLEMS


def entrant_page(page: Page, data: EntrantData) -> str:
    entrant = data.entrant
    whole = _whole_log(page, data)
    values = _values(page, data) | _sum_values(whole)
    values["problems"] = entrant.problems[:_MOST_PROBLEMS]
    shown = min(len(whole), _MOST_TRIED)
    while True:
        rows = whole if shown == len(whole) else sorted(whole, key=lambda row: _importance(row.contact))[:shown]
        html = page.render("entrant.html", **values, rows=rows)
        size = len(html.encode("utf-8"))
        if size <= _MOST_BYTES or not rows or not is_long(data):
            return html
        shown = int(shown * min(0.9, 0.9 * _MOST_BYTES / size))


def _importance(contact: ContactResult) -> int:
    """What a log that is cut short shows first: what scores, then what its entrant may want to dispute."""
    reasons = (
        contact.verdict == Verdict.COUNTED or bool(contact.bonus),
        bool(contact.rulings),
        contact.verdict in VALID,
        contact.verdict not in _BESIDE_THE_CONTEST,
        True,
    )
    return reasons.index(True)


def sum_html(page: Page, entrant: EntrantResult) -> str:
    scoring = _rows(page, entrant, (each for each in entrant.contacts if each.verdict == Verdict.COUNTED or each.bonus))
    values = _values(page, EntrantData(entrant=entrant, rulings={})) | _sum_values(scoring)
    return page.render(f"{page.edition.terms.kind}/sum.html", **values)


def _sum_values(rows: list[Row]) -> dict[str, Any]:
    counted = (row for row in rows if row.contact.verdict == Verdict.COUNTED)
    return {
        "counted": sorted(counted, key=lambda row: -row.contact.points),
        "bonuses": [row for row in rows if row.contact.bonus],
    }


def contacts_page(page: Page, data: EntrantData) -> str:
    rows = _whole_log(page, data)
    return page.render("contacts.html", **_values(page, data), rows=rows, problems=data.entrant.problems)


def letter(page: Page, data: EntrantData) -> str:
    link = page.address(f"{page.edition.folder_of(data.entrant.callsign)}/index.html")
    return page.render("mail.txt", **_values(page, data), link=link)


def _values(page: Page, data: EntrantData) -> dict[str, Any]:
    entrant, terms = data.entrant, page.edition.terms
    return {
        "entrant": entrant,
        "rulings": data.rulings,
        "awards": awards(entrant, terms) if page.surroundings.certificates else [],
        "valid": sum(contact.verdict in VALID for contact in entrant.contacts),
        "own_locator_assumed": any(contact.own_locator_assumed for contact in entrant.contacts),
        "short_locators": any(contact.short_locator for contact in entrant.contacts),
        "next_diplomas": {},
        "equation": "",
        "has_map": has_locators(entrant),
        **page.view.entrant_values(entrant),
    }


def _with_points(entrant: EntrantResult) -> list[ContactResult]:
    return [contact for contact in entrant.contacts if contact.verdict == Verdict.COUNTED]


def _whole_log(page: Page, data: EntrantData) -> list[Row]:
    if data.rows is None:
        data.rows = _rows(page, data.entrant, data.entrant.contacts)
    return cast(list[Row], data.rows)


def _rows(page: Page, entrant: EntrantResult, contacts: Iterable[ContactResult]) -> list[Row]:
    explain = page.view.explainer(entrant)
    return [_row(page, contact, explain(contact)) for contact in contacts]


def _row(page: Page, contact: ContactResult, explained: Explanation) -> Row:
    words, phrases = page.words, page.phrases
    in_orbit = contact.satellite and page.view.has_satellites
    checks = [phrases.check(contact), phrases.findings.get(contact.orbit or "") if in_orbit else None]
    scores = contact.verdict == Verdict.COUNTED or contact.bonus
    km = f" · {words.km(contact.km)}" if explained.with_km and contact.km is not None else ""
    return Row(
        contact,
        phrases.when(contact.time),
        int(contact.time.timestamp()) // 60,
        "counts" if scores else "valid" if contact.verdict == Verdict.SPARE else "void",
        phrases.ends(contact) + km if contact.locators or contact.my_locators else "",
        "" if contact.km is None else words.number(contact.km),
        page.view.contact_cell(contact),
        phrases.verdict(contact, explained.repeated_call),
        ". ".join(filter(None, checks)),
        contact.is_doubted,
        " / ".join(map(words.degrees, contact.elevations or ())),
        page.view.route(contact),
        explained.notes,
    )
