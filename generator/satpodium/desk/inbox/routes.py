"""The inbox. All of it is one form, so that no button loses what was typed into another card."""

from flask import g, request, url_for
from werkzeug import Response
from werkzeug.exceptions import RequestEntityTooLarge

from satpodium.common.problems import InputError, Problem, system_problem
from satpodium.common.text import tidy
from satpodium.desk.inbox.blueprint import field_of, screen
from satpodium.desk.inbox.cards import FIELDS, Card, Outcome
from satpodium.desk.inbox.tray import tray
from satpodium.desk.pages import _, go_on, page, words
from satpodium.desk.state import desk
from satpodium.operations.entrant import holdings
from satpodium.operations.fingerprint import fingerprint

_PLANNED_AT_ONCE = 6  # each is a scoring of the whole edition, and is outdated by the next acceptance
_MOST_FORM_PARTS = 50_000


@screen.get("/<series>/<name>/inbox")
def index() -> str:
    with desk().one_at_a_time:
        rules, now, cards = holdings(g.edition).rules, fingerprint(g.edition), tray().waiting()
        outcomes: dict[str, Outcome] = {}
        for position, card in enumerate(cards):
            if position < _PLANNED_AT_ONCE or card.is_open or card.typed or card.shown:
                outcomes[card.id], card.shown = card.outcome(g.edition, now), dict(card.typed)
        return page(
            "inbox/index.html",
            rules=rules,
            cards=cards,
            outcomes=outcomes,
            receipts=tray().receipts,
            field_of=field_of,
            again=request.args.get("again"),
        )


@screen.post("/<series>/<name>/inbox")
def update() -> Response:
    """Takes in files, and shows the effect of corrections and answers."""
    _keep_what_is_typed()
    files = [(file.filename, file.read()) for file in request.files.getlist("files") if file.filename]
    notices = [_("{file} is waiting already.", file=name) for name, data in files if not tray().take(name, data)]
    key, *answer = request.form.get("card", "").split(" ", 2)
    if card := tray().cards.get(key):
        card.is_open = True
        if len(answer) == 2:
            card.answers[answer[0]] = answer[1]
    return _back(f"card-{key}" if card else None, *notices)


@screen.post("/<series>/<name>/inbox/typed")
def typed() -> tuple[str, int]:
    _keep_what_is_typed()
    return "", 204


@screen.post("/<series>/<name>/inbox/accept")
def accept() -> Response:
    _keep_what_is_typed()
    if not (card := tray().cards.get(request.form.get("card", ""))):
        return _back(None, _("That has been done already, or was too long ago."))
    card.is_open, outcome = True, card.outcome(g.edition, fingerprint(g.edition))
    if not outcome.is_ready or outcome.version != request.form.get(f"{card.id}.version"):
        return go_on(url_for("inbox.index", again=card.id, _anchor=f"card-{card.id}"))
    if problems := _accept(card, outcome):
        return _back(None, *problems)
    said = _("{file} is accepted.", file=card.path.name) if outcome.stations else _discarded(card)
    return _back(None, said)


@screen.post("/<series>/<name>/inbox/accept-all")
def accept_all() -> Response:
    _keep_what_is_typed()
    listed, held_back, accepted = request.form.getlist("listed"), set[str](), 0
    problems: list[Problem] = []
    for card in tray().waiting():
        outcome = card.outcome(g.edition, fingerprint(g.edition))
        # A later mail must not overtake one of the same station or sender that is still to be decided.
        whose = {*outcome.stations, card.address.lower()} - {""}
        if card.id in listed and outcome.is_beyond_doubt and card.typed == card.shown and not whose & held_back:
            if problems := _accept(card, outcome):
                break
            accepted += 1
        else:
            held_back |= whose
    said = words().ngettext("{n} file is accepted.", "{n} files are accepted.", accepted)
    if left := len(tray().cards):
        said += " " + words().ngettext("{n} file needs a look from you.", "{n} files need a look from you.", left)
    return _back(None, said, *problems)


@screen.post("/<series>/<name>/inbox/discard")
def discard() -> Response:
    _keep_what_is_typed()
    if not (card := tray().cards.get(request.form.get("card", ""))):
        return _back(None)
    tray().discard(card)
    return _back(None, _discarded(card))


@screen.post("/<series>/<name>/inbox/put-away")
def put_away() -> Response:
    _keep_what_is_typed()
    tray().receipts = [each for each in tray().receipts if each.id != request.form.get("receipt")]
    return _back(None)


@screen.errorhandler(RequestEntityTooLarge)
def _too_much(_failure: Exception) -> Response:
    return _back(None, _("That was too much at once, and nothing was taken. Choose fewer or smaller files."))


def _keep_what_is_typed() -> None:
    """A field that still holds what was found in the file is no correction."""
    request.max_form_parts = _MOST_FORM_PARTS
    form = request.form
    for card in tray().cards.values():
        if f"{card.id}.version" in form:
            values = {name: tidy(form.get(f"{card.id}.{name}", "")) for name in FIELDS}
            found = {name: tidy(form.get(f"{card.id}.{name}.found", "")) for name in FIELDS}
            card.typed = {name: value for name, value in values.items() if value and value != found[name]}


def _accept(card: Card, outcome: Outcome) -> list[Problem]:
    """Returns what has prevented it."""
    try:
        if outcome.addition:
            tray().accept(card, outcome.addition)
    except InputError as failure:
        return failure.problems
    except OSError as failure:
        return [system_problem(failure)]
    return []


def _discarded(card: Card) -> str:
    return _("{file} is discarded. Your own copy is untouched.", file=card.path.name)


def _back(anchor: str | None, *notices: str | Problem) -> Response:
    return go_on(url_for("inbox.index", _anchor=anchor), *notices)
