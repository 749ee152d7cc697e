"""Looks at real PDFs."""

import io
import subprocess

from PIL import Image
from pypdf import PdfReader

from support.needs import program


def text_of(path):
    return " ".join(
        subprocess.check_output([program("pdftotext"), "-enc", "UTF-8", path, "-"], encoding="utf-8").split()
    )


def picture_of(path, dpi=100):
    return Image.open(io.BytesIO(subprocess.check_output([program("pdftoppm"), "-r", str(dpi), "-png", path]))).convert(
        "RGB"
    )


def fonts_are_embedded(path):
    fonts = [font.get_object() for font in PdfReader(path).pages[0]["/Resources"]["/Font"].values()]
    descriptors = [font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts]
    return bool(descriptors) and all("/FontFile2" in each or "/FontFile3" in each for each in descriptors)
