"""The steps to publishing, the status and the freeze."""

from contextlib import suppress
from typing import get_args

from flask import Blueprint, abort, g, request, url_for

from satpodium.common.problems import InputError, Recourse
from satpodium.desk.changes import held, offer
from satpodium.desk.pages import _, page
from satpodium.desk.publish.preview import previewed_page
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.rules import Status
from satpodium.operations.freeze import freeze_as_shown, open_doubts, plan_freeze
from satpodium.operations.publish import can_make_pdfs, is_frozen, published_status
from satpodium.operations.rules import plan_status

screen = Blueprint("publish", __name__)


@screen.get("/<series>/<name>/publish")
def index() -> str:
    current = None
    with suppress(InputError):  # the preview lists the faults
        current = published_status(g.edition)
    return page(
        "publish/index.html",
        status=current,
        frozen=is_frozen(g.edition),
        pdfs=can_make_pdfs(),
        preview=previewed_page(),
    )


@screen.get("/<series>/<name>/publish/status")
def status() -> str:
    chosen = next((each for each in get_args(Status) if each == request.args.get("status")), None) or abort(404)
    return offer(plan_status(g.edition, chosen), _("Change the status"), _("The status is set."), url_for(".index"))


@screen.get("/<series>/<name>/publish/freeze")
def freeze() -> str:
    edition, skip = g.edition, "skip_unreadable" in request.args
    shown = plan_freeze(folder_on_disk(edition), again=True, skip_unreadable=skip)
    done = _("The results are frozen. Commit and push to publish them.")
    return page(
        "publish/freeze.html",
        freezing=shown,
        frozen=is_frozen(edition),
        doubts=open_doubts(shown.results) if shown.results else {},
        can_skip=not skip and any(problem.recourse == Recourse.SKIP_UNREADABLE for problem in shown.problems),
        action=held(lambda: freeze_as_shown(edition, shown, skip_unreadable=skip), done, url_for(".index")),
    )
