"""The list of editions, new ones, and each one's overview."""

from collections.abc import Sequence
from datetime import UTC, datetime

from flask import Blueprint, g, request, url_for
from werkzeug import Response

from satpodium.common.problems import InputError, Problem
from satpodium.common.text import whole_number
from satpodium.desk.changes import offer
from satpodium.desk.pages import _, go_on, page
from satpodium.desk.state import desk
from satpodium.operations.contents import is_site, series_of, start_site
from satpodium.operations.new import YEARS, needs_a_look, new_edition
from satpodium.operations.rules import plan_status
from satpodium.operations.stage import next_year, stage_of
from satpodium.operations.starting.presets import presets

screen = Blueprint("editions", __name__)


@screen.get("/")
def home() -> str:
    return _home([])


def _home(refused: Sequence[Problem]) -> str:
    problems = list(refused)
    if not is_site(desk().site):
        return page("editions/start.html", problems=problems, typed=request.form)
    series = series_of(desk().site, problems)
    values = {"presets": list(presets()), "years": YEARS, "year": datetime.now(UTC).year, "typed": request.form}
    return page("editions/home.html", all_series=series, problems=problems, **values)


@screen.post("/start")
def start() -> Response | tuple[str, int]:
    try:
        if not is_site(desk().site):
            start_site(desk().site, request.form.get("title", ""), request.form.get("language", ""))
    except InputError as failure:
        return _home(failure.problems), 409
    return go_on(url_for(".home"), _("Your site is ready for its first edition."))


@screen.post("/new")
def new() -> Response | tuple[str, int]:
    preset = request.form.get("preset")
    series = request.form.get("series", "").strip() or preset or ""
    try:
        folder, _rules, _source = new_edition(desk().site, series, whole_number(request.form["year"]) or 0, preset)
    except InputError as failure:
        return _home(failure.problems), 409
    done = _("The edition is started. Compare its dates and rules with this year's rule sheet.")
    return go_on(url_for(".overview", series=folder.parent.name, name=folder.name), done, *needs_a_look(folder))


@screen.get("/<series>/<name>/")
def overview() -> str:
    stage = stage_of(g.edition, datetime.now(UTC))
    year = next_year(g.edition, stage.results.edition.start if stage.results else None)
    return page("editions/overview.html", stage=stage, results=stage.results, next_year=year)


@screen.get("/<series>/<name>/provisional")
def provisional() -> str:
    plan = plan_status(g.edition, "provisional")
    return offer(plan, _("Make the results provisional"), _("The results are provisional."), url_for(".overview"))
