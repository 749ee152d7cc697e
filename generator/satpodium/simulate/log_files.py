"""Simulated lines as the files that entrants send."""

from satpodium.logs.adi_writer import write_adi
from satpodium.simulate.traffic import Line
from satpodium.simulate.world import world

_REMARK = "Made-up sample log from a simulation. None of these contacts took place."


def as_adi(lines: list[Line]) -> str:
    records = (
        {
            "CALL": line.call,
            "QSO_DATE": f"{line.time:%Y%m%d}",
            "TIME_ON": f"{line.time:%H%M}",
            "MODE": _mode(line),
            "PROP_MODE": "SAT" if line.satellite else "",
            "SAT_NAME": line.satellite,
            "GRIDSQUARE": line.locator,
            "MY_GRIDSQUARE": line.my_locator,
            "STATION_CALLSIGN": line.owner.call,
        }
        for line in lines
    )
    return write_adi(_REMARK, records)


def as_cabrillo(lines: list[Line]) -> str:
    contacts = [
        f"QSO: 144 {'FM' if _mode(line) == 'FM' else 'PH'} {line.time:%Y-%m-%d %H%M} {line.owner.call:10} 59 "
        f"{line.my_locator} {line.call:10} 59 {line.locator:6} {line.satellite}".rstrip()
        for line in lines
    ]
    head = ["START-OF-LOG: 3.0", f"CALLSIGN: {lines[0].owner.call}", f"SOAPBOX: {_REMARK}"]
    return "\n".join([*head, *contacts, "END-OF-LOG:", ""])


def as_csv(lines: list[Line]) -> str:
    rows = [
        f"{line.time:%d.%m.%Y;%H:%M};{line.call};{line.satellite};{line.locator};{line.my_locator}" for line in lines
    ]
    return "\n".join([_REMARK, "Date;UTC;Callsign;Satellite;Locator;Own locator", *rows, ""])


def _mode(line: Line) -> str:
    return str(world()["satellites"].get(line.satellite, {"mode": "FM"})["mode"])


WRITERS = {".adi": as_adi, ".cbr": as_cabrillo, ".csv": as_csv}
