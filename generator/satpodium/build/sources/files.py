"""The organiser's files that go into the site as they are: static/, logos, and what texts link to."""

from collections.abc import Callable
from pathlib import Path

from satpodium.build.sources.pictures import Picture, UnusablePictureError, in_colour, svg
from satpodium.common.files import PRIVATE, checksum, children, read_bytes, walk
from satpodium.common.problems import Place, Problem, refusal

_AT_THE_TOP = ("CNAME", "robots.txt", "favicon.ico")
_LINKABLE = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf")
_NEVER_PUBLISHED = ("logs", "checklogs", PRIVATE)


class SiteFiles:
    def __init__(self, site: Path, source: Path, problems: list[Problem]) -> None:
        self._site, self._source = site, source
        self.files: dict[str, Path | bytes] = {}  # by path in the site
        static, links = source / "static", list[Problem]()
        for path in walk(static, links, base=source):
            name = path.relative_to(static).as_posix()
            self.files[name if name in _AT_THE_TOP else f"static/{name}"] = path
        problems += (problem.under(source) for problem in links)

    def add_linked(self, written: str, folder: Path) -> str | None:
        """The path in the site of a file that a text in this folder links to."""
        path = self._locate(written, folder)
        if path and path.is_relative_to(self._source / "static"):
            name = path.relative_to(self._source / "static").as_posix()
            return name if name in _AT_THE_TOP else f"static/{name}"
        if not path or path.suffix.lower() not in _LINKABLE:
            return None
        name = f"assets/files/{checksum(read_bytes(path))[:12]}/{path.name}"
        self.files[name] = path
        return name

    def add_picture(
        self, written: str, folder: Path, place: Place, prepare: Callable[[bytes], Picture]
    ) -> tuple[str, Picture]:
        """Its path in the site, and what has become of it."""
        path = self._locate(written, folder)
        if not path:
            remedy = "Put the picture beside this file, or into site_src/static/."
            raise refusal(place, f"There is no picture '{written}' in the site's folders.", remedy)
        try:
            picture = (svg if path.suffix.lower() == ".svg" else prepare)(read_bytes(path))
        except UnusablePictureError as failure:
            raise refusal(place, *failure.args) from None
        return self._kept(picture), picture

    def add_in_colour(self, name: str, colour: str) -> str:
        """A signature that is already in the site, in another ink."""
        ink = self.files[name]
        return self._kept(in_colour(ink, colour)) if isinstance(ink, bytes) and name.endswith(".png") else name

    def _kept(self, picture: Picture) -> str:
        name = f"assets/pictures/{checksum(picture.data)[:12]}.{picture.ending}"
        self.files[name] = picture.data
        return name

    def _locate(self, written: str, folder: Path) -> Path | None:
        """In any letter case, as on the Windows where the name was typed. Never outside the site's own sources."""
        roots = [each.resolve() for each in children(self._site) if each.name.lower() in ("contests", "site_src")]
        for start in (folder, self._source / "static", self._source, self._site):
            path: Path | None = start
            for part in filter(lambda part: part not in ("", "."), written.replace("\\", "/").split("/")):
                entries = sorted(children(path) if path else (), key=lambda entry: entry.name != part)
                same = (entry for entry in entries if entry.name.lower() == part.lower())
                path = path.parent if path and part == ".." else next(same, None)
            if path and path.is_file():
                inside = [path.resolve().relative_to(root) for root in roots if path.resolve().is_relative_to(root)]
                if inside and not any(part.lower() in _NEVER_PUBLISHED for part in inside[0].parts):
                    return path
        return None
