"""Previews, freezes and publishes."""

from flask import Blueprint

from satpodium.desk.pages import page

screen = Blueprint("publish", __name__)


@screen.get("/<series>/<name>/publish")
def index() -> str:
    return page("desk.html")
