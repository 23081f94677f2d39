"""Who may ask at all, and how much: checked before a request reaches any route."""

import re
import secrets
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from affilgraph.api.errors import error_response

LARGEST_BODY = 10_000_000
LARGEST_UPLOAD = 500_000_000
NEEDS_TOKEN = ("/api", "/ror", "/reconcile")
"""Beyond loopback. The other paths serve only the program's own files and its health."""
SHARED_WITH_LOCAL_PAGES = "/reconcile"
"""OpenRefine calls it from a page on another port of the same computer."""
KEYED_PATH = re.compile(r"/key/([^/]+)(/(?:reconcile|ror)(?:/.*?)??)/?", re.DOTALL)
"""For tools that cannot send a header. It leads only to routes that look things up."""
KEY_PREFIX = "affilgraph.key_prefix"
"""In the scope of a request that came by such a path, what stood before the route."""
LOCAL_ORIGIN = re.compile(r"https?://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?")
SAFETY_HEADERS = {"X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin"}


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def check_token(headers: Headers, token: str | None) -> None:
    scheme, _, given = headers.get("authorization", "").partition(" ")
    if not (
        token
        and scheme.lower() == "bearer"
        and secrets.compare_digest(given.strip().encode("latin-1"), token.encode())
    ):
        raise HTTPException(
            401,
            "This needs the token of `affilgraph serve`, sent as `Authorization: Bearer TOKEN`.",
            {"WWW-Authenticate": "Bearer"},
        )


def _check_key(given: str, key: str | None) -> None:
    if not (key and secrets.compare_digest(given.encode(errors="replace"), key.encode())):
        raise HTTPException(401, "The key in this URL is not the server's AFFILGRAPH_TOOLS_KEY.")


class Guard:
    """On loopback, a request must name a loopback host. Elsewhere, it needs the token or key."""

    def __init__(self, app: ASGIApp, token: str | None, key: str | None, public: bool) -> None:
        self._app = app
        self._shared = CORSMiddleware(
            app,
            allow_origin_regex=LOCAL_ORIGIN.pattern,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization"],
        )
        self._token = token
        self._key = key
        self._public = public

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_safely(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in SAFETY_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        key = None
        if keyed := KEYED_PATH.fullmatch(scope["path"]):
            key = keyed[1]
            scope = {**scope, "path": keyed[2], KEY_PREFIX: f"key/{key}/"}
        shared = scope["path"].startswith(SHARED_WITH_LOCAL_PAGES)
        app = self._shared if shared else self._app
        try:
            self._admit(scope, shared, key)
        except HTTPException as refusal:
            app = error_response(refusal.status_code, refusal.detail, headers=refusal.headers)
        await app(scope, _limited(receive, _largest_body(scope)), send_safely)

    def _admit(self, scope: Scope, shared: bool, key: str | None) -> None:
        headers = Headers(scope=scope)
        host = headers.get("host", "")
        holds_data = scope["path"].startswith(NEEDS_TOKEN)
        # A page can point a name of its own at 127.0.0.1, but cannot hide that name.
        if not self._public and not is_loopback(re.sub(r":\d+$", "", host)):
            raise HTTPException(403, "This server answers only at 127.0.0.1 and localhost.")
        if _from_another_page(headers, host, shared, holds_data):
            raise HTTPException(403, "This server does not answer other web pages.")
        if key is not None:
            _check_key(key, self._key)
        elif self._public and holds_data and scope["method"] != "OPTIONS":
            check_token(headers, self._token)
        length = headers.get("content-length", "")
        if length.isdecimal() and int(length) > _largest_body(scope):
            raise _too_large(_largest_body(scope))


def _from_another_page(headers: Headers, host: str, shared: bool, holds_data: bool) -> bool:
    if origin := headers.get("origin"):
        own = origin.partition("://")[2].lower() == host.lower()
        return not (own or (shared and LOCAL_ORIGIN.fullmatch(origin)))
    # An image or script has no Origin. A link that the user follows is welcome.
    embedded = headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
    allowed = ("document", "iframe") if shared else ("document",)
    return holds_data and embedded and headers.get("sec-fetch-dest") not in allowed


def _largest_body(scope: Scope) -> int:
    return LARGEST_UPLOAD if scope["path"] == "/api/uploads" else LARGEST_BODY


def _limited(receive: Receive, largest: int) -> Receive:
    """A chunked body states no length beforehand."""
    received = 0

    async def receive_some() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > largest:
            raise _too_large(largest)
        return message

    return receive_some


def _too_large(largest: int) -> HTTPException:
    return HTTPException(413, f"A request may have at most {largest:,} bytes.")
