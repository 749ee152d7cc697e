"""The letters to the entrants."""

import os
from contextlib import suppress
from io import BytesIO

from flask import Blueprint, abort, g, request, send_file, url_for
from werkzeug import Response

from satpodium.common.problems import InputError
from satpodium.deliver.smtp import Account
from satpodium.desk.pages import _, go_on, page
from satpodium.operations.letters import letters_checksum, send_as_shown, write_letters, written_letters
from satpodium.operations.publish import can_make_pdfs

screen = Blueprint("letters", __name__, url_prefix="/<series>/<name>/publish/letters")


@screen.get("")
def index() -> str:
    letters, account = written_letters(g.edition), None
    with suppress(InputError):
        account = Account.from_environment(os.environ)
    seen = letters_checksum(letters)
    return page("publish/letters.html", letters=letters, seen=seen, account=account, pdfs=can_make_pdfs())


@screen.post("/write")
def write() -> Response:
    return go_on(url_for(".index"), _("The drafts are written. Nothing has been sent."), *write_letters(g.edition)[1])


@screen.get("/<callsign>.eml")
def download(callsign: str) -> Response:
    path = next((each.path for each in written_letters(g.edition) if each.callsign == callsign), None) or abort(404)
    return send_file(BytesIO(path.read_bytes()), "message/rfc822", as_attachment=True, download_name=path.name)


@screen.post("/send")
def send() -> Response:
    form = request.form
    account = Account.from_form(form) if "host" in form else Account.from_environment(os.environ)
    sent, problems = send_as_shown(g.edition, form["seen"], account, form.getlist("again"))
    return go_on(url_for(".index"), _("Letters sent just now: {n}", n=sent), *problems)
