"""Which logs are taken to hold only some contacts, and the settings that overrule it."""

from collections.abc import Iterator

from satpodium.checks.coverage import Partial
from satpodium.common.problems import Place, Problem, note, warning
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.rules import ALL_LOGS
from satpodium.scoring.advice import Adviser
from satpodium.scoring.score import ScoredEdition

_WHY = {
    Partial.RULES: "as 'partial_logs' says",
    Partial.BEST_ONLY: "for holding exactly as many contacts as count",
    Partial.LACKS_MANY: "for lacking many of the contacts that others claim",
}


def partial_log_notes(scored: ScoredEdition, adviser: Adviser) -> Iterator[Problem]:
    partial = scored.cross_check.coverage.partial_logs()
    for why in Partial:
        if calls := sorted(call for call, each in partial.items() if each == why):
            message = (
                f"Taken as partial, {_WHY.get(why, 'by what it covers')}: {', '.join(calls)}. "
                "A contact that such a log lacks is left unsettled, and is not in the review list."
            )
            remedy = f"If a log is whole, name it under 'checks', as in 'whole_logs: [{calls[0]}]'."
            if why == Partial.RULES:
                remedy = "If a log is whole, move it to 'whole_logs'."
            yield note(_rules_name(adviser.folder), message, remedy)


def overruling_problems(adviser: Adviser) -> Iterator[Problem]:
    edition, checks = adviser.edition, adviser.edition.rules.checks
    if not (checks.whole_logs or checks.partial_logs):
        return
    known = {ALL_LOGS, *edition.entrants, *edition.unread, *(log.callsign for log in edition.check_logs)}
    known |= {claim.owner for log in edition.check_logs for claim in log.claims}
    whole, partial = (
        {edition.licences.get(each, each) for each in named} for named in (checks.whole_logs, checks.partial_logs)
    )
    for setting, calls in (("whole_logs", whole), ("partial_logs", partial)):
        for call in sorted(calls - known):
            message = f"'{setting}' names {call}, of which there is no log."
            yield warning(_place(adviser.folder, setting), message, "Check the callsign.")
    for call in sorted(whole & partial):
        message = f"'{call}' is in both 'whole_logs' and 'partial_logs', and is taken as partial."
        yield warning(_place(adviser.folder, "whole_logs"), message, "Remove it from one of them.")


def _rules_name(folder: Folder) -> str:
    return folder.find(*RULES_NAMES) or RULES_NAMES[0]


def _place(folder: Folder, setting: str) -> Place:
    return folder.read_settings(_rules_name(folder), []).place("checks", setting)
