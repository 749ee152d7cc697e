"""The codes of the results in plain, neutral words."""

from datetime import datetime
from functools import cached_property, lru_cache

from satpodium.radio.bands import BANDS
from satpodium.radio.orbits import Visibility
from satpodium.render.certificates.awards import Award
from satpodium.render.kind_view import KindView, view_of_kind
from satpodium.render.wording.language import Wording
from satpodium.results.codes import Finding, FindingNote, Verdict
from satpodium.results.records import (
    OVERALL,
    ContactResult,
    EntrantResult,
    FurtherFinding,
    LogProblem,
    NearMiss,
    Placing,
    PublishedRules,
    RulingResult,
)


@lru_cache(maxsize=50_000)
def _when(words: Wording, time: datetime, day_form: str) -> str:
    return f"{words.short(time.date(), day_form)} {time.hour:02}:{time.minute:02}"


@lru_cache(maxsize=50_000)
def _end(locators: tuple[str, ...], wanted: int, cut_to: int | None) -> str:
    return ", ".join(each[:cut_to] + "*" * (len(each) < wanted) for each in locators) or "?"


class Phrases:
    def __init__(self, words: Wording, terms: PublishedRules | None) -> None:
        self._words, self._terms = words, terms
        one_year = terms and terms.start and terms.end and (terms.end - terms.start).days < 360
        self._day_form = "MMMd" if one_year else "yMMMd"

    @cached_property
    def view(self) -> KindView:
        assert self._terms, "only what concerns an edition asks for it"
        return view_of_kind(self._terms, self._words)

    def of(self, terms: PublishedRules) -> "Phrases":
        """For another edition than the page's own."""
        return Phrases(self._words, terms)

    def when(self, time: datetime) -> str:
        return _when(self._words, time, self._day_form)

    def status(self) -> str:
        _ = self._words.gettext
        names = {"announced": _("Announced"), "running": _("Running"), "provisional": _("Provisional")}
        return names.get(self._terms.status if self._terms else "", _("Final"))

    def standing(self, key: str) -> str:
        return self._terms.groups[key].title if self._terms and key != OVERALL else self._words.gettext("Overall")

    def trophy(self, key: str) -> str:
        return (self._terms and self._terms.trophies[key].title) or self._words.gettext("Winner")

    def distinct_trophy(self, key: str) -> str:
        """With its standing, if another trophy has the same title."""
        title, trophies = self.trophy(key), self._terms.trophies if self._terms else {}
        if sum(self.trophy(other) == title for other in trophies) < 2:
            return title
        return f"{title} ({self.standing(trophies[key].standing)})"

    def places(self, entrant: EntrantResult) -> dict[str, Placing]:
        """Without the overall one, where it repeats that in the contest's only category."""
        places, groups = entrant.places, list(self._terms.groups if self._terms else ())
        repeats = len(groups) == 1 and places.get(groups[0]) == places.get(OVERALL)
        return {key: placing for key, placing in places.items() if key != OVERALL or not repeats}

    def points(self, score: int) -> str:
        return self._words.ngettext("{n} point", "{n} points", score)

    def place(self, placing: Placing) -> str:
        _, total = self._words.gettext, self._words.number(placing.of)
        if placing.shared:
            return _("{rank} of {total}, shared", rank=placing.rank, total=total)
        return _("{rank} of {total}", rank=placing.rank, total=total)

    def ends(self, contact: ContactResult, cut_to: int | None = None) -> str:
        """Own locator first, with a * on each that is shorter than the rules ask for."""
        wanted = self.view.locator_length if contact.short_locator else 0
        return f"{_end(contact.my_locators, wanted, cut_to)} → {_end(contact.locators, wanted, cut_to)}"

    def diploma(self, level: str) -> str:
        _ = self._words.gettext
        metals = {
            "bronze": _("Bronze diploma"),
            "silver": _("Silver diploma"),
            "gold": _("Gold diploma"),
            "platinum": _("Platinum diploma"),
        }
        return metals.get(level.lower()) or _("Diploma: {name}", name=level)

    def region(self, code: str) -> str:
        return self.view.region_names.get(code, code) if self._terms else code

    @property
    def _has_satellites(self) -> bool:
        return not self._terms or self.view.has_satellites

    def route_heading(self) -> str:
        return self._words.gettext("Satellite") if self._has_satellites else self._words.gettext("Band and mode")

    def award(self, award: Award) -> str:
        if not award.level:
            return self._words.gettext("Certificate")
        within = f" · {self.standing(award.satellite_class)}" if award.satellite_class else ""
        return self.diploma(award.level) + within

    def verdict(self, contact: ContactResult, repeated_call: str | None = None) -> str:
        _, verdict = self._words.gettext, contact.verdict
        if verdict == Verdict.REPEAT and contact.repeat_of:
            if contact.region:
                return _("Region already held since {time}", time=self.when(contact.repeat_of))
            if repeated_call:
                when = self.when(contact.repeat_of)
                return _("Repeat of the contact with {callsign} of {time}", callsign=repeated_call, time=when)
            return _("Repeat of the contact of {time}", time=self.when(contact.repeat_of))
        if verdict == Verdict.IMPOSSIBLE:
            return _("Longer than this satellite can span ({limit})", limit=self._words.km(contact.limit_km or 0))
        if verdict == Verdict.NO_LOCATOR and contact.short_locator:
            return _("A locator is too short for these rules")
        if verdict == Verdict.NO_LOCATOR and contact.locators:
            return _("No usable own locator")
        if verdict == Verdict.SPARE and contact.wildcard:
            return _("Valid, but all wildcards of this class are used")
        return self.verdicts[verdict]

    @cached_property
    def verdicts(self) -> dict[str, str]:
        _ = self._words.gettext
        return {
            Verdict.COUNTED: _("Counts"),
            Verdict.SPARE: _("Valid"),
            Verdict.OUTSIDE_PERIOD: _("Outside the contest period"),
            Verdict.BONUS_STATION: _("Bonus station: earns no distance"),
            Verdict.NO_SATELLITE: _("No satellite logged"),
            Verdict.UNKNOWN_SATELLITE: _("Satellite not recognised"),
            Verdict.SATELLITE_NOT_ALLOWED: _("Satellite not part of this contest"),
            Verdict.NO_LOCATOR: _("No usable locator"),
            Verdict.AWAY_FROM_HOME: _("Made outside the home square"),
            Verdict.NOT_EVENT_STATION: _("Not an event station"),
            Verdict.NOT_IN_LOG: _("Not found in the event stations' logs"),
            Verdict.IMPOSSIBLE: _("Too long for this satellite"),
            Verdict.NOT_ALLOWED: _("Does not meet the conditions of this contest"),
            Verdict.REPEAT: _("Repeat"),
            Verdict.STRUCK: _("Struck by a ruling"),
            Verdict.FAILED_CHECK: _("Did not pass a check that the rules require"),
            **(self.view.verdict_texts() if self._terms else {}),
        }

    @cached_property
    def findings(self) -> dict[str, str]:
        _ = self._words.gettext
        return {
            Finding.CONFIRMED: _("Confirmed"),
            Finding.NO_LOG: _("No log to compare"),
            Finding.NOT_IN_LOG: _("Not found in the other log"),
            Finding.BUSTED_CALL: _("Callsign differs from the other log"),
            Finding.BUSTED_LOCATOR: _("Locator differs from the other log"),
            Finding.WRONG_SATELLITE: _("Satellite differs from the other log")
            if self._has_satellites
            else _("Band differs from the other log"),
            Finding.BUSTED_EXCHANGE: _("Serial number differs from the other log"),
            Finding.WRONG_TIME: _("Time differs from the other log"),
            Visibility.BELOW_HORIZON: _("Satellite computed to be below the horizon"),
            Visibility.NO_ELEMENTS: _("Orbit not checked"),
        }

    def check(self, contact: ContactResult) -> str:
        if contact.check and not (
            contact.suggestion or contact.check_note or contact.further_checks or contact.near_miss
        ):
            return self.findings.get(contact.check, "")
        if not contact.near_miss:
            return ". ".join(map(self._finding, contact.findings))
        # A near miss says the rest more exactly.
        locators = (each for each in contact.findings if each.check == Finding.BUSTED_LOCATOR)
        return ". ".join([self._near_miss(contact.near_miss), *map(self._finding, locators)])

    def _finding(self, found: FurtherFinding) -> str:
        _, finding, value = self._words.gettext, self.findings.get(found.check, ""), found.suggestion
        if found.check == Finding.WRONG_SATELLITE and value in BANDS:
            finding = _("Band differs from the other log")
        if found.check_note == FindingNote.OWN_LOCATOR:
            return _("The other log has this station in {locator}", locator=value)
        if value and found.check == Finding.WRONG_TIME:
            value = self.when(datetime.fromisoformat(value))
        if found.is_firm:
            return f"{finding} ({value})" if value else finding
        if found.check == Finding.NOT_IN_LOG:
            return _("Not found in the other log, which may not be complete")
        if found.of_own_locator:
            return _("The other log has this station in {locator}; either log may be right", locator=value)
        if value:
            return _("{finding} ({value}); either log may be right", finding=finding, value=value)
        return _("{finding}; either log may be right", finding=finding)

    def _near_miss(self, miss: NearMiss) -> str:
        _ = self._words.gettext
        timed = miss.differs_in in ("time", "used", "region")
        value = self.when(datetime.fromisoformat(miss.value)) if timed else miss.value or "?"
        return {
            "satellite": _("The operator logged you on {satellite}", satellite=value),
            "time": _("The operator logged you at {time}", time=value),
            "call": _("The operator logged {callsign} at that time", callsign=value),
            "station": _("You are in the log of {callsign} at that time", callsign=value),
            "region": _("The operator's line of {time} names no region", time=value),
            "used": _("The operator's line of {time} confirms another of your contacts", time=value),
        }[miss.differs_in]

    def problem(self, problem: LogProblem) -> str:
        _ = self._words.gettext
        text = {
            "no_call": _("A record has no callsign, and is left out"),
            "bad_date": _("A record has no readable date, and is left out"),
            "bad_time": _("A record has no readable time, and is left out"),
            "bad_locator": _("The other station's locator cannot be read"),
            "bad_own_locator": _("The own locator cannot be read"),
            "placeholder_locator": _("This locator is what callbooks give for none, and is not used"),
            "leftover_satellite": _("No satellite uses this band, so the satellite's name is not used"),
            "other_propagation": _("The log names a satellite, but also another propagation mode"),
            "squares_apart": _("These squares do not meet; their mean is used"),
            "satellite_from_comment": _("The satellite is taken from a comment"),
            "several_satellites": _("A comment names several satellites, so none is taken"),
            "ambiguous_dates": _("Day and month could be either way round; the day is taken to come first"),
            "damaged_record": _("A damaged record is read as far as possible"),
            "cut_short": _("The file seems to be cut short"),
            "withdrawn": _("The log marks this line as not to be counted"),
            "unreadable_line": _("A line cannot be read, and is left out"),
            "column_guessed": _("A column is recognised by its content"),
            "no_satellite_column": _("No column holds the satellite"),
            "no_locator_column": _("No column holds the locator"),
            "zone_applied": _("Times in another zone are converted to UTC"),
            "zones_differ": _("Dates and times are headed with different time zones"),
            "ambiguous_time": _("A time can be read in two ways"),
            "ambiguous_year": _("The year could be the first or the last number of the date"),
            "local_time": _("The times are headed as local time, and are read as UTC"),
            "unreadable": _("This file cannot be read, and is left out"),
        }.get(problem.kind, problem.kind)
        if "satellite" in problem.kind or problem.kind == "other_propagation":
            text = text if self._has_satellites else _("The log is unclear about the path of a contact")
        return f"{text} ({problem.value})" if problem.value else text

    def ruling(self, ruling: RulingResult) -> str:
        _, shift = self._words.gettext, f"{ruling.minutes or 0:+}"
        action = {
            "strike": _("Contact struck"),
            "accept": _("Contact accepted"),
            "correct": _("Contact corrected"),
            "shift_clock": _("Times moved by {minutes} min", minutes=shift),
            "accept_late": _("Late log accepted"),
            "check_log": _("Used as a check log"),
            "grant": _("Granted: {points}", points=self.points(ruling.points or 0)),
            "disqualify": _("Disqualified"),
        }.get(ruling.action, ruling.action)
        fields = {
            "call": _("Callsign"),
            "time": "UTC",
            "satellite": _("Satellite"),
            "locator": _("Locator"),
            "my_locator": _("Own locator"),
            "region": _("Region"),
            "mode": _("Mode"),
            "band": _("Band"),
            "serial_received": _("Serial number received"),
        }
        details = [ruling.call, self.when(ruling.time) if ruling.time else None]
        if ruling.time and ruling.until and ruling.contacts:
            contacts = self._words.ngettext("{n} contact", "{n} contacts", ruling.contacts)
            first, last = self.when(ruling.time), self.when(ruling.until)
            details = [
                ruling.call,
                _("{contacts} logged from {first} to {last}", contacts=contacts, first=first, last=last),
            ]
        details += [f"{fields.get(name, name)} → {value}" for name, value in (ruling.changes or {}).items()]
        return f"{action} ({', '.join(filter(None, details))})" if any(details) else action
