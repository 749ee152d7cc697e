"""Small made-up points contests."""

from support.cli import run
from support.editions import edition

HEAD = "title: Test Points 2026\nperiod: {start: 2026-03-02 00:00, end: 2026-03-15 23:59}\n"


def points_rules(*lines, more=""):
    """These settings under 'scoring'; without them, no limit and a point for each contact."""
    defaults = [each for each in ("limits: []", "contact_points: 1") if not any(x.startswith(each[:7]) for x in lines)]
    return HEAD + more + "scoring:\n  kind: points\n" + "".join(f"  {line}\n" for line in (*lines, *defaults))


def points(site, records, *lines, more="", files=None, status=0):
    folder = edition(site, {"HB9QRA": records}, points_rules(*lines, more=more), files)
    return run("score", folder, "--json", status=status).json
