"""The organiser's decisions, laid over the logs without changing a file."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

from satpodium.common.dates import minute_text
from satpodium.common.problems import InputError, Place, Problem, error
from satpodium.common.text import counted, fold
from satpodium.edition.claim import Claim, Decision
from satpodium.edition.folder import Folder
from satpodium.edition.model import AppliedRuling, CheckLog, Edition
from satpodium.edition.rulings_file import Correction, Ruling, Selection, read_rulings
from satpodium.radio.callsigns import base_call, clean_call
from satpodium.radio.locators import agree, parse_locators
from satpodium.radio.modes import mode_named

# For each action: the settings that it needs, and those that it may also have.
_SETTINGS = {
    "strike": ({"contact"}, {"matches", "file"}),
    "accept": ({"contact"}, {"matches", "file", "region"}),
    "correct": ({"contact", "set"}, {"matches", "file"}),
    "shift_clock": ({"minutes"}, {"contact", "matches", "file"}),
    "grant": ({"points"}, set()),
}
_TOPICS = {"strike": "validity", "accept": "validity", "check_log": "standing", "disqualify": "standing"}
# A clock is shifted before a time is corrected, and a log leaves the entrants after all else is done to it.
_TURNS = {"shift_clock": -1, "check_log": 1}
_EVERY_CONTACT = Selection()


def apply_rulings(edition: Edition, folder: Folder) -> None:
    cases = [_Case(edition, ruling, place) for ruling, place in read_rulings(folder, edition.problems)]
    # All are matched before any is applied, so that each speaks of the log as it was sent.
    if faults := [fault for case in cases for fault in case.faults()] + list(_conflicts(cases)):
        raise InputError(*faults)
    changing = (case for case in cases if case.ruling.set or case.ruling.minutes)
    edition.as_logged = {claim: replace(claim) for case in changing for claim in case.claims}
    for number, case in sorted(enumerate(cases), key=lambda entry: _TURNS.get(entry[1].ruling.action, 0)):
        case.apply(number)
    edition.rulings = [case.applied() for case in cases]


@dataclass(eq=False)
class _Case:
    edition: Edition
    ruling: Ruling
    place: Place

    def __post_init__(self) -> None:
        self.station = self._station(self.ruling.station)
        # An event log can hold lines of the wildcard station too.
        self.logs = [log for log in self.edition.all_logs() if log.callsign == self.station] or [
            CheckLog(self.station, claims)
            for log in self.edition.check_logs
            if (claims := [claim for claim in log.claims if claim.owner == self.station])
        ]
        self.entrant = self.edition.entrants.get(self.station)
        self.claims = [claim for log in self.logs for claim in log.claims if selects(self.edition, self.ruling, claim)]
        self.logged = [(claim.call, claim.time) for claim in self.claims]

    def faults(self) -> Iterator[Problem]:
        ruling, action = self.ruling, self.ruling.action
        needed, allowed = _SETTINGS.get(action, (set(), set()))
        given = ruling.model_fields_set - {"station", "action", "reason"}
        given -= {name for name in ("contact", "set") if name in given and not getattr(ruling, name).model_fields_set}
        if "matches" in given & allowed:
            needed = needed | {"contact"}
        for name in sorted(needed - given):
            yield self._fault(f"The action {action} needs '{name}'.", "Add it to the ruling.")
        for name in sorted(given - needed - allowed):
            yield self._fault(f"The action {action} takes no '{name}'.", "Remove it, or choose another action.")
        if not self.logs or ((not needed or action == "grant") and not self.entrant):
            yield self._fault(f"There is no entrant {self.station} with a log.", "Check the callsign.")
        elif action == "accept_late" and self.entrant and self.entrant.status != "late":
            yield self._fault(f"The log of {self.station} is not late.", "Remove the ruling.")
        elif ruling.contact and ruling.contact.ends_before_it_begins():
            yield self._fault("The stretch ends before it begins.", "Give its last contact as 'until' or 'until_line'.")
        elif action == "grant":
            if not (scoring := self.edition.rules.scoring).takes_adjustments:
                yield self._fault(
                    f"A contest of the kind {scoring.kind} has no granted points.", "Use accept or correct."
                )
        elif needed and needed <= given:
            yield from self._matching_faults()
        for region in (ruling.region, ruling.set and ruling.set.region):
            if region and not self._region(region):
                yield self._fault(f"There is no region '{region}'.", "Use a code from rules.yaml.")
        if ruling.set and ruling.set.region and self.entrant:
            yield self._fault("A region is corrected in the event station's log.", "Name that station instead.")
        if ruling.set and ruling.set.satellite and not self.edition.catalogue.find(ruling.set.satellite):
            yield self._fault(f"There is no satellite '{ruling.set.satellite}'.", "Add it to rules.yaml first.")

    def _matching_faults(self) -> Iterator[Problem]:
        if not self.claims:
            wanted = self._station(self.ruling.contact.call or "") if self.ruling.contact else ""
            near = [claim for log in self.logs for claim in log.claims if claim.station == wanted]
            remedy = f"The log has {_listed(near)}." if near else "Give the callsign and time as the log has them."
            if any(problem.code in ("bad_time", "bad_date") for log in self.logs for problem in log.problems):
                remedy += (
                    f" To restore a record that cannot be read, put it into a further file in {self.station}'s name."
                )
            yield self._fault(f"The ruling matches no contact of {self.station}.", remedy)
        elif self.ruling.contact and len(self.claims) != self.ruling.matches:
            found = counted(len(self.claims), "contact")
            message = f"The ruling matches {found}, not {self.ruling.matches}: {_listed(self.claims)}."
            yield self._fault(
                message, f"Add the time or the line, or write 'matches: {len(self.claims)}' to mean them all."
            )

    def apply(self, number: int) -> None:
        ruling, entrant = self.ruling, self.entrant
        for claim in self.claims if ruling.contact else ():
            claim.rulings = tuple(sorted((*claim.rulings, number)))
            if ruling.action == "strike" or ruling.action == "accept":
                claim.decision = Decision(ruling.action)
                claim.region = self._region(ruling.region or "") or claim.region
            elif ruling.set:
                self._correct(claim, ruling.set)
        for claim in self.claims if ruling.minutes else ():
            claim.time += timedelta(minutes=ruling.minutes or 0)
        if entrant:
            entrant.rulings = tuple(sorted((*entrant.rulings, number)))
            entrant.granted += ruling.points or 0
            if ruling.action == "disqualify":
                entrant.status = "disqualified"
            elif ruling.action == "accept_late" and entrant.status == "late":
                entrant.status = "ranked"
            elif ruling.action == "check_log" and self.station in self.edition.entrants:
                del self.edition.entrants[self.station]
                self.edition.check_logs.append(CheckLog(self.station, entrant.claims))

    def _correct(self, claim: Claim, correction: Correction) -> None:
        if correction.call:
            claim.call, claim.station = clean_call(correction.call), self._station(correction.call)
        if satellite := self.edition.catalogue.find(correction.satellite or ""):
            claim.satellite, claim.satellite_name = satellite, satellite.name
        if correction.my_locator:
            claim.my_locators, claim.own_locator_assumed = parse_locators(correction.my_locator), False
        claim.particulars = claim.particulars._replace(
            mode=mode_named(correction.mode) if correction.mode else claim.particulars.mode,
            band=correction.band or claim.particulars.band,
            received_serial=correction.serial_received or claim.particulars.received_serial,
        )
        claim.time = correction.time or claim.time
        claim.locators = parse_locators(correction.locator or "") or claim.locators
        claim.region = self._region(correction.region or "") or claim.region

    def applied(self) -> AppliedRuling:
        ruling = self.ruling
        changes = ruling.set.model_dump(exclude_none=True) if ruling.set else {}
        if "time" in changes:
            changes["time"] = minute_text(changes["time"])
        call, time = self.logged[0] if ruling.contact and len(self.logged) == 1 else (None, None)
        call = call or (clean_call(ruling.contact.call) if ruling.contact and ruling.contact.call else None)
        until = None
        if ruling.contact and (ruling.contact.is_stretch or ruling.minutes) and len(self.logged) > 1:
            time, until = min(each for _, each in self.logged), max(each for _, each in self.logged)
        return AppliedRuling(
            self.place,
            self.station,
            ruling.action,
            ruling.reason,
            ruling,
            self.claims,
            call,
            time,
            changes or None,
            ruling.minutes,
            until,
            points=ruling.points,
        )

    def _station(self, call: str) -> str:
        return _station(self.edition, call)

    def _region(self, code: str) -> str | None:
        return next((key for key in self.edition.rules.scoring.region_codes() if fold(key) == fold(code)), None)

    def _fault(self, message: str, remedy: str) -> Problem:
        return error(self.place, message, remedy)


def selects(edition: Edition, ruling: Ruling, claim: Claim) -> bool:
    """Whether the ruling picks this line of its station's logs."""
    wanted, file = ruling.contact or _EVERY_CONTACT, ruling.file
    if file and _as_parts(file) not in _as_parts(claim.source.file):
        return False
    if not (wanted.holds_time(claim.time) and wanted.holds_line(claim.line)):
        return False
    if wanted.satellite:
        known = edition.catalogue.find(wanted.satellite)
        if fold(claim.satellite_name) != fold(known.name if known else wanted.satellite):
            return False
    return (not wanted.call or claim.station == _station(edition, wanted.call)) and (
        not wanted.locator or agree(parse_locators(wanted.locator), claim.locators)
    )


