"""The organiser's files that go into the site as they are: static/, logos, and what texts link to."""

import io
from pathlib import Path

from satpodium.common.files import PRIVATE, checksum, children, read_bytes, walk
from satpodium.common.problems import Place, Problem, refusal

_AT_THE_TOP = ("CNAME", "robots.txt", "favicon.ico")
_LINKABLE = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf")
_NEVER_PUBLISHED = ("logs", "checklogs", PRIVATE)
# A logo is in every certificate and on every page, and both have a size to keep to.
_PICTURE_BYTES, _PICTURE_PIXELS = 24_000, 600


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

    def add_picture(self, written: str, folder: Path, place: Place) -> str:
        path = self._locate(written, folder)
        if not path:
            remedy = "Put the picture beside this file, or into site_src/static/."
            raise refusal(place, f"There is no picture '{written}' in the site's folders.", remedy)
        data = read_bytes(path)
        data, ending = (data, "svg") if path.suffix.lower() == ".svg" else _shrunk(data, place)
        if ending == "svg" and b"<svg" not in data:
            raise refusal(place, f"'{written}' is not an SVG picture.", "Save it again, or use a PNG.")
        name = f"assets/pictures/{checksum(data)[:12]}.{ending}"
        self.files[name] = data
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


def _shrunk(data: bytes, place: Place) -> tuple[bytes, str]:
    from PIL import Image, ImageOps

    try:
        picture = ImageOps.exif_transpose(Image.open(io.BytesIO(data))).convert("RGBA")
    except Exception:  # Pillow has no single error for a damaged picture
        raise refusal(place, "The picture cannot be read.", "Save it as PNG, JPEG or SVG.") from None
    picture.info.clear()
    opaque, size = picture.getchannel("A").getextrema()[0] == 255, _PICTURE_PIXELS
    while True:
        smaller = picture.copy()
        smaller.thumbnail((size, size))
        plain, reduced, photo = io.BytesIO(), io.BytesIO(), io.BytesIO()
        smaller.save(plain, "PNG")
        smaller.quantize(64).convert("RGBA").save(reduced, "PNG")
        options = [(plain.getvalue(), "png")]
        if opaque:
            smaller.convert("RGB").save(photo, "JPEG", quality=85)
            options.append((photo.getvalue(), "jpg"))
        for option in (*options, (reduced.getvalue(), "png")):
            if len(option[0]) <= _PICTURE_BYTES:
                return option
        size = size * 4 // 5
