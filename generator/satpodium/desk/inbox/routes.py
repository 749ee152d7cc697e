"""Takes in logs and e-mails."""

from flask import Blueprint

from satpodium.desk.pages import page

screen = Blueprint("inbox", __name__)


@screen.get("/<series>/<name>/inbox")
def index() -> str:
    return page("desk.html")


@screen.get("/<series>/<name>/entrants")
def entrants() -> str:
    return page("desk.html")
