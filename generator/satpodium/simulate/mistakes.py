"""Mistakes as they come in real logs: on either side, several to a contact, and in runs."""

from dataclasses import dataclass
from datetime import timedelta
from itertools import groupby, pairwise
from random import Random
from string import ascii_uppercase, digits

from satpodium.results.codes import Finding, FindingNote
from satpodium.simulate.traffic import Line
from satpodium.simulate.world import somewhere_in

_ONE_MORE = 0.25  # the chance that a contact with a mistake has another
_SLIPS = {1: 70, 2: 16, 3: 5, 4: 2, 0: 7}  # in a miscopied callsign, in percent; 0 for one cut short


@dataclass
class Mistakes:
    random: Random
    satellites: list[str]

    def make_slips(self, lines: list[Line], share: float) -> None:
        contacts = list({frozenset((line, line.partner)): line for line in lines}.values())
        slips = [self.miscopy_call, self._miscopy_locator, self.name_another_satellite, self._mistype_time, self.omit]
        for line in self.random.sample(contacts, round(share * len(contacts))):
            left = [(slip, side) for slip in slips for side in (line, line.partner) if side]
            self.random.shuffle(left)
            for slip, side in left:
                slip(side)
                if self.random.random() >= _ONE_MORE:
                    break

    def make_runs(self, logs: list[list[Line]], each_kind: int) -> None:
        runs = [self._keep_the_satellite, self._reset_the_clock, self._keep_the_hour, self._go_portable] * each_kind
        logs = [log for log in logs if len(log) > 1]
        for run, log in zip(runs, self.random.sample(logs, min(len(runs), len(logs))), strict=False):
            run(log)

    def miscopy_call(self, line: Line) -> None:
        call, slash, suffix = line.call.partition("/")
        copied, slips = call, self.random.choices(list(_SLIPS), list(_SLIPS.values()))[0]
        while copied == call:
            for _ in range(slips):
                copied = self._slip(copied)
            copied = copied if slips else call[: max(len(call) - self.random.randint(1, 2), min(3, len(call) - 1))]
        line.call = copied + slash + suffix
        line.faults.add(Finding.BUSTED_CALL)

    def _slip(self, text: str) -> str:
        at = self.random.randrange(len(text))
        head, old, tail = text[:at], text[at], text[at + 1 :]
        new = self.random.choice(digits if old.isdigit() else ascii_uppercase)
        wrong, lost, added, swapped = new + tail, tail, old + new + tail, tail[:1] + old + tail[1:]
        return head + self.random.choices((wrong, lost, added, swapped), (14, 3 * (len(text) > 3), 2, 1))[0]

    def _miscopy_locator(self, line: Line) -> None:
        true = line.locator
        while line.locator == true:
            at = self.random.randrange(4)
            wrong = true[:at] + self.random.choice(digits if at > 1 else ascii_uppercase[:18]) + true[at + 1 :]
            swapped, malformed = true[:2] + true[3] + true[2] + true[4:], true[:at] + true[at + 1 :]
            line.locator = self.random.choices((wrong, swapped, malformed), (6, 1, 3))[0]
        line.faults.add(Finding.BUSTED_LOCATOR)

    def name_another_satellite(self, line: Line) -> None:
        line.satellite = self.random.choice([each for each in self.satellites if each != line.satellite])
        line.faults.add(Finding.WRONG_SATELLITE)

    def _mistype_time(self, line: Line) -> None:
        a_wrong_digit, anything = self.random.choice((20, 30, 60, 120, 600, 1440)), self.random.randint(12, 300)
        self._shift([line], self.random.choice((-1, 1)) * self.random.choice((a_wrong_digit, anything)))

    def omit(self, line: Line) -> None:
        line.sent = False
        if line.partner:
            line.partner.faults.add(Finding.NOT_IN_LOG)

    def _keep_the_satellite(self, log: list[Line]) -> None:
        """For a whole pass, the logging program still has the satellite of the one before."""
        passes = [list(lines) for _, lines in groupby(log, lambda line: (line.satellite, line.time.date()))]
        changes = [(a[0].satellite, b) for a, b in pairwise(passes) if a[0].satellite != b[0].satellite]
        for stale, lines in self.random.choices(changes, [len(b) ** 2 for _, b in changes]) if changes else ():
            for line in lines:
                line.satellite = stale
                line.faults.add(Finding.WRONG_SATELLITE)

    def _reset_the_clock(self, log: list[Line]) -> None:
        at = self.random.randrange(1, len(log))
        self._shift(self.random.choice((log[:at], log[at:])), self.random.choice((60, -60, 120, -300, 17, -43)))

    def _keep_the_hour(self, log: list[Line]) -> None:
        at = self.random.randrange(len(log))
        self._shift(log[at : at + self.random.randint(2, 5)], -60)

    def _go_portable(self, log: list[Line]) -> None:
        """For a day the station gives out the next square, and its log keeps the usual one."""
        day, home = self.random.choice(log).time.date(), log[0].my_locator
        away = somewhere_in(self.random, f"{home[:3]}{int(home[3]) ^ 1}")
        for line in log:
            if line.time.date() == day and line.partner:
                line.partner.locator = away[: len(line.partner.locator)]
                line.faults.add(FindingNote.OWN_LOCATOR)

    def _shift(self, lines: list[Line], minutes: int) -> None:
        for line in lines:
            line.time += timedelta(minutes=minutes)
            line.faults.add(Finding.WRONG_TIME)
