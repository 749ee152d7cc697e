"""Lets in only this computer's own browser, at the desk's own address."""

import hmac
from collections.abc import Iterable
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

_REFUSAL = b"Open the whole address that 'satpodium desk' has printed.\n"


@dataclass(frozen=True)
class Guard:
    """The key is the first part of every path. A cookie would also go to other programs' ports."""

    app: WSGIApplication
    key: str

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        given, _, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if not (hmac.compare_digest(given.encode("utf-8", "replace"), self.key.encode()) and _is_from_here(environ)):
            start_response("403 Forbidden", [("Content-Type", "text/plain"), ("Content-Length", str(len(_REFUSAL)))])
            return [_REFUSAL]
        return self.app(environ | {"SCRIPT_NAME": f"/{self.key}", "PATH_INFO": f"/{rest}"}, start_response)


def _is_from_here(environ: WSGIEnvironment) -> bool:
    """Another site can point its own name at this computer, and send forms here."""
    host, origin = environ.get("HTTP_HOST", ""), environ.get("HTTP_ORIGIN")
    if host not in (f"{name}:{environ['SERVER_PORT']}" for name in ("127.0.0.1", "localhost")):
        return False
    if environ["REQUEST_METHOD"] in ("GET", "HEAD"):
        return origin in (None, "null", f"http://{host}")  # the preview is kept in a sandbox, which has no origin
    return bool(origin == f"http://{host}")
