"""The site as it would be published, from the desk's scratch folder."""

from pathlib import Path

from flask import Blueprint, abort, g, redirect, url_for
from werkzeug import Response

from satpodium.common.problems import has_errors
from satpodium.deliver.serve import CONTENT_TYPES, are_plain
from satpodium.desk.pages import _, go_on
from satpodium.desk.state import desk
from satpodium.operations.publish import build_preview

screen = Blueprint("preview", __name__)
_HEADERS = {
    # Without allow-same-origin, a script of the site can neither read the desk's pages nor send its forms.
    "Content-Security-Policy": "sandbox allow-scripts allow-downloads allow-popups",
    "Access-Control-Allow-Origin": "null",  # the sandbox's own fonts count as foreign
    "Referrer-Policy": "no-referrer",
}


def previewed_page() -> str | None:
    """The address of this edition in the last preview."""
    path = f"{g.edition.parent.name}/{g.edition.name}/index.html"
    return url_for("publish.preview.file", path=path) if (_folder() / path).is_file() else None


@screen.post("/<series>/<name>/publish/preview")
def build() -> Response:
    problems = build_preview(desk().site, _folder())
    said = [] if has_errors(problems) else [_("The preview is ready.")]
    return go_on(url_for("publish.index"), *said, *(each for each in problems if each.level != "note"))


@screen.get("/.preview/", defaults={"path": ""})  # no series' name begins with a dot
@screen.get("/.preview/<path:path>")
def file(path: str) -> Response:
    if not are_plain(parts := path.split("/")):
        abort(404)
    found = _folder().joinpath(*parts)
    if found.is_dir():
        return redirect(url_for(".file", path="/".join([*filter(None, parts), "index.html"])))
    if not found.is_file() or not found.resolve().is_relative_to(_folder().resolve()):
        abort(404)
    kind = CONTENT_TYPES.get(found.suffix.lower(), "application/octet-stream")
    saved = {"Content-Disposition": "attachment"} if kind == "application/pdf" else {}  # no viewer runs in a sandbox
    return Response(found.read_bytes(), content_type=kind, headers=_HEADERS | saved)


def _folder() -> Path:
    return desk().scratch / "preview"
