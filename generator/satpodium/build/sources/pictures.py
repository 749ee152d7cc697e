"""Brings logos, signatures and backgrounds to the size and form in which they are used."""

import io
import re
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image

# A logo is in every certificate and on every page, and both have a size to keep to.
_LOGO_BYTES, _LOGO_PIXELS = 24_000, 600
_BACKGROUND_BYTES, _BACKGROUND_PIXELS = 350_000, (2340, 1755)  # 200 and 150 dots in an inch of A4
_SCAN_PIXELS = 1200
_PAPER_FROM, _INK_BELOW = 220, 120  # where the paper's own brightness is 255


class Picture(NamedTuple):
    data: bytes
    ending: str
    size: tuple[float, float] | None  # only an SVG may not say
    tone: str | None = None  # the usual colour of a background's middle


class UnusablePictureError(Exception):
    """Takes the message and the remedy."""


def svg(data: bytes) -> Picture:
    if not (tag := re.search(rb"<svg[^>]*", data)):
        raise UnusablePictureError("This is not an SVG picture.", "Save it again, or use a PNG.")
    box = re.search(rb"""viewBox=["']\s*\S+?[ ,]+\S+?[ ,]+(\d+\.?\d*)[ ,]+(\d+\.?\d*)""", tag[0])
    size = (float(box[1]), float(box[2])) if box else None
    return Picture(data, "svg", size if size and all(size) else None)


@lru_cache(maxsize=8)
def logo(data: bytes) -> Picture:
    return _small(_opened(data, _LOGO_PIXELS))


@lru_cache(maxsize=8)
def signature(data: bytes) -> Picture:
    """The ink alone, without the paper around and behind it."""
    from PIL import ImageFilter

    picture = _opened(data, _SCAN_PIXELS)
    if _is_opaque(picture):
        picture = _ink(picture)
    strokes = picture.getchannel("A").point(lambda cover: 255 * (cover > 64))
    if not strokes.getbbox():
        raise UnusablePictureError("The picture shows no signature.", "Sign in dark ink on white paper.")
    left, top, right, bottom = strokes.filter(ImageFilter.MedianFilter(3)).getbbox() or (0, 0, *picture.size)
    return _small(picture.crop((left - 4, top - 4, right + 4, bottom + 4)))


def in_colour(ink: bytes, colour: str) -> Picture:
    from PIL import Image

    strokes = _opened(ink, _LOGO_PIXELS).getchannel("A")
    picture = Image.new("RGBA", strokes.size, colour)
    picture.putalpha(strokes)
    return _small(picture)


@lru_cache(maxsize=8)
def background(data: bytes) -> Picture:
    """A plain JPEG, which a PDF takes in as it is."""
    from PIL import Image, ImageStat

    picture = _opened(data, _BACKGROUND_PIXELS[0])
    picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    for pixels, quality in product(_BACKGROUND_PIXELS, (88, 72)):
        picture.thumbnail((pixels, pixels))
        picture.save(file := io.BytesIO(), "JPEG", quality=quality, optimize=True)
        if file.tell() <= _BACKGROUND_BYTES:
            break
    middle = picture.resize((30, 30), Image.Resampling.NEAREST).crop((6, 6, 24, 24))
    return Picture(file.getvalue(), "jpg", picture.size, "#" + bytes(ImageStat.Stat(middle).median).hex())


def _opened(data: bytes, pixels: int) -> "Image":
    """Upright, in sRGB with transparency, and without what the camera noted."""
    from PIL import Image, ImageOps

    try:
        source = Image.open(io.BytesIO(data))
        source.draft(None, (pixels, pixels))
        picture = ImageOps.exif_transpose(source)
        if picture.mode.startswith("I"):  # 16 bits of grey, which convert() would clip to white
            picture = picture.convert("I").point(lambda grey: grey / 257).convert("L")
        picture = _in_srgb(picture).convert("RGBA")
    except Exception:  # Pillow has no single error for a damaged picture
        raise UnusablePictureError("The picture cannot be read.", "Save it as PNG, JPEG or SVG.") from None
    picture.info.clear()
    picture.thumbnail((pixels, pixels))
    return picture


def _in_srgb(picture: "Image") -> "Image":
    from PIL import ImageCms

    if (profile := picture.info.get("icc_profile")) and picture.mode in ("CMYK", "RGB"):
        with suppress(ImageCms.PyCMSError):  # a damaged profile is no reason to refuse the picture
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(picture, io.BytesIO(profile), srgb, outputMode="RGB") or picture
    return picture


def _is_opaque(picture: "Image") -> bool:
    return picture.getchannel("A").getextrema()[0] == 255


def _ink(scan: "Image") -> "Image":
    import numpy as np
    from PIL import Image, ImageFilter, ImageStat

    # The paper's brightness is taken from nearby, since a photograph has shadows.
    grey = scan.convert("L")
    nearby = grey.reduce(1 + max(grey.size) // 60).filter(ImageFilter.MaxFilter(5))
    paper = np.asarray(nearby.resize(grey.size, Image.Resampling.BILINEAR), float).clip(1)
    cover = np.interp(255 * np.asarray(grey, float) / paper, (_INK_BELOW, _PAPER_FROM), (255, 0))
    ink = Image.fromarray((cover // 17 * 17).astype(np.uint8))
    darkest = Image.fromarray(cover >= cover.max())
    red, green, blue = ImageStat.Stat(scan.convert("RGB"), darkest).median
    picture = Image.new("RGBA", scan.size, (red, green, blue))
    picture.putalpha(ink)
    return picture


def _small(picture: "Image") -> Picture:
    size = _LOGO_PIXELS
    while True:
        smaller = picture.copy()
        smaller.thumbnail((size, size))
        plain, reduced, photo = io.BytesIO(), io.BytesIO(), io.BytesIO()
        smaller.save(plain, "PNG")
        smaller.quantize(64).convert("RGBA").save(reduced, "PNG")
        options = [(plain.getvalue(), "png")]
        if _is_opaque(picture):
            smaller.convert("RGB").save(photo, "JPEG", quality=85)
            options.append((photo.getvalue(), "jpg"))
        for data, ending in (*options, (reduced.getvalue(), "png")):
            if len(data) <= _LOGO_BYTES:
                return Picture(data, ending, smaller.size)
        size = size * 4 // 5
