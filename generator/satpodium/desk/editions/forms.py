"""The form of main settings, and the editors of whole files. Each comes back with what was typed until it is saved."""

from collections.abc import Callable
from typing import Any

from flask import g, request, url_for
from werkzeug import Response

from satpodium.common.files import checksum, find
from satpodium.common.problems import InputError, Problem, system_problem
from satpodium.desk.changes import is_correction
from satpodium.desk.editions.routes import screen
from satpodium.desk.pages import _, go_on, page
from satpodium.edition.file_names import FROZEN_NAME, RULES_NAMES
from satpodium.edition.rulings_file import RULINGS_NAMES
from satpodium.operations.main_settings import (
    SETTING_NAMES,
    CategoryRow,
    MainSettings,
    main_settings,
    plan_main_settings,
)
from satpodium.operations.plan import Plan, apply
from satpodium.operations.rules import plan_rules, plan_rulings, rules_text

_Page = Response | str | tuple[str, int]
_MOMENTS = ("start", "end", "deadline", "protests_until")


@screen.route("/<series>/<name>/settings", methods=["GET", "POST"])
def settings() -> _Page:
    template = "editions/settings.html"
    if request.method == "POST":
        typed = _typed_settings()
        return _save(lambda: plan_main_settings(g.edition, typed, correction=is_correction()), template, form=typed)
    try:
        return _form(template, [], form=main_settings(g.edition))
    except InputError:
        return go_on(url_for(".rules"))


@screen.route("/<series>/<name>/rules", methods=["GET", "POST"])
def rules() -> _Page:
    return _editor(RULES_NAMES, plan_rules)


@screen.route("/<series>/<name>/rulings", methods=["GET", "POST"])
def rulings() -> _Page:
    return _editor(RULINGS_NAMES, plan_rulings)


def _editor(names: tuple[str, ...], planner: Callable[..., Plan]) -> _Page:
    posted = request.method == "POST"
    text, seen = (request.form["text"], request.form["seen"]) if posted else rules_text(g.edition, names)
    template, values = "editions/editor.html", {"names": names, "text": text, "seen": seen}
    if posted:
        return _save(lambda: planner(g.edition, text, seen, correction=is_correction()), template, **values)
    try:  # saving it as it is would meet its present faults
        problems = planner(g.edition, text, seen, correction=True).problems
    except InputError as failure:
        problems = failure.problems
    return _form(template, problems, **values)


def _save(planner: Callable[[], Plan], template: str, **values: Any) -> _Page:
    """A change with an effect or a warning is saved when it comes a second time, the same as it was shown."""
    try:
        plan = planner()
        shown = checksum(repr((plan.files, plan.effect.lines())).encode())
        if plan.files and (plan.effect or plan.problems) and request.form.get("shown") != shown:
            return _form(template, plan.problems, plan=plan, shown=shown, **values)
        apply(plan)
    except InputError as failure:
        return _form(template, failure.problems, refused=True, **values), 409
    except OSError as failure:
        return _form(template, [system_problem(failure)], refused=True, **values), 409
    return go_on(url_for(".overview"), _("Saved.") if plan.files else _("Nothing has changed"))


def _form(template: str, problems: list[Problem], **values: Any) -> str:
    state = {"plan": None, "refused": False, "frozen": find(g.edition, FROZEN_NAME), "correction": is_correction()}
    return page(template, problems=problems, **(state | values))


def _typed_settings() -> MainSettings:
    form = request.form
    values = {name: form.get(name, "") for name in SETTING_NAMES}
    values |= {name: values[name].replace("T", " ") for name in _MOMENTS}
    named = zip(form.getlist("category"), form.getlist("category_title"), strict=False)
    rows = [
        CategoryRow(key, title, str(index) in form.getlist("one_square"), str(index) in form.getlist("remove"))
        for index, (key, title) in enumerate(named)
        if key or title.strip()
    ]
    return MainSettings(values, rows, form["seen"])
