"""Lays the picture out: the words on the left, the map on the right."""

import io
from typing import NamedTuple

from PIL import Image, ImageDraw

from satpodium.common.files import read_bytes
from satpodium.render.colours import mixed, palette
from satpodium.render.maps.outlines import outlines
from satpodium.render.page import Page
from satpodium.render.share.content import ShareData, Winners
from satpodium.render.share.globe import globe
from satpodium.render.share.letters import BOLD, PLAIN, SERIF, Fitted, drawable, fitted

_SIZE = 1200, 630
_LEFT, _WIDTH, _BOTTOM = 56, 540, 556
_MAP, _MAP_AT = 560, (618, 35)
_WHITE = "#ffffff"
_MOST_ROWS, _MOST_TIED, _MOST_BYTES = 4, 3, 300_000


class Row(NamedTuple):
    label: str
    text: str
    aside: str = ""


def share_picture(page: Page, data: ShareData) -> bytes:
    sheet = _Sheet(page)
    round_map = globe(data, page.view.atlas, sheet.colours).resize((_MAP, _MAP), Image.Resampling.BICUBIC)
    sheet.picture.paste(round_map, _MAP_AT)
    rows = rows_of(page, data)
    sheet.draw_head()
    top = sheet.draw_title()
    sheet.draw_rows(rows[:_MOST_ROWS], top + 16)
    sheet.draw_foot(data, more=len(rows[_MOST_ROWS:]))
    content = _png(sheet.picture)
    return content if len(content) <= _MOST_BYTES else _png(sheet.picture.quantize(128))


def rows_of(page: Page, data: ShareData) -> list[Row]:
    """The winners, or the dates while there are none."""
    terms, words, _ = page.edition.terms, page.words, page.words.gettext
    if data.winners:
        return [Row(_label(page, each, data), _tied(each), page.phrases.points(each.score)) for each in data.winners]
    rows = [Row(_("Contest period"), words.period(terms.start, terms.end))] if terms.start and terms.end else []
    if terms.scores_hidden and terms.deadline:
        rows.append(Row(_("Deadline for logs"), words.date(terms.deadline.date())))
    return rows


def _label(page: Page, winners: Winners, data: ShareData) -> str:
    standing = drawable(page.phrases.standing(winners.standing)) or winners.standing
    if winners.rank:
        return f"{page.words.gettext('Rank {rank}', rank=winners.rank)} · {standing}"
    titles = [page.phrases.trophy(each.trophy) for each in data.winners if each.trophy]
    # Trophies that share a title are told apart by their standing.
    if winners.trophy and titles.count(title := page.phrases.trophy(winners.trophy)) == 1 and drawable(title):
        return title if standing.lower() in title.lower() else f"{title} · {standing}"
    return standing


def _tied(winners: Winners) -> str:
    more = len(winners.callsigns[_MOST_TIED:])
    return " · ".join(winners.callsigns[:_MOST_TIED]) + (f" +{more}" if more else "")


def _png(picture: Image.Image) -> bytes:
    picture.save(saved := io.BytesIO(), "PNG", compress_level=4)
    return saved.getvalue()


