"""Puts the desk's screens together."""

from pathlib import Path
from typing import Any

from flask import Flask, abort, g, request, url_for
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from satpodium.common.languages import LANGUAGES
from satpodium.common.problems import InputError, Recourse, system_problem
from satpodium.desk import certificate, changes, editions, inbox, publish, review
from satpodium.desk.guard import Guard
from satpodium.desk.pages import environment, go_on, page
from satpodium.desk.state import Desk, desk
from satpodium.logs.model import MOST_BYTES
from satpodium.render.colours import palette
from satpodium.render.model import Brand
from satpodium.render.theme import font_file

_SCREENS = (changes, editions, inbox, review, certificate, publish)
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "frame-ancestors 'self'; form-action 'self'; base-uri 'none'"
)
_FONTS = {"font-regular.woff2": "Regular", "font-semibold.woff2": "Semibold"}


def desk_app(site: Path, scratch: Path, key: str) -> Flask:
    app = Flask(__name__)
    app.extensions["desk"] = Desk(site, scratch)
    app.config.update(MAX_CONTENT_LENGTH=MOST_BYTES, MAX_FORM_MEMORY_SIZE=10_000_000)
    app.wsgi_app = Guard(app.wsgi_app, key)  # type: ignore[method-assign]
    for each in _SCREENS:
        app.register_blueprint(each.screen)
    app.add_url_rule("/theme/<name_>", "theme", _theme_file)
    app.add_url_rule("/language", "language", _choose_language, methods=["POST"])
    app.url_value_preprocessor(_find_the_edition)
    app.url_defaults(lambda endpoint, values: _name_the_edition(app, endpoint, values))
    app.before_request(_take_turns)
    app.teardown_request(_end_the_turn)
    app.after_request(_with_safe_headers)
    for failure in (InputError, OSError, HTTPException):
        app.register_error_handler(failure, _explain)
    return app


def _find_the_edition(_endpoint: str | None, values: dict[str, Any] | None) -> None:
    """Screens whose address has <series> and <name> find the edition's folder in `g.edition`."""
    if values and "series" in values:
        g.edition = desk().edition(values.pop("series"), values.pop("name"))


def _name_the_edition(app: Flask, endpoint: str, values: dict[str, Any]) -> None:
    if "edition" in g and "series" not in values and app.url_map.is_endpoint_expecting(endpoint, "series"):
        values |= {"series": g.edition.parent.name, "name": g.edition.name}


def _take_turns() -> None:
    """A double click sends two requests, and the second must see what the first has done."""
    if request.method == "POST":
        g.has_the_turn = desk().one_at_a_time.acquire()


def _end_the_turn(_failure: BaseException | None) -> None:
    if g.pop("has_the_turn", False):
        desk().one_at_a_time.release()


def _with_safe_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers.setdefault("Referrer-Policy", "same-origin")  # the address holds the key
    response.headers.update({"X-Content-Type-Options": "nosniff", "Cache-Control": "no-store"})
    return response


def _explain(failure: Exception) -> tuple[str, int]:
    if isinstance(failure, HTTPException):
        return page("refused.html", problems=[], correction=None), failure.code or 500
    problems = [system_problem(failure)] if isinstance(failure, OSError) else getattr(failure, "problems", [])
    frozen = any(problem.recourse == Recourse.CORRECT_FROZEN for problem in problems)
    again = {"method": request.method, "fields": list(request.values.items(multi=True))} if frozen else None
    return page("refused.html", problems=problems, correction=again), 409


def _theme_file(name_: str) -> Response:
    if name_ in _FONTS:  # browsers go by the content, so the fonts need no converting
        return Response(font_file("Sans", _FONTS[name_]).read_bytes(), mimetype="font/ttf")
    types = {"site.css": "text/css", "icon.svg": "image/svg+xml"}
    if name_ not in types:
        abort(404)
    colours = palette(Brand().primary, Brand().accent)
    return Response(environment().get_template(name_).render(colours=colours), mimetype=types[name_])


def _choose_language() -> Response:
    desk().language = request.form["language"] if request.form.get("language") in LANGUAGES else None
    back = request.form.get("back", "")
    return go_on(back if back.startswith(f"{request.script_root}/") else url_for("editions.home"))
