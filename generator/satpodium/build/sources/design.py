"""What would spoil a certificate's design, found before any is made."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from satpodium.common.problems import Problem, choices_hint, error, warning
from satpodium.common.settings import SettingsFile
from satpodium.common.text import fold
from satpodium.render.certificates.sheet import SMALLEST_SCALE, sheet_of
from satpodium.render.colours import contrast
from satpodium.render.model import Background, Brand, CertificateDesign

_SAME_SHAPE = 1.03
_LEAST_CONTRAST = 2
_USUAL_TEXT = "#1c2430"


def design_problems(brand: Brand, inherited: Brand, file: SettingsFile) -> Iterator[Problem]:
    """Only those that this file brings about, so that each is told once."""
    told = list(_faults(inherited, file))
    return (problem for problem in dict.fromkeys(_faults(brand, file)) if problem not in told)


def unknown_levels(designs: Iterable[CertificateDesign], levels: list[str], place: Path) -> Iterator[Problem]:
    named = {level for design in designs for level in design.diploma_backgrounds}
    for level in sorted(named - set(map(fold, levels))):
        message = f"diploma_backgrounds: no contest has a diploma called '{level}'."
        yield warning(place, message, choices_hint(level, dict.fromkeys(levels)))


def _faults(brand: Brand, file: SettingsFile) -> Iterator[Problem]:
    design = brand.certificate
    width, height = design.page_size
    for background in (design.background, *design.diploma_backgrounds.values()):
        if sheet_of(brand, on_artwork=bool(background)).scale < SMALLEST_SCALE:
            message = f"The margins leave too little of the page, which has {width:g} by {height:g} mm."
            yield error(file.place("certificate", "margins"), message, "Make them smaller.")
        if background and background.shape:
            kept = min(background.shape * height / width, width / height / background.shape)
            if kept * _SAME_SHAPE < 1:
                message = f"'{background.name}' does not have the shape of the page, so {1 - kept:.0%} is cut off."
                remedy = f"Use a picture of {width:g} by {height:g} mm, or change 'paper' or 'orientation'."
                yield warning(file.place("certificate", "background"), message, remedy)
        if not _is_readable(design.text_colour or _USUAL_TEXT, background):
            ground = f"'{background.name}'" if background else "white paper"
            message = f"The certificate's text can hardly be read on {ground}."
            yield warning(file.place("certificate", "text_colour"), message, "Set a 'text_colour' that stands out.")


def _is_readable(colour: str, background: Background | None) -> bool:
    ground = background.tone if background else "#ffffff"
    return not ground or contrast(colour, ground) >= _LEAST_CONTRAST
