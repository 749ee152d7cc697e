"""A preview on this computer, which follows every change to the site's files."""

import json
import re
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from satpodium.build.run import Built
from satpodium.build.runtime.store import RUNTIME_NAME
from satpodium.common.files import is_clutter, remove_tree
from satpodium.common.problems import InputError, Problem, Recourse, refusal, system_problem
from satpodium.render.theme import THEME

_WATCHED = ("contests", "site_src", RUNTIME_NAME)
_STATE_PATH = "/.satpodium-preview"
# Not from the mimetypes module, which on Windows follows whatever other programs put into the registry.
CONTENT_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".txt": "text/plain; charset=utf-8",
    ".csv": "text/csv; charset=utf-8",
    ".json": "application/json",
    ".xml": "application/xml",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".woff2": "font/woff2",
}


class Preview:
    """Each build goes into a fresh folder under `scratch`, so a request never meets half a site."""

    def __init__(
        self, site: Path, scratch: Path, build: Callable[[Path], Built], worded: Callable[[Problem], str]
    ) -> None:
        self._worded = worded
        self._site, self._scratch, self._build = site, scratch, build
        self._seen: object = None
        self._builds = 0
        self.lock = threading.Lock()
        self.folder, self.base, self.version, self.errors = scratch / "0", "/", "", list[str]()

    def refresh(self) -> list[Problem] | None:
        """Builds if a file has changed, and then returns the problems."""
        try:
            state = self._state_of_files()
        except OSError:  # an editor is in the middle of saving
            return None
        if state == self._seen:
            return None
        self._seen, self._builds = state, self._builds + 1
        folder = self._scratch / str(self._builds)
        try:
            built = self._build(folder)
        except (InputError, OSError) as failure:
            problems = failure.problems if isinstance(failure, InputError) else [system_problem(failure)]
            self.errors = [self._worded(problem) for problem in problems if problem.level == "error"][:20]
            return problems
        with self.lock:
            stale, self.folder = self.folder, folder
            self.base = unquote(urlsplit(built.plan.surroundings.site.url or "/").path)
            self.version, self.errors = f"{self._scratch.name}-{self._builds}", []
        remove_tree(stale)
        return built.problems

    def _state_of_files(self) -> object:
        folders = (each for each in self._site.glob("*") if each.name.lower() in _WATCHED)
        paths = (path for folder in folders for path in folder.rglob("*") if not is_clutter(path.name))
        return {(path, (stat := path.lstat()).st_mtime_ns, stat.st_size) for path in paths if not path.is_dir()}


def are_plain(parts: list[str]) -> bool:
    """Whether the parts of an address stay inside a folder on every system, and name nothing hidden."""
    return not any(re.search(r"^\.|[\\:\0]|.{200}", part) for part in parts)


def listen(preview: Preview, port: int) -> ThreadingHTTPServer:
    """Serves from a thread, on loopback only."""
    try:
        server = _Server(("127.0.0.1", port), partial(_Handler, preview))
    except OSError as failure:
        raise refusal(f"port {port}", f"{failure.strerror}.", recourse=Recourse.ANOTHER_PORT) from None
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


class _Server(ThreadingHTTPServer):
    allow_reuse_port = False

    def server_bind(self) -> None:
        if sys.platform == "win32":  # there, SO_REUSEADDR lets a second server take a port that is in use
            self.allow_reuse_address = False
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        super().server_bind()


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, preview: Preview, *arguments: Any) -> None:
        self._preview = preview
        with suppress(ConnectionError):
            super().__init__(*arguments)

    def do_GET(self) -> None:
        preview, path = self._preview, unquote(self.path.partition("?")[0])
        # Another site can point its own name at this computer; unpublished results are not for it.
        if self.headers.get("Host", "localhost").partition(":")[0] not in ("127.0.0.1", "localhost"):
            self._answer(403, ".txt", b"Open the preview as localhost.")
        elif path == _STATE_PATH:
            self._answer(200, ".json", json.dumps({"version": preview.version, "errors": preview.errors}).encode())
        elif preview.base != "/" and path in ("/", preview.base.rstrip("/")):
            self._answer(302, ".txt", b"", quote(preview.base))
        else:
            with preview.lock:
                answer = self._look_up(path)
            self._answer(*answer)

    do_HEAD = do_GET

    def _look_up(self, path: str) -> tuple[int, str, bytes, str | None]:
        preview = self._preview
        parts = path.removeprefix(preview.base).split("/")
        plain = path.startswith(preview.base) and are_plain(parts)
        file = preview.folder.joinpath(*parts)
        if plain and file.is_dir():
            if not path.endswith("/"):
                return 301, ".txt", b"", quote(f"/{path.lstrip('/')}/")
            file /= "index.html"
        status, file = (200, file) if plain and file.is_file() else (404, preview.folder / "404.html")
        body = file.read_bytes() if file.is_file() else b"<!doctype html><title>satpodium</title><body></body>"
        if file.suffix == ".html":
            script = (THEME / "preview.js").read_text(encoding="utf-8")
            call = f"followBuilds({json.dumps(_STATE_PATH)}, {json.dumps(preview.version)})"
            body += f"<script>{script}{call}</script>".encode()
        return status, file.suffix.lower(), body, None

    def _answer(self, status: int, ending: str, body: bytes, location: str | None = None) -> None:
        self.send_response(status)
        self.send_header("Content-Type", CONTENT_TYPES.get(ending, "application/octet-stream"))
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        if location:
            self.send_header("Location", location)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    def log_message(self, *_: Any) -> None:
        """Requests are of no interest to an organiser."""
