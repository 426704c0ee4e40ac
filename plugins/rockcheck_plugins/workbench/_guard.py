"""Who may ask: only this run's own page, on this computer."""

import secrets
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from rockcheck import Message
from rockcheck.pages import plain

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data:; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_FORBIDDEN = Message(
    "workbench.forbidden",
    "This is not the workbench's address. Open the one that rockcheck serve printed last.",
)


class Guard:
    """The token starts every path. A cookie would be sent to every other port of this computer."""

    def __init__(self, application: WSGIApplication, port: int) -> None:
        self._application, self._token = application, secrets.token_urlsafe(24)
        ending = "" if port == 80 else f":{port}"
        self._hosts = (HOST + ending, "localhost" + ending)
        self.address = f"http://{HOST}:{port}/{self._token}/"

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        def with_headers(status: str, headers: list[tuple[str, str]], *more: Any) -> Any:
            own = [header for header in headers if header[0] not in _HEADERS]
            return respond(status, [*own, *_HEADERS.items()], *more)

        token, slash, rest = environ["PATH_INFO"].removeprefix("/").partition("/")
        host = environ.get("HTTP_HOST", "").lower()
        if (
            host in self._hosts
            and environ.get("HTTP_ORIGIN") in (None, f"http://{host}")
            and secrets.compare_digest(token.encode(), self._token.encode())
        ):
            inner = environ | {"SCRIPT_NAME": f"/{token}", "PATH_INFO": slash + rest}
            return self._application(inner, with_headers)
        with_headers("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8")])
        # Nobody is known to be asking, and so no language is.
        return ["\n".join(plain(_FORBIDDEN, one) for one in ("en", "zh")).encode()]
