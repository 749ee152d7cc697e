"""An edition scored without a disk."""

from satpodium.edition.folder import Folder
from satpodium.scoring.evaluate import evaluate
from support.editions import RULES


def evaluated(logs, rules=RULES, files=None):
    texts = {"rules.yaml": rules, "entrants.csv": "\n".join(["callsign", *logs])} | (files or {})
    texts |= {f"logs/{call}.adi": records for call, records in logs.items()}
    folders = tuple({name.split("/")[0] for name in texts if "/" in name})
    return evaluate(Folder("2026", {name: "".join(text).encode() for name, text in texts.items()}, folders))
