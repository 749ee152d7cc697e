"""HTML to PDF with WeasyPrint, which gets to see the site's and the theme's files and nothing else."""

import logging
import re
import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from logging.handlers import BufferingHandler
from typing import Any
from urllib.parse import unquote

from satpodium.common.text import shorten
from satpodium.render.certificates.blanks import Blank, split, text_off_the_page
from satpodium.render.certificates.pango import import_weasyprint
from satpodium.render.templates import Templates
from satpodium.render.theme import FONTS, font_file

# A name under .invalid can never be a real host; it only gives relative links something to start from.
_BASE = "https://site.invalid/"
_TYPES = {"css": "text/css", "svg": "image/svg+xml"}  # other kinds are told by their content
_TEMPLATES = ("certificate.html", "diploma.html", "certificate.css")
_POINTS_IN_A_PIXEL = 0.75

Art = Mapping[str, Callable[[], bytes]]
"""For the id of an element, PDF operators that draw into the unit square, which is laid over the element."""


@dataclass(slots=True)
class Printed:
    content: bytes
    missing_letters: str
    refused: list[str]
    overflow: str  # how it leaves its page
    ignored_styles: list[str]


@lru_cache(maxsize=1)
def printer(templates: Templates) -> "Printer":
    return Printer(templates)


class Printer:
    """Fonts, stylesheets and pictures are loaded once for all certificates."""

    def __init__(self, templates: Templates) -> None:
        self._weasyprint = weasyprint = import_weasyprint()
        logging.getLogger("weasyprint").propagate = False
        fonts = {f"fonts/{family}-{weight}": font_file(family, weight) for family, weight in FONTS}
        self._files = templates.sources.files | fonts
        self._refused: list[str] = []
        self._fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"})
        self._fetch_data, self._fetcher.fetch = self._fetcher.fetch, self._fetch
        self._fonts = weasyprint.text.fonts.FontConfiguration()
        self._stylesheets: dict[str, Any] = {}
        self._pictures: dict[str, Any] = {}
        own = templates.sources.templates
        # Of the site's own templates, nobody can say that one line moves nothing else.
        self._uses_blanks = not (own and any((own / name).exists() for name in _TEMPLATES))
        self._ignored: dict[str, list[str]] = {}  # by stylesheet
        self._blank = lru_cache(maxsize=64)(lambda html, css: Blank(self._lay_out(html, css)))
        self._stylesheet(
            "".join(
                f"@font-face{{font-family:Certificate {family};font-weight:{number};src:url(fonts/{family}-{weight})}}"
                for (family, weight), number in FONTS.items()
            )
        )

    def print(self, html: str, css: str, art: Art) -> Printed:
        self._refused = []
        document, content, overflow = *self._from_blank(html, css, art), ""
        if not content:
            document = self._lay_out(html, css)
            content, overflow = _written(document, art), _overflow(document)
        missing = {code for font in document.fonts.values() for code in font.missing}
        if self._refused:  # or the next certificate would not report it
            self._blank.cache_clear()
            self._pictures.clear()
        names = [unquote(url.removeprefix(_BASE)) for url in dict.fromkeys(self._refused)]
        return Printed(content, "".join(map(chr, sorted(missing))), names, overflow, self._ignored[css])

    def _from_blank(self, html: str, css: str, art: Art) -> tuple[Any, bytes]:
        if self._uses_blanks:
            try:
                blank, entries = split(html)
                document = self._blank(blank, css).filled(entries)
                return document, _written(document, art)
            except Exception:  # another WeasyPrint may differ inside in any way, and a full layout is only slower
                self._uses_blanks = False
        return None, b""

    def _lay_out(self, html: str, css: str) -> Any:
        source = self._weasyprint.HTML(string=html, base_url=_BASE, url_fetcher=self._fetcher)
        return source.render(font_config=self._fonts, stylesheets=[self._stylesheet(css)], cache=self._pictures)

    def _stylesheet(self, css: str) -> Any:
        if css not in self._stylesheets:
            options = {"base_url": _BASE, "url_fetcher": self._fetcher, "font_config": self._fonts}
            logger, log = logging.getLogger("weasyprint"), BufferingHandler(1000)
            logger.addHandler(log)
            try:
                self._stylesheets[css] = self._weasyprint.CSS(string=css, **options)
            finally:
                logger.removeHandler(log)
            # Its line numbers count the built-in styles too.
            told = (record.getMessage() for record in log.buffer if record.levelno >= logging.WARNING)
            self._ignored[css] = [re.sub(r" at \d+:\d+", "", " ".join(each.split())) for each in told]
        return self._stylesheets[css]

    def _fetch(self, url: str, _headers: object = None) -> Any:
        if url.startswith("data:"):
            return self._fetch_data(url)
        found = self._files.get(unquote(url.removeprefix(_BASE))) if url.startswith(_BASE) else None
        if found is None:
            self._refused.append(url)
            raise FileNotFoundError(url)
        kind = _TYPES.get(url.rpartition(".")[2].lower(), "application/octet-stream")
        body = found if isinstance(found, bytes) else found.read_bytes()
        return self._weasyprint.urls.URLFetcherResponse(url, body, {"Content-Type": kind})


def _written(document: Any, art: Art) -> bytes:
    return bytes(document.write_pdf(finisher=lambda _, pdf: _finish(document.pages[0], pdf, art)))


def _overflow(document: Any) -> str:
    if len(document.pages) > 1:
        return f"it takes {len(document.pages)} pages"
    line = text_off_the_page(document.pages[0])
    return line and f"'{shorten(line)}' crosses the edge"


def _finish(page: Any, pdf: Any, art: Art) -> None:
    first_page = pdf.objects[int(pdf.page_references[0].split()[0])]
    content = pdf.objects[int(first_page["Contents"].split()[0])]
    content.stream = [b"q", *content.stream, b"Q", *_placed(page, art)]
    # The PDF writer would pack as hard as it can, which takes a fifth of all the time to save a few kB.
    for stream in pdf.objects:
        if getattr(stream, "compress", False) and "Filter" not in stream.extra:
            plain = b"\n".join(each if isinstance(each, bytes) else _operators(each) for each in stream.stream)
            stream.stream, stream.compress = [zlib.compress(plain, 1)], False
            stream.extra["Filter"] = "/FlateDecode"


def _operators(item: Any) -> bytes:
    return bytes(item.data) if hasattr(item, "data") else str(item).encode("ascii")


def _placed(page: Any, art: Art) -> Iterator[bytes]:
    """Drawn directly: as SVG, one map would take WeasyPrint longer than the rest of the page."""
    for name, draw in art.items():
        if name in page.anchors:
            left, top, right, bottom = (_POINTS_IN_A_PIXEL * each for each in page.anchors[name])
            size = min(right - left, bottom - top)
            origin = (left + right - size) / 2, _POINTS_IN_A_PIXEL * page.height - (top + bottom + size) / 2
            yield b"q %.3f 0 0 %.3f %.3f %.3f cm %b Q" % (size, size, *origin, draw())