def topics(ruling: Ruling) -> set[str]:
    """What it decides of each contact or station that it picks."""
    return ruling.set.model_fields_set if ruling.set else {_TOPICS.get(ruling.action, ruling.action)}


def _station(edition: Edition, call: str) -> str:
    return edition.licences.get(base_call(call), base_call(call))


def _as_parts(path: str) -> str:
    """With a slash at both ends, so that only whole names match."""
    return "/" + path.replace("\\", "/").strip("/").lower() + "/"


def _listed(claims: list[Claim]) -> str:
    shown = [f"{claim.call} at {minute_text(claim.time)} (line {claim.line})" for claim in claims[:4]]
    return ", ".join(shown) + (" and more" if len(claims) > 4 else "")


def _conflicts(cases: list[_Case]) -> Iterator[Problem]:
    """Two rulings must not decide the same thing."""
    first: dict[tuple[object, str], _Case] = {}
    for case in (each for each in cases if each.ruling.action != "grant"):  # which add up
        ruling = case.ruling
        subjects: list[object] = list(case.claims) if ruling.action in _SETTINGS else [case.station]
        earlier = [first.setdefault((subject, topic), case) for subject in subjects for topic in sorted(topics(ruling))]
        if other := next((each for each in earlier if each is not case), None):
            yield error(
                case.place, f"The ruling on line {other.place.line} already decides this.", "Keep one of the two."
            )
