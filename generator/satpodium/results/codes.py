"""What can be said of a contact. The values are in JSON and in frozen editions: add, never rename."""

from enum import StrEnum

from satpodium.radio.orbits import Visibility


class Verdict(StrEnum):
    """What a contact is worth under the rules."""

    COUNTED = "counted"
    SPARE = "spare"
    REPEAT = "repeat"
    STRUCK = "struck"
    OUTSIDE_PERIOD = "outside_period"
    BONUS_STATION = "bonus_station"
    NOT_EVENT_STATION = "not_event_station"
    NO_SATELLITE = "no_satellite"
    UNKNOWN_SATELLITE = "unknown_satellite"
    SATELLITE_NOT_ALLOWED = "satellite_not_allowed"
    NO_LOCATOR = "no_locator"
    AWAY_FROM_HOME = "away_from_home"
    IMPOSSIBLE = "impossible"
    NOT_IN_LOG = "not_in_log"
    NOT_ALLOWED = "not_allowed"
    FAILED_CHECK = "failed_check"


class Finding(StrEnum):
    """How it compares with the other station's log."""

    CONFIRMED = "confirmed"
    NO_LOG = "no_log"
    NOT_IN_LOG = "not_in_log"
    BUSTED_CALL = "busted_call"
    BUSTED_LOCATOR = "busted_locator"
    BUSTED_EXCHANGE = "busted_exchange"
    WRONG_SATELLITE = "wrong_satellite"
    WRONG_TIME = "wrong_time"


class FindingNote(StrEnum):
    OWN_LOCATOR = "own_locator"  # it is the log's own locator that differs
    CLOCK = "clock"  # the log's clock is off, not just this line
    UNSETTLED = "unsettled"  # the logs do not prove who erred


VALID = (Verdict.COUNTED, Verdict.SPARE)
DOUBTS = (
    *(Finding.NOT_IN_LOG, Finding.BUSTED_CALL, Finding.BUSTED_LOCATOR, Finding.WRONG_SATELLITE, Finding.WRONG_TIME),
    Finding.BUSTED_EXCHANGE,
    Visibility.BELOW_HORIZON,
)
