"""The organiser's Markdown as HTML. HTML inside it stays text, and it can load nothing from other hosts."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import markdown
from markdown.treeprocessors import Treeprocessor
from markdown.util import AMP_SUBSTITUTE

Resolver = Callable[[str, bool], str | None]
"""From a link as written, and whether it is a picture's, to the link for the page; None if there is none."""

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")


@dataclass(slots=True)
class Prose:
    title: str
    html: str


def render_markdown(text: str, resolve: Resolver, *, take_title: bool = False) -> Prose:
    """With `take_title`, a heading at the very top is taken out of the text."""
    converter = markdown.Markdown(extensions=["tables", "sane_lists", "fenced_code"], output_format="html")
    converter.preprocessors.deregister("html_block")
    converter.inlinePatterns.deregister("html")
    converter.treeprocessors.register(tidier := _Tidier(resolve, take_title), "tidy", -1)
    body = converter.convert(text)
    return Prose(tidier.title, body)


class _Tidier(Treeprocessor):
    def __init__(self, resolve: Resolver, take_title: bool) -> None:
        super().__init__()
        self._resolve, self._take_title, self.title = resolve, take_title, ""

    def run(self, root: Element) -> None:
        if self._take_title and len(root) and root[0].tag == "h1":
            self.title = html.unescape(re.sub("\x02.*?\x03", "", "".join(root[0].itertext())))
            root.remove(root[0])
        # The page has its own first heading, and screen readers expect no level to be skipped.
        open_levels: list[str] = []
        for element in root.iter():
            if element.tag in _HEADINGS:
                open_levels = [*(level for level in open_levels if level < element.tag), element.tag]
                element.tag = _HEADINGS[min(len(open_levels), 5)]
            elif element.tag in ("a", "img"):
                self._relink(element)

    def _relink(self, element: Element) -> None:
        picture = element.tag == "img"
        written = html.unescape(element.get("src" if picture else "href", "").replace(AMP_SUBSTITUTE, "&"))
        link = self._resolve(written, picture)
        if link and picture and not link.startswith(("http://", "https://")):
            element.attrib |= {"src": link, "loading": "lazy"}
            return
        if picture:
            element.text = element.get("alt") or written
        element.tag, element.attrib = ("a", {"href": link.replace("&", "&amp;")}) if link else ("span", {})
