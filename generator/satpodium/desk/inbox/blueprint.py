"""What the inbox and the list of entrants share."""

from flask import Blueprint

from satpodium.common.problems import Problem, Recourse

screen = Blueprint("inbox", __name__)

_FIELDS = {
    Recourse.GIVE_CALLSIGN: "callsign",
    Recourse.CORRECT_CALLSIGN: "callsign",
    Recourse.GIVE_CATEGORY: "category",
    Recourse.GIVE_REGION: "region",
    Recourse.CORRECT_RECEIVED: "received",
    Recourse.INSIST_ON_RECEIVED: "received",
    Recourse.GIVE_NAME: "name",
    Recourse.GIVE_LOCATOR: "locator",
    Recourse.GIVE_EMAIL: "email",
    Recourse.CORRECT_FROZEN: "correction",
}


def field_of(problem: Problem) -> str:
    """The field that gets past it, if there is one."""
    if problem.place.is_argument:
        return problem.place.file
    return _FIELDS.get(problem.recourse, "") if problem.recourse else ""
