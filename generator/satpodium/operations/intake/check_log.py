"""Files a check log. Many operators sign as one event station, so it replaces another only when that is asked for."""

from itertools import count

from satpodium.common.problems import Recourse, refusal, warning
from satpodium.logs.versions import versions
from satpodium.operations.intake.entries import Entry
from satpodium.operations.intake.filing import Added, Filing
from satpodium.operations.intake.stored_files import StoredFile
from satpodium.operations.intake.stored_log import stored_log
from satpodium.operations.plan import Answer, Doubt
from satpodium.radio.callsigns import base_call, is_callsign
from satpodium.results.effect import effect


def file_check_log(filing: Filing, entry: Entry, *, is_event: bool) -> Added | None:
    """None if the organiser leaves it out."""
    held = filing.held
    region = filing.details.region_code(held.rules) if is_event else None
    if is_event and not (region or held.options.region_field):
        raise refusal(entry.source, f"This is a log of {entry.station}.", recourse=Recourse.GIVE_REGION)
    others = [each for each in held.files("checklogs") if each.stations == {entry.station}]
    key = f"second_log:{entry.station}:{entry.source.file}"
    answer, earlier = filing.answer(key), _earlier_versions(filing, entry, region, others)
    if answer == Answer.LEAVE_OUT:
        return None
    if answer == Answer.REPLACE:
        return _store(filing, entry, region, earlier or _the_only_one(filing, entry, region, others))
    text = _text(filing, entry)
    earlier = [each for each in earlier if each.region != region or held.draft.folder.read(each.name) != text]
    if earlier and not answer:
        filing.doubts.append(_doubt(filing, key, entry, region, earlier))
    return _store(filing, entry, region, [])


def _earlier_versions(filing: Filing, entry: Entry, region: str | None, others: list[StoredFile]) -> list[StoredFile]:
    """The logs that share most of their contacts with this one, or their operator and region."""
    new, operator = [contact for log in entry.logs for contact in log.contacts], _operator(filing, entry)
    return [
        each
        for each in others
        if (operator and base_call(each.operator) == operator and each.region == region)
        or 2 * len(versions(each.contacts, new)) > min(len(each.contacts), len(new))
    ]


def _the_only_one(filing: Filing, entry: Entry, region: str | None, others: list[StoredFile]) -> list[StoredFile]:
    """Another operator's log is never the one that is meant."""
    operator = _operator(filing, entry)
    here = [each for each in others if each.region == region and not (operator and each.operator)]
    if len(here) > 1:
        message = f"It is not clear which log this replaces: {', '.join(each.name for each in here)}."
        raise refusal(entry.source, message, "Withdraw the one that is meant, and then add this one.")
    return here


def _doubt(filing: Filing, key: str, entry: Entry, region: str | None, earlier: list[StoredFile]) -> Doubt:
    beside, instead = filing.trial(), filing.trial()
    _store(beside, entry, region, [])
    _store(instead, entry, region, earlier)
    difference = "; ".join(effect(beside.results(), instead.results()).lines()[:6])
    names = ", ".join(each.name for each in earlier)
    moved = sorted({each.region for each in earlier if each.region and each.region != region})
    what = f"is also in the region {' and '.join(moved)}, as" if moved else "looks like another version of"
    message = f"This log {what} {names}, and both are kept. If it took that one's place: {difference}."
    choices: dict[str, str] = {
        Answer.APPEND: "Keep both",
        Answer.REPLACE: f"Let it take the place of {names}",
        Answer.LEAVE_OUT: "Leave this log out",
    }
    return Doubt(key, warning(entry.source, message, recourse=Recourse.REPLACE_INSTEAD), choices)


def _store(filing: Filing, entry: Entry, region: str | None, replaced: list[StoredFile]) -> Added:
    held, text = filing.held, _text(filing, entry)
    shelf = held.draft.retire(entry.station, [each.name for each in replaced])
    folder, stem = held.draft.folder, entry.station
    if region:
        place = f"{folder.find('checklogs') or 'checklogs'}/{region}"
        stem += f"-by-{operator}" if (operator := _operator(filing, entry)) else ""
    else:
        place = held.place("checklogs", entry.station, entry.logs)
    names = (f"{place}/{stem}{f'-{number}' * (number > 1)}.adi" for number in count(1))
    taken = {name.lower(): name for name in folder.files}
    name = next(each for each in names if each.lower() not in taken or folder.read(taken[each.lower()]) == text)
    held.draft.files[taken.get(name.lower(), name)] = text
    problems = [problem for log in entry.logs for problem in log.problems]
    added = Added(entry.station, held.draft.edition / name, 0, problems, is_check_log=True, replaced=filing.path(shelf))
    added.recorded = {"callsign": entry.station, "region": region or "", "operator": _operator(filing, entry)}
    return added


def _text(filing: Filing, entry: Entry) -> bytes:
    held, operator = filing.held, _operator(filing, entry)
    header = {"OPERATOR": operator} if operator else {}
    return stored_log(entry.logs, held.rules.period, held.options, header).text.encode()


def _operator(filing: Filing, entry: Entry) -> str:
    calls = (filing.details.operator or "", *(log.operator for log in entry.logs), entry.stated.callsign)
    return next((base_call(call) for call in calls if is_callsign(call) and base_call(call) != entry.station), "")