class _Sheet:
    def __init__(self, page: Page) -> None:
        self._page, self._terms, brand = page, page.edition.terms, page.surroundings.brand
        self.colours = palette(brand.primary, brand.accent)
        self._pale = mixed(self.colours.primary, _WHITE, 0.8)
        self.picture = Image.new("RGB", _SIZE, self.colours.primary)
        self._pen = ImageDraw.Draw(self.picture)
        self._pen.rectangle((0, _SIZE[1] - 8, *_SIZE), self.colours.accent)

    def _write(self, text: Fitted, x: float, baseline: float, colour: str, anchor: str = "ls") -> float:
        """One line. Returns its width."""
        line = "".join(text.lines)
        self._pen.text((x, baseline), line, colour, text.font, anchor)
        return text.font.getlength(line)

    def draw_head(self) -> None:
        left = _LEFT
        if logo := self._logo():
            # On white, as most logos are made for it.
            self._paste_plate((left, 32), (logo.width + 16, 72), _WHITE)
            self.picture.paste(logo, (left + 8, 68 - logo.height // 2), logo)
            left += logo.width + 34
        name = drawable(self._terms.organiser) or self._page.surroundings.site.title
        self._write(fitted(name, BOLD, _LEFT + _WIDTH + 60 - left, range(28, 19, -2)), left, 78, self.colours.accent)

    def _logo(self) -> Image.Image | None:
        name = self._page.surroundings.brand.logo or ""
        file = self._page.templates.sources.files.get(name)
        if not file or name.endswith(".svg"):  # which Pillow cannot draw
            return None
        logo = Image.open(io.BytesIO(file if isinstance(file, bytes) else read_bytes(file))).convert("RGBA")
        scale = min(190 / logo.width, 56 / logo.height)
        size = max(1, round(logo.width * scale)), max(1, round(logo.height * scale))
        return logo.resize(size, Image.Resampling.LANCZOS)

    def _paste_plate(self, at: tuple[int, int], size: tuple[int, int], colour: str) -> None:
        mask = Image.new("L", (4 * size[0], 4 * size[1]))
        ImageDraw.Draw(mask).rounded_rectangle((0, 0, mask.width - 1, mask.height - 1), 36, 255)
        self.picture.paste(colour, at, mask.reduce(4))

    def draw_title(self) -> int:
        """Returns where it ends."""
        ref = self._page.edition
        face = SERIF if drawable(ref.terms.title, SERIF) else BOLD
        by_folders = drawable(f"{ref.series.replace('-', ' ').upper()} {ref.name}") or ref.name
        text = drawable(ref.terms.title, face) or by_folders
        title = fitted(text, face, _WIDTH, range(58, 41, -4), 2)
        if title.lines and title.lines[-1].endswith("…"):
            title = fitted(text, face, _WIDTH, range(38, 27, -2), 3)
        baseline = 112
        for line in title.lines:
            baseline += round(1.12 * title.font.size)
            self._write(Fitted([line], title.font), _LEFT, baseline, _WHITE)
        return baseline + 12

    def draw_rows(self, rows: list[Row], top: int) -> None:
        height = min(104, (_BOTTOM - top) // max(len(rows), 1))
        top += (_BOTTOM - top - height * len(rows)) // 2
        small, large, right = min(24, round(height * 0.27)), round(height * 0.5), _LEFT + _WIDTH - 20
        for row in rows:
            self._pen.line((_LEFT, top, right, top), mixed(self.colours.primary, _WHITE, 0.22))
            label = fitted(row.label, BOLD, right - _LEFT, range(small, 16, -1))
            self._write(label, _LEFT, top + round(height * 0.35), self.colours.accent)
            baseline = top + round(height * 0.82)
            aside = self._write(
                fitted(row.aside, PLAIN, 220, range(small + 2, 15, -2)), right, baseline, self._pale, "rs"
            )
            text = fitted(row.text, BOLD, right - _LEFT - aside - 16, range(large, 15, -2))
            self._write(text, _LEFT, baseline, _WHITE)
            top += height

    def draw_foot(self, data: ShareData, more: int) -> None:
        terms, words, left = self._terms, self._page.words, _LEFT
        badges = [words.gettext("Sample")] * terms.sample + [self._page.phrases.status()] * (terms.status != "final")
        for badge in badges:
            text = fitted(badge, BOLD, 200, range(23, 15, -1))
            width = round(text.font.getlength("".join(text.lines))) + 26
            self._paste_plate((left, 566), (width, 36), self.colours.accent)
            self._write(text, left + 13, 592, self.colours.primary)
            left += width + 12
        facts = [words.ngettext("{n} more winner", "{n} more winners", more)] if more else []
        if data.entrants:
            facts.append(words.ngettext("{n} entrant", "{n} entrants", data.entrants))
        if data.winners and terms.start and terms.end and not more:
            facts.append(words.period(terms.start, terms.end))
        self._write(fitted(" · ".join(facts), PLAIN, 720 - left, range(23, 15, -1)), left, 592, self._pale)
        if (atlas := self._page.view.atlas) and (credit := outlines(atlas)["credit"]):
            self._write(fitted(credit, PLAIN, 440, range(13, 9, -1)), _SIZE[0] - 14, 614, self._pale, "rs")
