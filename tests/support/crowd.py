"""Editions in which HB9QRA works many stations, each of which sends a log."""

from support.editions import record

PARTNERS = {
    "DL1QRB": "JO31",
    "G4QSC": "IO91",
    "EA4QTD": "IN80",
    "F4QUE": "JN18",
    "SM5QVF": "JO89",
    "I2QWG": "JN45",
    "OH2QXH": "KP20",
    "SP9QYJ": "JO90",
    "CT1QZK": "IM58",
}
CALLS = list(PARTNERS)


def ours(number, time, satellite="RS-44", **more):
    """HB9QRA's line with one of the partners."""
    return record(CALLS[number], time, more.pop("locator", PARTNERS[CALLS[number]]), satellite, **more)


def theirs(number, time, satellite="RS-44"):
    return record("HB9QRA", time, "JN47", satellite, PARTNERS[CALLS[number]])


def crowd(true, logged=None):
    """The nth contact is with the nth partner. Each is a time, or a time and a satellite; None is not logged."""

    def line(write, number, contact):
        return write(number, *((contact,) if isinstance(contact, str) else contact))

    logs = {CALLS[number]: [line(theirs, number, contact)] for number, contact in enumerate(true)}
    return logs | {"HB9QRA": [line(ours, number, contact) for number, contact in enumerate(logged or true) if contact]}


def hourly(*hours):
    """On 4 March, at minutes that no shift by hours can confuse."""
    return [None if hour is None else f"04 {hour:02}:{number * 6:02}" for number, hour in enumerate(hours)]


def firm(results):
    """Every firm finding, as (entrant, position in its log, check)."""
    return [
        (callsign, number, found["check"])
        for callsign, entrant in results["entrants"].items()
        for number, contact in enumerate(entrant["contacts"])
        for found in (contact, *contact.get("further_checks", ()))
        if found["check"] not in ("confirmed", "no_log") and found.get("check_note") != "unsettled"
    ]
