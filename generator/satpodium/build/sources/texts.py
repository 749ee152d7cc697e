"""The organiser's Markdown files, with their links made to work from the page that shows them."""

import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from satpodium.build.sources.files import SiteFiles
from satpodium.common.files import children, find, read_bytes
from satpodium.common.problems import InputError, Place, Problem, error, warning
from satpodium.common.text import decode, unix_lines
from satpodium.render.model import TextPage
from satpodium.render.pages.markdown import Prose, render_markdown

_MADE_BY_THE_BUILD = re.compile(
    r"(.*/)?(\.{1,2}|[^.]*|[\w-]+\.html|standings\.\w+|results\.json|feed\.xml|entry-form\.xlsx)"
)


@dataclass
class Texts:
    source: Path  # site_src
    files: SiteFiles
    problems: list[Problem]

    def __post_init__(self) -> None:
        self._pages = {_page_name(path.name): path for path in children(self.source / "pages") if _is_markdown(path)}

    def pages(self) -> dict[str, TextPage]:
        """By path in the site. index.html is the text of the home page."""
        found = {}
        for name, path in self._pages.items():
            if name == "404.html":
                self.problems.append(error(path, "The site needs this name for itself.", "Rename the file."))
                continue
            prose = self._render(self._read(path), path, depth=0, take_title=name != "index.html")
            title = prose.title or name.removesuffix(".html").replace("-", " ").capitalize()
            found[name] = TextPage(title=title, text=prose.html)
        return found

    def of_series(self, folder: Path) -> str:
        path = find(folder, "index.md")
        return self._render(self._read(path), path, depth=1).html if path else ""

    def of_edition(self, text: str, folder: Path) -> str:
        return self._render(text, folder / "index.md", depth=2).html if text else ""

    def _read(self, path: Path) -> str:
        try:
            return unix_lines(decode(read_bytes(path)))
        except InputError as failure:
            self.problems += failure.under(path.parent).problems
            return ""

    def _render(self, text: str, path: Path, *, depth: int, take_title: bool = False) -> Prose:
        def complain(written: str, message: str, remedy: str) -> None:
            line = text.count("\n", 0, text.find(written)) + 1 if written in text else None
            self.problems.append(warning(Place(path.as_posix(), line), message, remedy))

        def resolve(written: str, picture: bool) -> str | None:
            if picture and written.startswith(("http://", "https://")):
                message = "The site loads nothing from other hosts, so this picture becomes a link."
                complain(written, message, "Put the picture beside the text.")
            if re.match(r"(?i)https?://", written) or (not picture and re.match(r"(?i)mailto:|tel:|#", written)):
                return written
            target, mark, fragment = written.partition("#")
            if local := self.files.add_linked(unquote(target), path.parent) or self._page_of(unquote(target)):
                return "../" * depth + quote(local) + mark + fragment
            if (
                not picture
                and ":" not in target
                and not target.startswith("//")
                and _MADE_BY_THE_BUILD.fullmatch(target)
            ):
                link = "../" * depth + target[1:] if target.startswith("/") else target
                return link + ("index.html" if link.endswith("/") or not link else "") + mark + fragment
            remedy = "Put a picture or PDF beside the text, and other files into site_src/static/."
            complain(written, f"The link '{written}' leads nowhere, and is shown as text.", remedy)
            return None

        return render_markdown(text, resolve, take_title=take_title)

    def _page_of(self, target: str) -> str | None:
        name = _page_name(target.rpartition("/")[2])
        return name if name in self._pages and name != "index.html" and target.endswith((".md", ".html")) else None


def _is_markdown(path: Path) -> bool:
    return path.is_file() and path.name.lower().endswith((".md", ".md.txt"))


def _page_name(file: str) -> str:
    return re.sub(r"[^\w-]+", "-", re.sub(r"\.(md(\.txt)?|html)$", "", file.lower())) + ".html"
