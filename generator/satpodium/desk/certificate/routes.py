"""The form of the design, beside a PDF in that design."""

from collections.abc import Sequence

from flask import Blueprint, abort, g, request, url_for
from werkzeug import Response

from satpodium.common.files import checksum, find, write_atomically
from satpodium.common.problems import InputError, Problem
from satpodium.common.text import fold
from satpodium.desk.pages import _, go_on, page
from satpodium.desk.state import desk
from satpodium.operations.certificate_design import (
    DIPLOMA,
    SIDES,
    Design,
    Upload,
    is_picture,
    save_design,
    stored_design,
)
from satpodium.operations.certificate_preview import Preview, preview_certificate

screen = Blueprint("certificate", __name__)
_ADDRESS = "/<series>/<name>/certificate"


@screen.get(_ADDRESS)
def index() -> str:
    return _page(stored_design(desk().site), [])


@screen.post(_ADDRESS)
def save() -> Response | tuple[str, int]:
    stored = stored_design(desk().site).values
    typed = {name: request.form[name] for name in stored if name in request.form and not is_picture(name)}
    removed = {name: "" for name in request.form.getlist("remove") if is_picture(name)}
    files = {name: file for name, file in request.files.items() if is_picture(name)}
    uploads = {name: Upload(file.filename, file.read()) for name, file in files.items() if file.filename}
    seen = request.form.get("seen", "")
    try:
        save_design(desk().site, Design(typed | removed, seen), uploads)
    except InputError as failure:
        return _page(Design(stored | typed, seen), failure.problems), 409
    return go_on(url_for(".index", show=request.form.get("show") or None), _("The design is saved."))


@screen.get("/certificates/<int:number>.pdf")
def pdf(number: int) -> Response:
    file = desk().scratch / f"certificate-{number}.pdf"
    return Response(file.read_bytes(), mimetype="application/pdf") if file.is_file() else abort(404)


def _page(design: Design, refused: Sequence[Problem]) -> str:
    try:
        with desk().one_at_a_time:  # Pango is not made for threads
            preview = preview_certificate(g.edition, request.values.get("show", ""))
    except InputError as failure:
        preview = Preview(None, "", [], list(failure.problems))
    address = None
    if preview.pdf:
        number = int(checksum(preview.pdf)[:12], 16)
        write_atomically(desk().scratch / f"certificate-{number}.pdf", preview.pdf)
        address = url_for(".pdf", number=number)
    nearer = [file for folder in (g.edition, g.edition.parent) if (file := find(folder, "site.yaml", "site.yml"))]
    stored = [name.removeprefix(DIPLOMA) for name in design.values if name.startswith(DIPLOMA)]
    levels = {fold(level): level for level in (*preview.levels, *stored)}
    return page(
        "certificate/index.html",
        design=design,
        sides=SIDES,
        diplomas={DIPLOMA + level: level for level in levels.values()},
        problems=refused,
        preview=preview,
        pdf=address,
        nearer=[file.relative_to(desk().site).as_posix() for file in nearer],
    )
