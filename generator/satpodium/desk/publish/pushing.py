"""Shows what will become public, and then commits and pushes it."""

from flask import Blueprint, request, url_for
from werkzeug import Response

from satpodium.deliver.repository import Connection, connect, connection_of
from satpodium.desk.changes import held
from satpodium.desk.pages import _, go_on, page
from satpodium.desk.state import desk
from satpodium.operations.publish import disclose, publish

screen = Blueprint("pushing", __name__, url_prefix="/<series>/<name>/publish")


@screen.get("/push")
def index() -> str:
    if not connection_of(site := desk().site).is_complete:
        return repository()
    shown = disclose(site)

    def push() -> None:
        if pulled := publish(site, shown.outgoing, request.form.get("message", "")):
            desk().notices.append(_("Pulled from GitHub first: {files}", files=", ".join(pulled)))

    done = _("It is pushed. GitHub builds the site within a few minutes.")
    return page("publish/push.html", shown=shown, action=held(push, done, url_for("publish.index")))


@screen.get("/repository")
def repository() -> str:
    return page("publish/repository.html", connection=connection_of(desk().site))


@screen.post("/repository")
def save_repository() -> Response:
    connect(desk().site, Connection(request.form["address"], request.form["author"], request.form["email"]))
    return go_on(url_for(".index"))
