"""Certificates and diplomas."""

from dataclasses import dataclass

from satpodium._common.problems import warning
from satpodium.radio._locators import squares
from satpodium.render._awards import Award
from satpodium.render._colours import palette
from satpodium.render._studio import Page
from satpodium.results._records import EntrantResult

MOST_BYTES = 120_000
_METALS = {"bronze": "#d9955a", "silver": "#c9d1da", "gold": "#e3b23c", "platinum": "#dfe6e9"}


@dataclass(slots=True, kw_only=True)
class CertificateData:
    entrant: EntrantResult  # with its valid contacts only
    award: Award


def certificate(page: Page, data: CertificateData) -> bytes:
    # Late, since these take a second to load and need Pango.
    from satpodium.render._lettering import fitting_size
    from satpodium.render._pdf import printer
    from satpodium.render._pdf_art import draw_map, draw_qr_code, view_of

    entrant, terms, brand = data.entrant, page.edition.terms, page.scene.brand
    colours = palette(brand.primary, _METALS.get((data.award.level or "").lower(), brand.accent))
    atlas = terms.scoring.get("atlas")
    view = view_of(entrant.contacts, atlas)
    link = page.address(f"{page.edition.folder_of(entrant.callsign)}/index.html")
    html = page.render(
        "diploma.html" if data.award.level else "certificate.html",
        entrant=entrant,
        award=data.award,
        link=link,
        longest=max((contact.km or 0 for contact in entrant.contacts), default=0),
        squares=len({square for contact in entrant.contacts for square in squares(contact.locators)}),
        ring_km=view.ring_km,
        fit=fitting_size,
    )
    art = {"map": lambda: draw_map(view, entrant.contacts, atlas, colours)}
    if link:
        art["qr"] = lambda: draw_qr_code(link)
    printed = printer(page.studio).print(html, page.render("certificate.css", colours=colours), art)
    if printed.missing_letters:
        message = f"No font on this computer has '{printed.missing_letters}', so the PDF shows boxes."
        remedy = "Install a font for this script, such as Noto, or write the text in Latin letters."
        page.problems.append(warning(page.path, message, remedy))
    for url in printed.refused:
        message = f"'{url}' is not a file of this site, and is left out."
        page.problems.append(warning(page.path, message, "Put the file into site_src/static/."))
    if len(printed.content) > MOST_BYTES:
        message = f"The PDF has {len(printed.content) // 1000} kB, where {MOST_BYTES // 1000} kB keep a site small."
        page.problems.append(warning(page.path, message, "Use simpler pictures."))
    return printed.content
