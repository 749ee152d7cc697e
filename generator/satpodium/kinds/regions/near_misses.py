"""The event stations' lines, and why none of them confirms a contact."""

from satpodium.checks.timeline import A_DAY_AND_A_BIT, Timeline
from satpodium.common.dates import iso
from satpodium.edition.claim import Claim
from satpodium.radio.callsigns import slips_between
from satpodium.results.records import NearMiss


class EventLines:
    def __init__(self, lines: list[Claim], tolerance: int) -> None:
        self._tolerance = tolerance
        self._by_station = Timeline(lines, lambda line: line.station)
        self._by_pass = Timeline(lines, lambda line: (line.owner, line.satellite_name))

    def with_station(self, station: str) -> list[Claim]:
        return sorted(self._by_station.all(station), key=lambda line: (line.time, line.source.file, line.line))

    def near_miss(self, claim: Claim, used: set[Claim]) -> NearMiss | None:
        moment = claim.time.timestamp()
        close = self._by_station.around(claim.owner, moment, self._tolerance)
        for line in sorted(close, key=lambda line: line in used):
            same_station, same_satellite = line.owner == claim.station, line.satellite_name == claim.satellite_name
            if same_station and same_satellite:
                return NearMiss(differs_in="used" if line in used else "region", value=iso(line.time))
            if line not in used and same_station:
                return NearMiss(differs_in="satellite", value=line.satellite_name)
            if line not in used and same_satellite:
                return NearMiss(differs_in="station", value=line.my_call)
        miscopied = [
            (slips, line)
            for line in self._by_pass.around((claim.station, claim.satellite_name), moment, self._tolerance)
            # A callsign that the operators logged again and again is somebody else's.
            if len(self._by_station.all(line.station)) <= 2
            and 0 < (slips := slips_between(line.station, claim.owner)) <= 2
        ]
        slips, likeliest = min(miscopied, key=lambda entry: entry[0], default=(0, None))
        if likeliest and slips == 1:
            return NearMiss(differs_in="call", value=likeliest.call)
        for line in self._by_station.around(claim.owner, moment, A_DAY_AND_A_BIT):
            if line not in used and (line.owner, line.satellite_name) == (claim.station, claim.satellite_name):
                return NearMiss(differs_in="time", value=iso(line.time))
        return NearMiss(differs_in="call", value=likeliest.call) if likeliest else None
