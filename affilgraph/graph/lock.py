"""The writer's lock: one writer at a time, on this machine or any other.

Within a home it is a file lock, which the system frees when its process dies. Between homes
it is a lease in the graph, which a thread keeps renewing and which lapses soon after it dies.
"""

import os
import secrets
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from filelock import FileLock, Timeout
from neo4j.exceptions import DriverError, Neo4jError

from affilgraph.errors import AffilgraphError, UpdatingError
from affilgraph.graph.client import Graph
from affilgraph.settings import Settings

LEASE_SECONDS = 30
RENEWALS_PER_LEASE = 6

_held: ContextVar[tuple[Graph, str] | None] = ContextVar("writer_lock", default=None)


@contextmanager
def writer_lock(graph: Graph, settings: Settings) -> Iterator[str]:
    """Keep other writers out, or raise UpdatingError. Yields the writer's id. May be nested."""
    held = _held.get()
    if held and held[0] is graph:
        yield held[1]
        return
    with _home_lock(settings.home) as writer, _lease(graph, writer):
        outer = _held.set((graph, writer))
        try:
            yield writer
        finally:
            _held.reset(outer)


@contextmanager
def _home_lock(home: Path) -> Iterator[str]:
    """Yields the home's id. Whoever has this lock knows that a lease under that id is dead."""
    home.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(home / "writer.lock").acquire(blocking=False)
    except Timeout:
        raise UpdatingError(
            "Another affilgraph command is changing this graph. Try again when it has finished."
        ) from None
    with lock:
        id_file = home / "writer.id"
        if not id_file.exists() or not id_file.stat().st_size:
            id_file.write_text(secrets.token_hex(8), encoding="utf-8")
        yield id_file.read_text(encoding="utf-8")


@contextmanager
def _lease(graph: Graph, writer: str) -> Iterator[None]:
    name = f"process {os.getpid()} on {socket.gethostname()}"
    [answer] = graph.write("state/take_lock", writer=writer, name=name, seconds=LEASE_SECONDS)
    if not answer["taken"]:
        raise UpdatingError(
            f"Another affilgraph command ({answer['holder']}) is changing this graph. Try again "
            f"when it has finished. If it was killed, its lock lapses in {LEASE_SECONDS} seconds."
        )
    finished = threading.Event()
    renewer = threading.Thread(target=_renew, args=(graph, writer, finished), daemon=True)
    renewer.start()
    try:
        yield
    finally:
        finished.set()
        renewer.join()
        with suppress(AffilgraphError, DriverError, Neo4jError):  # Then it lapses by itself.
            graph.write("state/release_lock", writer=writer)


def _renew(graph: Graph, writer: str, finished: threading.Event) -> None:
    while not finished.wait(LEASE_SECONDS / RENEWALS_PER_LEASE):
        with suppress(AffilgraphError, DriverError, Neo4jError):  # The writer meets it too.
            graph.write("state/renew_lock", writer=writer, seconds=LEASE_SECONDS)
