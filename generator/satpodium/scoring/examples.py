"""Scores the worked examples of the rules, and says where the outcome is not the one expected."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from satpodium.common.dates import midnight, minute_text
from satpodium.common.problems import InputError, Place, Problem, choices_hint, error, refusal
from satpodium.common.settings import SettingsFile
from satpodium.common.text import counted, fold
from satpodium.edition.claim import Claim
from satpodium.edition.examples import Example, ExampleContact
from satpodium.edition.file_names import RULES_NAMES
from satpodium.edition.folder import Folder
from satpodium.edition.model import CheckLog, Edition, Entrant
from satpodium.edition.rules import Checks
from satpodium.edition.rules_file import find_category
from satpodium.logs.model import Particulars
from satpodium.radio.callsigns import base_call
from satpodium.radio.modes import mode_named
from satpodium.results.records import ContactResult, EntrantResult
from satpodium.scoring.score import score_edition

_ENTRANT = "N0CALL"
_USUAL_SATELLITE = "RS-44"


def example_problems(edition: Edition, folder: Folder) -> list[Problem]:
    """The edition's logs play no part."""
    if not edition.rules.examples:
        return []
    file, problems = folder.read_settings(folder.find(*RULES_NAMES) or "", []), list[Problem]()
    for position, example in enumerate(edition.rules.examples):
        try:
            problems += _Trial(edition, example, file, position).problems()
        except InputError as failure:
            problems += failure.problems
    return problems


@dataclass(frozen=True)
class _Trial:
    edition: Edition
    example: Example
    file: SettingsFile
    position: int

    def problems(self) -> Iterator[Problem]:
        result = self._scored()
        if differences := list(self._differences(result)):
            name = f"The example '{self.example.title}'" if self.example.title else f"Example {self.position + 1}"
            lines = "; ".join(map(_described, result.contacts))
            message = f"{name} gives {', and '.join(differences)}. {lines}.{_described_sum(result)}"
            yield error(self._place(), message, "Correct the rules, or else the example.")

    def _place(self, *path: str | int) -> Place:
        return self.file.place("examples", self.position, *path)

    def _scored(self) -> EntrantResult:
        claims, rules = list(self._claims()), self.edition.rules
        entrant = Entrant(_ENTRANT, category=self._category(), home=self.example.my_locator, claims=claims)
        # No other station's log is there, so its findings must cost nothing.
        unchecked = rules.model_copy(update={"checks": Checks()})
        alone = Edition(unchecked, self.edition.catalogue, {_ENTRANT: entrant}, self._event_logs(claims))
        alone.licences = self.edition.licences
        return score_edition(alone).results.entrants[_ENTRANT]

    def _category(self) -> str | None:
        written, rules = self.example.category, self.edition.rules
        if written and not find_category(rules, written):
            remedy = choices_hint(written, rules.categories)
            raise refusal(self._place("category"), f"There is no category '{written}'.", remedy)
        return find_category(rules, written)

    def _claims(self) -> Iterator[Claim]:
        unless_given = self.edition.rules.period.start
        for index, contact in enumerate(self.example.contacts):
            time, place = self._time(contact, unless_given), self._place("contacts", index)
            unless_given = time + timedelta(minutes=1)
            station, mine = base_call(contact.call), contact.my_locator or self.example.my_locator
            name = "" if contact.satellite.lower() == "none" else contact.satellite or self._usual_satellite()
            satellite = self.edition.catalogue.find(name)
            named = tuple((field.upper(), value) for field, value in contact.log.items())
            yield Claim(
                owner=_ENTRANT,
                my_call=_ENTRANT,
                call=contact.call,
                station=self.edition.licences.get(station, station),
                time=time,
                satellite_name=satellite.name if satellite else name,
                satellite=satellite,
                # An award asks for a locator, but any will do.
                locators=contact.locator or (mine if self.edition.rules.scoring.event_logs() else ()),
                my_locators=mine,
                own_locator_assumed=False,
                region=None,
                source=place,
                line=place.line or 1,
                particulars=Particulars(mode_named(contact.mode), contact.band, named=named),
            )

    def _time(self, contact: ExampleContact, unless_given: datetime) -> datetime:
        start, day = self.edition.rules.period.start, contact.day
        if isinstance(day, int):
            day = start.date() + timedelta(days=day - 1)
        if contact.clock is not None:
            return datetime.combine(day or unless_given.date(), contact.clock, UTC)
        if not day or day == unless_given.date():
            return unless_given
        return start if day == start.date() else midnight(day)

    def _usual_satellite(self) -> str:
        lists = self.edition.rules.scoring.satellite_lists().values()
        allowed = [each.name for names in lists for each in self.edition.catalogue.satellites if each.among(names)]
        return _USUAL_SATELLITE if _USUAL_SATELLITE in allowed else next(iter(allowed), "")

    def _event_logs(self, claims: list[Claim]) -> list[CheckLog]:
        """The event stations confirm every contact."""
        scoring, logs = self.edition.rules.scoring, dict[tuple[str, str | None], list[Claim]]()
        event = scoring.event_logs()
        for claim, contact in zip(claims, self.example.contacts, strict=True):
            region = event.region_of_folder(f"checklogs/{contact.region}/log") if event else None
            if contact.region and not region:
                codes = ", ".join(scoring.region_codes())
                remedy = f"Use one of: {codes}." if codes else "Remove it."
                raise refusal(claim.place, f"There is no region '{contact.region}'.", remedy)
            if event and claim.station == event.station and not region:
                raise refusal(claim.place, "This contact names no region.", "Add 'region:' with a region's code.")
            if event and claim.station in scoring.special_stations():
                theirs = replace(claim, owner=claim.station, my_call=claim.call, call=_ENTRANT, station=_ENTRANT)
                theirs.locators, theirs.my_locators, theirs.region = claim.my_locators, claim.locators, region
                logs.setdefault(theirs.author, []).append(theirs)
        return [CheckLog(station, lines) for (station, _), lines in logs.items()]

    def _differences(self, result: EntrantResult) -> Iterator[str]:
        example, counts = self.example, _counts(result)
        if result.score != example.score:
            yield f"a score of {result.score:,}, not {example.score:,}"
        for name, expected in example.counts.items():
            found = next((number for key, number in counts.items() if fold(key) == fold(name)), None)
            if found is None:
                raise refusal(self._place("counts", name), f"There is no count '{name}'.", choices_hint(name, counts))
            if found != expected:
                yield f"{found:,} for {name}, not {expected:,}"
        if example.diplomas is not None:
            wanted = {fold(name) for name in example.diplomas}
            if set(map(fold, result.diplomas)) != wanted:
                yield f"the diplomas [{', '.join(result.diplomas)}], not [{', '.join(example.diplomas)}]"


def _counts(result: EntrantResult) -> dict[str, int]:
    return result.counts or {key: held.score for key, held in result.classes.items()}


def _described(contact: ContactResult) -> str:
    over = f" over {contact.satellite}" if contact.satellite else ""
    km = "" if contact.km is None else f"{contact.km:,} km, "
    bonus = f" and a bonus of {contact.bonus:,}" if contact.bonus else ""
    points = counted(contact.points, "point")
    return f"{contact.call} at {minute_text(contact.time)}{over}: {contact.verdict}, {km}{points}{bonus}"


def _described_sum(result: EntrantResult) -> str:
    parts = [f"{key} {number:,}" for key, number in _counts(result).items()]
    if result.sum and result.sum.factor != "1":
        parts.append(f"factor {result.sum.factor}")
    return f" In all: {', '.join(parts)}." if parts else ""
