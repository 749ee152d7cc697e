"""The list of entries and check logs, to be edited and withdrawn."""

from flask import g, request, url_for
from werkzeug import Response

from satpodium.common.languages import LANGUAGES
from satpodium.common.problems import InputError, Problem, refusal, system_problem
from satpodium.desk.changes import is_correction, offer
from satpodium.desk.inbox.blueprint import field_of, screen
from satpodium.desk.pages import _, go_on, page
from satpodium.operations.entrant import EDITABLE, holdings, plan_entrant_change, record_of, roll_of
from satpodium.operations.fingerprint import digest, fingerprint
from satpodium.operations.plan import Plan, apply
from satpodium.operations.withdraw import plan_withdrawal

Changes = dict[str, tuple[str, str]]


@screen.get("/<series>/<name>/entrants")
def entrants() -> str:
    return page("inbox/entrants.html", roll=roll_of(g.edition))


@screen.get("/<series>/<name>/entrants/edit")
def edit() -> str:
    return _form(request.args.get("callsign", ""), {}, [])


@screen.post("/<series>/<name>/entrants/edit")
def save() -> str | Response:
    """Saves only what has been shown with its effect, on the folder as it is now."""
    form, callsign = request.form, request.args.get("callsign", "")
    pairs = {name: (form.get(f"{name}.found", ""), form[name].strip()) for name in EDITABLE if name in form}
    changes = {name: (old, new) for name, (old, new) in pairs.items() if old != new}
    version = digest(fingerprint(g.edition), changes)
    try:
        plan = plan_entrant_change(g.edition, callsign, changes, correction=is_correction())
        if form.get("save") != version:
            return _form(callsign, changes, plan.problems, plan, version)
        apply(plan)
    except InputError as failure:
        return _form(callsign, changes, failure.problems)
    except OSError as failure:
        return _form(callsign, changes, [system_problem(failure)])
    return go_on(url_for("inbox.entrants"), _("The details of {callsign} are saved.", callsign=callsign))


@screen.get("/<series>/<name>/entrants/withdraw")
def withdraw() -> str:
    edition, callsign, file = g.edition, request.args.get("callsign", ""), request.args.get("file")
    shown = fingerprint(edition)
    plan = plan_withdrawal(edition, callsign, file=file, correction=is_correction())

    def as_shown() -> None:
        if fingerprint(edition) != shown:
            raise refusal(
                edition.name, "The edition has been changed meanwhile.", "Go back, to see the effect as it is now."
            )
        apply(plan)

    what = file or callsign
    done = _("{what} is withdrawn.", what=what)
    return offer(plan, _("Withdraw {what}", what=what), done, url_for("inbox.entrants"), as_shown)


def _form(callsign: str, changes: Changes, problems: list[Problem], plan: Plan | None = None, version: str = "") -> str:
    held = holdings(g.edition)
    typed = {name: new for name, (_old, new) in changes.items()} | ({"correction": "yes"} if is_correction() else {})
    return page(
        "inbox/edit.html",
        callsign=callsign,
        rules=held.rules,
        found=record_of(held, callsign),
        typed=typed,
        problems=problems,
        plan=plan,
        version=version,
        again="save" in request.form,
        languages=LANGUAGES,
        field_of=field_of,
    )
