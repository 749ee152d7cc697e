"""Certificates and diplomas."""

from dataclasses import dataclass, replace

from satpodium.common.problems import InputError, refusal, warning
from satpodium.common.text import fold, shorten
from satpodium.radio.locators import Locators, squares
from satpodium.render.certificates.awards import Award
from satpodium.render.certificates.sheet import sheet_of
from satpodium.render.colours import palette
from satpodium.render.maps.outlines import outlines
from satpodium.render.page import Page
from satpodium.render.templates import OWN_TEMPLATES
from satpodium.results.codes import VALID, Verdict
from satpodium.results.records import EntrantResult

_METALS = {"bronze": "#d9955a", "silver": "#c9d1da", "gold": "#e3b23c", "platinum": "#dfe6e9"}


@dataclass(slots=True, kw_only=True)
class CertificateData:
    entrant: EntrantResult  # without contacts
    award: Award
    contacts: int  # valid ones
    longest: int
    tracks: list[tuple[Locators, Locators, bool]]  # own end, other end, and whether it counts; longest first


def certificate_data(entrant: EntrantResult, award: Award) -> CertificateData:
    """No more than the PDF shows, so that other changes to a log leave it alone."""
    key = award.satellite_class
    valid = [c for c in entrant.contacts if c.verdict in VALID and key in (None, c.satellite_class)]
    valid.sort(key=lambda contact: -(contact.km or 0))
    tracks = list(dict.fromkeys((c.my_locators, c.locators, c.verdict == Verdict.COUNTED) for c in valid))
    tracks = [track for track in tracks if track[0] or track[1]]
    shown = EntrantResult(callsign=entrant.callsign, name=entrant.name, category=entrant.category, score=entrant.score)
    if key:
        shown.score, shown.classes = entrant.classes[key].score, {key: entrant.classes[key]}
    else:
        shown.places, shown.trophies, shown.classes = entrant.places, entrant.trophies, entrant.classes
    shown.counts, shown.sum = entrant.counts, entrant.sum
    longest = (valid[0].km or 0) if valid else 0
    return CertificateData(entrant=shown, award=award, contacts=len(valid), longest=longest, tracks=tracks)


def certificate(page: Page, data: CertificateData) -> bytes:
    # Late, since these take a second to load and need Pango.
    from satpodium.render.certificates.art import draw_map, draw_qr_code, view_of
    from satpodium.render.certificates.lettering import Letterer, fits_one_line, fitting_size
    from satpodium.render.certificates.pdf import printer

    entrant, brand = data.entrant, page.surroundings.brand
    colours = palette(brand.primary, _METALS.get((data.award.level or "").lower(), brand.accent))
    design = brand.certificate
    background = design.diploma_backgrounds.get(fold(data.award.level or ""), design.background)
    sheet = sheet_of(brand, on_artwork=bool(background))
    letterer = Letterer(sheet)
    look = {"sheet": sheet, "background": background.path if background else None}
    atlas = page.view.atlas
    tracks = [(here, there or here, counts) for here, there, counts in data.tracks]  # a dot, if one end is unknown
    view = view_of(tracks, atlas)
    regions = {code for held in entrant.classes.values() for code in held.regions}
    link = page.address(f"{page.edition.folder_of(entrant.callsign)}/index.html")
    html = page.render(
        "diploma.html" if data.award.level else "certificate.html",
        entrant=entrant,
        award=data.award,
        link=link,
        contacts=data.contacts,
        longest=data.longest,
        squares=len({square for _, there, _ in data.tracks for square in squares(there)}),
        ring_km=view.ring_km,
        credit=outlines(atlas)["credit"] if atlas else "",
        fit=fitting_size,
        fits_one_line=fits_one_line,
        size=letterer.size,
        framed=not background if design.frame is None else design.frame,
        **look,
    )
    if letterer.too_long:
        remedy = "Shorten it: a name in entrants.csv, a title in rules.yaml, the signatory in site.yaml."
        raise _overflow(page.path, entrant, f"'{shorten(letterer.too_long[0])}' is too long", remedy)
    map_colours = replace(colours, accent_text=design.text_colour or colours.accent_text)
    art = {"map": lambda: draw_map(view, tracks, atlas, regions, map_colours)} if design.map else {}
    if link and design.qr_code:
        art["qr"] = lambda: draw_qr_code(link, on_artwork=bool(background))
    printed = printer(page.templates).print(html, page.render("certificate.css", colours=colours, **look), art)
    if printed.overflow:
        remedy = "Make the text smaller or move it, in your own certificate.html, diploma.html or certificate.css."
        raise _overflow(OWN_TEMPLATES, entrant, printed.overflow, remedy)
    for reason in printed.ignored_styles:
        message = f"A style has no effect on certificates: {reason}"
        page.problems.append(warning(f"{OWN_TEMPLATES}/certificate.css", message, "Correct it, or remove it."))
    if printed.missing_letters:
        message = f"No font on this computer has '{printed.missing_letters}', so the PDF shows boxes."
        remedy = "Install a font for this script, such as Noto, or write the text in Latin letters."
        page.problems.append(warning(page.path, message, remedy))
    for url in printed.refused:
        message = f"'{url}' is not a file of this site, and is left out."
        page.problems.append(warning(page.path, message, "Put the file into site_src/static/."))
    return printed.content


def _overflow(place: str, entrant: EntrantResult, reason: str, remedy: str) -> InputError:
    return refusal(place, f"The certificate of {entrant.callsign} does not fit on its page: {reason}.", remedy)
