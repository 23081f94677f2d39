"""The two loopback ports of the local server."""

import logging
import os
import socket
from contextlib import ExitStack
from typing import NamedTuple

logger = logging.getLogger(__name__)

HOST = "127.0.0.1"
ANY = 0


class Ports(NamedTuple):
    bolt: int = ANY
    http: int = ANY

    @property
    def bolt_uri(self) -> str:
        return f"bolt://{HOST}:{self.bolt}"

    @property
    def browser_url(self) -> str:
        return f"http://{HOST}:{self.http}/browser/"


def free_ports(preferred: Ports) -> Ports:
    """The ports of last time where they are still free, so that bookmarks keep working."""
    with ExitStack() as held:
        return Ports(*(_bind(held.enter_context(socket.socket()), port) for port in preferred))


def _bind(probe: socket.socket, port: int) -> int:
    if os.name == "posix":  # As Java does, or a port just given up would seem taken.
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        probe.bind((HOST, port))
    except OSError:
        logger.info("Port %d is taken by another program, so Neo4j gets a new one.", port)
        probe.bind((HOST, ANY))
    return int(probe.getsockname()[1])


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((HOST, port)) == 0
