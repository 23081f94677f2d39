"""What lasts from one question to the next: the connection, the linker and the overview."""

from collections.abc import Callable, Hashable, Mapping
from threading import Lock, Semaphore
from typing import Generic, TypeVar

from affilgraph.decisions.log import read_log
from affilgraph.decisions.strings import Verdict, verdicts_of
from affilgraph.errors import UpdatingError
from affilgraph.graph import state
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.ingest.context import Context
from affilgraph.ingest.derivation import current_context
from affilgraph.link.linker import Linker
from affilgraph.link.opening import open_linker
from affilgraph.query.overview import overview
from affilgraph.query.results.overview import Overview
from affilgraph.ror.source import local_registry_file
from affilgraph.settings import Settings

T = TypeVar("T")

READS_AT_ONCE = 8
"""Others wait their turn, or many slow reads would share the cores until all ran out of time."""


class _Cached(Generic[T]):
    """A costly value, which one thread makes while the others wait, and again when it is stale."""

    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make
        self._lock = Lock()
        self._cached: tuple[Hashable, T] | None = None

    def get(self, version: Hashable) -> T:
        with self._lock:
            if self._cached is None or self._cached[0] != version:
                self._cached = version, self._make()
            return self._cached[1]


class Session:
    """A connection with the caches that queries share. Threads may share it too.

    `timeout` is the most seconds that a read may take.
    """

    def __init__(self, graph: Graph, settings: Settings, timeout: float | None = None) -> None:
        self.graph = graph
        self.settings = settings
        self._timeout = timeout
        self._linking = _Cached(self._open_linking)
        self._verdicts = _Cached(lambda: verdicts_of(graph.reading(read_log)))
        self._overview = _Cached(lambda: self.read(overview))
        self._last_seen: Row | None = None
        self._read_slots = Semaphore(READS_AT_ONCE)

    def read(self, work: Callable[[Transaction], T]) -> T:
        return self.read_prepared(lambda _: work)

    def read_prepared(self, prepare: Callable[[Row], Callable[[Transaction], T]]) -> T:
        """Run a read whose work is prepared beforehand, from the graph's state.

        The state is taken to be as it was last seen, which the read itself then checks.
        """

        def read(seen: Row) -> T:
            self._last_seen, work = seen, prepare(seen)
            with self._read_slots:
                return state.read_since(self.graph, seen, work, self._timeout)

        if seen := self._last_seen:
            try:
                return read(seen)
            except UpdatingError:
                self._last_seen = None
        return state.read_again_if_overtaken(self.graph, read)

    def linking(self, stored: Row | None = None) -> tuple[Context, Linker | None]:
        """How the graph was derived, and its linker, or else that of any registry at hand."""
        stored = stored or self._state()
        merged = stored.get("merged_records", ())
        return self._linking.get((stored.get("method"), stored.get("registry"), *merged))

    def verdicts(self, stored: Row | None = None) -> Mapping[str, Verdict]:
        """What curators have decided, by string."""
        stored = stored or self._state()
        return self._verdicts.get((stored["generation"], stored["status"]))

    def overview(self) -> Overview:
        return self._overview.get(state.ready_state(self.graph)["generation"])

    def _state(self) -> Row:
        return dict(self.graph.read("state/read")[0]["state"])

    def _open_linking(self) -> tuple[Context, Linker | None]:
        context = current_context(self.graph, self.settings)
        if context.linker or not local_registry_file(self.settings):  # A question never downloads.
            return context, context.linker
        return context, open_linker(self.settings)
