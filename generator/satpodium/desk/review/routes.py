"""Decides doubtful contacts and protests. A form only asks what a ruling would do, so it is sent with GET."""

from collections.abc import Callable
from functools import partial
from typing import Any

from flask import Blueprint, g, request, url_for

from satpodium.common.problems import InputError, Problem, Recourse
from satpodium.desk.changes import held, is_correction
from satpodium.desk.pages import _, page, words
from satpodium.desk.review.comparison import as_published, rows_of
from satpodium.desk.review.path_map import path_map
from satpodium.edition.rulings_file import Correction
from satpodium.operations.plan import Plan
from satpodium.operations.review import Review, open_review
from satpodium.operations.rule import Wish, apply_as_shown, plan_removal, plan_rulings
from satpodium.render.wording.phrases import Phrases

screen = Blueprint("review", __name__, url_prefix="/<series>/<name>/review")
_SETTINGS = {
    "correct": tuple(Correction.model_fields),
    "accept": ("region",),
    "shift_clock": ("minutes", "file"),
    "grant": ("points",),
}


@screen.get("")
def index() -> str:
    return _page("index", lambda review: {"doubts": review.doubts()})


@screen.get("/log")
def log(faults: list[Problem] | None = None) -> str:
    station, wanted = request.args.get("station", ""), request.args.get("with", "")
    return _page("log", lambda review: {"lines": review.look_up(station, wanted)}, faults)


@screen.get("/contact")
def contact(faults: list[Problem] | None = None) -> str:
    def values(review: Review) -> dict[str, Any]:
        claim = review.contact(request.args.get("station", ""), request.args.get("contact", ""))
        partner = review.scored.cross_check.partners.get(claim)
        return {
            "claim": claim,
            "partner": partner,
            "rows": rows_of(claim, partner, review.scored.edition.rules.checks.tolerance_minutes),
            "map": path_map(claim, partner),
        }

    return _page("contact", values, faults)


@screen.get("/ruling")
def ruling() -> str | tuple[str, int]:
    typed = request.args
    action = typed.get("action", "")
    settings = {name: typed.get(name, "") for name in _SETTINGS.get(action, ())}
    wish = Wish(typed.get("station", ""), action, typed.get("reason", ""), typed.get("contact", ""), settings)
    planner = partial(plan_rulings, g.edition, wish.rulings, is_correction())
    try:
        plan = planner()
    except InputError as failure:
        if any(each.recourse == Recourse.CORRECT_FROZEN for each in failure.problems):
            raise
        return (contact if wish.contact else log)(failure.problems), 409
    kept: dict[str, Any] = typed.to_dict()
    form = url_for("review.contact" if wish.contact else "review.log", **kept)
    return _offer(plan, planner, _("Make this ruling?"), _("The ruling is made."), form)


@screen.get("/remove")
def remove() -> str:
    planner = partial(plan_removal, g.edition, request.args.get("ruling", ""), is_correction())
    return _offer(planner(), planner, _("Remove this ruling?"), _("The ruling is removed."), url_for("review.index"))


def _offer(plan: Plan, planner: Callable[[], Plan], title: str, done: str, back: str) -> str:
    action = held(lambda: apply_as_shown(plan, planner()), done, url_for("review.index"))
    review, after = open_review(g.edition), plan.after.results
    old, new = review.scored.results.rulings if review else [], after.rulings if after else []
    rulings = new[len(old) :] or [each for each in old if old.count(each) > new.count(each)][:1]
    say = Phrases(words(), after.edition if after else None)
    return page("review/confirm.html", title=title, plan=plan, action=action, back=back, rulings=rulings, say=say)


def _page(name: str, values: Callable[[Review], dict[str, Any]], faults: list[Problem] | None = None) -> str:
    if not (review := open_review(g.edition)):
        return page("review/no_logs.html")
    try:
        own = values(review)
    except InputError as failure:  # the log or the contact has gone, and what was typed is still to be had
        return page("review/gone.html", faults=failure.problems, typed=request.args)
    return page(
        f"review/{name}.html",
        review=review,
        results=review.scored.results,
        scoring=review.scored.edition.rules.scoring,
        say=Phrases(words(), review.scored.results.edition),
        as_published=as_published,
        typed=request.args,
        station=request.args.get("station", ""),
        faults=(faults or []) + [each for each in review.problems if each.level == "error" and not faults],
        **own,
    )
