"""Holds what the checks say of a simulated edition against what was planted in it."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta

from satpodium.common.dates import iso
from satpodium.edition.model import Edition
from satpodium.radio.callsigns import base_call
from satpodium.radio.orbits import Visibility
from satpodium.results.codes import DOUBTS, Finding, FindingNote
from satpodium.results.records import ContactResult, FurtherFinding
from satpodium.scoring.score import score_edition
from satpodium.simulate.traffic import Line


@dataclass
class Outcome:
    shown: Counter[str] = field(default_factory=Counter)  # the faults that the logs can show
    named: Counter[str] = field(default_factory=Counter)
    firm: Counter[str] = field(default_factory=Counter)
    honest: int = 0
    left_open: int = 0
    accused: list[tuple[Line, ContactResult]] = field(default_factory=list)
    missed: list[tuple[str, Line, ContactResult]] = field(default_factory=list)

    @property
    def share_named(self) -> float:
        return self.named.total() / self.shown.total()

    def add(self, edition: Edition, lines: list[Line]) -> None:
        entrants = score_edition(edition).results.entrants
        found: dict[tuple[object, ...], list[ContactResult]] = {}
        for key, entrant in entrants.items():
            for contact in entrant.contacts:
                found.setdefault((key, contact.call, contact.time, contact.satellite), []).append(contact)
        for line in lines:
            if line.sent and line.owner.call in entrants:
                self._judge(edition, line, found[line.owner.call, line.call, line.time, line.satellite].pop(0))

    def _judge(self, edition: Edition, line: Line, contact: ContactResult) -> None:
        findings = _findings(contact)
        if not line.faults:
            self.honest += 1
            if any(map(_is_firm, findings)) or contact.orbit == Visibility.BELOW_HORIZON:
                self.accused.append((line, contact))
            elif findings:
                self.left_open += 1
        for fault in sorted(each for each in line.faults if _can_show(edition, line, each)):
            naming = [each for each in findings if _names(each, line, fault)]
            by_the_orbit = fault == contact.orbit
            self.shown[fault] += 1
            self.named[fault] += by_the_orbit or bool(naming)
            self.firm[fault] += by_the_orbit or any(map(_is_firm, naming))
            if not (by_the_orbit or naming):
                self.missed.append((fault, line, contact))

    def __str__(self) -> str:
        rows = [(fault, self.shown[fault], self.named[fault], self.firm[fault]) for fault in sorted(self.shown)]
        rows.append(("all", self.shown.total(), self.named.total(), self.firm.total()))
        return "\n".join(
            [
                *(
                    f"{fault}: {n:,} shown, {named:,} named ({named / n:.1%}), {firm:,} firmly"
                    for fault, n, named, firm in rows
                ),
                f"honest contacts: {self.honest:,}; accused: {len(self.accused)}; left open: {self.left_open:,}",
                *(f"  {a.owner.call} with {a.call} at {iso(a.time)}: {c.check}, {c.orbit}" for a, c in self.accused),
            ]
        )


def _findings(contact: ContactResult) -> list[FurtherFinding]:
    if not contact.check or contact.check not in DOUBTS:
        return []
    first = FurtherFinding(check=contact.check, suggestion=contact.suggestion, check_note=contact.check_note)
    return [first, *(contact.further_checks or ())]


def _is_firm(finding: FurtherFinding) -> bool:
    return finding.check_note != FindingNote.UNSETTLED


def _can_show(edition: Edition, line: Line, fault: str) -> bool:
    """From the simulation's truth alone: the other log has the contact and differs, or is whole and lacks it."""
    other = line.partner
    if fault == Visibility.BELOW_HORIZON:
        return edition.orbits is not None
    if not other:
        return False
    if fault == Finding.NOT_IN_LOG:
        # A line that names somebody else claims nothing of that log.
        has_log = any(log.callsign == base_call(other.owner.call) for log in edition.all_logs())
        return has_log and other.owner.sends_all and Finding.BUSTED_CALL not in line.faults
    differs: dict[str, bool] = {
        Finding.BUSTED_CALL: line.call != other.owner.call,
        Finding.BUSTED_LOCATOR: not (len(line.locator) in (4, 6) and other.my_locator.startswith(line.locator)),
        FindingNote.OWN_LOCATOR: len(other.locator) in (4, 6) and not line.my_locator.startswith(other.locator),
        Finding.WRONG_SATELLITE: line.satellite != other.satellite,
        Finding.WRONG_TIME: abs(line.time - other.time) > timedelta(minutes=edition.rules.checks.tolerance_minutes),
    }
    return other.sent and differs[fault]


def _names(finding: FurtherFinding, line: Line, fault: str) -> bool:
    """The right kind of finding, with what the other log has."""
    other = line.partner or line
    kinds: dict[str, tuple[str, str]] = {
        Finding.BUSTED_CALL: (fault, other.owner.call),
        Finding.BUSTED_LOCATOR: (fault, other.my_locator),
        FindingNote.OWN_LOCATOR: (Finding.BUSTED_LOCATOR, other.locator),
        Finding.WRONG_SATELLITE: (fault, other.satellite),
    }
    return (finding.check, finding.suggestion) == kinds[fault] if fault in kinds else finding.check == fault
