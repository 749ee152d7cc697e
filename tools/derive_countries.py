"""Derives the table of countries from the country file of Jim Reisert, AD1C (MIT).

    npm pack @ham2k/lib-country-files
    python tools/derive_countries.py ham2k-lib-country-files-*.tgz

A row is a DXCC entity on one continent: its main prefix, name and continent, then its prefixes and, after an equals
sign, the callsigns that are there against their prefix.
"""

import json
import sys
import tarfile
from pathlib import Path
from typing import Any

TABLE = Path(__file__).parent.parent / "generator" / "satpodium" / "radio" / "data" / "countries.tsv"
CREDIT = (
    "# From the Big CTY country file ({version}) of Jim Reisert, AD1C, www.country-files.com, under the MIT licence.\n"
)


def rows(data: dict[str, Any]) -> dict[tuple[str, str, str], list[str]]:
    entities = data["entities"]
    # Sicily and a few others are countries only for the WAE award.
    by_number = {each["dxccCode"]: each for key, each in entities.items() if not key.startswith("*")}

    def place(entry: dict[str, str]) -> tuple[str, str, str]:
        entity = entities[entry["p"]]
        country = by_number[entity["dxccCode"]]
        return country["entityPrefix"], country["name"], entry.get("o", entity["continent"])

    prefixes = {key: place(entry) for key, entry in (data["prefix"] | (data["prefixWAE"] or {})).items()}
    prefixes |= {key[1:]: place({"p": key}) for key in entities if key.startswith("*") and "/" not in key}
    found: dict[tuple[str, str, str], list[str]] = {
        place({"p": each["entityPrefix"]}): [] for each in by_number.values()
    }

    def by_prefix(text: str) -> tuple[str, str, str] | None:
        return next((prefixes[text[:end]] for end in range(len(text), 0, -1) if text[:end] in prefixes), None)

    for key, where in sorted(prefixes.items()):
        if by_prefix(key[:-1]) != where:
            found.setdefault(where, []).append(key)
    for call, entry in sorted(data["exact"].items()):
        if "/" in call or call.startswith("KG4") or (by_prefix(call) or [""])[0] != place(entry)[0]:
            found.setdefault(place(entry), []).append(f"={call}")
    return found


def main() -> None:
    with tarfile.open(sys.argv[1]) as package:
        file = package.extractfile("package/src/data/bigcty.json")
        assert file, "the package has changed its layout"
        data = json.load(file)
    version = next(call[3:] for call in data["exact"] if call.startswith("VER20"))
    lines = ("\t".join([*where, " ".join(keys)]) + "\n" for where, keys in rows(data).items())
    TABLE.write_bytes("".join([CREDIT.format(version=version), *lines]).encode())


if __name__ == "__main__":
    main()
