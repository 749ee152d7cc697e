"""Results without logs behind them."""

from datetime import UTC, datetime, timedelta

from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, EntrantResult, Placing, PublishedRules, Results, TrophyRule

NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)


def contact(call="W1QRB", seconds=0, verdict=Verdict.COUNTED, **more):
    return ContactResult(call=call, time=NOON + timedelta(seconds=seconds), verdict=verdict, **more)


def entrant(callsign="HB9QRA", score=10, rank=None, **more):
    places = {"overall": Placing(rank=rank, of=20, score=score)} if rank else {}
    return EntrantResult(callsign=callsign, score=score, places=places, **more)


def results(*entrants, status="provisional", **more):
    """The contest lasts for the moment of noon."""
    cup = {"cup": TrophyRule(title="Cup", standing="overall")}
    terms = PublishedRules(title="Test", status=status, kind="distance", start=NOON, end=NOON, trophies=cup)
    return Results(edition=terms, entrants={each.callsign: each for each in entrants}, **more)
