"""The desk on a port of this computer alone."""

import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from werkzeug.serving import BaseWSGIServer, ThreadedWSGIServer, WSGIRequestHandler

from satpodium.desk.app import desk_app


class _Quiet(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Every address holds the key."""


class _Server(ThreadedWSGIServer):
    allow_reuse_address = False  # on Windows it would let another program share the port


@contextmanager
def desk_server(site: Path) -> Iterator[tuple[BaseWSGIServer, str]]:
    """Gives the server, which is yet to be run, and its address."""
    key = secrets.token_urlsafe(24)
    with (
        tempfile.TemporaryDirectory(prefix="satpodium-desk-", ignore_cleanup_errors=True) as scratch,
        _Server("127.0.0.1", 0, desk_app(site.resolve(), Path(scratch), key), _Quiet) as server,
    ):
        yield server, f"http://127.0.0.1:{server.port}/{key}/"
