"""Problems in the words of the command line, which alone knows its flags."""

from dataclasses import replace

from satpodium.common.problems import Place, Problem, Recourse

_OFFERS = {
    Recourse.SKIP_UNREADABLE: "To publish without it, pass --skip-unreadable.",
    Recourse.NO_CERTIFICATES: "Or pass --no-certificates to go on without PDFs.",
    Recourse.ONE_PROCESS: "Try --jobs 1.",
    Recourse.ANOTHER_OUTPUT: "Name it with -o.",
    Recourse.ANOTHER_PORT: "Choose another with --port.",
    Recourse.DATE_ORDER: "'satpodium read' takes --date-order.",
    Recourse.FREEZE_AGAIN: "'satpodium freeze --again' would replace the frozen results.",
    Recourse.SEND_AGAIN: "To send it once more, add --again {value}.",
    Recourse.REPLACE_SITE: "To put this site in its place, pass --replace.",
    Recourse.CHOOSE_PRESET: "Start from one with --preset.",
    Recourse.GIVE_REMOTE: "Or give the repository's address with --remote.",
    Recourse.GIVE_CALLSIGN: "Add --callsign.",
    Recourse.CORRECT_CALLSIGN: "If that is wrong, add it with --callsign.",
    Recourse.GIVE_CATEGORY: "To change that, add it with --category.",
    Recourse.GIVE_REGION: "Name its region with --region CODE.",
    Recourse.CORRECT_RECEIVED: "If the date is wrong, add it again with --received DATE.",
    Recourse.INSIST_ON_RECEIVED: "To use it all the same, add it with --received DATE.",
    Recourse.GIVE_NAME: "For another, add it with --name.",
    Recourse.GIVE_LOCATOR: "To use it, add it with --locator.",
    Recourse.GIVE_EMAIL: "To change that, add it with --email.",
    Recourse.ONE_ENTRANT: "If they are one, run: {again} --callsign {value}",
    Recourse.APPEND_INSTEAD: "To take it back, run: {undo} (and then, to keep both: {again} --append)",
    Recourse.REPLACE_INSTEAD: "For that, run: {again} --replace",
    Recourse.CHOOSE_LOG: "Name one with --region CODE or --file NAME.",
    Recourse.CORRECT_FROZEN: "To correct it, pass --correction, and then run 'satpodium freeze --again'.",
}


def with_flags(
    problem: Problem, again: str = "satpodium add EDITION FILE", undo: str = "satpodium undo EDITION"
) -> Problem:
    """`again` is the command that met the problem, and `undo` the one that takes it back."""
    if problem.place.is_argument:
        problem = replace(problem, place=Place(f"--{problem.place.file.replace('_', '-')}"))
    if not problem.recourse:
        return problem
    offer = _OFFERS[problem.recourse].format(value=problem.value, again=again, undo=undo)
    return replace(problem, remedy=f"{problem.remedy} {offer}".lstrip(), recourse=None)
