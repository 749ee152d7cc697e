"""Styles, scripts, fonts and outlines. Other people's come from their packages at build time."""

import io
import re
from collections.abc import Iterable, Iterator

from satpodium.render.jobs import Job, job
from satpodium.render.maps.outlines import WORLD, outlines_script
from satpodium.render.model import Brand, Site, Surroundings
from satpodium.render.page import Page
from satpodium.render.theme import font_file, package_folder
from satpodium.results.json import to_json

# Western and central European letters and the signs that pages use. Other scripts come from the reader's fonts.
_WEB_CHARACTERS = [*range(0x20, 0x7F), *range(0xA0, 0x180), *map(ord, "–—‘’‚“”„…‹›−≥→\u2009\u202f")]
_ENGLISH = 0x409
_NAMES_OF_FEATURES = 256  # and above; those features are dropped


def font_jobs() -> list[Job]:
    """The same for every site, so they can start before anything is known of it."""
    anywhere = to_json(Surroundings(site=Site(), brand=Brand(), language="en", certificates=False))
    return [job(f"assets/font-{name.lower()}.woff2", _web_font, anywhere, name) for name in ("Regular", "Semibold")]


def asset_jobs(surroundings: bytes, atlases: Iterable[str]) -> Iterator[Job]:
    yield from font_jobs()
    yield job("assets/font-licence.txt", _font_licence, surroundings, "")
    for name in ("site.css", "site.js", "map.css", "map.js", "icon.svg", "enter.css", "enter.js", "enter-table.js"):
        yield job(f"assets/{name}", _theme_file, surroundings, name)
    for name in ("leaflet.js", "leaflet.css"):
        yield job(f"assets/{name}", _leaflet_file, surroundings, name)
    for name in (WORLD, *sorted(atlases)):
        yield job(f"assets/outlines-{name}.js", _outlines, surroundings, name)


def _theme_file(page: Page, name: str) -> str:
    return page.render(name)


def _outlines(_page: Page, name: str) -> str:
    return outlines_script(name)


def _leaflet_file(_page: Page, name: str) -> str:
    """Without its references to a source map and to marker pictures, which the site has no use for."""
    text = (package_folder("xstatic.pkg.leaflet") / "data" / name).read_text(encoding="utf-8")
    return re.sub(r"//# sourceMappingURL=.*|background-image: url\(images/.*?\);|behavior: url\(.*?\);", "", text)


def _font_licence(_page: Page, _: str) -> bytes:
    return font_file("Sans", "Regular").with_name("LICENSE.txt").read_bytes()


def _web_font(_page: Page, weight: str) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, layout_features=["kern"], drop_tables=["GSUB", "BASE", "DSIG", "SVG "])
    cutter, file = subset.Subsetter(options), io.BytesIO()
    cutter.populate(unicodes=_WEB_CHARACTERS)
    with TTFont(font_file("Sans", weight), lazy=True, recalcTimestamp=False) as font:
        names = font["name"]
        del font["name"]  # the search for names that are in use would take a third of the time
        cutter.subset(font)
        font["name"] = names
        names.names = [each for each in names.names if each.langID == _ENGLISH and each.nameID < _NAMES_OF_FEATURES]
        # The licence reserves the font's name for unchanged copies.
        for record in names.names:
            if record.nameID in (1, 3, 4, 6):
                record.string = f"SiteSans-{weight}"
        font.flavor = "woff2"
        font.save(file)
    return file.getvalue()
