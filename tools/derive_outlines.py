"""Derives the theme's outlines from Natural Earth (public domain) and Spain's IGN (CC BY 4.0).

    npm pack world-atlas@2.0.2 es-atlas@0.6.0
    python tools/derive_outlines.py world-atlas-2.0.2.tgz es-atlas-0.6.0.tgz

A line is stored as longitude, latitude, longitude, ... in hundredths of a degree, each pair relative
to the one before. Longitudes run on past 180 where a line crosses the date line.
"""

import csv
import json
import sys
import tarfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

PACKAGE = Path(__file__).parent.parent / "generator" / "satpodium"
Line = np.ndarray


class Topology:
    def __init__(self, archive: str, member: str, tolerance: float) -> None:
        with tarfile.open(archive) as tar:
            file = tar.extractfile(f"package/{member}")
            data = json.loads(file.read() if file else "")
        scale, shift = data["transform"]["scale"], data["transform"]["translate"]
        # Arcs are thinned one by one, so that neighbours keep a common border.
        self.arcs = [thinned(unwrapped(np.cumsum(arc, axis=0) * scale + shift), tolerance) for arc in data["arcs"]]
        self.objects: dict[str, Any] = data["objects"]

    def rings(self, shapes: Iterable[Any]) -> list[Line]:
        found = []
        for ring in rings_of(shapes):
            line = unwrapped(np.concatenate([self.arcs[i] if i >= 0 else self.arcs[~i][::-1] for i in ring]))
            if abs(line[-1, 0] - line[0, 0]) > 180:  # Antarctica, which goes round the pole
                if line[:, 1].max() < -85:
                    continue
                line = np.vstack([line, (line[-1, 0], -90), (line[0, 0], -90), line[0]])
            found.append(line)
        return found

    def shared_arcs(self, shapes: Iterable[Any]) -> list[Line]:
        uses = Counter(i if i >= 0 else ~i for ring in rings_of(shapes) for i in ring)
        return [self.arcs[i] for i, times in uses.items() if times > 1]


def rings_of(shapes: Iterable[Any]) -> list[list[int]]:
    polygons = (p for s in shapes for p in (s["arcs"] if s["type"] == "MultiPolygon" else [s["arcs"]]))
    return [ring for polygon in polygons for ring in polygon]


def unwrapped(line: Line) -> Line:
    return np.column_stack([np.unwrap(line[:, 0], period=360), line[:, 1]])


def thinned(line: Line, tolerance: float) -> Line:
    """Douglas and Peucker's method. Long steps stay split, as they bend on a round map."""
    if len(line) < 3:
        return line
    chord, offsets = line[-1] - line[0], line - line[0]
    length = np.hypot(*chord)
    apart = abs(chord[0] * offsets[:, 1] - chord[1] * offsets[:, 0]) / length if length else np.hypot(*offsets.T)
    if apart.max() < tolerance and length < 5:
        return line[[0, -1]]
    split = int(apart.argmax()) if apart.max() >= tolerance else len(line) // 2
    return np.concatenate([thinned(line[: split + 1], tolerance)[:-1], thinned(line[split:], tolerance)])


def packed(lines: list[Line], fewest_points: int) -> list[list[int]]:
    steps = (np.diff(np.round(line * 100).astype(int), axis=0, prepend=0) for line in lines)
    moving = (each[each.any(axis=1) | (np.arange(len(each)) == 0)] for each in steps)
    return [each.ravel().tolist() for each in moving if len(each) >= fewest_points]


def save(name: str, data: object) -> None:
    path = PACKAGE / "theme" / "outlines" / f"{name}.json"
    path.write_text(json.dumps(data, separators=(",", ":")) + "\n", encoding="utf-8")


def main(world_atlas: str, es_atlas: str) -> None:
    for name, scale, tolerance in (("world", "50m", 0.04), ("world-coarse", "110m", 0.15)):
        world = Topology(world_atlas, f"countries-{scale}.json", tolerance)
        land = packed(world.rings(world.objects["land"]["geometries"]), 4)
        borders = packed(world.shared_arcs(world.objects["countries"]["geometries"]), 2)
        save(name, {"credit": "Natural Earth", "land": land, "borders": borders})

    spain = Topology(es_atlas, "es/autonomous_regions.json", 0.012)
    shapes = {shape["id"]: shape for shape in spain.objects["autonomous_regions"]["geometries"]}
    with (PACKAGE / "radio" / "data" / "spain-regions.csv").open(encoding="utf-8", newline="") as file:
        regions = {
            row["code"]: packed(spain.rings(shapes[each] for each in row["es_atlas_ids"].split("|")), 4)
            for row in csv.DictReader(file)
        }
    save("spain", {"credit": "Instituto Geográfico Nacional, CC BY 4.0", "regions": regions})


if __name__ == "__main__":
    main(*sys.argv[1:])
