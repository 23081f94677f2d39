"""The writer's lock: one writer at a time, on this machine or any other.

Within a home it is a file lock, which the system frees when its process dies. Between homes
it is a lease in the graph, which a thread keeps renewing and which lapses soon after it dies.
"""

import os
import secrets
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from filelock import FileLock, Timeout
from neo4j.exceptions import DriverError, Neo4jError

from affilgraph.errors import AffilgraphError, UpdatingError
from affilgraph.graph.client import Graph
from affilgraph.graph.home import writing_to
from affilgraph.settings import Settings

LEASE_SECONDS = 30
RENEWALS_PER_LEASE = 6
BUSY = "Another affilgraph command is changing this graph. Try again when it has finished."
LOST = (
    "This command lost contact with Neo4j for so long that another took over the graph. "
    "Run it again when the other has finished."
)

_FAILURES = AffilgraphError, DriverError, Neo4jError
_held: ContextVar[tuple[Graph, str] | None] = ContextVar("writer_lock", default=None)


@contextmanager
def writer_lock(graph: Graph, settings: Settings) -> Iterator[str]:
    """Keep other writers out, or raise UpdatingError. Yields the writer's id. May be nested."""
    held = _held.get()
    if held and held[0] is graph:
        yield held[1]
        return
    with _home_lock(settings.home) as writer, _Lease(graph, writer):
        outer = _held.set((graph, writer))
        try:
            yield writer
        finally:
            _held.reset(outer)


@contextmanager
def _home_lock(home: Path) -> Iterator[str]:
    """Take the home's file lock, and yield the home's id.

    Whoever has this lock knows that a lease under that id is dead.
    """
    id_file = home / "writer.id"
    with ExitStack() as held:
        with writing_to(home):
            try:
                held.enter_context(FileLock(home / "writer.lock", blocking=False))
            except Timeout:
                raise UpdatingError(BUSY) from None
            if not id_file.exists() or not id_file.stat().st_size:
                id_file.write_text(secrets.token_hex(8), encoding="utf-8")
            # A copy of the home is another writer.
            writer = f"{id_file.read_text(encoding='utf-8')}-{id_file.stat().st_ino}"
        yield writer


class _Lease:
    def __init__(self, graph: Graph, writer: str) -> None:
        self._graph = graph
        self._writer = writer
        self._renewing = threading.RLock()
        self._renewed_at = time.time()  # Not the monotonic clock, which stops in a closed laptop.
        self._lost = False
        self._finished = threading.Event()
        self._keeper = threading.Thread(target=self._keep, daemon=True)

    def __enter__(self) -> None:
        name = f"process {os.getpid()} on {socket.gethostname()}"
        [answer] = self._graph.write(
            "state/take_lock", writer=self._writer, name=name, seconds=LEASE_SECONDS
        )
        if not answer["taken"]:
            raise UpdatingError(
                f"Another affilgraph command ({answer['holder']}) is changing this graph. Try "
                "again when it has finished. If it was killed, its lock lapses within "
                f"{LEASE_SECONDS} seconds."
            )
        self._graph.before_writing = self._confirm
        self._keeper.start()

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._keeper.join()
        self._graph.before_writing = None
        with suppress(*_FAILURES):  # Then it lapses by itself.
            self._graph.write("state/release_lock", writer=self._writer)

    def _keep(self) -> None:
        while not self._finished.wait(LEASE_SECONDS / RENEWALS_PER_LEASE):
            with suppress(*_FAILURES):  # The writer finds out at its next write.
                self._renew()

    def _confirm(self) -> None:
        with self._renewing:
            if time.time() - self._renewed_at > LEASE_SECONDS / 2:
                self._renew()
            if self._lost:
                raise UpdatingError(LOST)

    def _renew(self) -> None:
        with self._renewing:
            # Set first, as the renewal is itself a write, which must pass `_confirm`.
            earlier, self._renewed_at = self._renewed_at, time.time()
            try:
                self._lost = not self._graph.write(
                    "state/renew_lock", writer=self._writer, seconds=LEASE_SECONDS
                )
            except BaseException:
                self._renewed_at = earlier
                raise
