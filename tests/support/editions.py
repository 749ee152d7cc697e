"""Small made-up editions."""

import shutil

from support.cli import DATA, run

RULES = """\
title: Test Trophy 2026
organiser: Test Club
period: {start: 2026-03-02 00:00, end: 2026-03-15 23:59}
deadline: 2026-03-31 23:59
scoring:
  kind: distance
  best: 3
  locator_length: 4
trophies:
  cup: {title: Test Cup}
"""
REGION_RULES = """\
title: Test Award 2026
period: {start: 2026-03-02 00:00, end: 2026-03-15 23:59}
scoring:
  kind: regions
  station: AM1SAT
  wildcard: {station: AM2026SAT, times: 1}
  classes:
    leo: {title: LEO, satellites: [LEO], diplomas: {silver: 1, gold: 2}}
  regions:
    AN: {name: Andalucía, districts: [7]}
    MA: {name: Madrid, districts: [4]}
    CA: {name: Cantabria, districts: [1]}
"""


def record(call, time="04 12:00", locator="FN42", satellite="RS-44", mine="JN47", **more):
    """`time` is the day in March 2026, and the time of day."""
    day, clock = time.split()
    fields = {"CALL": call, "QSO_DATE": day if len(day) > 2 else f"202603{day}", "TIME_ON": clock.replace(":", "")}
    fields |= {"SAT_NAME": satellite, "GRIDSQUARE": locator, "MY_GRIDSQUARE": mine}
    fields |= {name.upper(): value for name, value in more.items()}
    return "".join(f"<{name}:{len(value)}>{value} " for name, value in fields.items() if value) + "<EOR>\n"


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else "".join(content).encode())
    return folder


def with_scoring(*lines, rules=RULES):
    """The rules, with these settings under 'scoring' in place of any of the same name."""
    names = tuple(f"  {line.split(':')[0]}:" for line in lines)
    kept = "".join(line for line in rules.splitlines(keepends=True) if not line.startswith(names))
    return kept.replace("scoring:\n", "scoring:\n" + "".join(f"  {line}\n" for line in lines))


def edition(site, logs=None, rules=RULES, files=None, name="test/2026"):
    logs = {"HB9QRA": record("W1QRB")} if logs is None else logs
    content = {"rules.yaml": rules, "entrants.csv": "\n".join(["callsign", *logs, ""])}
    content |= {f"logs/{call}.adi": records for call, records in logs.items()}
    return write(site / "contests" / name, content | (files or {}))


def scored(site, *arguments, **options):
    return run("score", edition(site, *arguments, **options), "--json").json


def column(results, callsign, *keys):
    contacts = results["entrants"][callsign]["contacts"]
    return [contact.get(keys[0]) if len(keys) == 1 else tuple(map(contact.get, keys)) for contact in contacts]


def copy_case(name, site, to):
    shutil.copytree(DATA / "cases" / name, site / "contests" / to, ignore=shutil.ignore_patterns("expected.json"))
    return site / "contests" / to
