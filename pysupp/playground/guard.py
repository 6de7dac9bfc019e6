"""Keeping every other page, and every other user of the machine, from driving the playground."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

TOKEN_HEADER = "x-supp-token"
MAX_BYTES = 8_000_000
HTTP_PORT = 80
"""The port that browsers leave out of an address."""

_SAFEGUARDS = {
    "content-security-policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
    "cross-origin-resource-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
}


class Guard:
    """Middleware that checks each request's host, origin, token and size.

    GET needs no token, as it gives only the page's own files.
    """

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        ports = [f":{port}", ""] if port == HTTP_PORT else [f":{port}"]
        self._hosts = {name + suffix for name in ("127.0.0.1", "localhost") for suffix in ports}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_safeguards(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_SAFEGUARDS)
            await send(message)

        if scope["type"] == "http":
            app = self._app
            if refusal := self._refusal(scope["method"], Headers(scope=scope)):
                status, reason = refusal
                app = JSONResponse({"error": reason}, status)
            await app(scope, receive, with_safeguards)

    def _refusal(self, method: str, headers: Headers) -> tuple[int, str] | None:
        host = headers.get("host")
        if host not in self._hosts:  # A foreign name that has been pointed at this machine.
            return 403, "The playground answers only to 127.0.0.1 and localhost."
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, "The playground answers only its own page."
        if method in ("GET", "HEAD"):
            return None
        if not secrets.compare_digest(headers.get(TOKEN_HEADER, "").encode(), self._token):
            return 403, "Open the whole address that supp serve printed, with its token."
        length = headers.get("content-length", "")
        if "transfer-encoding" in headers or not length.isdecimal():  # Chunks outrank a length.
            return 411, "A request must state its length, and not come in chunks."
        if int(length) > MAX_BYTES:
            return 413, f"The grammar and the text may have {MAX_BYTES:,} bytes together."
        return None
