"""The desk's pages, in the site's theme and the organiser's language."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from flask import g, redirect, request, url_for
from werkzeug import Response

from satpodium.common.languages import LANGUAGES
from satpodium.common.problems import Place, Problem
from satpodium.desk.state import desk
from satpodium.render.colours import palette
from satpodium.render.model import Brand
from satpodium.render.theme import THEME
from satpodium.render.wording.language import Wording, wording
from satpodium.results.effect import trophy_label

TEMPLATES = Path(__file__).parent / "templates"


def words() -> Wording:
    return wording(desk().language or request.accept_languages.best_match(LANGUAGES) or "en")


def _(message: str, /, **values: object) -> str:
    return words().gettext(message, **values)


def page(template: str, **values: Any) -> str:
    notices, desk().notices = desk().notices, []
    brand, language = Brand(), words()
    context = {
        "colours": palette(brand.primary, brand.accent),
        "language": language.language,
        "edition": g.get("edition"),  # its folder, on the pages of one
        "site": desk().site,
        "notices": [each for each in notices if isinstance(each, str)],
        "noticed_problems": [each for each in notices if isinstance(each, Problem)],
        "endpoint": request.endpoint or "",
        "here": request.script_root + request.path,
        "url_for": url_for,
        "place_of": place_of,
        "trophy_label": trophy_label,
        "_": language.gettext,
        "ngettext": language.ngettext,
        "fmt": language,
    }
    return environment().get_template(template).render(context | values)


def go_on(address: str, *notices: str | Problem) -> Response:
    """After a form, so that reloading the next page repeats nothing."""
    desk().notices += notices
    return redirect(address, 303)


def place_of(problem: Problem) -> str:
    """Without the folders that the organiser has not chosen or already knows."""
    if problem.place.is_argument:
        return ""
    file = problem.place.file
    if Path(file).is_relative_to(desk().scratch):
        return str(replace(problem.place, file=Path(file).name))
    for folder in filter(None, (g.get("edition"), desk().site)):
        file = file.removeprefix(f"{folder.as_posix()}/")
    return str(Place(file, problem.place.line, problem.place.sheet))


@cache
def environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([TEMPLATES, THEME / "assets"]),
        autoescape=jinja2.select_autoescape(["html", "svg"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
