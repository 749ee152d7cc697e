"""Whose log a file is."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from satpodium.common.problems import Problem, note, warning
from satpodium.logs.model import Log
from satpodium.radio.callsigns import base_call, callsigns_in, is_callsign
from satpodium.radio.locators import is_locator
from satpodium.radio.satellites import Catalogue

# Radios and logging programs have names in the shape of a callsign: FT991A, TH-D72A, N1MM.
_EQUIPMENT = re.compile(r"[A-Z]{1,2}\d{3,5}[A-Z]+|(?:D|V|ID|TH|FT|UV)\d\d[A-Z]|UV\dR|FT\dDR?|N1MM|N3FJP|FT8CN|SO[12]R")


@dataclass(frozen=True)
class Owners:
    registered: Collection[str]
    licences: Mapping[str, str]
    special: Collection[str]  # contests are named after them, so file names mention them
    catalogue: Catalogue

    def station(self, call: str) -> str:
        base = base_call(call)
        return self.licences.get(base, base)

    def owner(self, log: Log, problems: list[Problem]) -> str | None:
        """Its folder, else its station callsign, else its file name if that is a station's, else its operator."""
        path = PurePosixPath(log.source.file)
        in_folder = next(filter(None, map(self._folder_station, self._folders(path))), None)
        in_name = next(filter(None, map(self.named_in, self._file_names(path))), None)
        stations = self._signatures(log)
        operator = self.station(log.operator) if is_callsign(log.operator) else None
        in_log = max(
            stations, key=lambda s: (s in (in_folder, in_name), s in self.registered, stations[s]), default=None
        )
        if in_log and self._is_unknown_special(in_log) and (in_name or operator) in self.registered:
            in_log = None  # the entrant has entered under the own callsign
        if in_name and (operator or in_log) and self._may_be_no_station(in_name, log):
            in_name = None
        owner = in_folder or in_log or in_name or operator or self._special_in(path.stem)
        if owner and not (in_folder or in_log or operator) and self._is_equipment(owner):
            message = f"Only the file's name says that this log is {owner}'s, and that may be a radio or a program."
            problems.append(warning(log.source, message, "Name the file for the station's callsign."))
        clues: dict[str, Iterable[str | None]] = {
            "file name": [in_name] if in_name not in self.special else [],
            "station callsign": list(stations),
        }
        for clue, names in clues.items():
            if others := [name for name in names if name and name != owner]:
                message = f"The log counts for {owner}, but its {clue} says {', '.join(others[:5])}."
                remedy = "If that is the same entrant, add it to other_calls; if not, put the log in its own folder."
                problems.append(warning(log.source, message, remedy))
        if operator and operator != owner and owner not in self.special:
            problems.append(note(log.source, f"The log counts for {owner}; its operator is {operator}."))
        return owner

    def _signatures(self, log: Log) -> Counter[str]:
        """How many records each station signs. The header's station goes before all."""
        signed = Counter(contact.my_call for contact in log.contacts if contact.my_call)
        stations = Counter[str]()
        for call, times in [*signed.items(), (log.station, len(log.contacts) + 1)]:
            if is_callsign(call):
                stations[self.station(call)] += times
        return stations

    def _may_be_no_station(self, named: str, log: Log) -> bool:
        if named in self.registered:
            return False
        if named in self.special or is_locator(named) or self._is_equipment(named):
            return True
        return any(base_call(contact.call) == named for contact in log.contacts)  # nobody works the own station

    def _is_equipment(self, named: str) -> bool:
        return named not in self.registered and named not in self.special and bool(_EQUIPMENT.fullmatch(named))

    def _is_unknown_special(self, station: str) -> bool:
        """Special callsigns may end in a digit, but so does a callsign with a year or a version behind it."""
        return station[-1].isdigit() and station not in self.registered and station not in self.special

    def _special_in(self, name: str) -> str | None:
        for word in filter(self._is_unknown_special, callsigns_in(name)):
            stem = word.rstrip("0123456789")
            if stem not in self.registered and stem not in self.special and not re.search(r"20\d\d$", word):
                return word
        return None

    def _folders(self, path: PurePosixPath) -> Iterator[str]:
        """In an entrant's archive, a folder may well be named for the contest."""
        packed = False
        for part in path.parts[:-1]:
            if not (packed and self._folder_station(part) in self.special and path.parts[0].lower() != "checklogs"):
                yield part
            packed |= bool(PurePosixPath(part).suffix)

    def _folder_station(self, folder: str) -> str | None:
        call = folder.replace("_", "/").replace("-", "/")
        short_affixes = sum(len(part) > 4 for part in call.split("/")) <= 1
        return self.named_in(folder) if is_callsign(call) and short_affixes else None

    def _file_names(self, path: PurePosixPath) -> list[str]:
        archives = [part for part in reversed(path.parts[:-1]) if PurePosixPath(part).suffix]  # of any ending
        return [PurePosixPath(name).stem for name in (path.name, *archives)]

    def named_in(self, name: str) -> str | None:
        words = callsigns_in(" ".join(part for part in name.split() if "@" not in part))
        words = [word for word in words if not self._is_unknown_special(self.station(word))]
        stations = [self.station(word) for word in words]
        if known := [station for station in stations if station in self.registered]:
            return min(known, key=lambda station: station in self.special)
        likely = [s for s in stations if not self.catalogue.named(s) and (len(words) == 1 or not is_locator(s))]
        return min(likely, key=lambda station: (station in self.special, self._is_equipment(station)), default=None)
