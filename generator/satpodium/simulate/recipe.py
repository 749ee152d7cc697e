"""What a made-up edition is to be like."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Recipe:
    seed: int
    entrants: int = 25
    contacts: int = 40  # for each entrant, on average
    areas: list[str] = field(default_factory=lambda: ["europe"] * 5 + ["atlantic"])
    host_locator: str = "JN47FI"  # where the stations that give a bonus stand
    faults: int = 0  # of each kind
    local_clocks: int = 0
    late: int = 0
    endings: list[str] = field(default_factory=lambda: [".adi"])
    lowest_elevation: float = 3.0
    even: bool = False  # all are equally keen and well equipped
    slips: float = 0.0  # the share of contacts with mistakes of any kind, in either log and often several
    runs: int = 0  # of each kind: one mistake over many lines
    longest_only: float = 0.0  # the share of entrants who send only their ten longest contacts
    gaps: int = 0  # of each kind: logs that lack files or pages
