"""Decides doubtful contacts."""

from flask import Blueprint

from satpodium.desk.pages import page

screen = Blueprint("review", __name__)


@screen.get("/<series>/<name>/review")
def index() -> str:
    return page("desk.html")
