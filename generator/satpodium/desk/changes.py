"""Shows what a change would do, makes it when the organiser agrees, and takes it back."""

import secrets
from collections.abc import Callable

from flask import Blueprint, g, request, url_for
from werkzeug import Response

from satpodium.desk.pages import _, go_on, page
from satpodium.desk.state import Pending, desk
from satpodium.operations.plan import Plan, apply
from satpodium.operations.undo import apply_undo, plan_undo

screen = Blueprint("changes", __name__)
_MOST_PENDING = 50


def held(action: Callable[[], None], done: str, back: str) -> str:
    """Returns the address to which a button posts in order to do it."""
    pending = desk().pending
    pending[token := secrets.token_hex(8)] = Pending(action, done, back)
    if len(pending) > _MOST_PENDING:
        del pending[next(iter(pending))]
    return url_for("changes.confirm", token=token)


def offer(plan: Plan, title: str, done: str, back: str, action: Callable[[], None] | None = None) -> str:
    """The page that shows a plan's effect, with a button that applies it."""
    address = held(action or (lambda: apply(plan)), done, back)
    return page("confirm.html", title=title, plan=plan, action=address, back=back)


def is_correction() -> bool:
    """Whether the organiser has said that a frozen edition is to be changed."""
    return bool(request.values.get("correction"))


@screen.post("/confirm/<token>")
def confirm(token: str) -> Response:
    if not (pending := desk().pending.get(token)):
        return go_on(url_for("editions.home"), _("That has been done already, or was too long ago."))
    pending.apply()
    del desk().pending[token]
    return go_on(pending.back, pending.done)


@screen.get("/<series>/<name>/undo")
def undo() -> str:
    undoing = plan_undo(g.edition, correction=is_correction())
    title = _("Take back: {change}", change=undoing.plan.what)
    return offer(undoing.plan, title, _("It is taken back."), url_for("editions.overview"), lambda: apply_undo(undoing))
