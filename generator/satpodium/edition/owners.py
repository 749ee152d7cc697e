"""Whose log a file is."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from satpodium.common.problems import Problem, note, warning
from satpodium.logs.model import Log
from satpodium.radio.callsigns import base_call, callsigns_in, is_callsign
from satpodium.radio.locators import is_locator
from satpodium.radio.satellites import Catalogue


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
        """Its folder, else its station callsign, else its file name, else its operator."""
        path = PurePosixPath(log.source.file)
        in_folder = next(filter(None, map(self._folder_station, self._folders(path))), None)
        in_name = next(filter(None, map(self.named_in, self._file_names(path))), None)
        signed = Counter(contact.my_call for contact in log.contacts if contact.my_call)
        stations = Counter[str]()
        for call, times in [*signed.items(), (log.station, len(log.contacts) + 1)]:
            if is_callsign(call):
                stations[self.station(call)] += times
        in_log = max(
            stations, key=lambda s: (s in (in_folder, in_name), s in self.registered, stations[s]), default=None
        )
        operator = self.station(log.operator) if is_callsign(log.operator) else None
        if in_name and operator and in_name not in self.registered and (in_name in self.special or is_locator(in_name)):
            in_name = None
        owner = in_folder or in_log or in_name or operator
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
        stations = [self.station(word) for word in words]
        if known := [station for station in stations if station in self.registered]:
            return min(known, key=lambda station: station in self.special)
        likely = [s for s in stations if not self.catalogue.find(s) and (len(words) == 1 or not is_locator(s))]
        return min(likely, key=lambda station: station in self.special, default=None)
