"""Lays a certificate out once, as a blank, and writes each entrant's lines into it.

Layout is WeasyPrint's slowest step. The lines that differ stand alone, at fixed places, and so move nothing
else. This reaches into WeasyPrint's boxes; a test compares the result with a full layout, pixel by pixel.
"""

import html
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

_LINE = re.compile(r" data-line>([^<]+)<")
_TITLE = re.compile(r"(?<=<title>)[^<]*")
_LINK = re.compile(r'(?<=<a id="qr" href=")[^"]*')


@dataclass(frozen=True, slots=True)
class Entries:
    title: str
    link: str
    lines: list[str]


def split(page: str) -> tuple[str, Entries]:
    """The HTML of the blank, and what goes into it."""
    title, link = ("".join(map(html.unescape, pattern.findall(page))) for pattern in (_TITLE, _LINK))
    blank = _LINE.sub(" data-line>0<", _LINK.sub("https://site.invalid/", _TITLE.sub("", page)))
    return blank, Entries(title, link, [html.unescape(line) for line in _LINE.findall(page)])


class Blank:
    def __init__(self, document: Any) -> None:
        self._document, self._page = document, document.pages[0]
        texts = (box for box in _texts(self._page) if "data-line" in box.element.attrib)
        self._lines = [(box, box.position_x + box.width * _share_before(box)) for box in texts]

    def filled(self, entries: Entries) -> Any:
        """A document that is good until the next call."""
        from weasyprint.text.line_break import split_first_line

        for (box, anchor), text in zip(self._lines, entries.lines, strict=True):
            box.pango_layout, _, _, box.width, _, _ = split_first_line(text, box.style, None, None, 0)
            box.text, box.position_x = text, anchor - box.width * _share_before(box)
        self._page.links = [(kind, entries.link, *rest) for kind, _, *rest in self._page.links]
        self._document.metadata.title = entries.title
        return self._document.copy()


def text_off_the_page(page: Any) -> str:
    """The first line that crosses an edge, as far as this WeasyPrint lets us see."""
    with suppress(AttributeError, TypeError):
        for box in _texts(page):
            across, down = box.position_x, box.position_y + box.height / 2
            if box.text.strip() and not (-1 <= across <= page.width - box.width + 1 and 0 <= down <= page.height):
                return str(box.text)
    return ""


def _texts(page: Any) -> list[Any]:
    return [box for box in page._page_box.descendants(placeholders=True) if hasattr(box, "pango_layout")]


def _share_before(box: Any) -> float:
    return 0.5 if box.style["text_align_all"] == "center" else 0
