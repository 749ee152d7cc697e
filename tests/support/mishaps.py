"""Editions as a new organiser starts them, and the e-mails with which things go wrong."""

from support.cli import DATA, run

MISHAPS = DATA / "mishaps"


def started(site, series="hb9rg-trophy", year=2026):
    (site / "contests").mkdir(parents=True, exist_ok=True)
    run("new", series, year, "--site", site)
    return site / "contests" / series / str(year)


def scores(folder):
    return {call: entrant["score"] for call, entrant in run("score", folder, "--json").json["entrants"].items()}
