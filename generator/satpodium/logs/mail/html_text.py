"""An HTML body as the text that its reader sees: cells are set off by tabs, quotations by '>'."""

import re
from html.parser import HTMLParser

_BLOCKS = {"p", "div", "li", "ul", "ol", "pre", "hr", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_UNSEEN = {"style", "script", "title"}
_DEEPEST = 50


def html_text(html: str) -> str:
    reader = _Reader()
    reader.feed(html)
    reader.close()
    return reader.text()


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self._open: list[tuple[str, list[str]]] = [("", [])]  # each element with its pieces of text, or its cells
        self._unseen = self._preformatted = False

    def text(self) -> str:
        while len(self._open) > 1:
            self._close_one()
        return "".join(self._open[0][1]).replace("\xa0", " ")

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._unseen = tag in _UNSEEN
        self._preformatted |= tag == "pre"
        tag = "td" if tag == "th" else tag
        if tag in ("td", "tr"):  # their end tags may be left out
            self._close(tag)
        if tag == "br":
            self._write("\n")
        elif tag in _BLOCKS or tag == "blockquote":
            self._new_line()
        if tag in ("table", "tr", "td", "blockquote") and len(self._open) < _DEEPEST:
            self._open.append((tag, []))

    def handle_endtag(self, tag: str) -> None:
        self._unseen = False
        self._preformatted &= tag != "pre"
        self._close("td" if tag == "th" else tag)
        if tag in _BLOCKS:
            self._new_line()

    def handle_data(self, data: str) -> None:
        if not self._preformatted:
            data = re.sub(r"[ \r\n\t]+", lambda gap: gap[0] if not gap[0].strip("\t") else " ", data)
            data = data.lstrip(" ") if self._at_line_start() else data
        if data and not self._unseen:
            self._write(data)

    def _write(self, text: str) -> None:
        if self._open[-1][0] != "tr":
            self._open[-1][1].append(text)

    def _at_line_start(self) -> bool:
        pieces = self._open[-1][1]
        return not pieces or pieces[-1].endswith("\n")

    def _new_line(self) -> None:
        if not self._at_line_start():
            self._write("\n")

    def _close(self, tag: str) -> None:
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth][0] == tag:
                while len(self._open) > depth:
                    self._close_one()
                return
            if self._open[depth][0] == "table":
                return

    def _close_one(self) -> None:
        tag, pieces = self._open.pop()
        text = "".join(pieces)
        if tag == "blockquote":
            text = "".join(f"> {line}\n" for line in text.splitlines())
        elif tag == "tr":
            is_layout = len(pieces) == 1 or any("\t" in cell.strip() or cell.strip().count("\n") > 1 for cell in pieces)
            text = ("\n".join(pieces) if is_layout else "\t".join(" ".join(cell.split()) for cell in pieces)) + "\n"
        self._open[-1][1].append(text)
