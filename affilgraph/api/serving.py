"""Runs the application on a socket."""

import secrets
import socket
from contextlib import suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI

from affilgraph.errors import SetupError
from affilgraph.query.arguments import LONGEST_AFFILIATION

LONGEST_REQUEST_HEAD = 13 * LONGEST_AFFILIATION
"""A character takes up to twelve bytes in a URL."""


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        raise SetupError(
            f"Cannot listen on {host}, port {port}: {error}. Choose another with --port or --host."
        ) from error
    # Connections inherit this. Without it, each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


def stored_token(file: Path) -> str:
    """Read the token from a file that only the user can read, creating it on first use."""
    if not (file.is_file() and file.read_text(encoding="utf-8").strip()):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch(mode=0o600)
        file.write_text(secrets.token_urlsafe(24) + "\n", encoding="utf-8")
    return file.read_text(encoding="utf-8").strip()


def server_for(app: FastAPI) -> uvicorn.Server:
    """Configure the server. It keeps no access log, since URLs hold what users searched for."""
    config = uvicorn.Config(
        app,
        http="h11",
        ws="none",
        log_level="warning",
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=3,
        h11_max_incomplete_event_size=LONGEST_REQUEST_HEAD,
    )
    return uvicorn.Server(config)


def run(app: FastAPI, listener: socket.socket) -> None:
    """Serve the application until Ctrl-C."""
    with suppress(KeyboardInterrupt):
        server_for(app).run([listener])
