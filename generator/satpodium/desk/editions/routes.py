"""Starts a site and its editions, and sets their rules."""

from flask import Blueprint

from satpodium.desk.pages import page

screen = Blueprint("editions", __name__)


@screen.get("/")
def home() -> str:
    return page("desk.html")


@screen.get("/<series>/<name>/")
def overview() -> str:
    return page("desk.html")


@screen.get("/<series>/<name>/settings")
def settings() -> str:
    return page("desk.html")
