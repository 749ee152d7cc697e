"""What a first attempt would cost: for each entrant one simple certificate and one simple map, and nothing else."""

import sys
from pathlib import Path
from random import Random

import folium
from weasyprint import HTML

_CERTIFICATE = """
<style>@page {{ size: A4 landscape }} body {{ font-family: serif; text-align: center }} h1 {{ font-size: 48pt }}</style>
<h2>Certificate</h2><h1>SAMPLE{number}</h1><p>Sample entrant {number}</p><p>Rank {number}, 12,345 points</p>
"""


def main(entrants: int, folder: Path) -> None:
    random = Random(1)
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(entrants):
        HTML(string=_CERTIFICATE.format(number=number)).write_pdf(folder / f"{number}.pdf")
        grid_map = folium.Map(location=(47, 8), zoom_start=3)
        for _ in range(30):
            south, west = random.randrange(20, 70), random.randrange(-80, 60, 2)
            folium.Rectangle([(south, west), (south + 1, west + 2)]).add_to(grid_map)
            folium.PolyLine([(47, 8), (south + 0.5, west + 1)]).add_to(grid_map)  # type: ignore[no-untyped-call]
        grid_map.save(folder / f"{number}.html")


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]))
