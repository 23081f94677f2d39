"""One update of the graph: what its stages are given, and what they hand on."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from affilgraph.graph.client import Graph
from affilgraph.graph.counts.changes import CountChanges
from affilgraph.ingest.context import Context
from affilgraph.ingest.head_start import HeadStart
from affilgraph.ingest.workers import Run
from affilgraph.progress import Progress, unwatched
from affilgraph.readers.publication import Publication

Moves = Counter[tuple[tuple[str, ...], tuple[str, ...]]]
"""Mentions by the organisations that their string had before, and those that it has now."""


class NewSource(NamedTuple):
    """A file whose records are to be stored."""

    id: str
    name: str
    size: int
    records: Iterable[Publication]
    has_names: bool = False
    """Some record is known to name its authors."""


@dataclass
class Update:
    graph: Graph
    run: Run
    counts: CountChanges = field(default_factory=lambda: CountChanges(is_tracking=False))
    progress: Progress = unwatched
    new_sources: list[NewSource] = field(default_factory=list)
    removed_source_ids: set[str] = field(default_factory=set)
    moves: Moves = field(default_factory=Moves)
    head_start: HeadStart = field(default_factory=HeadStart)

    @property
    def context(self) -> Context:
        return self.run.context
