"""What lasts from one question to the next: the connection, the linker and the overview."""

import logging
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from threading import Lock
from typing import Concatenate, ParamSpec, TypeVar

from affilgraph.graph import state
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.queries.overview import overview
from affilgraph.graph.queries.results.overview import Overview
from affilgraph.graph.queries.search import locate
from affilgraph.ingest.linkers import open_linker
from affilgraph.ingest.ror.source import local_registry_file
from affilgraph.link.linker import Linker
from affilgraph.settings import Settings

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")


class Session:
    """Threads may share it. `timeout` is the most seconds that a read may take."""

    def __init__(self, graph: Graph, settings: Settings, timeout: float | None = None) -> None:
        self.graph = graph
        self.settings = settings
        self._timeout = timeout
        self._linker: Linker | None = None
        self._linker_for: str | None = None
        self._linker_lock = Lock()
        self._overview: tuple[int, Overview] | None = None
        self._overview_lock = Lock()

    def read(self, work: Callable[[Transaction], T]) -> T:
        return state.read_consistent(self.graph, work, self._timeout)

    def ask(
        self,
        unit: str,
        query: Callable[Concatenate[Transaction, str, P], T],
        /,
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> T:
        """Read about a unit that is given by its id or its name."""
        return self.read(lambda tx: query(tx, locate(tx, unit), *args, **kwargs))

    def state(self) -> Row:
        return dict(self.graph.read("state/read")[0]["state"])

    def linker(self, state: Row) -> Linker | None:
        """Never downloads. It is opened anew once the graph is linked to another registry."""
        registry = state.get("registry")
        with self._linker_lock:
            if self._linker is None or registry != self._linker_for:
                self._linker, self._linker_for = self._open_linker(state), registry
                if self._linker and registry not in (None, self._linker.registry.fingerprint):
                    log.warning(
                        "The graph was linked to another release of the registry, so matches may "
                        "differ from it. Check AFFILGRAPH_ROR."
                    )
            return self._linker

    def _open_linker(self, state: Row) -> Linker | None:
        ingested_with = Path(state.get("registry_file") or "")
        if self.settings.ror_file is None and ingested_with.is_file():
            return open_linker(replace(self.settings, ror_file=ingested_with))
        return open_linker(self.settings) if local_registry_file(self.settings) else None

    def overview(self) -> Overview:
        """Worked out once for each state of the graph."""
        with self._overview_lock, state.undisturbed(self.graph):
            generation = self.state()["generation"]
            if self._overview is None or self._overview[0] != generation:
                self._overview = generation, self.read(overview)
            return self._overview[1]
